"""The Checks sheet, as an engineer without Python sees it."""

import pytest

from workbook_builder.engines import ENGINES
from workbook_builder.registry import MODELS

from ..support.built import Formula, spare_vessel
from ..support.models import fullest

CASES = {
    "input changed": ({"turbines": 80}, "OK: the live checks pass, but inputs"),
    "rate changed by one": ({("vessels", 1, "day_rate"): 10_001}, "OK: the live checks pass, but inputs"),
    "changes that cancel in a plain sum": (
        {("vessels", 1, "day_rate"): 12_000, ("vessels", 2, "day_rate"): 19_000},
        "OK: the live checks pass, but inputs",
    ),
    "rate link changed": (
        {("removal_equipment", 1, "rate_from"): "Jack-up"},
        "OK: the live checks pass, but inputs",
    ),
    "name changed": ({"name": "Other"}, "OK: all checks pass, and the results are"),
    "result typed over": ({"soil_cost": 1}, "FAIL"),
    "formula broken": ({"cable_cost": Formula("=1/0")}, "FAIL"),
    "out of range": ({"benign_install": 75}, "FAIL"),
    "not whole": ({"turbines": 80.5}, "FAIL"),
    "empty": ({"soil_points": None}, "FAIL"),
    "unknown choice": ({"scour_method": "guess"}, "FAIL"),
    "text for a number": ({("capabilities", 41, "installed_per_day"): "1,5"}, "FAIL"),
    "negative rate": ({("cable_equipment", 1, "day_rate"): -5}, "FAIL"),
    "vessel without a rate": (spare_vessel(7, "New", day_rate=None), "FAIL"),
    "vessel without a name": (spare_vessel(7, None), "FAIL"),
    "vessel without capabilities": (spare_vessel(7, "New", can=(None,) * 3), "WARNING"),
    "linked vessel renamed": ({("vessels", 5, "vessel"): "Rambiz"}, "WARNING"),
}


@pytest.mark.parametrize(("edits", "status"), CASES.values(), ids=CASES)
def test_status_on_summary(edits, status, baseline):
    cell = baseline.at("summary_status")
    assert ENGINES["formualizer"](baseline.edited(edits, recalculate=False), [cell])[cell].startswith(status)


@pytest.mark.libreoffice
def test_libreoffice_counts_the_same_faults(baseline):
    edits = {}
    for case in ("out of range", "not whole", "empty", "unknown choice", "text for a number", "negative rate"):
        edits |= CASES[case][0]
    cells = [baseline.at(key) for key, _ in baseline.book.formulas() if key[::2] == ("watch", "invalid")]
    assert sum(ENGINES["libreoffice"](baseline.edited(edits, recalculate=False), cells).values()) == 6


def test_empty_input_set_to_zero_counts_as_changed():
    built = fullest(MODELS["bos"])
    cell = built.at("inputs_changed")
    assert ENGINES["formualizer"](built.edited({"known_small_cranes": 0}, recalculate=False), [cell])[cell] == 1


def test_incomplete_vessel_never_wins(baseline):
    cell = baseline.at("transport_install_cost")
    data = baseline.edited(spare_vessel(7, "Free", day_rate=None), recalculate=False)
    assert ENGINES["formualizer"](data, [cell])[cell] == pytest.approx(64.99e6, abs=0.01e6)  # Herman 2002, §8.2
