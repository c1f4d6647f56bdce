"""The two suites leave no test out, and what was skipped takes one line."""

from pathlib import Path
from types import SimpleNamespace

from tests import suites

ROOT = Path(__file__).parents[1]


def config(suite):
    return SimpleNamespace(rootpath=ROOT, getoption=lambda _name: suite)


def is_collected(file, suite):
    folders = [folder for folder in file.parents if folder.is_relative_to(ROOT / "tests")]
    return not any(suites.pytest_ignore_collect(path, config(suite)) for path in [file, *folders])


def test_every_file_is_in_one_suite():
    files = list(ROOT.glob("tests/**/test_*.py"))
    assert [file for file in files if is_collected(file, "quick") == is_collected(file, "slow")] == []
    assert all(is_collected(file, None) for file in files)
    assert [name for name in suites.SLOW if not (ROOT / name).exists()] == []


def test_skips_are_counted_by_what_they_need():
    lines, skips = [], [SimpleNamespace(longrepr=("", 1, f"Skipped: {need}")) for need in ("A", "B", "B")]
    suites.pytest_terminal_summary(SimpleNamespace(stats={"skipped": skips}, write_line=lines.append), config("quick"))
    assert lines == ["Not run: 2 that need B; 1 that need A; the slow suites (make test-slow)."]
