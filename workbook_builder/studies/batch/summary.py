"""Every project of a batch with its status and results, as CSV and as a workbook."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import Any

from ...checking.status import tally
from ...layout.blocks import PRECISE, WHOLE, Book, Column, SheetLayout
from ...layout.charts import BarChart
from ...modelling.common.input_sheet import entered
from ...modelling.model import Model, Result
from ...project import schema
from ...project.dates import DATE_FORMAT, day_of
from ...project.schema import Setting
from ...project.targets import Target, find_entry, split_key
from ...registry import MODELS
from ...spreadsheet.cells import is_number
from ...verify.compare import Plain
from ...xlsx.workbook_writer import write_report
from ..csv_text import csv_bytes
from ..sheets import chart_scale, data_table, input_column, result_column
from .requests import WorkbookFigures

OK, EDITED, FAILED = "ok", "edited", "failed"
_MOST_INPUTS, _MOST_CHARTED = 30, 50


@dataclass(frozen=True)
class SummaryRow:
    name: str
    file: str
    status: str
    figures: WorkbookFigures
    problems: tuple[str, ...] = ()
    built: bool = False
    """In this run. The summary leaves that out, so that it changes only when a project does."""

    @property
    def message(self) -> str:
        return " ".join((*self.problems, *self.figures.notes))


def summary_rows(entries: Sequence[SummaryRow], as_dates: bool = True) -> tuple[list[str], list[list[Any]]]:
    """Return the headings and the rows. Without `as_dates`, a date is the number that a cell holds."""

    def shown(value: Plain, result: Result) -> Plain | date:
        return day_of(value) if as_dates and result.format == DATE_FORMAT and is_number(value) else value

    results = _results(entries)
    names = [result.name for result in results]
    rows = [
        [
            *(e.name, e.status, e.file, e.figures.model, e.figures.currency),
            *(shown(e.figures.results.get(result.name), result) for result in results),
            *(e.figures.status or "", e.message),
        ]
        for e in entries
    ]
    return ["name", "status", "file", "model", "currency", *names, "workbook_status", "message"], rows


def summary_csv(entries: Sequence[SummaryRow]) -> bytes:
    return csv_bytes(*summary_rows(entries))


def summary_workbook(entries: Sequence[SummaryRow]) -> bytes:
    currencies = {entry.figures.currency for entry in entries} - {""}
    currency = currencies.pop() if len(currencies) == 1 else "currency"
    inputs = dict(islice(_differing_inputs(entries), _MOST_INPUTS))
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("name", "Project"),
        Column("workbook_status", "Its own checks", look="status", width=14),
        Column("status", "Status", look="status"),
        Column("file", "Workbook", look="muted"),
        Column("model", "Model", look="muted"),
        Column("currency", "Currency", look="muted"),
        *(input_column(f"input{n}", target.label, target, currency) for n, target in enumerate(inputs.values())),
        *(result_column(result, currency, f"result{n}") for n, result in enumerate(_results(entries))),
        Column("message", "Problems and notes", look="muted", width=70),
    ]
    good = sum(entry.status == OK for entry in entries)
    subtitle = f"{good:,} of {len(entries):,} workbooks are up to date, with every formula verified against Python."
    if not_ok := tally((entry.figures.status, 1) for entry in entries):
        subtitle = f"The workbooks' own checks give {not_ok} of them. {subtitle}"
    # A reader meets the workbook's own status first. In the CSV file, programs may count on the first columns.
    lines = []
    for number, (entry, row) in enumerate(zip(entries, summary_rows(entries, as_dates=False)[1], strict=True), 1):
        name, *others, own, message = row
        others[4:4] = [entered(_input(entry, key)) for key in inputs]
        lines.append([number, name, own, *others, message])
    if len(inputs) == _MOST_INPUTS:
        subtitle += f" Only the first {_MOST_INPUTS} inputs that differ are shown."
    summary = SheetLayout("Summary", [data_table("projects", "", columns, lines)], subtitle, frozen_columns=2)
    return write_report(Book("Summary of a batch", [summary, *_ranking(entries)]))


def _input(entry: SummaryRow, key: str) -> Setting:
    figures = entry.figures
    return figures.inputs.get(key, MODELS[figures.model].default_figures.get(key)) if figures.model else None


def _differing_inputs(entries: Sequence[SummaryRow]) -> Iterator[tuple[str, Target]]:
    """Yield the inputs and database figures that are not the same in all projects of a model, by their keys."""
    for model in _models(entries):
        own = [entry for entry in entries if entry.figures.model == model.key]
        for key in dict.fromkeys(key for entry in own for key in entry.figures.inputs):
            column = find_entry(model.declaration, key, "")
            if column and not column.descriptive and len({_input(entry, key) for entry in own}) > 1:
                table, *path = split_key(model.declaration, key)
                yield key, Target(column, schema.tables(model.declaration).get(table), tuple(path[:-1]))


def _ranking(entries: Sequence[SummaryRow]) -> list[SheetLayout]:
    """Return a sheet that charts each model's total, for the projects of each currency that have one."""
    groups: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    for entry in entries:
        figures = entry.figures
        if (
            figures.model
            and figures.status != "FAIL"
            and is_number(total := figures.results[MODELS[figures.model].total])
        ):
            groups[figures.model, figures.currency].append((total, entry.name))
    tables, charts = [], []
    for number, ((key, currency), totals) in enumerate(groups.items()):
        result = next(result for result in MODELS[key].results if result.name == MODELS[key].total)
        name, largest = f"ranking{number}", max(abs(total) for total, _ in totals)
        lines = [(project, total) for total, project in sorted(totals)[:_MOST_CHARTED]]
        note = f"The lowest {_MOST_CHARTED} of {len(totals):,}." if len(totals) > _MOST_CHARTED else ""
        columns = [Column("name", "Project"), result_column(result, currency, "total")]
        tables.append(data_table(name, f"{key}, in {currency}", columns, lines, note))
        number_format, unit = chart_scale(result, largest, largest / 5, currency)
        chart = BarChart(
            f"{result.label}{unit}",
            table=name,
            categories="name",
            series=["total"],
            beside=(name, name),
            format=number_format,
            height=len(lines) + 5,
        )
        charts.append(chart)
    subtitle = "The projects in order, without those that fail their own checks."
    return [SheetLayout("Chart", tables, subtitle, charts, one_page=True)] if tables else []


def _models(entries: Sequence[SummaryRow]) -> list[Model]:
    return [MODELS[key] for key in MODELS if any(entry.figures.model == key for entry in entries)]


def _results(entries: Sequence[SummaryRow]) -> list[Result]:
    """Return the summary's results: each model's total first, and the cells of its result tables last."""
    ordered = (
        r for model in _models(entries) for r in sorted(model.results, key=lambda result: result.name != model.total)
    )
    results = {result.name: result for result in ordered}
    names = dict.fromkeys(name for entry in entries for name in entry.figures.results)
    return [*results.values(), *(Result(name, name, format=PRECISE) for name in names if name not in results)]
