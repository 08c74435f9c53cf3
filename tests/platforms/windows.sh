#!/usr/bin/env bash
# Builds a wheel for Windows on x86-64, and runs the Python tests on it under Wine.
#
# The wheel is for the target `-gnu`, as `-msvc` would need Microsoft's libraries. Rust's standard
# library needs a newer Wine than Debian 12 has, so Wine runs in a copy of Debian 13.
source tests/platforms/common.sh
DEBIAN=$WORK/wine
WINDOWS_PYTHON=$WORK/python-windows
PYTHON_VERSION=3.13

set_up_wine() {
  [ -e "$DEBIAN/unpacked" ] && return
  install debootstrap
  $AS_ROOT debootstrap --variant=minbase trixie "$DEBIAN" >/dev/null
  $AS_ROOT chroot "$DEBIAN" apt-get install -y -qq --no-install-recommends wine wine64 >/dev/null
  $AS_ROOT touch "$DEBIAN/unpacked"
}

# Runs a command in that Debian, which sees the checkout at its usual path. The mounts and all
# processes end with the command. NumPy needs Microsoft's C library, which came with Python, and not Wine's.
in_debian() {
  $AS_ROOT unshare --mount --pid --fork --kill-child bash -c '
    set -e
    debian=$1
    shift
    mkdir -p "$debian$PWD"
    mount --bind "$PWD" "$debian$PWD"
    mount --rbind /dev "$debian/dev"
    mount -t proc proc "$debian/proc"
    mount --rbind /sys "$debian/sys"
    chroot "$debian" env --ignore-environment --chdir="$PWD" PATH=/usr/bin HOME=/root LANG=C.UTF-8 \
      WINEDEBUG=-all WINEDLLOVERRIDES="ucrtbase=n,b;mscoree,mshtml=" "$@"
  ' bash "$DEBIAN" "$@"
}

# Wine cannot give a Windows program a terminal or a file of Linux's as its streams, but it can a pipe.
windows_python() {
  : | in_debian wine "$WINDOWS_PYTHON/python.exe" "$@" 2>&1 | cat
}

# pip runs on Linux, as Wine has no way to the network.
install_for_windows() {
  "$TOOLS/python" -m pip install --quiet --upgrade --no-compile --only-binary :all: --platform win_amd64 \
    --python-version $PYTHON_VERSION --target "$WINDOWS_PYTHON/Lib/site-packages" "$@"
}

set_up_wine
from_conda python-windows --platform win-64 python=$PYTHON_VERSION
if [ ! -e "$WINDOWS_PYTHON/has-packages" ]; then
  # pip on Linux leaves out what the packages need only on Windows, which are the last two.
  install_for_windows --group test-without-sage tqdm colorama tzdata
  touch "$WINDOWS_PYTHON/has-packages"
fi

install gcc-mingw-w64-x86-64-win32
use_cross_rust
build_wheel windows --target x86_64-pc-windows-gnu -Z build-std
install_for_windows --no-deps "$WHEEL"
run_suite windows_python
