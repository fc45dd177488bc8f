#!/bin/sh
# Builds the library alone with AddressSanitizer and UBSan, installs it as a system would, and runs
# the C API's tests against it through pkg-config. Needs GCC, meson, ninja, cython and pkg-config.
set -eu

root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CC=gcc
sanitizers='-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all'

# Guarding globals would keep Cython's module tables, and with them the need for Python.
meson setup "$work/build" "$root" --prefix "$work/prefix" --libdir lib \
    -Dpython=false -Dbaseline_only=true -Dbuildtype=plain \
    -Dc_args="-Og -g1 $sanitizers --param=asan-globals=0" -Dc_link_args="$sanitizers"
meson install -C "$work/build"

export PKG_CONFIG_PATH="$work/prefix/lib/pkgconfig"
test -f "$(pkg-config --variable=fortran_module radialflow)"
for name in api api_layers; do
    # shellcheck disable=SC2046,SC2086 # the flags are lists of words
    $CC -std=c99 -g $sanitizers "$root/tests/embedding/$name.c" \
        $(pkg-config --cflags --libs radialflow) -pthread -lm -o "$work/$name"
    LD_LIBRARY_PATH="$work/prefix/lib" ASAN_OPTIONS=detect_leaks=1 \
        UBSAN_OPTIONS=print_stacktrace=1 "$work/$name"
done
echo 'The C API is clean under AddressSanitizer and UBSan.'
