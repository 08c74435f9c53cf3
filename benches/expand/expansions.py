"""Expansions and sets of large permutations. rowhecke runs on one thread and caches nothing."""

from functools import partial
from statistics import geometric_mean

import numpy as np

import rowhecke as rh
from harness import (
    LARGE,
    alike_in_turns,
    as_terms,
    best,
    compare,
    drawn,
    duration,
    exhaust,
    import_sage,
    in_turns,
    once,
    report_process,
    sized,
)
from rowhecke import _core

HEADLINE = ["s14-a", "s16-a", "s16-b", "s16-c"]


def stanley():
    import symfn

    ratios = {}
    for name, case in LARGE.items():

        def mine(w=case["w"]):
            return dict(rh.stanley(w, threads=1).items())

        try:
            ours, theirs = alike_in_turns(
                mine, partial(symfn.schubert_to_stanley_schur, case["w"]), read=as_terms
            )
        except BaseException as error:
            if type(error).__name__ != "PanicException":
                raise
            print(f"stanley {name}: {duration(best(mine))}; symfn panics")
        else:
            ratios[name] = compare(f"stanley {name}", ours, "symfn", theirs)
    print(f"stanley, geometric mean: {geometric_mean(ratios[name] for name in HEADLINE):.1f}")


def stanley_at_random():
    import symfn

    for form, read in [("dict(e.items())", lambda e: dict(e.items())), ("dict(e)", dict)]:
        times = [
            alike_in_turns(
                lambda w=w, read=read: read(rh.stanley(w, threads=1)),
                partial(symfn.schubert_to_stanley_schur, w),
                read=as_terms,
                rounds=3,
                seconds=0.05,
            )
            for w in drawn(16, 20)
        ]
        ratios = [theirs / ours for ours, theirs in times]
        print(
            f"stanley as {form}, random S16, against symfn: "
            f"geometric mean {geometric_mean(ratios):.1f}, least {min(ratios):.1f}"
        )


def grothendieck():
    ratios, options = [], _core.Options(1, False, None)
    for name in [*HEADLINE, "s18-a"]:
        w = rh.Permutation(LARGE[name]["w"])
        mine = partial(rh.stable_grothendieck, w, threads=1)
        other = partial(_core.transition, w, -1, options)
        assert mine() == dict(other().items())
        ours, theirs = in_turns(mine, other, rounds=3)
        ratios.append(compare(f"stable_grothendieck {name}", ours, "transition", theirs))
    print(f"stable_grothendieck, geometric mean: {geometric_mean(ratios):.1f}")
    for name in ("s20-a", "s20-b"):
        report_process(
            f"stable_grothendieck {name}, all threads",
            f"rh.stable_grothendieck({LARGE[name]['w']})",
        )


def counts():
    for name, case in LARGE.items():
        expected = case["grothendieck"]["tableaux"]
        report_process(
            f"count {name}", f"assert rh.IncreasingTableaux({case['w']}).count() == {expected}"
        )


def listing():
    w, size = LARGE["s16-a"]["w"], 2**16
    chunk = next(rh.IncreasingTableaux(w).chunks(size, dtype="uint8"))
    rounds, target = rh.IncreasingTableaux(w).count() / size, np.empty_like(chunk)
    ours = once(lambda: exhaust(rh.IncreasingTableaux(w).chunks(size, dtype="uint8", threads=1)))
    compare("chunks s16-a", ours, "NumPy copy", rounds * best(lambda: np.copyto(target, chunk)))
    for stop in (10**6, None):
        report_process(
            f"chunks s16-a to {stop}",
            f"for _ in rh.IncreasingTableaux({w}).chunks({size}, stop={stop}): pass",
        )

    import_sage()
    from sage.combinat.permutation import Permutation

    longest = [*range(sized(6, 4), 0, -1)]
    assert list(rh.ReducedWords(longest)) == sorted(
        map(tuple, Permutation(longest).reduced_words())
    )
    ours, theirs = in_turns(
        lambda: exhaust(rh.ReducedWords(longest)),
        lambda: exhaust(Permutation(longest).reduced_words_iterator()),
        rounds=3,
    )
    compare("reduced words of 654321", ours, "Sage", theirs)


def run():
    stanley()
    stanley_at_random()
    grothendieck()
    counts()
    listing()
