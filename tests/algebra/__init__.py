"""The classes that hold sums: their arithmetic, their keys and their β."""
