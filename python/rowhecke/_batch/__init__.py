"""Many words at once, for `rowhecke.batch`."""

# Pickles of these, from releases in which this was one file, name this module.
from .insertion import Batch, rsk, rsk_inverse
from .monoid import hecke_product

__all__ = ["Batch", "hecke_product", "rsk", "rsk_inverse"]
