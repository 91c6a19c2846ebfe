"""The scripts that start patmt from a checkout, with a stand-in for pip."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

import environment
import interpreters
import system_packages
from console import SetupError
from interpreters import Python

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
posix_only = pytest.mark.skipif(os.name != "posix", reason="runs shell scripts")
NO_WHEEL = "ERROR: No matching distribution found for fugashi>=1.3"
NO_NETWORK = f"WARNING: Retrying (Retry(total=4)) after connection broken\n{NO_WHEEL}"

# An interpreter that is the real one, but for venv, pip, uv and compileall.
PYTHON = f"""#!/bin/sh
echo "$0 $*" | head -n 1 >>"$CALLS"
case "$*" in
*-m\\ venv*)
    for folder; do :; done
    rm -rf "$folder"; mkdir -p "$folder/bin"; cp "$0" "$folder/bin/python"
    printf '#!/bin/sh\\necho "patmt $*"; cat\\n' >"$folder/bin/patmt"
    chmod +x "$folder/bin/patmt" ;;
*-m\\ pip*) case "$*" in *"$PIP_FAILS_FOR"*) echo "$PIP_SAYS"; [ -z "$PIP_SAYS" ] ;; esac ;;
*-m\\ uv*) mkdir -p "$8/cpython/bin"; cp "$0" "$8/cpython/bin/python3" ;;
*-m\\ compileall*) ;;
*-I\\ -c*)
    case "$0" in */too-new/*) minor=15 ;; *) minor=13 ;; esac
    echo "[\\"$0\\", [3, $minor], \\"linux-x86_64\\", \\"x86_64\\", true]" ;;
*) exec "{sys.executable}" -c 'import sys, os, runpy
sys.executable, sys.argv = sys.argv[1], sys.argv[2:]
if sys.argv[0].endswith(".py"):
    sys.path[0] = os.path.dirname(sys.argv[0])
    runpy.run_path(sys.argv[0], run_name="__main__")' "$0" "$@" ;;
esac
"""


class Checkout:
    def __init__(self, folder):
        self.folder, self.root = folder, folder / "翻訳 tools"
        shutil.copytree(ROOT / "scripts", self.root / "scripts")
        shutil.copy(ROOT / "pyproject.toml", self.root)
        (folder / "tools").mkdir()
        for name in ["bash", "cat", "chmod", "cp", "dirname", "head", "mkdir", "readlink", "rm"]:
            (folder / "tools" / name).symlink_to(shutil.which(name))

    def python(self, name):
        path = self.folder / name / "python3"
        path.parent.mkdir()
        path.write_text(PYTHON)
        path.chmod(0o755)
        return str(path)

    def run(self, on_path="usual", **variables):
        calls = self.folder / "calls"
        calls.write_text("")
        variables |= {"PATH": f"{self.folder / on_path}:{self.folder / 'tools'}", "CALLS": calls}
        command = [self.root / "scripts" / "run", "translate", "a b"]
        done = subprocess.run(
            command, env=variables, input="line\n", capture_output=True, encoding="utf-8"
        )
        self.calls = calls.read_text("utf-8")
        return done


@pytest.fixture
def checkout(tmp_path):
    made = Checkout(tmp_path)
    made.python("usual")
    return made


@posix_only
def test_it_installs_once_and_leaves_input_and_output_to_the_command(checkout):
    for installs in (1, 0):
        assert checkout.run().stdout == "patmt translate a b\nline\n"
        assert checkout.calls.count("-m pip") == installs
    with (checkout.root / "pyproject.toml").open("a") as file:
        file.write("# changed\n")
    checkout.run()
    assert (checkout.calls.count("-m pip"), checkout.calls.count("-m venv")) == (1, 0)


@posix_only
def test_a_failed_install_names_its_cause_and_can_be_tried_with_another_python(checkout):
    failed = checkout.run(PIP_SAYS=NO_WHEEL)
    assert (failed.returncode, failed.stdout) == (1, "")
    assert "no build for this Python" in failed.stderr
    assert "network" not in failed.stderr
    other = checkout.python("other")
    assert checkout.run(PYTHON=other).returncode == 0
    assert f"{other} -m venv" in checkout.calls


@posix_only
def test_a_parser_without_wheels_is_left_out(checkout):
    done = checkout.run(PIP_SAYS=NO_WHEEL, PIP_FAILS_FOR="structure")
    assert done.returncode == 0
    assert "parser" in done.stderr


@posix_only
def test_where_the_only_python_is_too_new_another_is_fetched(checkout):
    too_new = checkout.python("too-new")
    assert "it is version 3.15" in checkout.run(PYTHON=too_new).stderr
    assert checkout.run("too-new").returncode == 0
    assert f"{checkout.root}/.python/cpython/bin/python3 -m venv" in checkout.calls


@posix_only
def test_without_any_python_it_says_where_to_get_one(checkout):
    done = checkout.run("nowhere")
    assert done.returncode == 1
    assert "python.org" in done.stderr


@pytest.mark.parametrize(
    ("output", "cause"),
    [
        (NO_NETWORK, "network"),
        (f"SSL: CERTIFICATE_VERIFY_FAILED\n{NO_NETWORK}", "certificate"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("[WinError 5] Access is denied", "Close patmt"),
        ("something new", "message is above"),
    ],
)
def test_pips_failures_are_told_apart(output, cause):
    assert cause in environment.cause_of_failure(output)


@pytest.mark.parametrize(
    ("minor", "platform", "machine", "fits"),
    [
        (14, "win-amd64", "ARM64", True),
        (13, "win-arm64", "ARM64", False),
        (14, "macosx-10.15-universal2", "arm64", True),
        (14, "macosx-10.15-universal2", "x86_64", False),
        (13, "macosx-10.13-universal2", "x86_64", True),
        (9, "macosx-10.9-universal2", "arm64", False),
    ],
)
def test_a_python_fits_where_the_libraries_have_wheels(minor, platform, machine, fits):
    assert (not Python("python", [3, minor], platform, machine, True).objection) == fits


def test_the_scripts_and_the_package_agree_on_versions():
    allowed = SpecifierSet(PROJECT["requires-python"])
    assert {minor for minor in range(30) if f"3.{minor}" in allowed} == set(interpreters.MINORS)
    assert not interpreters.probe(sys.executable).objection


def test_an_intel_mac_gets_a_numba_with_wheels():
    def newest(machine):
        system = {"sys_platform": "darwin", "platform_machine": machine}
        wanted = [
            each for each in map(Requirement, PROJECT["dependencies"]) if each.name == "numba"
        ]
        bounds = [
            each.specifier for each in wanted if not each.marker or each.marker.evaluate(system)
        ]
        return max(n for n in range(99) if all(f"0.{n}.1" in bound for bound in bounds))

    assert newest("x86_64") == 62 < newest("arm64")


def test_windows_on_arm_asks_the_launcher_and_then_fetches_the_x64_build(monkeypatch, tmp_path):
    asked, calls = [], []
    arm = Python("python.exe", [3, 13], "win-arm64", "ARM64", True)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(interpreters, "probe", lambda *command: asked.append(command) or arm)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command))
    with pytest.raises(SetupError, match=r"python\.org"):
        interpreters.find(tmp_path)
    assert ("py", "-3.12") in asked
    assert calls[-1][-1] == "cpython-3.13-windows-x86_64-none"


def test_the_windows_script_has_the_line_ends_and_letters_that_cmd_reads():
    script = (ROOT / "scripts" / "run.cmd").read_bytes()
    assert script.isascii()
    assert script.count(b"\n") == script.count(b"\r\n")


@pytest.mark.skipif(sys.platform != "linux", reason="is for Linux")
@pytest.mark.parametrize(("user", "installs"), [(0, True), (1000, False)])
def test_missing_system_packages_are_installed_or_named(
    checkout, monkeypatch, capfd, user, installs
):
    tools = checkout.folder / "tools"
    for name in ("env", "sh"):
        (tools / name).symlink_to(shutil.which(name))
    (tools / "apt-get").write_text('#!/bin/sh\necho "called with $*"\n')
    (tools / "apt-get").chmod(0o755)
    monkeypatch.setenv("PATH", str(tools))
    monkeypatch.setattr(os, "geteuid", lambda: user)
    system_packages.provide({"libc.so.6": "present - -", "libabsent.so": "absent - -"})
    said = capfd.readouterr()
    assert "-recommends absent fontconfig fonts-noto-cjk" in said.err
    assert (said.out, "called with install" in said.err) == ("", installs)
    assert ("sudo sh -c" in said.err) != installs
