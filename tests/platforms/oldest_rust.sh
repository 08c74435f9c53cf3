#!/usr/bin/env bash
# Type-checks the extension with the oldest Rust that Cargo.toml allows, from conda-forge or rustup.
source tests/platforms/common.sh
VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)

if command -v micromamba >/dev/null; then
  from_conda "rust-$VERSION" --no-deps "rust=$VERSION.0" "rust-std-$(uname -m)-unknown-linux-gnu=$VERSION.0"
  export PATH=$WORK/rust-$VERSION/bin:$PATH
else
  rustup toolchain install "$VERSION.0" --profile minimal
  export RUSTUP_TOOLCHAIN=$VERSION.0
fi
rustc --version | grep "^rustc $VERSION\.0"
PYO3_NO_PYTHON=1 PYO3_BUILD_EXTENSION_MODULE=1 cargo check --quiet --locked --features python --target-dir "$WORK/oldest"
