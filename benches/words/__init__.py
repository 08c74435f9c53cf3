"""Insertion, slides and K-Knuth classes."""
