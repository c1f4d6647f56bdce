"""Kernels run whatever folders there are, and are never loaded from one that another user could write."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from overload_engine.influence import cache_folders as folders

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Unix permissions")
as_root = pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="root, to be another user")

STRANGER = 61003
KERNEL = """
from overload_engine.influence.compiling import brief, compiled

@compiled
def double(x):
    return 2 * x

@brief
def halve(x):
    return x / 2
"""
# Python itself may lie where a stranger cannot read, so all that numba needs is imported before the user changes.
PROGRAM = """
import os, sys, tempfile
import numba
import overload_engine.influence.compiling
if uid := int(sys.argv[1]):
    numba.njit(lambda x: 2 * x / 2)(1.0)
    os.setgroups([]); os.setgid(uid); os.setuid(uid)
    tempfile.tempdir = os.getcwd()  # which a stranger cannot write
sys.path.insert(0, os.getcwd())
import kernel
assert kernel.halve(kernel.double(3.0)) == 3
print("loaded" if kernel.double.stats.cache_hits else "compiled")
"""


@pytest.fixture
def code(public_folder):
    (folder := public_folder / "code").mkdir(0o755)
    (folder / "kernel.py").write_text(KERNEL, "utf-8")
    (folder / "kernel.py").chmod(0o644)
    return folder


def start(code, uid=0, **environment):
    """How a process with no home came by its kernel, and the lines that it logged."""
    environment["PYTHONPATH"] = os.pathsep.join(sys.path)
    command = [sys.executable, "-B", "-c", PROGRAM, str(uid)]
    done = subprocess.run(command, cwd=code, env=environment, umask=0o022, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip(), done.stderr.splitlines()


@as_root
def test_a_user_with_no_name_home_or_writable_folder_compiles_and_is_told_once(code):
    how, log = start(code, STRANGER)
    assert how == "compiled"
    assert len(log) == 1 and "Set NUMBA_CACHE_DIR" in log[0]


@as_root
def test_roots_cache_is_loaded_read_only_unless_others_could_write_it(code):
    assert start(code) == ("compiled", [])
    assert start(code, STRANGER) == ("loaded", [])
    (code / "__pycache__").chmod(0o777)
    assert start(code, STRANGER)[0] == "compiled"


@as_root
def test_a_named_folder_is_used(code, public_folder):
    (named := public_folder / "cache").mkdir(0o700)
    os.chown(named, STRANGER, STRANGER)
    assert start(code, STRANGER, NUMBA_CACHE_DIR=str(named)) == ("compiled", [])
    assert start(code, STRANGER, NUMBA_CACHE_DIR=str(named)) == ("loaded", [])


def test_a_cache_that_was_cut_short_is_passed_over(code):
    start(code)
    for file in code.glob("__pycache__/*.nbc"):
        file.write_bytes(file.read_bytes()[:100])
    assert start(code) == ("compiled", [])


def give_away(path):
    os.chown(path, STRANGER, STRANGER)


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda file: file.chmod(0o664), id="file open to its group"),
        pytest.param(lambda file: file.parent.chmod(0o775), id="folder open to its group"),
        pytest.param(lambda file: file.parent.chmod(0o1777), id="sticky folder"),
        pytest.param(lambda file: file.parent.parent.chmod(0o777), id="open folder above"),
        pytest.param(lambda file: file.with_name("link.nbc").symlink_to(file), id="link"),
        pytest.param(give_away, id="another's file", marks=as_root),
        pytest.param(lambda file: give_away(file.parent), id="another's folder", marks=as_root),
        pytest.param(lambda file: give_away(file.parent.parent), id="another's folder above", marks=as_root),
    ],
)
def test_an_unsafe_folder_gives_way_to_the_users_own(code, public_folder, monkeypatch, spoil):
    monkeypatch.setenv("XDG_CACHE_HOME", str(public_folder / "own"))
    [beside_code] = folders.cache_folders(code, "")
    beside_code.path.chmod(0o755)
    (file := beside_code.path / "kernel.nbi").touch(0o644)
    assert folders.cache_folders(code, "") == [beside_code]
    spoil(file)
    [own] = folders.cache_folders(code, "")
    assert own.path.is_relative_to(public_folder / "own")


def test_on_windows_only_the_users_profile_is_trusted(code, public_folder, monkeypatch):
    profile = public_folder / "profile"
    monkeypatch.setenv("LOCALAPPDATA", str(profile / "Local"))
    monkeypatch.setattr(Path, "home", lambda: profile)
    with monkeypatch.context() as windows:
        windows.setattr(sys, "platform", "win32")
        [own] = folders.cache_folders(code, str(public_folder / "shared"))
    assert own.path.is_relative_to(profile)
