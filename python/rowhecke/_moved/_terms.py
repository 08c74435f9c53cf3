from rowhecke._algebra.expansion import *  # noqa: F403
from rowhecke._algebra.mapping import TermMap as _TermMap  # noqa: F401
from rowhecke._algebra.polynomial import *  # noqa: F403
from rowhecke._algebra.sums import Sum as _Sum  # noqa: F401
