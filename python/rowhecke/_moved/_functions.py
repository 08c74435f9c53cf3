from rowhecke._algebra.named_expansions import *  # noqa: F403
from rowhecke._algebra.named_polynomials import *  # noqa: F403
from rowhecke._core import (  # noqa: F401
    grothendieck_product,
    littlewood_richardson,
    stable_grothendieck,
    stanley,
)
