"""A curve at any points and steps, put onto the rows that the workbook has for it."""

from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from .draft import Draft
from .schema import TableSpec, plain
from .spelling import runs
from .typed_numbers import BadValue

Row = tuple[str, Mapping[str, object]]
"""Its place, and its cells by key."""


def resample(draft: Draft, spec: TableSpec, rows: Sequence[Row], source: str) -> list[Row]:
    """Return every row of the table, from the given points alone. After a problem, return no rows."""
    axis, figure = spec.keys[0].entry, spec.columns[spec.curve]
    given: dict[float, Row] = {}
    points: dict[float, float] = {}
    found = len(draft.problems)
    for place, cells in rows:
        with suppress(BadValue):
            x, y = (float(draft.read(cells.get(e.key), e, f"{place}, {e.key}") or 0) for e in (axis, figure))
            if x in points:
                draft.complain(place, f"{plain(x)} {axis.unit} appears twice. Keep one.")
            points[x], given[x] = y, (place, cells)
    if len(draft.problems) > found:
        return []
    wanted = [float(name) for name in spec.keys[0].choices]
    least_peak = float(draft.values[spec.curve_peak[0]] or 0) * spec.curve_peak[1]
    rises = points[min(points)] < max(points.values()) / 2 and max(points.values()) >= least_peak
    if not rises and points.keys() <= set(wanted):
        return list(rows)  # No whole curve, but changes to some rows of the default one.
    if assumed := list(_assumptions(points, wanted, axis.unit, figure.unit)):
        draft.remarks.append(f"{source}: the curve was put onto the workbook's rows. {' '.join(assumed)}")
    resampled = (given.get(x, (source, {})) for x in wanted)
    return [
        (place, {**cells, axis.key: x, figure.key: _at(x, points)})
        for x, (place, cells) in zip(wanted, resampled, strict=True)
    ]


def _at(x: float, points: Mapping[float, float]) -> float:
    known = sorted(points)
    index = bisect(known, x)
    if not index:
        return 0
    left = known[index - 1]
    if left == x or index == len(known):
        return points[left]
    right = known[index]
    return round(points[left] + (points[right] - points[left]) * (x - left) / (right - left), 3)


def _assumptions(points: Mapping[float, float], wanted: Sequence[float], unit: str, of_figure: str) -> Iterator[str]:
    first, last = min(points), max(points)
    if first > wanted[0]:
        yield f"Below {plain(first)} {unit} it is taken as 0."
    if between := [plain(x) for x in wanted if first < x < last and x not in points]:
        yield f"At {runs(between, [plain(x) for x in wanted])} {unit} it is interpolated in a straight line."
    if last < wanted[-1]:
        yield f"Above {plain(last)} {unit} it stays at {plain(points[last])} {of_figure}, up to the cut-out."
    if others := [x for x in points if x not in wanted and points[x]]:
        yield f"Points that lie between or beyond the rows are not kept: {len(others)}."
