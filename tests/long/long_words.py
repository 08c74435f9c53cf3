"""A word of 200 million letters is multiplied without a copy, and Ctrl-C stops that."""

import subprocess
import sys
import time
from signal import SIGINT

import numpy as np
import pytest

import rowhecke as rh

LENGTH = 200_000_000
#: Each run of 1, ..., 9 moves one more number to its place in the longest permutation.
SETUP = f"""
import numpy as np, rowhecke as rh
word = np.empty({LENGTH}, 'uint8')
for letter in range(1, 10):
    word[letter - 1::9] = letter
def peak():
    return int(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) * 1024
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory as Linux gives it")
def test_the_word_is_not_copied():
    code = f"""{SETUP}
before = peak()
assert rh.hecke_product(word) == rh.Permutation(range(10, 0, -1))
assert rh.hecke_equivalent(word, word[::-1]) and not rh.is_reduced(word)
assert peak() - before < {LENGTH // 10}
word.copy()
assert peak() - before > {LENGTH // 2}, 'a copy would not be noticed'
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_product_is_that_of_the_parts():
    word = np.random.default_rng(0).integers(1, 10**6, LENGTH, dtype="uint32")
    product = rh.Permutation([])
    for part in np.array_split(word, 200):
        product = product.demazure(rh.hecke_product(part))
    assert rh.hecke_product(word) == product


@pytest.mark.parametrize("call", ["hecke_product(x)", "is_reduced(x)", "hecke_equivalent([1], x)"])
def test_ctrl_c(call):
    # A view that repeats one letter takes no memory, and would take hours to read.
    code = f"{SETUP}x = np.broadcast_to(word[0], 10**13); print(flush=True); rh.{call}"
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", code], **pipes) as process:
        process.stdout.readline()
        time.sleep(0.2)
        process.send_signal(SIGINT)
        assert "KeyboardInterrupt" in process.communicate(timeout=10)[1]
