# shellcheck shell=bash
# What the legs share. Each leg is a script that can be run alone, and installs and builds what it needs.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"
cd "$root"
unset FIXED9_THREADS FIXED9_ISA FIXED9_LOG FIXED9_DUMP

# strict PRESET [TARGET]...: builds with warnings as errors.
strict() {
    configure "$1" -DFIXED9_STRICT=ON
    build "$@"
}

# Sets `out` to an empty folder for what the leg leaves to look at.
make_output_folder() {
    out=$root/build/ci/$(basename "$0")
    rm -rf "$out"
    mkdir -p "$out"
}

# same WHAT EXPECTED ACTUAL: two files of text must have the same lines, and some.
same() {
    [[ -s $2 ]] || fail "$1: $2 is empty"
    diff --strip-trailing-cr "$2" "$3" >"$3.diff" || fail "$1: different"$'\n'"$(head -n 40 "$3.diff")"
    echo "$1: the same in $(wc -l <"$2") lines"
}

# await SECONDS COMMAND...: until it succeeds.
await() {
    local deadline=$((SECONDS + $1))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "gave up waiting for: $*"
        sleep 0.2
    done
}
