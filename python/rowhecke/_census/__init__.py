"""Sweeps over a symmetric group."""
