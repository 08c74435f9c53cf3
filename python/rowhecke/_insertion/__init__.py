"""The values that come of inserting one word. The insertions themselves are in the extension.

| file | job |
|---|---|
| `results` | the named tuples that insertion returns, and the traces of insertions and slides |
| `growth` | growth diagrams |
| `knuth` | K-Knuth equivalence and its classes |
| `crystals` | the components of crystals, which insertion keeps |
"""
