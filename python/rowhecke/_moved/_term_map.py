from rowhecke._algebra.mapping import *  # noqa: F403
