"""Expansions, polynomials and tensors, and the functions that return them.

`mapping` is what every sum with integer coefficients is, and `sums` has their arithmetic. The
functions are in the `named_` modules.
"""
