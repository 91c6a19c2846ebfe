# shellcheck shell=bash
# Shared by run and test: finds any Python that can run start.py, which finds one that fits patmt.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/.." && pwd -P)

# Usage: start run|test ARGUMENT...
start() {
    local python names=(${PYTHON:+"$PYTHON"} python3 python3.{13,12,11,14} python)
    # Windows could not replace an environment whose Python is running, so Scripts/ is not tried.
    for python in "$root/.venv/bin/python" "${names[@]}"; do
        if "$python" -IS -c 'import sys; sys.exit(sys.version_info < (3, 8))' 2>/dev/null; then
            exec "$python" "$root/scripts/start.py" "$@"
        fi
    done
    if install_python >&2 </dev/null; then
        for python in python3.13 python3; do
            command -v $python >/dev/null && exec $python "$root/scripts/start.py" "$@"
        done
    fi
    echo "patmt needs Python. Install Python 3.13 from python.org or your package manager," \
        "or set PYTHON to where one is, and run this again." >&2
    exit 1
}

install_python() {
    local sudo=sudo
    ((EUID)) || sudo=
    echo "There is no Python here. Trying to install one."
    if command -v brew >/dev/null; then
        brew install python@3.13
    elif command -v apt-get >/dev/null; then
        $sudo apt-get update && $sudo apt-get install -y python3 python3-venv
    elif command -v dnf >/dev/null; then
        $sudo dnf install -y python3
    elif command -v pacman >/dev/null; then
        $sudo pacman -S --needed --noconfirm python
    else
        false
    fi
}
