#!/usr/bin/env bash
# Builds a wheel for Linux with musl on x86-64, and runs the Python tests on it.
#
# Neither Debian nor conda-forge has a Python for musl, so one is built from Debian's sources,
# with the libraries that the tests need. NumPy crashes on the older musl of Debian 12.
source tests/platforms/common.sh
PREFIX=$WORK/musl
PYTHON=$PREFIX/bin/python3

# build SUITE PACKAGE COMMAND...: configures that source package by the command, and installs it in $PREFIX.
build() {
  local suite=$1 package=$2
  shift 2
  [ -e "$PREFIX/has-$package" ] && return
  echo "building $package; its output is in $PREFIX/$package.log"
  rm -rf "$PREFIX/source" && mkdir -p "$PREFIX/source"
  (
    cd "$PREFIX/source"
    # Only the authors' own archive is needed, and none of Debian's changes.
    apt_for "$PREFIX/apt-$suite" amd64 source --print-uris "$package" | grep "orig\.tar\..z'" | tr -d "'" | {
      read -r address file _ hash
      /usr/lib/apt/apt-helper download-file "$address" "$file" "$hash"
    }
    tar --extract --strip-components 1 --file ./*.orig.tar.?z
    "$@"
    make -j"$(nproc)" ${BUILD_TARGET:-}
    make "${INSTALL_TARGET:-install}"
  ) >"$PREFIX/$package.log" 2>&1
  rm -r "$PREFIX/source"
  touch "$PREFIX/has-$package"
}

configure_libffi() {
  autoreconf --install
  ./configure --prefix="$PREFIX" --disable-docs --disable-multi-os-directory
}

configure_python() {
  # The compiler behind musl-gcc names glibc's platform, and `configure` stops at the contradiction.
  sed --in-place 's/$CC --print-multiarch/true/' configure
  ./configure --prefix="$PREFIX" --with-openssl="$PREFIX" --without-ensurepip \
    --disable-test-modules --without-static-libpython OPT=-DNDEBUG
}

set_up_python() (
  [ -e "$PREFIX/has-python3.13" ] && return
  install autoconf automake libtool libltdl-dev
  for suite in stable trixie; do set_up_apt "$PREFIX/apt-$suite" amd64 $suite deb-src; done
  export CFLAGS=-O1
  build trixie musl ./configure --prefix="$PREFIX" --syslibdir="$PREFIX/lib" --disable-static
  # The kernel's headers are the same for any C library, and musl reads its search path from this file.
  ln -sfn /usr/include/{linux,asm-generic,x86_64-linux-gnu/asm} "$PREFIX/include"
  mkdir -p "$PREFIX/etc" && echo "$PREFIX/lib" >"$PREFIX/etc/ld-musl-x86_64.path"
  export CC=$PREFIX/bin/musl-gcc PKG_CONFIG_LIBDIR=$PREFIX/lib/pkgconfig
  build trixie zlib ./configure --prefix="$PREFIX"
  build trixie libffi configure_libffi
  BUILD_TARGET=build_libs INSTALL_TARGET=install_dev CFLAGS=-O0 \
    build stable openssl ./Configure --prefix="$PREFIX" --libdir=lib \
    no-asm no-cmp no-cms no-ct no-engine no-legacy no-tests no-ts
  build trixie python3.13 configure_python
)

install_for_musl() {
  "$TOOLS/python" -m pip --python "$PYTHON" install --quiet --root-user-action ignore --no-compile --only-binary :all: "$@"
}

set_up_python
install_for_musl --group test-without-sage tqdm

use_cross_rust
build_wheel musl --target x86_64-unknown-linux-musl --zig -Z build-std --compatibility musllinux_1_2
install_for_musl --force-reinstall --no-deps "$WHEEL"
run_suite "$PYTHON"
