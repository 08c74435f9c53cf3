"""Time and memory at a large size and at ten times that. Linear work grows about tenfold."""

from harness import duration, in_fresh_process, sized

COLUMN = "T = rh.DecreasingTableau([[x] for x in range(n, 0, -1)])\n"
ROW = "T = rh.IncreasingTableau([range(1, n + 1)])\n"
JOBS = {
    "rsk, 15 letters": "rh.rsk_inverse(*rh.rsk([x * x % 1009 % 15 + 1 for x in range(n)]))",
    "rsk, distinct letters in one row": "rh.rsk_inverse(*rh.rsk(range(1, n + 1)))",
    "phi and psi on one column": COLUMN + "rh.psi(*rh.phi(T, n + 1)); T.ejectable()",
    "keys of one row and one column": ROW + "T.left_key(); T.transpose().left_key()",
    "the set of one column": COLUMN + "rh.DecreasingTableaux(T.permutation()).index(T)",
    "JSON and pictures": COLUMN + "rh.from_json(T.to_json()); str(T); T.latex()",
    "code and back": "rh.Permutation.from_code(rh.Permutation(range(n, 0, -1)).code())",
    "stanley on large letters": "rh.stanley(rh.hecke_product([1, n - 2, n]))",
    "batch of short words": "rh.batch.rsk([[2, 4, 1, 3, 1]] * n).tableaux",
    "sample": "rh.IncreasingTableaux('21436587').sample(n, seed=0)",
}


def run():
    for name, code in JOBS.items():
        runs = [in_fresh_process(f"n = {n}\n{code}") for n in sized((100_000, 1_000_000), (10,))]
        print(
            f"{name}:",
            " to ".join(f"{duration(seconds)}, {peak / 1e6:.0f} MB" for seconds, peak in runs),
            flush=True,
        )
