#!/usr/bin/env bash
# Usage: installed.sh BUILD_FOLDER COMPILER
# Installs, moves the installed tree, and builds a program against it by pkg-config and by find_package.
set -euo pipefail
build=$1
export CXX=$2
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first moved
cp -r "$here/consumer" .
libdir=$(dirname "$(find "$work/moved" -name libfixed9.a)")

if grep -rlF -e "$work/first" -e "$build" "$libdir/cmake" "$libdir/pkgconfig"; then
    echo "those files name the place where they were built or installed"
    exit 1
fi

export PKG_CONFIG_PATH=$libdir/pkgconfig
# shellcheck disable=SC2046
{
    $CXX -std=c++17 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror -c consumer/main.cpp \
        $(pkg-config --cflags fixed9)
    $CXX main.o $(pkg-config --libs fixed9) -o static
    $CXX main.o $(pkg-config --libs fixed9-shared) -o shared
}
./static
LD_LIBRARY_PATH=$libdir ./shared

cmake -S consumer -B consumer/build -G Ninja -DCMAKE_PREFIX_PATH="$work/moved" >/dev/null
cmake --build consumer/build
consumer/build/with_d3d9
consumer/build/with_d3d9_shared

needed=$(readelf -d static "$libdir/libfixed9-shared.so" | grep NEEDED)
if grep -vE '\[(libstdc\+\+|libgcc_s|libc|libm|libdl|libpthread|ld-linux.*)\.so' <<<"$needed"; then
    echo "the library needs those at run time, beyond the C and C++ libraries"
    exit 1
fi
exported=$(nm -D --defined-only "$libdir/libfixed9-shared.so")
if grep -vE ' (Direct3DCreate9|D3DPERF_)' <<<"$exported"; then
    echo "the shared library exports those internals"
    exit 1
fi
