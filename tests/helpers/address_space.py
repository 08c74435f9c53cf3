"""A limit on the address space of this process, which only Linux has."""


def allow_more_address_space(megabytes):
    """From now on, the process may grow by only this much."""
    import resource  # Windows lacks it, and still imports the files that use this function.

    with open("/proc/self/statm") as sizes:
        in_use = int(sizes.read().split()[0]) * resource.getpagesize()
    cap = in_use + (megabytes << 20)
    resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
