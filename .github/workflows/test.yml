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

  # The Rust tests, and the Python tests that need no Sage. Markers skip what a platform cannot do.
  elsewhere:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: macos-latest, rust: stable, python: "3.13" }
          - { runner: windows-latest, rust: stable, python: "3.13" }
          - { runner: ubuntu-24.04-arm, rust: stable, python: "3.13" }
          - { runner: ubuntu-latest, rust: stable, python: "3.14t" }
          # The `rust-version` of Cargo.toml.
          - { runner: ubuntu-latest, rust: "1.89", python: "3.14" }
    runs-on: ${{ matrix.runner }}
    env:
      RUSTUP_TOOLCHAIN: ${{ matrix.rust }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked --lib
      - run: python -m pip install --upgrade pip
      - run: python -m pip install . --group test-without-sage
      - run: python -m pytest -n auto -k "not sage"
