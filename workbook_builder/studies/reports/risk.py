"""A risk study's workbook: percentiles, drivers and plans; the distribution; what was assumed; the scenarios."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from ...layout.blocks import NUMBER, PERCENT, SEPARATED, Cell, Column, SheetLayout, Table
from ...layout.charts import BarChart, LineChart
from ...project.dates import DATE_FORMAT, day_of
from ...project.uncertainty import correlated, figures
from ...spreadsheet.cells import Scalar
from ..risk import CONFIDENCE, Risk, known_values
from ..sheets import CHART_ROWS, change_of, chart_scale, data_table, result_column, unit_in
from .common import notes, round_step, scenarios_sheet, verdict

_ACROSS = 7
_BINS = 25
_HISTOGRAM_ROWS = 15
_DRIVERS_CHARTED = 12
_SIGNED = "0.00;-0.00;0.00"
_STATISTICS = {"p10": "P10", "p50": "P50", "p90": "P90", "mean": "Mean", "sd": "Standard deviation"}
_FIGURES = {"low": "Low", "mode": "Most likely", "high": "High", "mean": "Mean", "sd": "Standard deviation"}


def risk_sheets(risk: Risk) -> list[SheetLayout]:
    distribution = _distribution(risk)
    return [
        _summary(risk, histogram=distribution.charts[0]),
        distribution,
        _assumptions(risk),
        scenarios_sheet(risk.study, risk.frame, risk.targets),
    ]


def _summary(risk: Risk, histogram: BarChart | LineChart) -> SheetLayout:
    project, model = risk.study.project, risk.study.model
    results, labels = {r.name: r for r in model.results}, {}
    for target in risk.targets:  # Away from its heading, only the unit tells the price of turbines from their number.
        unit = unit_in(target.entry.unit, project.currency)
        labels[target.key] = f"{target.label} ({unit})" if unit and not target.table else target.label
    lines: list[list[Scalar | Cell]] = [
        [
            _qualified(results[name].label, risk, name),
            *(Cell(found[key], format=results[name].format) for key in _STATISTICS if key != "sd"),
            Cell(found["sd"], format=change_of(results[name]).format),
            unit_in(results[name].unit, project.currency),
        ]
        for name, found in risk.shown.items()
    ]
    columns = [Column("label", "Result"), *(Column(key, label, format=NUMBER) for key, label in _STATISTICS.items())]
    note = "One scenario in ten comes out below P10, and one in ten above P90. Results that never change are left out."
    percentiles = data_table("percentiles", "Ranges", [*columns, Column("unit", "Unit", look="muted")], lines, note)
    drivers = data_table(
        "drivers",
        _qualified(f"What drives it: {risk.result.label.lower()}", risk, risk.result.name),
        [
            Column("label", "Input"),
            Column("effect", "Effect", format=_SIGNED),
            Column("rank", "Rank correlation", format=_SIGNED),
        ],
        ([labels[key], *driver.values()] for key, driver in risk.drivers.items()),
        "The effect is an input's own: its standardised rank regression coefficient. The rank correlation also "
        "counts the inputs that move with it.",
    )
    blocks = [verdict(risk.study, _ACROSS), percentiles, _intervals(risk), drivers]
    title = f"{risk.result.label}: effect of each input"
    height = 6 + min(len(risk.drivers), _DRIVERS_CHARTED) * 3 // 2
    charts = [
        replace(histogram, beside=("verdict", "percentiles"), height=_HISTOGRAM_ROWS),
        BarChart(
            title,
            table="drivers",
            categories="label",
            series=["effect"],
            beside=("verdict", "drivers"),
            format=_SIGNED,
            rows=_DRIVERS_CHARTED,
            height=height,
            kind="tornado",
        ),
    ]
    if risk.sobol:
        blocks.append(_sobol(risk, labels))
        title, series = f"{risk.result.label}: share of its variance", ["first_order", "total"]
        charts.append(
            BarChart(
                title,
                table="sobol",
                categories="label",
                series=series,
                beside=("verdict", "sobol"),
                format="0%",
                rows=_DRIVERS_CHARTED,
                height=height + 4,
            )
        )
    if risk.wins:
        columns = [Column("plan", " and ".join(results[name].label.lower() for name in model.plan).capitalize())]
        blocks.append(
            data_table(
                "wins",
                _qualified("How often each plan wins", risk, *model.plan),
                [*columns, Column("share", "Share", format=PERCENT)],
                risk.wins.items(),
            )
        )
        charts.append(
            BarChart(
                "How often each plan wins",
                table="wins",
                categories="plan",
                series=["share"],
                beside=("verdict", "wins"),
                format="0.0%",
                height=min(6 + len(risk.wins), 18),
            )
        )
    blocks.append(notes(risk.study, _ACROSS, f"Latin hypercube sampling, with seed {risk.seed}."))
    return SheetLayout("Risk", blocks, project.name, charts, widths=(44, *[14] * 5), one_page=True)


def _qualified(title: str, risk: Risk, *names: str) -> str:
    """Return the title of a statistic of these results, with the number of scenarios that it leaves out."""
    caveat = risk.caveat(*names)
    return f"{title} ({caveat})" if caveat else title


def _intervals(risk: Risk) -> Table:
    result, currency = risk.result, risk.study.project.currency
    ends = {"value": "Found", "low": "At least", "high": "At most"}
    columns = [Column("label", "Percentile"), *(result_column(result, currency, *end) for end in ends.items())]
    found = risk.percentiles[result.name]
    lines = [(_STATISTICS[name], found[name], *ends) for name, ends in risk.intervals[result.name].items()]
    note = f"With {CONFIDENCE:.0%} confidence, for this number of scenarios. Four times as many halve the interval."
    return data_table("intervals", f"How sure the percentiles are: {result.label.lower()}", columns, lines, note)


def _sobol(risk: Risk, labels: Mapping[str, str]) -> Table:
    shares = {"first_order": "On its own", "total": "With the others"}
    return data_table(
        "sobol",
        f"Sobol indices: {risk.result.label.lower()}",
        [Column("label", "Input"), *(Column(key, label, format="0.0%") for key, label in shares.items())],
        ([labels[key], *indices.values()] for key, indices in risk.sobol.items()),
        "The share of the variance that an input causes on its own (first order), and with its interactions (total).",
    )


def _distribution(risk: Risk) -> SheetLayout:
    result, currency = risk.result, risk.study.project.currency
    values = known_values(risk.frame[result.name])
    step = round_step(float(np.ptp(values)) / _BINS or abs(values[0]) / 100 or 1)
    if result.format == DATE_FORMAT:
        step = max(step, 1) if np.ptp(values) else 1
    edges = np.arange(math.floor(values.min() / step), math.floor(values.max() / step) + 2) * step
    counts = np.bincount(np.floor(values / step).astype(int) - math.floor(values.min() / step))
    number_format, unit = chart_scale(result, np.abs(values).max(), 20 * step, currency)
    scale = 1e6 if number_format.endswith(",,") else 1
    columns = [
        result_column(result, currency, "start", "From"),
        result_column(result, currency, "end", "Up to"),
        Column("middle", "Middle" + unit, format=NUMBER, look="muted"),
        Column("share", "Share of the scenarios", format=PERCENT),
    ]

    def middle(value: float) -> str:
        return str(day_of(value)) if result.format == DATE_FORMAT else f"{value / scale:,.10g}"

    lines = (
        [start, end, middle((start + end) / 2), count / len(values)]
        for (start, end), count in zip(pairwise(edges.tolist()), counts.tolist(), strict=True)
    )
    histogram = data_table("histogram", "Histogram", columns, lines)
    shares = [0.001, 0.01, 0.025, *(n / 20 for n in range(1, 20)), 0.975, 0.99, 0.999]
    columns = [result_column(result, currency, "x"), Column("share", "Chance of staying below", format=PERCENT)]
    points = zip(np.quantile(values, shares).tolist(), shares, strict=True)
    curve = data_table("curve", "S-curve", columns, points)
    charts: list[BarChart | LineChart] = [
        BarChart(
            f"{result.label}: share of the scenarios",
            table="histogram",
            categories="middle",
            series=["share"],
            beside=("histogram", "histogram"),
            format="0%",
            height=CHART_ROWS - 4,
            kind="histogram",
            x_title=result.label + unit,
        ),
        LineChart(
            "Chance of staying below",
            table="curve",
            x="x",
            series=["share"],
            beside=("histogram", "curve"),
            height=CHART_ROWS - 4,
            kind="curve",
            x_title=result.label + unit,
            x_format=number_format,
            x_range=(edges[0].item(), edges[-1].item()),
        ),
    ]
    subtitle = _qualified(result.label, risk, result.name)
    return SheetLayout("Distribution", [histogram, curve], subtitle, charts, widths=[16] * 4, one_page=True)


def _assumptions(risk: Risk) -> SheetLayout:
    project = risk.study.project
    columns = [
        Column("label", "Input"),
        Column("distribution", "Distribution"),
        Column("value", "In the project", format=SEPARATED),
        *(Column(key, label, format=SEPARATED) for key, label in _FIGURES.items()),
        Column("unit", "Unit", look="muted"),
        Column("notes", "Notes", look="muted"),
    ]
    lines = (
        [
            t.label,
            row.distribution,
            t.value(project),
            *map(figures(project, t, row).get, _FIGURES),
            unit_in(t.entry.unit, project.currency),
            row.notes,
        ]
        for t, row in zip(risk.targets, project.uncertainty.values(), strict=True)
    )
    blocks: list[Table] = [data_table("assumed", "Uncertain inputs", columns, lines)]
    if project.correlations:
        columns = [
            Column("first", "First input"),
            Column("second", "Second input", span=3),
            Column("wanted", "Wanted", format=_SIGNED),
            Column("sampled", "Sampled", format=_SIGNED),
        ]
        labels = {target.key: target.label for target in risk.targets}
        pairs = ((*correlated(project, pair), pair.rank) for pair in project.correlations.values())
        rows = ([labels[a], labels[b], rank, _rank_correlation(risk, a, b)] for a, b, rank in pairs)
        blocks.append(data_table("pairs", "Rank correlations", columns, rows))
    return SheetLayout("Assumptions", blocks, "As the project declares them.", one_page=True)


def _rank_correlation(risk: Risk, first: str, second: str) -> float | None:
    found = float(risk.frame[[first, second]].corr("spearman").to_numpy()[0, 1])
    return None if math.isnan(found) else round(found, 6)
