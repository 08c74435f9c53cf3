# Shared by the scripts here, which run from the top of the checkout on Debian 12 on x86-64.
#
# Compilers and Pythons are unpacked under target/ and not installed, so that they do not take the
# place of the machine's own.
set -euo pipefail
WORK=$PWD/target/platforms
# The folder with pip, maturin and Zig, which the Makefile has installed.
TOOLS=${TOOLS:-$PWD/.venv/bin}
AS_ROOT=$([ "$(id -u)" = 0 ] || echo sudo)
unset PYO3_PYTHON PYTHONPATH
mkdir -p "$WORK"

# Installs tools that nothing else on the machine stands for.
install() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  $AS_ROOT apt-get update -qq
  $AS_ROOT apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# apt_for STATE ARCHITECTURE ARGUMENT...: apt-get with its own sources and lists in the folder STATE.
apt_for() {
  local state=$1 architecture=$2
  shift 2
  apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" \
    -o "Dir::State=$state" -o "Dir::Cache=$state" -o Dir::State::status=/dev/null \
    -o "APT::Sandbox::User=$(id -un)" -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$state/sources" "$@"
}

# set_up_apt STATE ARCHITECTURE SUITE TYPE: prepares that folder for packages of the type `deb` or
# `deb-src`. The suite `stable` stands for the machine's own sources.
set_up_apt() {
  local state=$1 architecture=$2 suite=$3 type=$4
  local edit="s/^Types:.*/Types: $type/"
  [ "$suite" = stable ] || edit="$edit; /^$/,\$d; s/^Suites:.*/Suites: $suite/"
  mkdir -p "$state"/{lists,archives}/partial "$state/sources"
  sed "$edit" /etc/apt/sources.list.d/debian.sources >"$state/sources/debian.sources"
  apt_for "$state" "$architecture" update
}

# from_conda FOLDER ARGUMENT...: makes that folder under $WORK by `micromamba create`, from conda-forge.
from_conda() {
  local prefix=$WORK/$1
  shift
  [ -e "$prefix/unpacked" ] && return
  if ! command -v micromamba >/dev/null; then
    echo "this needs micromamba, to fetch $* from conda-forge" >&2
    exit 1
  fi
  rm -rf "$prefix"
  micromamba create --quiet --yes --override-channels --channel conda-forge --prefix "$prefix" "$@"
  touch "$prefix/unpacked"
}

# From here on, `cargo` is one that can build for other platforms. It has the standard libraries for
# macOS, and the source from which `-Z build-std` makes those for Windows and musl.
use_cross_rust() {
  local packages=(rust rust-src rust-std-{x86_64-unknown-linux-gnu,x86_64-apple-darwin,aarch64-apple-darwin})
  from_conda rust-cross --no-deps "${packages[@]/%/=1.94.0}"
  export PATH=$WORK/rust-cross/bin:$PATH CARGO_TARGET_DIR=$WORK/cross RUSTC_BOOTSTRAP=1
  # maturin runs Zig as a module of this Python.
  export CARGO_ZIGBUILD_PYTHON_PATH=$TOOLS/python
}

# build_wheel NAME ARGUMENT...: builds a wheel with these further arguments of maturin, and sets WHEEL
# to its path. PROFILE may name another of Cargo's profiles than `release`.
build_wheel() {
  local folder=$WORK/wheels/$1
  shift
  rm -rf "$folder"
  "$TOOLS/maturin" build --profile "${PROFILE:-release}" --locked --out "$folder" "$@"
  WHEEL=$(echo "$folder"/*.whl)
}

# run_suite PYTHON...: runs every test that needs no Sage, or those that PYTEST_ARGUMENTS selects.
run_suite() {
  "$@" -m pytest -p no:cacheprovider -k 'not sage' ${PYTEST_ARGUMENTS:--n auto}
}
