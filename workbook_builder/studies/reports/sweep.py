"""A sweep's workbook: each chosen result against the first input, with a line for each case of the others."""

import itertools
import math
from collections.abc import Sequence
from operator import itemgetter

import numpy as np

from ...layout.blocks import NUMBER, PERCENT, Column, SheetLayout, Table
from ...layout.charts import BarChart, LineChart
from ...modelling.common.input_sheet import entered
from ...modelling.model import Result
from ...project.dates import DATE, DATE_FORMAT
from ...project.schema import Setting
from ...spreadsheet.cells import is_number
from ...verify.compare import show
from ...xlsx.charts import MOST_SERIES
from ..axes import Axis
from ..sheets import CHART_ROWS, chart_scale, data_table, input_column, result_column
from ..sweep import Sweep
from .common import notes, round_step, scenarios_sheet, verdict

_MOST_MARKERS = 40
_SPAN = 3
_EMPTY = "(empty)"
_LOGARITHMIC_RATIO = 20
_FLAT = 1e-6
"""A line that varies by less than this share is drawn as flat."""


def sweep_sheets(sweep: Sweep) -> list[SheetLayout]:
    varied = [axis for axis in sweep.axes if len(axis.values) > 1] or sweep.axes[:1]
    across = next((axis for axis in varied if axis.numeric), varied[0])
    others = [axis for axis in varied if axis is not across]
    cases = list(itertools.islice(itertools.product(*(axis.values for axis in others)), MOST_SERIES + 1))
    remarks = [f"{axis.label}: {_words(axis.values[0])} throughout." for axis in sweep.axes if axis not in varied]
    if len(cases) > MOST_SERIES:
        remarks.append(f"The charts show the first {MOST_SERIES} cases. Scenarios has them all.")
    labels = [
        ", ".join(_case(axis, value) for axis, value in zip(others, case, strict=True)) for case in cases[:MOST_SERIES]
    ]
    drawn = [_chart(sweep, number, result, across, labels) for number, result in enumerate(sweep.shown)]
    span = max(_SPAN, len(labels) + 1)
    blocks = [verdict(sweep.study, span), *(table for table, _ in drawn), notes(sweep.study, span, *remarks)]
    sheet = SheetLayout(
        "Sweep",
        blocks,
        sweep.study.project.name,
        [chart for _, chart in drawn],
        widths=[20] * span,
        one_page=len(across.values) < 60,
    )
    targets = [target for axis in sweep.axes for target in axis.targets]
    return [sheet, scenarios_sheet(sweep.study, sweep.frame, targets, sweep.shown)]


def _chart(
    sweep: Sweep, number: int, result: Result, across: Axis, labels: Sequence[str]
) -> tuple[Table, BarChart | LineChart]:
    currency, name = sweep.study.project.currency, f"chart{number}"
    grid = sweep.frame[result.name].to_numpy(float, na_value=np.nan).reshape([len(axis.values) for axis in sweep.axes])
    shown = np.moveaxis(grid, sweep.axes.index(across), 0).reshape(len(across.values), -1)[:, : len(labels)]
    numeric = across.numeric
    lines = [
        [_EMPTY if x in (None, "") else x, *(None if np.isnan(y) else y for y in row)]
        for x, row in zip(across.values, shown.tolist(), strict=True)
    ]
    series = [f"case{n}" for n in range(len(labels))]
    columns: list[Column] = [
        input_column("x", across.label, across.targets[0], currency),
        *(result_column(result, currency, key, label) for key, label in zip(series, labels, strict=True)),
    ]
    # Choices without any result come last, where the chart can leave them out.
    lines.sort(key=itemgetter(0) if numeric else _has_no_result)
    table = data_table(name, result.label, columns, lines)
    known = shown[~np.isnan(shown)] if not np.isnan(shown).all() else np.zeros(1)
    low, high, largest = float(known.min()), float(known.max()), float(np.abs(known).max())
    numbers = sorted(value for value in across.values if is_number(value))
    logarithmic = numeric and 0 < 100 * numbers[0] <= numbers[-1] and 8 * numbers[len(numbers) // 2] < numbers[-1]
    # Against a logarithmic input alone, a result in proportion to it would seem to explode.
    y_logarithmic = logarithmic and 0 < _LOGARITHMIC_RATIO * low <= high
    y_range = _whole_decades(low, high) if y_logarithmic else _close_range(low, high)
    if y_range and y_logarithmic:
        number_format, unit = chart_scale(result, y_range[0], 20 * y_range[0], currency)
    else:
        number_format, unit = chart_scale(result, largest, high - low if numeric else 5 * largest, currency)
    number_format = "0.0%" if result.format == PERCENT else number_format
    title, beside = result.label + unit, ("verdict", name)
    if not numeric:
        rows = sum(not _has_no_result(line) for line in lines) or None
        return table, BarChart(
            title,
            table=name,
            categories="x",
            series=series,
            beside=beside,
            format=number_format,
            rows=rows,
            height=CHART_ROWS,
        )
    x_format = "#,##0" if numbers[-1] >= 10_000 else NUMBER
    return table, LineChart(
        title,
        table=name,
        x="x",
        series=series,
        beside=beside,
        format=number_format,
        height=CHART_ROWS,
        kind="lines" if len(numbers) <= _MOST_MARKERS else "curve",
        x_format=DATE_FORMAT if across.targets[0].entry.unit == DATE else x_format,
        logarithmic=logarithmic,
        x_range=(numbers[0], numbers[-1]) if numbers[1:] and not logarithmic and 3 * numbers[0] > numbers[-1] else None,
        y_logarithmic=y_logarithmic,
        y_range=y_range,
    )


def _has_no_result(line: Sequence[object]) -> bool:
    return all(value is None for value in line[1:])


def _whole_decades(low: float, high: float) -> tuple[float, float]:
    return 10.0 ** math.floor(math.log10(low)), 10.0 ** math.ceil(math.log10(high))


def _close_range(low: float, high: float) -> tuple[float, float] | None:
    """Return round limits for lines far above zero, which an axis from zero would press together."""
    if not high / 2 < low < high * (1 - _FLAT):
        return None
    step = round_step((high - low) / 8)
    return math.floor(low / step) * step, math.ceil(high / step) * step


def _case(axis: Axis, value: Setting) -> str:
    entry = axis.targets[0].entry
    return _words(value) if entry.kind == "choice" else f"{axis.label}: {_words(value)}"


def _words(value: Setting) -> str:
    return show(value) if is_number(value) else str(entered(value) or _EMPTY)
