"""An upgrade brings today's charts, and keeps those that the user has made their own."""

import pytest

import workbook_builder as wb

from ..support.looks import looks
from ..support.packages import UsersFile
from ..support.resave import opened
from ..test_frozen import FROZEN

RELEASED = FROZEN / "format_1" / "models"
REPLACED = {
    "install_time": "Days to install the farm",
    "lifecycle": "Discounted cash flow so far, in millions",
    "support_structure": "Cost of one foundation over depth",
}


def titles(charts):
    return [chart.title.tx.rich.p[0].r[0].t for chart in charts]


@pytest.mark.parametrize(
    "name", [name if name == "install_time" else pytest.param(name, marks=pytest.mark.thorough) for name in REPLACED]
)
def test_upgrade_replaces_the_chart_that_has_changed(name, tmp_path):
    upgraded = wb.build(RELEASED / f"{name}.xlsx", tmp_path / "upgraded.xlsx")
    fresh = wb.build(RELEASED / f"{name}.toml", tmp_path / "fresh.xlsx")
    assert looks(upgraded.file.read_bytes())["Summary", "charts"] == looks(fresh.file.read_bytes())["Summary", "charts"]
    assert [note for note in upgraded.notes if note.startswith(("Replaced", "Not carried"))] == [
        f"Replaced the model's chart {REPLACED[name]!r}, which has changed since."
    ]


@pytest.mark.parametrize("change", ["title", "series"])
@pytest.mark.thorough
def test_upgrade_keeps_a_chart_that_the_user_has_adopted(change, tmp_path):
    file, part = UsersFile((RELEASED / "support_structure.xlsx").read_bytes()), "xl/charts/chart2.xml"
    title = REPLACED["support_structure"]
    if change == "title":
        file.replace(part, title, "For the board")
    else:
        own = '<ser><idx val="2"/><order val="2"/><val><numRef><f>Summary!$A$33:$A$47</f></numRef></val></ser>'
        file.replace(part, "<gapWidth", f"{own}<gapWidth")
    upgraded = wb.build(file.save(tmp_path / "own.xlsx"), tmp_path / "upgraded.xlsx")
    _, kept, new = opened(upgraded.file.read_bytes())["Summary"]._charts
    assert titles([kept, new]) == ["For the board" if change == "title" else title, title]
    assert [(chart.tagname, len(chart.series)) for chart in (kept, new)] == [
        ("barChart", 2 if change == "title" else 3),
        ("scatterChart", 2),
    ]
    assert new.anchor._from.col >= kept.anchor.to.col
    assert [note for note in upgraded.notes if note.startswith(("Replaced", "Not carried"))] == []
