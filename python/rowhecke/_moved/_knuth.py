from rowhecke._insertion.knuth import *  # noqa: F403
