"""Values as pictures, text, JSON, pickles, and objects of Sage and SymPy."""
