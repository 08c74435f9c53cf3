from rowhecke._algebra.named_expansions import *  # noqa: F403
