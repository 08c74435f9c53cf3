"""A statistic over all the members of a set, on threads or a cluster, with checkpoints."""
