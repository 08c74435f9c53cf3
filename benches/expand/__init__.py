"""Expansions, polynomials and products, and how well the plans choose."""
