#!/usr/bin/env bash
# Builds the wheel for free-threaded CPython 3.14, and runs the Python tests on it.
source tests/platforms/common.sh
PYTHON=$WORK/python314t/bin/python

from_conda python314t python-freethreading=3.14 'pip>=25.1'
build_wheel free-threaded --interpreter "$PYTHON" --target-dir "$WORK/free-threaded"
"$PYTHON" -m pip install --quiet --root-user-action ignore --no-compile --only-binary :all: --group test-without-sage tqdm
"$PYTHON" -m pip install --quiet --root-user-action ignore --force-reinstall --no-deps "$WHEEL"
# Without this setting, one package that asked for the GIL would turn it on for every later test.
PYTHON_GIL=0 run_suite "$PYTHON"
