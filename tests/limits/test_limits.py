"""Jobs that are too large, interrupts, and sharing between threads."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import rowhecke as rh
from support import EXHAUSTIVE, LARGE, python, random_permutation

PRELUDE = f"""
import itertools, os, signal, sys, threading, time
if os.name == "posix":
    import resource
os.environ["OPENBLAS_NUM_THREADS"] = "1"
# A background job starts with this signal ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)
from concurrent.futures import ThreadPoolExecutor
import rowhecke as rh
s60, s20 = {random_permutation(60, 0)}, {LARGE["s20-c"]["w"]}
"""
REFUSAL = f"""{PRELUDE}
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[2]) << 20,) * 2)
try:
    eval(sys.argv[1])
except rh.LimitError as error:
    print(error)
assert rh.stanley("2143") == {{(1, 1): 1, (2,): 1}}
"""
#: Processor time measures the delay whatever else the machine is doing.
INTERRUPT = f"""{PRELUDE}
import numpy as np
long = np.random.default_rng(0).integers(1, 4000, 400_000).tolist()
def interrupt():
    global sent
    while time.process_time() < started + {0.4 if EXHAUSTIVE else 0.25}:
        time.sleep(0.01)
    sent = time.process_time()
    signal.raise_signal(signal.SIGINT)
started = time.process_time()
threading.Thread(target=interrupt, daemon=True).start()
try:
    eval(compile(sys.argv[1], "call", "eval"))
except KeyboardInterrupt:
    time.sleep(0.2)
    print(time.process_time() - sent, rh.census(6).total)
"""
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs an address-space limit")


@on_linux
@pytest.mark.parametrize(
    ("call", "limit"),
    [
        ("rh.hecke_product([2**31 - 1])", "degree limit"),
        ("rh.Permutation.from_code([10**9])", "degree limit"),
        ("rh.rsk(itertools.repeat(1))", "length limit"),
        ("rh.rsk(range(1, 10**9))", "length limit"),
        ("rh.Permutation(range(10**5, 0, -1)).reduced_word()", "length limit"),
        ("rh.SetValuedTableau([[2**31 - 1]]).weight()", "degree limit"),
        ("rh.census(30)", "census degree limit"),
        ("rh.from_json('[' * 10**6)", "nested"),
        (
            "rh.batch.rsk([range(1, 3001), range(3000, 0, -1)] + [[1]] * 1000).tableaux",
            "memory_limit",
        ),
        ("rh.batch.hecke_product([[9_000_000]] * 1000)", "memory_limit"),
        ("next(rh.IncreasingTableaux(s20, reduced=True).chunks(10**9))", "memory_limit"),
        ("rh.ReducedWords('321').sample(2**31 - 1)", "memory_limit"),
        ("rh.trace_phi([[x] for x in range(10**5, 0, -1)], 10**6)", "memory_limit"),
        ("rh.CompatiblePairs('21', 2**31 - 1, reduced=True)[0]", "max_label"),
        ("rh.stable_grothendieck('2143', memory_limit=1)", "memory_limit"),
    ],
)
def test_a_clear_refusal_within_2_gb(call, limit):
    result = python(REFUSAL, call, 2048)
    assert (result.returncode, result.stderr) == (0, "")
    assert limit in result.stdout


@on_linux
@pytest.mark.parametrize(
    "call",
    [
        "rh.stanley(s60)",
        "rh.stable_grothendieck(s60)",
        "rh.grothendieck_to_lascoux(s60)",
        "rh.lascoux_times_stable([1] * 60, s60)",
        "rh.grothendieck_polynomial(s60)",
        "rh.lascoux_polynomial(range(30))",
        "rh.schur_polynomial(range(20, 0, -1), 40)",
        "rh.batch.rsk(itertools.repeat([1] * 50))",
    ],
)
def test_the_default_memory_limit_stops_huge_jobs(call):
    result = python(REFUSAL, call, 300)
    assert (result.returncode, result.stderr) == (0, "")
    assert "memory_limit" in result.stdout


@on_linux
@pytest.mark.parametrize(
    ("megabytes", "check"),
    [
        (
            2048,
            "rh.IncreasingTableaux(rh.Permutation.grassmannian([200000] + [1] * 200000))[0].size"
            " == 400000",
        ),
        (2048, "len(rh.Polynomial({(i,): 1 for i in range(4000)} | {(1,) * 200000: 1})) == 4001"),
        (2048, "rh.CompatiblePairs(range(40000, 0, -1), bounded=True)"),
        (2048, "not rh.CompatiblePairs(range(40000, 0, -1), 39998, bounded=True)"),
    ],
)
def test_lopsided_jobs_with_small_answers_get_them(megabytes, check):
    result = python(REFUSAL, f"print(bool({check}))", megabytes)
    assert (result.stdout, result.stderr) == ("True\n", "")


@on_linux
@pytest.mark.parametrize(
    "call",
    [
        "rh.IncreasingTableaux(range(1000, 0, -1)).sample(400)",
        "rh.stable_grothendieck(s60, memory_limit=10**12)",
        "rh.stable_grothendieck_polynomial([1], 12, beta=1 << 2**27)",
        "[rh.IncreasingTableaux(range(999, 0, -1))[0] for _ in range(999)]",
        "[rh.rsk([1] * 1000) for _ in range(10**6)]",
    ],
)
def test_results_and_generous_limits_do_not_get_past_a_ulimit(call):
    result = python(REFUSAL, call, 390)
    assert (result.returncode, result.stderr) == (0, "")
    assert "memory_limit" in result.stdout


@on_linux
@pytest.mark.parametrize(
    "call",
    [
        "rh.IncreasingTableaux(rh.hecke_product(range(1, 10**5))).sample(500, memory_limit=10**7)",
        "next(iter(rh.CompatiblePairs('21', 10**6, memory_limit=1000)))",
        "rh.stanley(s60, memory_limit=10**7, threads=2)",
        "rh.crystal_graph([[1] * 9, [2] * 5], 30, memory_limit=10**7)",
    ],
)
def test_a_refused_job_has_stayed_near_its_limit(call):
    peak = "resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"
    before = f"{PRELUDE}\nrh.IncreasingTableaux\nbefore = {peak}\n"
    result = python(f"{before}try: {call}\nexcept rh.LimitError: print({peak} - before)")
    assert int(result.stdout) < 30_000


@on_linux
def test_a_data_limit_is_not_spent_on_address_space():
    code = f"""{PRELUDE}import mmap
reserved = mmap.mmap(-1, 4 << 30, prot=0)
resource.setrlimit(resource.RLIMIT_DATA, (1 << 30,) * 2)
print(len(rh.stable_grothendieck({LARGE["s20-b"]["w"]})))"""
    assert python(code).stdout == "6610412\n"


@on_linux
@pytest.mark.parametrize(
    ("megabytes", "call"),
    [
        (500, "list(ThreadPoolExecutor(8).map(tried, [lambda: rh.stanley(s60)] * 8))"),
        (1024, "tried(lambda: rh.stable_grothendieck(s60, threads=32))"),
        (1024, "rh.census(10, threads=32).total == rh.census(10).total or sys.exit(1)"),
    ],
)
def test_many_threads_under_a_ulimit(megabytes, call):
    tried = "def tried(call):\n    try: call()\n    except rh.LimitError: pass\n"
    result = python(tried + REFUSAL, call, megabytes)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


@on_linux
def test_a_process_whose_name_is_cut_inside_a_character():
    rename = "open('/proc/self/comm', 'wb').write('вычисление.py'.encode()[:15])\n"
    result = python(rename + REFUSAL, "rh.stable_grothendieck(s60, memory_limit=10**12)", 200)
    assert (result.returncode, "can get only" in result.stdout) == (0, True)


def test_sets_take_their_limit_from_the_constructor_or_the_call():
    members = rh.IncreasingTableaux(LARGE["s20-b"]["w"], memory_limit=10_000)
    with pytest.raises(rh.LimitError, match="limit of 10000"):
        members[0]
    assert members.count(memory_limit=10**9) == LARGE["s20-b"]["grothendieck"]["tableaux"]


@pytest.mark.parametrize(
    "call",
    [
        "rh.rsk(long)",
        "rh.batch.rsk([long, long], threads=2)",
        "rh.batch.rsk(np.broadcast_to(np.array(long[:5000]) % 60 + 1, (10**5, 5000)), threads=2)",
        "rh.stable_grothendieck(s20, threads=2)",
        "rh.stanley(s60)",
        "rh.batch.stanley([s60, s60], threads=2)",
        "rh.schubert_product(s20, s20, beta=1, threads=2)",
        "rh.CompatiblePairs(s60, bounded=True).count(threads=2)",
        "rh.grothendieck_to_lascoux(s20, beta=0, threads=2)",
        "rh.schubert_polynomial(s20, threads=2)",
        "rh.key_polynomial(range(30))",
        "rh.crystal_graph([[1] * 9, [2] * 5], 30)",
        "rh.SetValuedTableau([[range(1, 10**5)]]).uncrowd()",
        "rh.Expansion({range(30, 0, -1): 1}, basis='dual-grothendieck').to_basis('schur')",
        "next(iter(rh.CompatiblePairs(range(3000, 0, -1), bounded=True)))",
        "rh.PipeDreams([*range(1, 50), *range(120, 49, -1)]).sample(2, threads=2)",
        "rh.HeckeWords(s20, 100)[10**30]",
        "rh.ReducedWords(range(300, 0, -1)).sample(200)",
        "rh.census(15, 'hecke', threads=2)",
        "rh.census(4, lambda w: len(rh.stanley(s60)), threads=2)",
        "rh.census(4, lambda w: sum(1 for _ in rh.ReducedWords(s20)), threads=2)",
        "rh.census(4, lambda w: len(rh.stanley(s60)), executor=ThreadPoolExecutor(2))",
    ],
)
def test_ctrl_c_stops_long_calls(call):
    result = python(INTERRUPT, call)
    assert (result.returncode, result.stderr) == (0, "")
    spent, total = result.stdout.split()
    assert float(spent) < 1
    assert int(total) == rh.census(6).total


@pytest.mark.posix("a timer that sends a signal")
def test_ctrl_c_stops_a_listing_that_runs_no_python_code():
    code = "signal.signal(signal.SIGALRM, signal.default_int_handler)\n"
    code += "signal.setitimer(signal.ITIMER_REAL, 0.2)\nmax(rh.ReducedWords(s20))"
    assert "KeyboardInterrupt" in python(PRELUDE + code).stderr


def test_a_column_of_100_000_cells():
    column = rh.DecreasingTableau([[entry] for entry in range(100_000, 0, -1)])
    taller, cell, alpha = rh.phi(column, 100_001)
    assert (cell, column.ejectable()) == ((100_001, 1), (100_000,))
    assert rh.psi(taller, cell, alpha) == (column, 100_001)
    assert len(column.bumping_path((100_000, 1))) == column.right_key().shape.count(1) == 100_000
    assert rh.stanley(column.permutation()) == {(100_000,): 1}
    members = rh.DecreasingTableaux(column.permutation())
    assert (list(members), members.index(column)) == ([column], 0)
    assert rh.from_json(column.to_json()) == column


def test_threads_share_values_and_sets():
    tableaux, words = rh.IncreasingTableaux(LARGE["s16-b"]["w"]), rh.HeckeWords("54321", 13)
    batch, expansion = rh.batch.rsk([[1, 2, 1]] * 500), rh.stanley(LARGE["s14-a"]["w"])

    def work(k):
        ranks = [members.index(members[k]) for members in (tableaux, words)]
        return ranks, next(iter(tableaux)), batch.shapes.sum(), sum(expansion.values())

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(64))) == [
            ([k, k], tableaux[0], 1500, 821) for k in range(64)
        ]


def test_progress_on_request(capsys):
    rh.stanley("2143", progress=True)
    assert "rowhecke" in capsys.readouterr().err


def test_large_coefficients_count_towards_the_limit_of_arrays():
    f = rh.Polynomial({(k,): 1 << 8_000_000 for k in range(20)})
    with pytest.raises(rh.LimitError, match="20 coefficients"):
        f.arrays(memory_limit=10**7)
    assert f.arrays(memory_limit=10**8)[1][0] == 1 << 8_000_000


@on_linux
def test_a_rival_that_gets_no_thread_runs_after_the_favourite_has_failed():
    code = f"""{PRELUDE}
longest = rh.Permutation.longest(24)
u = rh.Permutation({random_permutation(24, 0)})
v = longest * u
for choice in (3, 5, 7):
    v = sorted(v.lower_covers())[choice]
expected = rh.schubert_product(u, v, n=24, memory_limit=10**6)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (100 << 20),) * 2)
print(len(expected) > 0 and rh.schubert_product(u, v, n=24) == expected)"""
    assert python(code).stdout == "True\n"
