"""What rowhecke reads from its process, and what it changes there."""

import os
import platform

import pytest

from support import python

#: These stand in the environment of the tests once any of them has started a cluster.
LEFT_BY_DASK = {
    "MALLOC_TRIM_THRESHOLD_": "65536",
    "OMP_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "PYTHONHASHSEED": "6640",
}
STEPS = {
    "import": "import rowhecke",
    "dask": f"for name, value in {LEFT_BY_DASK}.items(): os.environ.setdefault(name, value)",
    "one": "os.environ['OMP_NUM_THREADS'] = '1'",
    "seven": "os.environ['OMP_NUM_THREADS'] = '7'",
    "unset": "del os.environ['OMP_NUM_THREADS']",
}
with_glibc = pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs glibc")


def fresh_environment(**settings):
    kept = {
        name: value
        for name, value in os.environ.items()
        if name not in LEFT_BY_DASK and not name.startswith(("MALLOC_", "GLIBC_"))
    }
    return kept | settings


def threads_after(steps, **settings):
    lines = ["import os", *map(STEPS.get, steps.split()), "from rowhecke._core import Options"]
    code = "\n".join([*lines, "print(Options(None, None, None).thread_count())"])
    return int(python(code, env=fresh_environment(**settings)).stdout)


@with_glibc
def test_the_one_thread_of_dask_is_only_for_its_workers():
    cores = threads_after("")
    assert threads_after("import dask") == threads_after("dask import") == cores
    assert threads_after("dask", MALLOC_TRIM_THRESHOLD_="0") == cores
    assert threads_after("", **LEFT_BY_DASK) == 1
    assert threads_after("dask", OMP_NUM_THREADS="1") == 1
    assert threads_after("import one dask") == threads_after("dask unset one") == 1
    assert threads_after("dask seven") == 7


ARENAS = """
import ctypes, resource, sys, threading
resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]) << 20,) * 2)
if sys.argv[2] == "rowhecke":
    import rowhecke
threading.stack_size(1 << 18)
barrier = threading.Barrier(int(sys.argv[3]) + 1)
for _ in range(barrier.parties - 1):
    threading.Thread(target=lambda: (bytes(10_000), barrier.wait())).start()
barrier.wait()
ctypes.CDLL(None).malloc_stats()
"""


def arenas(megabytes, imported, threads, **settings):
    done = python(ARENAS, megabytes, imported, threads, env=fresh_environment(**settings))
    assert done.returncode == 0
    return done.stderr.count("Arena ")


@with_glibc
def test_the_number_of_arenas_is_only_ever_lowered():
    assert arenas(65536, "rowhecke", 70) <= arenas(65536, "nothing", 70)
    assert arenas(900, "rowhecke", 5) == 1


@with_glibc
@pytest.mark.parametrize(
    "setting",
    [
        {"MALLOC_ARENA_MAX": "3"},
        {"MALLOC_ARENA_TEST": "20"},
        {"GLIBC_TUNABLES": "glibc.malloc.perturb=0:glibc.malloc.arena_max=3"},
    ],
)
def test_a_users_number_of_arenas_is_kept(setting):
    assert arenas(900, "rowhecke", 5, **setting) == arenas(900, "nothing", 5, **setting) > 1
