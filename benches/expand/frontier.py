"""The largest jobs, which take minutes: run with `make bench ONLY=frontier`."""

from harness import LARGE, report_process, sized


def run():
    for name in ("s20-b", "s20-c"):
        report_process(
            f"stable_grothendieck {name}, with the sum of its coefficients",
            f"terms = rh.stable_grothendieck({LARGE[name]['w']}, beta=1, memory_limit=16 * 10**9)\n"
            "print(len(terms), 'terms after', round(time.perf_counter() - started, 1), 's')\n"
            f"assert sum(terms.values()) == {LARGE[name]['grothendieck']['tableaux']}",
        )
    for n, statistic in [
        (11, "edelman-greene"),
        (11, "multiplicity"),
        (11, "hecke"),
        (12, "edelman-greene"),
    ]:
        n = sized(n, 5)
        report_process(
            f"census({n}, {statistic!r})",
            f"result = rh.census({n}, {statistic!r})\n"
            "print(result, [sum(result.histogram.get(v, 0) for v in range(k + 1)) for k in "
            "range(1, 5)])",
        )
