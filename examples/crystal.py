"""Prints a component of a square-root crystal, for Graphviz to draw.

python examples/crystal.py | dot -Tsvg > crystal.svg
"""

import rowhecke as rh

pair = rh.CompatiblePair.from_factors([[1, 2]])
print(rh.crystal_graph(pair, 3, crystal="square-root").to_dot())
