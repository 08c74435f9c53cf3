#!/usr/bin/env bash
# Builds for Linux on aarch64, and runs the Rust tests and some of the Python tests under emulation.
source tests/platforms/debian.sh
TARGET=aarch64-unknown-linux-gnu
ROOT=$WORK/arm64

install gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
unpack arm64 arm64 stable libstd-rust-web-dev python3-{hypothesis,numpy,pytest,tqdm}
use_debians_rust
ln -sfn "$ROOT/usr/lib/rustlib/$TARGET" "$(rustc --print sysroot)/lib/rustlib/$TARGET"

LIBRARIES=$ROOT/usr/lib/aarch64-linux-gnu
EMULATE="qemu-aarch64 -L $ROOT -E LD_LIBRARY_PATH=$LIBRARIES:$LIBRARIES/blas:$LIBRARIES/lapack"
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=$EMULATE
cargo test --locked --quiet --target $TARGET --lib
cargo build --locked --quiet --target $TARGET --release --features python

SITE=$WORK/arm64-site
rm -rf "$SITE" && mkdir "$SITE" && cp -r python/rowhecke "$SITE"
cp "$CARGO_TARGET_DIR/$TARGET/release/librowhecke.so" "$SITE/rowhecke/_core.abi3.so"
# Other files are not even collected, as they import packages that this Python lacks.
PYTHONPATH=$SITE $EMULATE "$ROOT/usr/bin/python3" -m pytest -p no:cacheprovider \
  $(grep -rl --include '*.py' pytest.mark.emulated tests) -k 'not sage and not command_output'
