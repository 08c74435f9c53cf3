"""Moves and slides of tableaux, and K-Knuth equivalence."""
