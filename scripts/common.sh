# shellcheck shell=bash
# What the scripts and the CI legs share: package lists, installing, and building a preset.
# shellcheck disable=SC2034
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

library_packages=(cmake ninja-build g++ libhwy-dev libstb-dev)
build_packages=("${library_packages[@]}" pkg-config libsdl2-dev libtomlplusplus-dev libcli11-dev libimgui-dev
    libassimp-dev zlib1g-dev doctest-dev fonts-dejavu-core)
screen_packages=(xvfb xauth xdotool imagemagick)
test_packages=("${build_packages[@]}" "${screen_packages[@]}")
mingw_packages=("${library_packages[@]}" g++-mingw-w64-x86-64-posix g++-mingw-w64-i686-posix)

say() { echo "fixed9: $*" >&2; }

fail() {
    say "$@"
    exit 1
}

as_root() {
    if [[ $EUID -eq 0 ]]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        fail "there is no sudo here. As root, run: $*"
    fi
}

# Installs those of the named Debian packages that are missing.
need() {
    if ! command -v apt-get >/dev/null; then
        say "this is not Debian or Ubuntu, so nothing is installed. Their names for what is needed: $*"
        return
    fi
    local package missing=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^| )installed ]] ||
            missing+=("$package")
    done
    [[ ${#missing[@]} -gt 0 ]] || return 0
    say "installing ${missing[*]}"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
    # One unreachable source fails the update, though the others may have all that is needed.
    as_root "${apt[@]}" update >&2 </dev/null || say "apt-get update failed; trying with the lists at hand"
    as_root "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null ||
        fail "could not install ${missing[*]}"
}

# Runs a command, and shows its output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        echo "$output" >&2
        return 1
    }
}

# configure PRESET [CMAKE OPTION]...
configure() {
    local preset=$1
    shift
    if command -v ccache >/dev/null; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache; fi
    quietly cmake -S "$root" --preset "$preset" "$@"
}

# build PRESET [TARGET]...: progress goes to standard error, and nothing is said if nothing has changed.
build() {
    local preset=$1
    shift
    [[ -f $root/build/$preset/build.ninja ]] || configure "$preset"
    cmake --build "$root/build/$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${@:-all}" |
        sed -u '/Re-checking globbed directories/d; /no work to do/d' >&2
}
