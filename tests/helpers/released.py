"""What the first release gave where a promise covers it: orders, seeded samples, and pickles of
functions. Run as a script on that release, it wrote `stored/released-1.*`; never edit those."""

import hashlib
import json
import pickle
from itertools import islice

import rowhecke as rh
from support import LARGE, TESTS, plain, random_permutation

S9, S14 = random_permutation(9, 3), LARGE["s14-a"]["w"]
SETS = [
    *(
        family(w, reduced=reduced)
        for family in (rh.IncreasingTableaux, rh.DecreasingTableaux)
        for w in (S9, S14, rh.hecke_product([1, 3, 4, 3, 70, 72]))
        for reduced in (False, True)
    ),
    *(
        family(S14, shape=max(family(S14).shape_counts().items(), key=lambda item: item[1])[0])
        for family in (rh.IncreasingTableaux, rh.DecreasingTableaux)
    ),
    *(
        rh.CompatiblePairs("2157364", max_label, reduced=reduced, bounded=bounded)
        for max_label, bounded in ((5, False), (4, True), (None, True))
        for reduced in (False, True)
    ),
    rh.HeckeWords("351624", 11),
    rh.HeckeWords("351624", 7),
    rh.ReducedWords(S9),
    rh.ReducedWords(S14),
    rh.ReducedWords("3215476"),
    *(
        rh.SetValuedTableaux([4, 2, 2], 6, reverse=reverse, semistandard=semistandard)
        for reverse in (False, True)
        for semistandard in (False, True)
    ),
]
NAMED = [
    getattr(rh, name) for name in ("stanley", "schur_polynomial", "census", "from_json", "rsk")
]
NAMED += [rh.batch.rsk, rh.oracle.phi, type(rh.rsk([])), rh.Permutation("21").picture()]


def digest(members):
    listed = [list(islice(members, 3000)), members.sample(40, seed=7), members[-1]]
    return hashlib.sha256(repr(plain(listed)).encode()).hexdigest()[:16]


if __name__ == "__main__":
    digests = {repr(members): digest(members) for members in SETS}
    (TESTS / "stored/released-1.json").write_text(json.dumps(digests, indent=0) + "\n")
    (TESTS / "stored/released-1.pickle").write_bytes(pickle.dumps(NAMED, protocol=4))
