from rowhecke._insertion.growth import *  # noqa: F403
