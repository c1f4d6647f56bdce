"""A pytest plugin that parts the quick tests from the slow ones, and says in one line what did not run."""

from collections import Counter

# These need the `dev` packages, or take ten seconds or more. `--suite quick` does not even import them.
SLOW = (
    # A browser
    "tests/page/",
    # Real servers and other processes
    "tests/operation/test_kernel_cache.py",
    "tests/promises/",
    "tests/service/test_faults.py",
    "tests/service/test_oversized.py",
    "tests/service/test_server.py",
    "tests/test_first_day.py",
    # Other people's programs, as independent checks
    "tests/engine/test_concrete_section_properties.py",
    "tests/engine/test_steel_section_properties.py",
    "tests/validation/test_gage.py",
    # Whole states, and made-up populations
    "tests/roads/test_real_roads.py",
    "tests/service/test_real_inventory.py",
    "tests/service/test_standing_property.py",
    "tests/validation/test_approval_population.py",
    "tests/validation/test_estimate_population.py",
)


def pytest_addoption(parser):
    parser.addoption("--suite", choices=["quick", "slow"], help="Only these tests. Both suites if left out.")


def pytest_ignore_collect(collection_path, config):
    suite = config.getoption("--suite")
    if suite is None or not collection_path.is_relative_to(config.rootpath):
        return None
    name = collection_path.relative_to(config.rootpath).as_posix()
    if collection_path.is_dir():
        return True if suite == "quick" and f"{name}/" in SLOW else None
    return True if name.startswith(SLOW) != (suite == "slow") else None


def pytest_terminal_summary(terminalreporter, config):
    reasons = Counter(_reason(report) for report in terminalreporter.stats.get("skipped", ()))
    not_run = [f"{count} that need {need}" for need, count in reasons.most_common()]
    if config.getoption("--suite") == "quick":
        not_run.append("the slow suites (make test-slow)")
    if not_run:
        terminalreporter.write_line(f"Not run: {'; '.join(not_run)}.")


def _reason(report):
    """Every skip's reason is what it needs."""
    _file, _line, message = report.longrepr
    return message.removeprefix("Skipped: ")
