#!/usr/bin/env bash
# Runs the Python tests on the wheel in target/wheels, with the newest CPython of Debian unstable.
source tests/platforms/debian.sh
VERSION=${VERSION:-3.15}
ROOT=$WORK/python$VERSION
LIBRARIES=$ROOT/usr/lib/x86_64-linux-gnu

install patchelf
unpack "python$VERSION" amd64 unstable "python$VERSION" "python$VERSION-venv" libstdc++6
# It needs the C library that it came with.
patchelf --set-interpreter "$LIBRARIES/ld-linux-x86-64.so.2" --force-rpath --set-rpath "$LIBRARIES" \
  "$ROOT/usr/bin/python$VERSION"
"$ROOT/usr/bin/python$VERSION" -m venv --clear --without-pip "$ROOT/venv"
PIP="$TOOLS/python -m pip --python $ROOT/venv/bin/python install --quiet --only-binary :all:"
# Sage has no wheels for so new a Python.
$PIP target/wheels/*.whl --group test-without-sage
run_suite "$ROOT/venv/bin/python"
