"""A comparison's workbook: one page for a committee, and the figures behind it. It holds values, not formulas."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from pathlib import Path

from ..checking.display import result_figure
from ..jobs.loading import Source
from ..jobs.output import check_destination, save_output
from ..layout.blocks import ANY_SIZE, NUMBER, TEXT, Book, Cell, Column, SheetLayout, Table
from ..layout.charts import BarChart
from ..modelling.model import Result
from ..registry import MODELS
from ..spreadsheet.cells import Scalar, is_number, printable
from ..studies.sheets import change_of, chart_scale, data_table, unit_in
from ..wording import counted
from ..xlsx.charts import MOST_SERIES
from ..xlsx.workbook_writer import write_report
from .comparing import Comparison, Concept, DifferingInput, compare_concepts, headline_results

_MOST_INPUTS, _MOST_WARNINGS, _MOST_STEPS = 12, 3, 6
"""On the first page. The second has them all."""
_LABEL_WIDTH, _CONCEPT_WIDTH, _UNIT_WIDTH = 44, 19, 11
_BRIDGE_SERIES = {"gap": "Up to the bar", "total": "Total", "rise": "Rise", "fall": "Fall"}
_Line = Sequence[Scalar | Cell]


def write_comparison(sources: Sequence[Source], result: str | None, output: Path | None, force: bool) -> Comparison:
    if output:
        check_destination(output, ".xlsx", force)
    comparison = compare_concepts(sources, result)
    if output:
        sheets = _ComparisonSheets(comparison)
        book = Book("Comparison of concepts", [sheets.first_page(), sheets.details(), sheets.chart_figures()])
        save_output(output, write_report(book), force)
    return comparison


class _ComparisonSheets:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison, self._concepts, self._model = comparison, comparison.concepts, MODELS[comparison.model]
        self._results = {result.name: result for result in self._model.results}
        self._widths = (_LABEL_WIDTH, *[_CONCEPT_WIDTH] * len(self._concepts), _UNIT_WIDTH)
        self._charts: list[BarChart] = []
        self._drawn: list[Table] = []

    def first_page(self) -> SheetLayout:
        comparison = self._comparison
        blocks = [
            self._results_table("headline", "Results", headline_results(comparison)),
            self._inputs_table("main_inputs", comparison.inputs[:_MOST_INPUTS]),
            self._warnings_table("main_warnings", _MOST_WARNINGS),
            *self._parts(),
        ]
        for number, concept in enumerate(self._concepts[1:], 1):
            if concept.effects is not None:
                blocks.append(self._bridge(f"bridge{number}", concept))
        notes = [
            *comparison.notes,
            "A bridge averages each change over the orders of making them, so its steps add up.",
        ]
        lines = ([note] for note in (*notes, "These are values, not formulas: compare again to update them."))
        table = data_table("notes", "Notes", [Column("text", "", look="muted", span=len(self._widths))], lines)
        subtitle = f"{self._model.title}: {len(self._concepts)} concepts, in {printable(comparison.currency)}"
        blocks.append(replace(table, header=False))
        return SheetLayout("Comparison", blocks, subtitle, self._charts, widths=self._widths, one_page=True)

    def details(self) -> SheetLayout:
        blocks = [
            self._results_table("results", "All results", self._model.results),
            self._inputs_table("inputs", self._comparison.inputs),
            self._warnings_table("warnings", None),
        ]
        return SheetLayout("Details", blocks, "Every result, differing input and warning.", widths=self._widths)

    def chart_figures(self) -> SheetLayout:
        return SheetLayout("Charts", self._drawn, "What the charts draw.")

    def _side_by_side(self, name: str, title: str, lines: Iterable[_Line], note: str = "") -> Table:
        columns = [
            Column("label", "", width=_LABEL_WIDTH),
            *(
                Column(f"concept{n}", printable(concept.name), format=NUMBER, width=_CONCEPT_WIDTH)
                for n, concept in enumerate(self._concepts)
            ),
            Column("unit", "Unit", look="muted"),
        ]
        return data_table(name, title, columns, lines, note)

    def _results_table(self, name: str, title: str, results: Sequence[Result]) -> Table:
        statuses = (Cell(concept.workbook_status, format=NUMBER, look="status") for concept in self._concepts)
        lines: list[_Line] = [["The workbook's own checks", *statuses, None]]
        for result in results:
            is_main = result.name == self._comparison.result
            cells = (_cell(concept.results[result.name], result, is_main) for concept in self._concepts)
            lines.append([result.label, *cells, unit_in(result.unit, self._comparison.currency)])
        return self._side_by_side(name, title, lines)

    def _inputs_table(self, name: str, inputs: Sequence[DifferingInput]) -> Table:
        def cell(value: Scalar, first: Scalar) -> Cell:
            shown = printable(value) if isinstance(value, str) else value
            is_amount = is_number(value) and abs(value) >= 10_000
            return Cell(
                "(empty)" if shown in (None, "") else shown,
                format=ANY_SIZE if is_amount else NUMBER,
                look="plain" if value == first else "bold",
            )

        lines: list[_Line] = [
            [row.label, *(cell(value, row.values[0]) for value in row.values), row.unit] for row in inputs
        ]
        note = "Those with the largest effect come first, and bold marks a change from the first concept."
        if more := len(self._comparison.inputs) - len(inputs):
            note += f" Details has {more:,} more."
        none = [["None", *[None] * (len(self._concepts) + 1)]]
        return self._side_by_side(name, "Inputs that differ", lines or none, note)

    def _warnings_table(self, name: str, most: int | None) -> Table:
        lines: list[_Line] = []
        for concept in self._concepts:
            shown = list(concept.warnings[:most]) or ["None"]
            if concept.warnings[len(shown) :]:
                shown.append(f"Details has {len(concept.warnings) - len(shown):,} more.")
            lines += [["" if number else concept.name, text] for number, text in enumerate(shown)]
        columns = [Column("concept", "", width=_LABEL_WIDTH), Column("text", "", span=len(self._widths) - 1)]
        return replace(data_table(name, "Warnings and remarks", columns, lines), header=False)

    def _parts(self) -> list[Table]:
        """Return the total by part, if the model has parts, and stack them in a chart."""
        total, concepts = self._results[self._model.total], self._concepts
        unit = unit_in(total.unit, self._comparison.currency)
        totals = [concept.results[total.name] for concept in concepts]
        labels = list(dict.fromkeys(label for concept in concepts for label, value in concept.parts.items() if value))
        parts = {label: [concept.parts.get(label) for concept in concepts] for label in labels}
        lines: list[_Line] = [[label, *(_cell(value, total) for value in own), unit] for label, own in parts.items()]
        lines.append([total.label, *(_cell(value, total, is_main=True) for value in totals), unit])
        drawn: dict[str, Sequence[Scalar]] = dict(
            sorted(parts.items(), key=lambda part: -max(abs(v or 0) for v in part[1]))
        )
        if len(drawn) > MOST_SERIES:
            rest = [drawn.pop(label) for label in list(drawn)[MOST_SERIES - 1 :]]
            drawn["All the rest"] = [sum(filter(is_number, own)) for own in zip(*rest, strict=True)]
        drawn = drawn or {total.label: totals}
        columns = [Column(f"part{n}", label, format=total.format) for n, label in enumerate(drawn)]
        rows = (
            [f"{c.name}: {result_figure(c.results[total.name], total)}", *own]
            for c, *own in zip(concepts, *drawn.values(), strict=True)
        )
        self._drawn.append(data_table("stacked", total.label, [Column("label", "Concept"), *columns], rows))
        largest = max((abs(value) for value in totals if is_number(value)), default=0)
        number_format, words = chart_scale(total, largest, largest, self._comparison.currency)
        chart = BarChart(
            f"{total.label}{words}",
            table="stacked",
            categories="label",
            series=[column.key for column in columns],
            beside=("headline", "main_inputs"),
            format=number_format,
            kind="stacked",
        )
        self._charts.append(chart)
        return [self._side_by_side("parts", f"{total.label}, by part", lines)] if parts else []

    def _bridge(self, name: str, concept: Concept) -> Table:
        result, first = self._results[self._comparison.result], self._concepts[0]
        labels = {row.name: row.label for row in self._comparison.inputs}
        steps = [(labels[key], effect) for key, effect in (concept.effects or {}).items() if effect]
        if len(steps) > _MOST_STEPS:
            rest = steps[_MOST_STEPS - 1 :]
            steps[_MOST_STEPS - 1 :] = [(counted(len(rest), "other change"), sum(effect for _, effect in rest))]
        self._draw_bridge(name, concept, result, steps)

        def end(own: Concept) -> _Line:
            return [own.name, _cell(own.results[result.name], result, True), unit_in(result.unit, currency)]

        change, currency = change_of(result), self._comparison.currency
        digits = "#,##0.00" if "General" in change.format else change.format.partition(";")[0]
        lines: list[_Line] = [
            [label, Cell(effect, format=f"+{digits};-{digits}"), unit_in(change.unit, currency)]
            for label, effect in steps
        ]
        columns = [
            Column("label", "", width=_LABEL_WIDTH),
            Column("effect", "", format=NUMBER),
            Column("unit", "", look="muted", span=len(self._concepts)),
        ]
        title, note = (
            f"From {first.name} to {concept.name}",
            f"{result.label}. The chart's bars are cut off at the left.",
        )
        return replace(data_table(name, title, columns, [end(first), *lines, end(concept)], note), header=False)

    def _draw_bridge(self, name: str, concept: Concept, result: Result, steps: Sequence[tuple[str, float]]) -> None:
        first, change = self._concepts[0], change_of(result)
        levels = list(accumulate((effect for _, effect in steps), initial=float(first.results[result.name] or 0)))
        floor = min(levels) - (0.6 * (max(levels) - min(levels)) or 1)  # Beside whole bars, no step would show.

        def end(own: Concept, level: float) -> _Line:
            return [f"{own.name}: {result_figure(own.results[result.name], result)}", 0, level - floor, 0, 0]

        bars = [end(first, levels[0])]
        for (label, effect), pair in zip(steps, pairwise(levels), strict=True):
            text = f"{label}: {result_figure(effect, change, '+')}"
            bars.append([text, min(pair) - floor, 0, max(effect, 0), max(-effect, 0)])
        bars.append(end(concept, levels[-1]))
        columns = [Column(key, label, format=change.format) for key, label in _BRIDGE_SERIES.items()]
        self._drawn.append(data_table(f"{name}_bars", concept.name, [Column("label", "Bar"), *columns], bars))
        chart = BarChart(
            printable(f"From {first.name} to {concept.name}"),
            table=f"{name}_bars",
            categories="label",
            series=list(_BRIDGE_SERIES),
            beside=(name, name),
            height=len(bars) + 3,
            kind="bridge",
        )
        self._charts.append(chart)


def _cell(value: Scalar, result: Result, is_main: bool = False) -> Cell:
    shown = printable(value) if isinstance(value, str) else value
    number_format = NUMBER if result.format == TEXT else result.format
    return Cell("n/a" if value is None else shown, format=number_format, look="total" if is_main else "plain")
