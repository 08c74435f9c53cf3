from rowhecke._insertion.results import *  # noqa: F403
from rowhecke._insertion.results import _Plain  # noqa: F401
