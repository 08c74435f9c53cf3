"""The public names, the stubs, the docs and the examples."""
