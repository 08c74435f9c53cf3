"""Pictures of values. `figure` and `formula` decide what is shown; the other modules, how."""

# Pickles of the first release name it here.
from .._base.value_methods import Picture

__all__ = ["Picture"]
