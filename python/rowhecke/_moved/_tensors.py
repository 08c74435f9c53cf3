from rowhecke._algebra.named_tensors import *  # noqa: F403
from rowhecke._algebra.tensor import *  # noqa: F403
