"""Ten million insertions, each compared with the oracle."""

import random
from concurrent.futures import ProcessPoolExecutor

import rowhecke as rh
from rowhecke.oracle import _classical, _row_rule
from rowhecke.oracle._tableaux import negated, transpose

INSERTIONS = 10_000_000
WORDS_PER_TASK = 500


def by_the_oracle(letters, kind):
    """P and the cells. This skips the oracle's input checks, which take most of its time."""
    rows, cells = (), []
    # The row rule is defined on decreasing tableaux, and the classical one on increasing ones.
    sign = 1 if kind in ("DS", "IS") else -1
    for letter in letters:
        if kind in ("DS", "IR"):
            last = _row_rule._phi(rows, sign * letter)[-1]
            rows, cell = last.tableau, [last.row, last.column]
        else:
            rows, (column, row), _ = _classical._hecke(rows, sign * letter)
            cell = [row, column]
        cells.append(cell)
    rows = rows if sign == 1 else negated(rows)
    return (rows if kind in ("DS", "IR") else transpose(rows)), cells


def task(seed):
    rng = random.Random(seed)
    kind = rng.choice(["DS", "IR"] * 5 + ["IS", "DR"])
    letters, length = rng.choice(
        [(4, 12), (7, 25), (7, 25), (10, 40), (16, 40), (32, 30), (64, 30), (300, 50)]
    )
    stride = rng.choice([1, 1, 1, 1000])
    alphabet = [1 + k // 5 * 5 * stride + k % 5 for k in range(letters)]
    words = [rng.choices(alphabet, k=rng.randint(1, length)) for _ in range(WORDS_PER_TASK)]
    batch, direction = rh.batch.rsk(words, kind=kind, threads=1), -1 if kind[1] == "S" else 1
    for word, pair, cells in zip(words, batch, batch.cells.tolist(), strict=True):
        assert (pair.P.rows, cells[: len(word)][::direction]) == by_the_oracle(
            word[::direction], kind
        ), (kind, word)
        assert rh.rsk(word, kind=kind) == pair, (kind, word)
        assert rh.rsk_inverse(*pair).word == tuple(word), (kind, word)
    return sum(map(len, words))


def test_ten_million_insertions():
    done = seed = 0
    with ProcessPoolExecutor() as pool:
        while done < INSERTIONS:
            done += sum(pool.map(task, range(seed, seed + 50)))
            seed += 50
    print(f"\n{done:,} insertions agree with the oracle")
