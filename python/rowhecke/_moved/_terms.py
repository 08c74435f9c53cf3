from rowhecke._algebra.expansion import *  # noqa: F403
from rowhecke._algebra.polynomial import *  # noqa: F403
