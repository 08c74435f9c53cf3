#!/usr/bin/env bash
# Links a wheel for macOS on x86-64 and one on arm64, through Zig. Neither can be run here, so
# neither is optimised.
source tests/platforms/common.sh
PROFILE=dev
export SDKROOT=$WORK/macos-frameworks

# The crate `sysinfo` names two of Apple's frameworks. An empty description of each satisfies the
# linker, which leaves their symbols to be found when the wheel is loaded, as it does Python's.
for name in CoreFoundation IOKit; do
  folder=/System/Library/Frameworks/$name.framework
  mkdir -p "$SDKROOT$folder"
  cat >"$SDKROOT$folder/$name.tbd" <<END
--- !tapi-tbd
tbd-version: 4
targets: [ x86_64-macos, arm64-macos ]
install-name: $folder/Versions/A/$name
...
END
done

install file unzip
use_cross_rust
for processor in x86_64 arm64; do
  build_wheel "macos-$processor" --target "${processor/arm64/aarch64}-apple-darwin" --zig
  extension=$(dirname "$WHEEL")/extension
  unzip -p "$WHEEL" rowhecke/_core.abi3.so >"$extension"
  file "$extension" | grep "Mach-O 64-bit $processor"
  grep --quiet _PyInit__core "$extension"
  echo "linked, and not run: $WHEEL"
done
