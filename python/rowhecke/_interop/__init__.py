"""Conversion to and from Sage and SymPy, neither of which is imported until asked for."""
