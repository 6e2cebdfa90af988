"""What an engineer who has only a spreadsheet program sees after an edit."""

import re

import openpyxl
import pytest
from lxml import html

import workbook_builder as wb
from workbook_builder.engines import ENGINES, libreoffice
from workbook_builder.jobs.build import build_workbook
from workbook_builder.jobs.loading import load
from workbook_builder.layout.blocks import CellId
from workbook_builder.modelling.common.checks_sheet import status_cell
from workbook_builder.registry import MODELS

from ..support.looks import differences
from ..support.models import every_model, fullest
from ..support.resave import opened
from .test_conventions import workbook_of

RED, ORANGE, GREY, YELLOW = "#C00000", "#F8B878", "#DEDEDE", "#FFF9DB"


def after(built, edits):
    session = built.session()
    for cell, value in edits.items():
        session.put(built.at(cell), value)
    return lambda *cell: session.value(built.at(cell))


def test_input_shows_what_an_edit_did(baseline):
    # Eq. 22: three more points at 50,000 each. The total at build is that of Herman (2002), Figure 16.
    shown = after(baseline, {"soil_points": 10})
    built, change, share = (shown("headline", "total_cost", column) for column in ("built", "change", "share"))
    assert (built, change, share) == pytest.approx((190e6, 150_000, 150_000 / 190e6), rel=1e-3)
    assert (shown("inputs", "soil_points", "was"), shown("inputs", "turbines", "was")) == (7, "")


def test_summary_lists_the_changes_in_the_order_of_the_inputs(baseline):
    edits = {("vessels", 1, "day_rate"): 1, "cost_year": 2020, "foundation": "jacket", "turbines": 80, "name": "x"}
    shown = after(baseline, edits)
    assert [[shown("changed_inputs", n, column) for column in ("label", "built", "now")] for n in range(1, 6)] == [
        ["Number of turbines", 100, 80],
        ["Kind of foundation", "monopod", "jacket"],
        ["Year to escalate the prices to", "(empty)", 2020],
        ["Vessels, Towing tugs: Day rate", baseline.plan.project.vessels["Towing tugs"].day_rate, 1],
        ["", "", ""],
    ]
    assert shown("pointers", "Links", "changes").endswith(": 4")


@pytest.mark.parametrize("engine", ["formualizer", pytest.param("libreoffice", marks=pytest.mark.libreoffice)])
def test_summary_gives_each_changed_figure_of_database_with_its_old_value(engine, baseline):
    edits = {("vessels", 3, "day_rate"): 82_000, ("vessels", 1, "day_rate"): 1234, ("vessels", 10, "speed_kmh"): 0}
    edits |= {("capabilities", 21, "units_per_trip"): 7, "turbines": 80}
    before = {cell: baseline.book.cells[CellId(*cell)].value for cell in edits if cell != "turbines"}
    cells = [[baseline.at(("changed_inputs", n, key)) for key in ("label", "built", "now")] for n in range(1, 7)]
    values = ENGINES[engine](baseline.edited(edits, recalculate=False), [cell for line in cells for cell in line])
    assert [["" if values[cell] is None else values[cell] for cell in line] for line in cells] == [
        ["Number of turbines", 100, 80],
        ["Vessels, Towing tugs: Day rate", before["vessels", 1, "day_rate"], 1234],
        ["Vessels, Jack-up: Day rate", before["vessels", 3, "day_rate"], 82_000],
        ["Vessels, slot 10: Speed", "(empty)", 0],
        ["Capabilities, Monopod, Cargo barge: Units per trip", before["capabilities", 21, "units_per_trip"], 7],
        ["", "", ""],
    ]


def test_emptied_figure_is_listed_and_python_agrees_until_a_build_clears_the_list(tiny, tmp_path):
    edits = {("boats", 1, "day_rate"): 1, ("boats", 2, "day_rate"): 2}
    assert after(tiny, {("boats", 2, "day_rate"): None})("changed_inputs", 1, "now") == "(empty)"
    assert after(tiny, edits)("pointers", "Links", "changes").endswith(": 2")
    path = tiny.save(tmp_path / "edited.xlsx", edits)
    assert wb.check(path).findings == ()
    frame = wb.build(path, tmp_path / "again.xlsx").to_frame()
    assert set(frame[frame.name == "changed_inputs_label"].spreadsheet) == {""}


@pytest.mark.parametrize(
    ("edits", "key", "state"),
    [
        ({}, "port_distance_km", "Idle: needs “Take sailing time from the distance to port” set to yes"),
        ({"sailing_time": "yes"}, "port_distance_km", ""),
        ({}, "water_depth_m", "No effect on cost: needs “Apply lift, cargo and depth limits” set to yes"),
        ({"lift_limits": "yes"}, "water_depth_m", ""),
        ({"port_distance_km": -1}, "port_distance_km", "Not allowed"),
    ],
)
def test_idle_input_says_what_would_switch_it_on(edits, key, state, baseline):
    assert after(baseline, edits)("inputs", key, "state") == state


def test_tiny_change_is_no_finding(baseline, tmp_path):
    """The change of the total is then a difference of two nearly equal numbers."""
    assert wb.check(baseline.save(tmp_path / "a.xlsx", {"crossing_cost": 364_000.13})).findings == ()


@every_model
def test_links_lead_to_every_sheet_and_back_and_from_every_check(model):
    built, workbook = fullest(model), workbook_of(model)

    def target(cell):
        return next(workbook.defined_names[cell.hyperlink.location].destinations)[0]

    contents = [cell for row in workbook["Summary"] for cell in row if cell.hyperlink and cell.value in workbook]
    assert [(cell.value, target(cell)) for cell in contents] == [(name, name) for name in workbook.sheetnames[1:]]
    assert {target(sheet["A3"]) for sheet in workbook.worksheets[1:]} == {"Summary"}
    for check in model.checks:
        assert target(workbook["Checks"].cell(built.at(status_cell(check)).row, 1)), check.label


@every_model
def test_headline_is_frozen_and_only_the_main_inputs_stay_when_folded(model):
    built, sheet = fullest(model), workbook_of(model)["Input"]
    assert built.at("input_status").row < sheet.sheet_view.pane.ySplit <= 9
    rows = {row.name: built.at(row.name).row for row in built.book.tables["inputs"].rows}
    unfolded = {name for name, row in rows.items() if not sheet.row_dimensions[row].outline_level}
    assert unfolded == {"name", "currency", *model.guide.main_inputs}
    assert {name for name, row in rows.items() if sheet.cell(row, 1).font.b} == set(model.guide.main_inputs)


def miscounted(workbook):
    """The names on which Summary's alarm would go off, or would let a lost formula pass."""
    rules = [
        rule.formula[0] for cells in workbook["Summary"].conditional_formatting for rule in cells.rules if rule.formula
    ]
    counts = [pair for rule in rules for pair in re.findall(r"ISFORMULA\((\w+)\)\)<(\d+)", rule)]
    assert counts
    for name, count in counts:
        ((sheet, area),) = workbook.defined_names[name].destinations
        rows = workbook[sheet][area if ":" in area else f"{area}:{area}"]
        if sum(cell.data_type == "f" for row in rows for cell in row) != int(count):
            yield name


@every_model
def test_alarm_counts_the_formulas_that_are_there(model):
    assert list(miscounted(workbook_of(model))) == []


def test_repair_restores_the_rule_that_a_paste_took_away(tmp_path):
    built = fullest(MODELS["install-time"])
    workbook, cell = opened(built.data), built.at("best_days")
    workbook[cell.sheet][cell.a1()] = 1
    rules = workbook[cell.sheet].conditional_formatting
    (typed_over,) = [c for c in rules if cell.a1() in c.sqref and "NOT(" in c.rules[0].formula[0]]
    del rules[str(typed_over.sqref)]
    workbook.save(tmp_path / "pasted.xlsx")
    repaired = wb.build(tmp_path / "pasted.xlsx", tmp_path / "new.xlsx").file.read_bytes()
    assert (cell.sheet, "rules", cell[1:]) not in differences(repaired, built.data)


def test_alarm_follows_a_table_that_shrinks(tmp_path):
    more = {f"ratings.Extra {n}.like": "3 MW" for n in range(3)}
    old = wb.build({"model": "install-time", **more}, tmp_path / "old.xlsx").file
    fewer = load(old, {"ratings": [{"turbine": "Only", "rating_mw": 3}]})
    assert list(miscounted(openpyxl.load_workbook(build_workbook(fewer, tmp_path / "new.xlsx").file))) == []


def on_screen(data):
    """Each text that LibreOffice shows, with its cell's colour and those of the cells to its right."""
    cells = html.fromstring(libreoffice.convert(data, "html")).iter("td")
    return [(cell.text_content(), [c.get("bgcolor") for c in (cell, *cell.itersiblings())]) for cell in cells]


@pytest.mark.thorough
@pytest.mark.libreoffice
def test_libreoffice_shows_the_colours_and_the_alarm(baseline):
    assert not [text for text, colours in on_screen(baseline.data) if colours[0] in (RED, ORANGE)]
    edits = {"turbines": 80, "scour_method": "pile depth", "soil_cost": 123_456}
    shown = on_screen(baseline.edited(edits))
    # The status stands on three sheets. This export leaves out the number format that rewords it.
    assert [text[:3] for text, colours in shown if colours[0] == RED] == ["OK:", "OK:", "123", "OK:"]
    values = {text: colours[1] for text, colours in shown if len(colours) == 12}
    labels = ("Number of turbines", "Radius protected against scour", "Price of scour rock")
    assert [values[label] for label in labels] == [ORANGE, GREY, YELLOW]
