"""What an argument stands for, when it is neither one of our values nor a plain list.

| file | job |
|---|---|
| `foreign` | the objects of other libraries, such as NumPy, pandas, Sage and SymPy |
| `crosses` | a pipe dream that is given as a grid or as an RC-graph |
| `column_names` | what the name of a table's column says that the column holds |
"""
