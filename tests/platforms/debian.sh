# Shared by the scripts here. They need Debian 12 on x86-64, and run from the top of the checkout.
#
# Debian's Rust, and the Pythons, are unpacked under target/ and not installed, so that they do not
# take the place of the machine's own.
set -euo pipefail
WORK=$PWD/target/platforms

# Installs tools that nothing else on the machine stands for.
install() {
  dpkg -s "$@" >/dev/null 2>&1 && return
  local as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# unpack FOLDER ARCHITECTURE SUITE PACKAGE...: the packages, with all that they depend on.
# The suite `stable` stands for the machine's own sources.
unpack() {
  local root=$WORK/$1 state=$WORK/$1.apt architecture=$2 suite=$3
  shift 3
  [ -e "$root/unpacked" ] && return
  mkdir -p "$root" "$state"/{lists,archives}/partial "$state/sources"
  local apt=(apt-get -qq -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture"
    -o "Dir::State=$state" -o "Dir::Cache=$state" -o Dir::State::status=/dev/null
    -o "APT::Sandbox::User=$(id -un)" -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$state/sources")
  if [ "$suite" = stable ]; then
    cp /etc/apt/sources.list.d/debian.sources "$state/sources"
  else
    sed "/^$/,\$d; s/^Suites:.*/Suites: $suite/" /etc/apt/sources.list.d/debian.sources >"$state/sources/debian.sources"
  fi
  "${apt[@]}" update
  "${apt[@]}" install -y --download-only --no-install-recommends "$@"
  for package in "$state"/archives/*.deb; do dpkg -x "$package" "$root"; done
  # Links to absolute paths would lead out of the folder.
  find "$root" -type l -lname '/*' | while read -r link; do ln -sfn "$root$(readlink "$link")" "$link"; done
  rm -r "$state"
  touch "$root/unpacked"
}

# From here on, `cargo` is Debian's, for which the standard library of other platforms can be had.
use_debians_rust() {
  unpack rust amd64 stable rustc-web cargo-web rust-web-src
  local usr=$WORK/rust/usr
  mkdir -p "$WORK/bin"
  for tool in cargo rustc; do
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s" exec "%s" "$@"\n' "$usr/lib:$usr/lib/x86_64-linux-gnu" "$usr/bin/$tool" >"$WORK/bin/$tool"
    chmod +x "$WORK/bin/$tool"
  done
  export PATH=$WORK/bin:$PATH CARGO_TARGET_DIR=$WORK/target
  unset PYO3_PYTHON
  # PyO3 needs no interpreter to build for the stable interface.
  export PYO3_NO_PYTHON=1 PYO3_BUILD_EXTENSION_MODULE=1
}
