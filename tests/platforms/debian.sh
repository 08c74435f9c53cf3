# Debian's packages for other architectures and releases, unpacked under target/.
source tests/platforms/common.sh

# unpack FOLDER ARCHITECTURE SUITE PACKAGE...: the packages, with all that they depend on.
unpack() {
  local root=$WORK/$1 state=$WORK/$1.apt architecture=$2 suite=$3
  shift 3
  [ -e "$root/unpacked" ] && return
  mkdir -p "$root"
  set_up_apt "$state" "$architecture" "$suite" deb
  apt_for "$state" "$architecture" install -y --download-only --no-install-recommends "$@"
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
  # PyO3 needs no interpreter to build for the stable interface.
  export PYO3_NO_PYTHON=1 PYO3_BUILD_EXTENSION_MODULE=1
}
