#!/usr/bin/env bash
# Checks that a build for a 32-bit target stops with our own message.
source tests/platforms/common.sh
use_cross_rust
if cargo check --quiet --locked -Z build-std --target i686-unknown-linux-gnu 2>"$WORK/refusal.log"; then
  echo "the crate compiles for a 32-bit target" >&2
  exit 1
fi
grep --max-count 1 '^error' "$WORK/refusal.log" | grep 'needs a 64-bit platform'
