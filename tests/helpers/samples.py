"""One value of every kind that can be stored. Run as a script, it writes the samples that are
not there yet; those that are stay as they are."""

import pickle
from contextlib import suppress
from itertools import count

import rowhecke as rh
from rowhecke import _storage
from rowhecke._census import checkpoint
from rowhecke._census.job import Job
from rowhecke._census.partial import Partial
from rowhecke._census.sweep import run_group_shard
from support import TESTS, run_command

FOLDER = TESTS / "stored"
PAIR = rh.rsk("1312313", "3322211", kind="DR")
VALUES = [
    rh.Permutation("31524"),
    rh.Permutation([]),
    rh.CompatiblePair("24131", "33221"),
    rh.DecreasingTableau([]),
    rh.IncreasingTableau([[1, 2**31 - 1], [3]]),
    rh.SetValuedTableau([[1, [1, 2]], [2]]),
    *PAIR,
    PAIR,
    rh.phi([[4, 2, 1], [2]], 3),
    rh.psi([[4, 3, 1], [2, 1]], (2, 2), 1),
    rh.trace_phi([[4, 2, 1], [2]], 3),
    rh.trace_psi([[4, 3, 1], [2, 1]], (2, 2), 0),
    rh.trace_phi([[4, 2, 1], [2]], 3)[0],
    rh.IncreasingTableaux("31524", reduced=True, shape=[2, 2]),
    rh.DecreasingTableaux("31524"),
    rh.CompatiblePairs("2143", bounded=True),
    rh.HeckeWords("321", 4),
    rh.ReducedWords("321"),
    rh.SetValuedTableaux([2, 1], 3, reverse=True),
]
#: These print as mathematics or as a summary.
RESULTS = [
    rh.stanley("31524"),
    rh.stable_grothendieck("2143", beta=-(2**2001)),
    rh.grothendieck_to_lascoux("2143"),
    rh.grothendieck_polynomial("132", beta=2),
    rh.Polynomial({}),
    rh.census(5, "hecke"),
    rh.batch.rsk([[2, 4, 1, 3, 1], [7]], [[3, 3, 2, 2, 1], [9]], kind="IS"),
]

#: The kinds of value that version 1 gained later have samples of their own.
ADDED = [
    rh.quiver_coefficients([[2, 1, 0], [3, 1], [2]], beta=2),
    rh.stable_grothendieck("21") + rh.stable_grothendieck("2143"),
    rh.growth_diagram("24131"),
    rh.growth_diagram([], rule="hecke-row"),
]

#: What version 0.2 of the package added to them.
ADDED_IN_0_2 = [
    rh.Permutation("21").padded(4),
    rh.TensorExpansion({((1,),): 1, ((2,),): 1}),
    rh.schubert_product("132", "21"),
    rh.schubert_product("132", "21", beta=2),
    rh.batch.stable_grothendieck(["2143", "1", "312"], beta=-3),
    rh.PipeDream([(1, 2), (2, 1), (1, 4)]),
    rh.PipeDreams("1432", reduced=True),
]

#: And version 0.3.
ADDED_IN_0_3 = [
    rh.batch.rsk([[3, 1, 2, 4, 2], [7]], rule="hecke-row"),
    rh.batch.rsk([[1, 2, 1]], [[2, 2, 1]], kind="IS", rule="edelman-greene"),
]

#: A polynomial that is not graded, but whose β is known.
MADE_AT = [rh.grothendieck_polynomial("132", beta=2) + 1]
#: Values in two alphabets, and the coefficients of their products.
TWO_ALPHABETS = [
    rh.double_schubert_polynomial("231"),
    rh.double_grothendieck_polynomial("21", beta=2) + 1,
    rh.equivariant_product("132", "231"),
    rh.equivariant_product("21", "21", beta=-1) * 2**2001,
    rh.equivariant_coefficient("132", "321", "321"),
    rh.equivariant_product("21", "21", beta=1).characters("21"),
]
#: Skew tableaux, and what goes with them.
SKEW = rh.SkewIncreasingTableau([[None, None, 2], [None, 1], [2]])
TAQUIN = [
    SKEW,
    SKEW.trace_slide([(1, 2), (2, 1)]),
    rh.IncreasingFillings([3, 2], 4, inner=[1]),
    rh.LascouxProductTableaux([1, 0, 2, 0], "321", reduced=True),
    rh.KKnuthClasses(3),
]
#: A padding that adds nothing, further bases, and a census of two statistics.
TOOLKIT = [
    rh.Permutation("312").padded(3),
    rh.Permutations(4, length=0),
    *(rh.Polynomial({(0, 2): 1}).to_basis(basis) for basis in ("key", "lascoux-atom", "glide")),
    rh.census(3, lambda w: (w.length(), -w(1)), name="joint"),
]
BUMPLESS = [rh.BumplessPipeDreams("2143")[3], rh.BumplessPipeDreams("2143", reduced=True)]
#: All words, standard tableaux, draws, and censuses of sets.
ARRAYS = [
    rh.Words(7, 20),
    rh.SetValuedTableaux([2, 1], 4, standard=True),
    rh.PipeDreams("1432").draws(10**30, seed=-(2**2001)),
    rh.census(rh.HeckeWords("321", 5), lambda word: (word[0], rh.rsk(word).P.shape), name="both"),
    rh.census(rh.Words(3, 4).draws(50, seed=1), lambda x: x[:, 0], chunked=True, name="first"),
    rh.census(rh.HeckeWords("321", 2), len),
]
#: Marks, crystal graphs, and the dual functions.
CRYSTALS = [
    rh.PipeDream([(1, 2), (1, 3), (2, 1), (2, 2), (3, 1)]).bumpless(),
    rh.BumplessPipeDreams("2143", marked=True),
    rh.crystal_graph(rh.ReverseSetValuedTableau([[2, [1, 2]]]), 3),
    rh.crystal_graph(rh.CompatiblePair("132", "221"), 3, crystal="IR"),
    rh.stanley("2143").to_basis("dual-grothendieck", beta=2),
]
GROUPS = {
    "values": VALUES + RESULTS,
    "added-values": ADDED,
    "values-of-0.2": ADDED_IN_0_2,
    "values-of-0.3": ADDED_IN_0_3,
    "made-at": MADE_AT,
    "two-alphabets": TWO_ALPHABETS,
    "taquin": TAQUIN,
    "toolkit": TOOLKIT,
    "bumpless": BUMPLESS,
    "arrays": ARRAYS,
    "crystals": CRYSTALS,
}


def group_checkpoint(n, statistic, numbers):
    """The checkpoint of a census that has finished the shards with these numbers."""
    partial = Partial(Job.of_group(n, statistic, is_function=False))
    for number in numbers:
        partial = partial.including(number, run_group_shard(partial.job, None, number))
    return checkpoint.encode(partial)


def census_of_draws(path, most_chunks=10**6):
    calls = count()

    def shapes(words):
        assert next(calls) < most_chunks
        return rh.batch.rsk(words).shapes

    draws = rh.Words(4, 6).draws(5000, seed=3)
    return rh.census(draws, shapes, chunked=True, name="shapes", checkpoint=path, threads=1)


def write_if_new(name, content):
    if not (FOLDER / name).exists():
        (FOLDER / name).write_bytes(content.encode() if isinstance(content, str) else content)


if __name__ == "__main__":
    version = _storage.VERSION
    for name, values in GROUPS.items():
        write_if_new(f"{name}-{version}.jsonl", "".join(f"{x.to_json()}\n" for x in values))
        write_if_new(f"{name}-{version}.pickle", pickle.dumps(values, protocol=4))
    for form in ("text", "json", "csv"):
        output = run_command(f"insert 24131 --labels 33221 --kind IS --format {form}").stdout
        write_if_new(f"insert-{version}.{form}", output)
    for n, shards in ((7, 6), (9, 8), (10, 72), (11, 90)):
        content = group_checkpoint(n, "multiplicity", (1, 2, shards - 2))
        write_if_new(f"checkpoint-{checkpoint.VERSION}-s{n}.json", content)
    if not (path := FOLDER / f"checkpoint-{checkpoint.VERSION}-draws.json").exists():
        with suppress(rh.RowHeckeError):
            census_of_draws(path, most_chunks=20)
