"""Expansions, polynomials and tensors, and the functions that return them.

`mapping` is what all three are, and `sums` the arithmetic of the first two. The functions are in
the three `named_` modules.
"""
