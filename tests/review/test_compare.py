"""Concepts side by side."""

import json
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.registry import MODELS
from workbook_builder.review.comparing import parts_of_total

from ..support.models import template_project
from ..test_samples import NAMES

MORE_POINTS = {"name": "=More points", "soil_points": 10, "soil_cost_per_point": 60_000}


@pytest.mark.parametrize("name", NAMES)
def test_summary_has_a_breakdown_that_adds_up_to_its_headline(name):
    project = template_project(name)
    model = MODELS[project.model]
    parts = parts_of_total(model, project)
    assert len(parts) > 3
    assert sum(parts.values()) == approx(wb.calculate(project)[model.total])


def test_bridges_lead_from_the_first_concept_to_each_other_one(tmp_path):
    concepts = {"name": "Base"}, MORE_POINTS, {"name": "Few", "soil_points": 3, "water_depth_m": 33}
    comparison = wb.compare(*concepts, output=tmp_path / "c.xlsx")
    base, more, few = comparison.concepts
    # 7 × 50,000 becomes 10 × 60,000: 3 more points at the mean price, and 10,000 more for the mean 8.5 points.
    assert more.effects == approx({"soil_points": 165_000, "soil_cost_per_point": 85_000})
    assert few.effects == approx({"soil_points": -200_000, "water_depth_m": 0})
    assert more.parts["Soil research"] - base.parts["Soil research"] == approx(250_000)
    assert (comparison.inputs[0].name, comparison.inputs[0].values) == ("soil_points", (7, 10, 3))
    assert any("No cost depends on water_depth_m" in warning for warning in few.warnings)

    sheet = openpyxl.load_workbook(tmp_path / "c.xlsx").worksheets[0]
    assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight in (None, 1)) == (True, True)
    assert len(sheet._charts) == 3
    assert {cell.data_type for row in sheet for cell in row if cell.value == "=More points"} == {"s"}
    assert ("Number of points of soil research", 7, 10, 3) in [line[:4] for line in sheet.values]


def test_a_concept_without_a_result_has_no_bridge(tmp_path):
    comparison = wb.compare({"model": "bos"}, {"model": "bos", "spending_year_0": 1}, output=tmp_path / "c.xlsx")
    failing = comparison.concepts[1]
    assert (failing.workbook_status, "do not add up" in failing.warnings[0]) == ("FAIL", True)
    comparison = wb.compare(
        {"model": "wind-farm", "target_return": 0.1},
        {"model": "wind-farm"},
        result="bid_price",
        output=tmp_path / "c.xlsx",
    )
    assert comparison.concepts[1].effects is None
    assert "There is no bridge" in comparison.notes[0]


def test_changes_that_offset_each_other_get_no_share(cli):
    """7 × 50,000 becomes 70 × 5,010. Alone, the points add 63 × 50,000; after the price, only 63 × 5,010."""
    Path("a.toml").write_text("soil_points = 7")
    Path("b.toml").write_text("soil_points = 70\nsoil_cost_per_point = 5010")
    output = cli("diff", "a.toml", "b.toml").output
    assert "%" not in output.partition("Changed result")[0]
    assert "offset each other" in output
    for text in (output, cli("compare", "a.toml", "b.toml").output):
        assert "soil_points adds +3,150,000 if it is made first, and +315,630 if it is made last" in text
    assert wb.diff({}, MORE_POINTS).notes == ()


def test_workbooks_and_a_teams_own_model(tiny, cli):
    tiny.save(Path("a.xlsx"))
    tiny.save(Path("b.xlsx"), {"turbines": 77})
    run = cli("compare", "a.xlsx", "b.xlsx", "--json")
    fields = json.loads(run.stdout)
    assert (run.exit_code, [concept["name"] for concept in fields["concepts"]]) == (0, ["a", "b"])
    assert list(fields["concepts"][1]["effects"]) == ["turbines"]
    assert Path("comparison.xlsx").exists()
    assert "would replace" in cli("compare", "a.xlsx", "b.xlsx", "-o", "b.xlsx", "--force").output


@pytest.mark.parametrize(
    ("concepts", "words"),
    [
        ([{}], "Give 2 to 6"),
        ([{}, {}, {"model": "bos"}], "A and C are of different"),
        ([{}, {"currency": "GBP"}], "one currency"),
    ],
)
def test_what_cannot_be_compared_is_refused(concepts, words):
    with pytest.raises(wb.InputError, match=words):
        wb.compare(*concepts)
