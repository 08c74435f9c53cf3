from rowhecke._base.value_methods import *  # noqa: F403
