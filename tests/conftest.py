import os

import pytest

from workbook_builder.engines import libreoffice

from .support.built import Built

IN_CI = os.environ.get("CI", "").lower() in ("true", "1")


def pytest_addoption(parser):
    parser.addoption("--thorough", action="store_true", help="Run every seeded case, as CI does.")


def pytest_collection_modifyitems(items):
    # The slowest tests start first, one on each worker, so that they do not finish last.
    slow = [item for item in items if item.get_closest_marker("slow")]
    rest = [item for item in items if item not in slow]
    half = len(rest) // 2
    items[:] = slow[::2] + rest[:half] + slow[1::2] + rest[half:]


def pytest_runtest_setup(item):
    if item.get_closest_marker("libreoffice") and not libreoffice.find_program():
        if IN_CI:
            pytest.fail("LibreOffice is required in CI")
        pytest.skip("LibreOffice is not installed")


@pytest.fixture(scope="session")
def thorough(request):
    return IN_CI or request.config.getoption("--thorough")


@pytest.fixture(scope="session")
def baseline():
    return Built.from_project({})
