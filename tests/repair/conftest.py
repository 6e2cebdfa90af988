import pytest

from workbook_builder.jobs.build import build_workbook
from workbook_builder.jobs.loading import load

from ..support.built import Built


@pytest.fixture(scope="session")
def model():
    """The smallest of our own models. It has nine slots for turbines, of which five are in use."""
    return Built.from_project({"model": "install-time"})


@pytest.fixture
def rebuild(tmp_path):
    """Regenerates a UsersFile, which is saved as old.xlsx."""

    def rebuild(file, settings=None, name="new.xlsx"):
        return build_workbook(load(file.save(tmp_path / "old.xlsx"), settings), tmp_path / name)

    return rebuild
