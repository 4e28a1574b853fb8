# shellcheck shell=bash
# Runs Windows programs under Wine, on a virtual screen and in a prefix of their own. Source common.sh first.
# shellcheck disable=SC2154

need_wine() {
    [[ $(dpkg --print-foreign-architectures) == *i386* ]] || as_root dpkg --add-architecture i386
    need "${mingw_packages[@]}" "${screen_packages[@]}" wine wine64 wine32:i386 fonts-wine libgl1 libgl1-mesa-dri
}

# start_wine [WIDTHxHEIGHT]: with a size, programs get a virtual desktop, which can switch display modes.
# Wine and its screen end when the script does.
start_wine() {
    export WINEPREFIX=$root/build/wine WINEDEBUG=-all
    local number
    exec {screen}< <(exec Xvfb -displayfd 1 -screen 0 1280x1024x24 -nolisten tcp -noreset 2>/dev/null)
    screen_id=$!
    trap 'stop_wine; kill $screen_id' EXIT
    read -r -u "$screen" number || fail "Xvfb did not start"
    export DISPLAY=:$number

    mkdir -p "$WINEPREFIX"
    # To a file: Wine's services keep their output open, and would hold up a pipe.
    {
        with_d3d9 b wineboot &&
            choose_desktop "$@" &&
            set_registry WineDbg ShowCrashDialog 0 REG_DWORD &&
            stop_wine && wineserver --persistent && with_d3d9 b wineboot
    } >"$WINEPREFIX.log" 2>&1 || fail "Wine did not start: see $WINEPREFIX.log"
}

# Only the server of our own prefix, which may have ended by itself.
stop_wine() {
    wineserver -k || true
    wineserver -w
}

choose_desktop() {
    if [[ $# -eq 0 ]]; then
        # It fails if there is nothing to delete.
        with_d3d9 b reg delete 'HKCU\Software\Wine\Explorer' /f || true
    else
        set_registry 'Explorer\Desktops' Virtual "$1" && set_registry Explorer Desktop Virtual
    fi
}

# set_registry KEY NAME VALUE [TYPE]
set_registry() { with_d3d9 b reg add "HKCU\\Software\\Wine\\$1" /v "$2" /d "$3" /t "${4:-REG_SZ}" /f; }

# with_d3d9 n|b PROGRAM...: with the d3d9.dll beside the program (native), or with Wine's (built in).
with_d3d9() {
    WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=;d3d9=$1" timeout "${wine_seconds:-600}" wine "${@:2}"
}
