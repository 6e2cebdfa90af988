"""What the lines on Summary draw after an edit, read from the file as a spreadsheet program would."""

from pytest import approx

from workbook_builder.registry import MODELS

from ..support.models import fullest
from ..support.resave import opened


def after(model, edits):
    return opened(fullest(MODELS[model]).edited(edits), data_only=True)


def cells(workbook, reference):
    sheet, _, area = reference.rpartition("!")
    return [cell.value for (cell,) in workbook[sheet.strip("'")][area.replace("$", "")]]


def named(workbook, name):
    return cells(workbook, workbook.defined_names[name].attr_text)


def lines(workbook):
    """Each line's points. One that repeats the point before it draws nothing."""
    (chart,) = (chart for chart in workbook["Summary"]._charts if chart.tagname == "scatterChart")
    assert chart.x_axis.scaling.max is None
    drawn = {}
    for series in chart.series:
        points = list(zip(cells(workbook, series.xVal.numRef.f), cells(workbook, series.yVal.numRef.f), strict=True))
        drawn[series.tx.v] = [point for n, point in enumerate(points) if not n or point != points[n - 1]]
    return drawn


def possible(workbook, x, y):
    points = zip(named(workbook, x), named(workbook, y), strict=True)
    return sorted(point for point in points if isinstance(point[1], int | float))


def test_cash_flow_ends_with_the_life():
    workbook = after("lifecycle", {"lifetime_years": 27})
    drawn = lines(workbook)
    assert [[year for year, _ in line] for line in drawn.values()] == [list(range(28))] * 2
    assert drawn["Corrective"][-1][1] == approx(named(workbook, "outcomes_corrective")[-1])


def test_filled_slots_join_the_lines_in_order_and_impossible_options_do_not():
    edits = {"deck_area_m2": 1000, ("methods", 5, "deck_area_m2"): 5000}
    for slot, rating in ((7, 8), (9, 1)):
        edits |= {("ratings", slot, "turbine"): f"{rating} MW", ("ratings", slot, "rating_mw"): rating}
    workbook = after("install-time", edits)
    drawn = lines(workbook)
    assert [rating for rating, _ in drawn["Method 1"]] == [1, 2, 2.3, 3, 3.6, 5, 8]
    assert [rating for rating, _ in drawn["Method 2"]] == [1, 2, 2.3, 3, 3.6, 5]
    for method in range(1, 5):
        assert drawn[f"Method {method}"] == possible(workbook, "days_rating_mw", f"days_method_{method}")
    ((rating, days),) = drawn["Method 5"]
    assert days == "n/a"
    assert rating < workbook["Summary"]._charts[1].x_axis.scaling.min


def test_line_over_depth_stops_where_no_vessel_can_lift():
    workbook = after("support-structure", {"first_depth_m": 50, "depth_step_m": 5})
    drawn = lines(workbook)
    assert 1 < len(drawn["Monopile"]) < len(drawn["Jacket"])
    for name in ("monopile", "jacket"):
        assert drawn[name.capitalize()] == possible(workbook, "depths_depth_m", f"depths_{name}")
