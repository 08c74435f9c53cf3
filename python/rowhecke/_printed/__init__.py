"""Reads back what `_display` prints of pipe dreams and sums, and what Sage and NumPy print.

Words, permutations and tableaux have their grammar in the extension.
"""
