from rowhecke._batch.table import *  # noqa: F403
