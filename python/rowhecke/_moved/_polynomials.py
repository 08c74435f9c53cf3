from rowhecke._algebra.named_polynomials import *  # noqa: F403
