"""What every other folder may use. Nothing here knows a class that is written in Python.

| file | job |
|---|---|
| `types` | the annotations of the plain data that stands in for values |
| `warn` | warnings that point at the user's line |
| `threads` | what differs on a free-threaded Python |
| `progress` | the progress bar |
| `room` | long text, made without running out of memory |
| `json` | JSON with integers of any size, and the check of a format's version |
| `seeds` | from the argument `seed` to the key of the core's random numbers |
| `dtypes` | arrays in the integer type that the user asks for |
| `value_methods` | the base classes that let a value be drawn and stored |
"""
