import gc
import os
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from workbook_builder.cli import app
from workbook_builder.engines import libreoffice

from .support.built import Built

# This installs the tiny model, for the processes that tests start too.
TINY = str(Path(__file__).parent / "support" / "tiny")
sys.path.append(TINY)
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, (os.environ.get("PYTHONPATH"), TINY)))

gc.set_threshold(3_000_000)  # Garbage is collected after each test, and only a long one needs it sooner.
IN_CI = os.environ.get("CI", "").lower() in ("true", "1")


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="Run the slow tests too, as CI does.")
    parser.addoption("--exhaustive", action="store_true", help="Run those, and the repeats that CI has no time for.")


def is_thorough(config):
    return IN_CI or config.getoption("--thorough") or config.getoption("--exhaustive")


def pytest_collection_modifyitems(items):
    # The slowest tests start first, shared between the workers, so that they do not finish last.
    slow = [item for item in items if item.get_closest_marker("thorough")]
    rest = [item for item in items if not item.get_closest_marker("thorough")]
    half = len(rest) // 2
    items[:] = slow[::2] + rest[:half] + slow[1::2] + rest[half:]


def pytest_runtest_setup(item):
    if item.get_closest_marker("exhaustive") and not item.config.getoption("--exhaustive"):
        pytest.skip("a slow repeat: runs with --exhaustive")
    if any(map(item.get_closest_marker, ("thorough", "libreoffice"))) and not is_thorough(item.config):
        pytest.skip("slow: runs in CI, or with --thorough")
    if item.get_closest_marker("libreoffice") and not libreoffice.find_program():
        if IN_CI:
            pytest.fail("LibreOffice is required in CI")
        pytest.skip("LibreOffice is not installed")


def pytest_runtest_logfinish():
    # What outlives a test is mostly shared workbooks. Searching those for garbage again took a tenth of the time.
    gc.collect()
    gc.freeze()


@pytest.fixture(scope="session")
def thorough(request):
    return is_thorough(request.config)


@pytest.fixture(scope="session")
def cases(request, thorough):
    """Picks the number of random cases for this kind of run."""
    if request.config.getoption("--exhaustive"):
        return lambda quick, ci, exhaustive: exhaustive
    return lambda quick, ci, exhaustive: ci if thorough else quick


@pytest.fixture(scope="session")
def tiny():
    """For tests of the machinery. Its model, with the sums by hand, is in support/tiny."""
    return Built.from_project({"model": "tiny"})


@pytest.fixture(scope="session")
def baseline():
    return Built.from_project({})


@pytest.fixture(scope="session")
def small():
    """The same formulas in fewer rows, for tests that go through many workbooks."""
    return Built.from_project({"vessels": [{"vessel": "Jack-up"}, {"vessel": "Cargo barge"}]})


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty folder. An exception that would be a traceback fails the test."""
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
