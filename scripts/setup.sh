# shellcheck shell=bash
# Shared by run and test. Everything here speaks on standard error and leaves standard input alone.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)
venv=$root/.venv
case $OSTYPE in
msys* | cygwin*) bin=$venv/Scripts ;;
*) bin=$venv/bin ;;
esac

say() { printf '%s\n' "$*" >&2; }

fail() {
    say "$*"
    exit 1
}

find_python() {
    local name
    for name in ${PYTHON:+"$PYTHON"} python3 python3.14 python3.13 python3.12 python3.11 python; do
        if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            printf '%s\n' "$name"
            return
        fi
    done
    fail "patmt needs Python 3.11 or later. Install it, or set PYTHON to where it is."
}

# A record of what was installed and where, since an environment does not survive a move.
installation_record() {
    printf '%s\n' "$root"
    cat "$root/pyproject.toml"
}

is_installed() {
    [[ -x $bin/python && -f $venv/installed-$1 ]] &&
        [[ $(installation_record) == "$(cat "$venv/installed-$1")" ]]
}

make_environment() {
    local python
    python=$(find_python) || exit
    say "Making a Python environment in $venv"
    "$python" -m venv --clear "$venv" ||
        fail "Python cannot make an environment. On Debian or Ubuntu, run: sudo apt-get install python3-venv"
    printf '%s\n' "$root" >"$venv/made-in"
}

# Python reads the checkout's path in the locale's encoding, and fails to start if it is Japanese
# and the locale is C. A relative path has no such characters.
link_checkout_relatively() {
    "$bin/python" - "$root" <<'PYTHON'
import os, pathlib, sys, sysconfig

packages = pathlib.Path(sysconfig.get_path("purelib")).resolve()
for link in packages.glob("*patmt*.pth"):
    link.write_text(os.path.relpath(sys.argv[1], packages) + "\n")
PYTHON
}

# Usage: install_patmt run|dev
install_patmt() {
    is_installed "$1" && return
    (
        # A second start during the first one's installation waits for it.
        if command -v flock >/dev/null; then
            exec 9<"$root/scripts/setup.sh"
            flock 9 || true
        fi
        is_installed "$1" && exit
        [[ -x $bin/python && $(cat "$venv/made-in" 2>/dev/null) == "$root" ]] || make_environment
        say "Installing patmt and its libraries. The first time takes a few minutes."
        target='.[structure]'
        [[ $1 == dev ]] && target='.[dev,structure]'
        cd "$root" || exit
        rm -f "$venv"/installed-*
        "$bin/python" -m pip install --quiet --disable-pip-version-check --editable "$target" ||
            fail "The installation failed. pip's message is above; check the network and try again."
        link_checkout_relatively
        # pip compiles what it copies, but not a checkout, and Python may be told not to either.
        "$bin/python" -m compileall -q patmt_engine patmt_gui || true
        installation_record | tee "$venv/installed-run" >"$venv/installed-$1"
    ) >&2 </dev/null
}

# Each row: a library that Qt loads, then its package for apt-get, dnf and pacman.
qt_libraries='
libEGL.so.1 libegl1 libglvnd-egl libglvnd
libGL.so.1 libgl1 libglvnd-glx libglvnd
libdbus-1.so.3 libdbus-1-3 dbus-libs dbus
libfontconfig.so.1 libfontconfig1 fontconfig fontconfig
libglib-2.0.so.0 libglib2.0-0 glib2 glib2
libxkbcommon.so.0 libxkbcommon0 libxkbcommon libxkbcommon'
x11_libraries='
libxcb-cursor.so.0 libxcb-cursor0 xcb-util-cursor xcb-util-cursor
libxcb-icccm.so.4 libxcb-icccm4 xcb-util-wm xcb-util-wm
libxcb-keysyms.so.1 libxcb-keysyms1 xcb-util-keysyms xcb-util-keysyms
libxcb-randr.so.0 libxcb-randr0 libxcb libxcb
libxcb-shape.so.0 libxcb-shape0 libxcb libxcb
libxkbcommon-x11.so.0 libxkbcommon-x11-0 libxkbcommon-x11 libxkbcommon-x11'
font_packages='
fc-list fontconfig fontconfig fontconfig
font fonts-noto-cjk google-noto-sans-cjk-fonts noto-fonts-cjk'

missing_rows() {
    "$bin/python" -IS - "$1" <<'PYTHON'
import ctypes, sys

for row in filter(None, sys.argv[1].splitlines()):
    try:
        ctypes.CDLL(row.split()[0])
    except OSError:
        print(row)
PYTHON
    [[ -n $(fc-list :lang=ja 2>/dev/null) ]] || printf '%s\n' "${font_packages#?}"
}

# Usage: install_desktop_packages ROWS. Goes on without them if it may not install.
install_desktop_packages() {
    [[ $OSTYPE == linux* ]] || return 0
    local rows column install packages command
    rows=$(missing_rows "$1")
    [[ -n $rows ]] || return 0
    if command -v apt-get >/dev/null; then
        column=2 install='apt-get update && apt-get install -y --no-install-recommends'
    elif command -v dnf >/dev/null; then
        column=3 install='dnf install -y'
    elif command -v pacman >/dev/null; then
        column=4 install='pacman -S --needed --noconfirm'
    else
        say "The window needs these from your package manager:" \
            "$(cut -d ' ' -f 1 <<<"$rows" | sed 's/^font$/a Japanese font/' | paste -sd , -)"
        return 0
    fi
    packages=$(cut -d ' ' -f "$column" <<<"$rows" | sort -u | paste -sd ' ' -)
    command="$install $packages"
    as_root "$command" >&2 </dev/null && return
    say "The window needs system packages that are missing. Install them with:"
    say "    sudo sh -c '$command'"
}

as_root() {
    local runner=(env DEBIAN_FRONTEND=noninteractive sh -c "$1")
    if ((EUID != 0)); then
        sudo -n true 2>/dev/null || return 1
        runner=(sudo -n "${runner[@]}")
    fi
    say "Installing system packages for the window: $1"
    "${runner[@]}"
}
