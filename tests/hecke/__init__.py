"""Permutations, words and the Hecke monoid."""
