name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run

  # The Rust tests, and the Python tests that need neither Sage nor Linux.
  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-latest, rust: stable }
          - { runner: windows-latest, rust: stable }
          - { runner: ubuntu-24.04-arm, rust: stable }
          # The `rust-version` of Cargo.toml.
          - { runner: ubuntu-latest, rust: "1.89" }
    runs-on: ${{ matrix.runner }}
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
      PYTHONUTF8: "1"
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.x"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked --lib
      - run: python -m pip install . hypothesis pytest
      - run: python -m pytest @tests/platforms/portable.txt tests/cli/test_cli.py -k "not sage"
