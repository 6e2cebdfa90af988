"""The commands of examples/README.md work, and their samples are current."""

import runpy
from pathlib import Path

import pytest

from workbook_builder.spreadsheet.contents import read_contents

from ..support.built import ROOT
from ..test_samples import STALE, roughly, validate

COMMANDS = runpy.run_path(str(ROOT / "scripts" / "refresh.py"))["example_commands"]()
STUDIES = ROOT / "sample_workbooks" / "studies"
ONE_OF_EACH = ("risk.xlsx", "tornado.xlsx", "portfolio_summary.xlsx", "figure_21_farm_size.xlsx", "comparison.xlsx")
pytestmark = pytest.mark.thorough


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[] if name in ONE_OF_EACH else [pytest.mark.exhaustive]) for name in COMMANDS]
)
def test_sample_study_is_current(name, cli):
    made = Path("summary.xlsx")
    command = COMMANDS[name]
    jobs = () if command[0] == "compare" else ("-j", 1)
    assert cli(*command, "-o", "." if command[0] == "batch" else made, *jobs).exit_code == 0
    stored, fresh = (read_contents(path.read_bytes(), path).values for path in (STUDIES / name, made))
    assert stored == roughly(fresh, 1e-6), f"{name} {STALE}"


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_open_xml_validator_finds_no_error(name):
    assert validate(STUDIES / name) == []
