"""Sets, permutations and censuses."""
