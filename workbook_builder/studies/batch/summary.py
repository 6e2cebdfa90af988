"""Every project of a batch with its status and results, as CSV and as a workbook."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from ...checking.status import tally
from ...layout.blocks import PRECISE, WHOLE, Book, Column, SheetLayout
from ...modelling.model import Result
from ...project.dates import DATE_FORMAT, day_of
from ...registry import MODELS
from ...spreadsheet.cells import is_number
from ...verify.compare import Plain
from ...xlsx.workbook_writer import write_report
from ..csv_text import csv_bytes
from ..sheets import data_table, result_column
from .requests import WorkbookFigures

OK, EDITED, FAILED = "ok", "edited", "failed"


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
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("name", "Project"),
        Column("workbook_status", "Its own checks", look="status", width=14),
        Column("status", "Status", look="status"),
        Column("file", "Workbook", look="muted"),
        Column("model", "Model", look="muted"),
        Column("currency", "Currency", look="muted"),
        *(result_column(result, currency, f"result{n}") for n, result in enumerate(_results(entries))),
        Column("message", "Problems and notes", look="muted", width=70),
    ]
    good = sum(entry.status == OK for entry in entries)
    subtitle = f"{good:,} of {len(entries):,} workbooks are up to date, with every formula verified against Python."
    if not_ok := tally((entry.figures.status, 1) for entry in entries):
        subtitle = f"The workbooks' own checks give {not_ok} of them. {subtitle}"
    # A reader meets the workbook's own status first. In the CSV file, programs may count on the first columns.
    rows = enumerate(summary_rows(entries, as_dates=False)[1], 1)
    lines = ([number, name, own, *others, message] for number, (name, *others, own, message) in rows)
    table = data_table("projects", "", columns, lines)
    return write_report(Book("Summary of a batch", [SheetLayout("Summary", [table], subtitle, frozen_columns=2)]))


def _results(entries: Sequence[SummaryRow]) -> list[Result]:
    """Return the summary's results: each model's total first, and the cells of its result tables last."""
    models = [MODELS[key] for key in MODELS if any(entry.figures.model == key for entry in entries)]
    ordered = (r for model in models for r in sorted(model.results, key=lambda result: result.name != model.total))
    results = {result.name: result for result in ordered}
    names = dict.fromkeys(name for entry in entries for name in entry.figures.results)
    return [*results.values(), *(Result(name, name, format=PRECISE) for name in names if name not in results)]
