#!/usr/bin/env bash
# Type-checks the Rust for macOS and Windows. Their standard libraries are checked from source.
source tests/platforms/debian.sh
use_debians_rust
for target in aarch64-apple-darwin x86_64-pc-windows-msvc; do
  RUSTC_BOOTSTRAP=1 RUSTFLAGS='-D warnings' cargo check --locked --quiet -Z build-std --target $target --features python
  echo "type-checks for $target"
done
