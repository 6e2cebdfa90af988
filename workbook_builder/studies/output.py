"""A study as a DataFrame, a CSV file or a workbook."""

import warnings
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import InputError
from ..jobs.output import check_destination, save_output
from ..layout.blocks import Book
from ..project.dates import DATE_FORMAT, day_of
from ..xlsx.workbook_writer import write_report
from .frame_csv import frame_csv
from .mapped_subject import MappedSubject
from .reports.risk import risk_sheets
from .reports.sweep import sweep_sheets
from .reports.tornado import tornado_sheets
from .risk import Risk
from .sheets import MOST_ROWS
from .sweep import Sweep
from .tornado import Tornado

Finished = Sweep | Tornado | Risk


def check_output(path: Path | None, force: bool, rows: int = 0) -> None:
    """Raise InputError if the output cannot be written. Call it before the work, so that none is wasted."""
    if path is None:
        return
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: the output's name must end in .xlsx or .csv. Try {path.stem or 'study'}.xlsx.")
    check_destination(path, path.suffix.lower(), force)
    if path.suffix.lower() == ".xlsx" and rows > MOST_ROWS:
        raise InputError(
            f"{path}: the sweep has {rows:,} scenarios, and a workbook takes {MOST_ROWS:,}. Use {path.stem}.csv."
        )


def with_dates(finished: Finished) -> pd.DataFrame:
    """Return the study's table, with dates in place of the numbers of days that they are calculated as."""
    frame, subject = finished.frame, finished.study.subject
    dates = [result.name for result in subject.model.results if result.format == DATE_FORMAT]
    if isinstance(subject, MappedSubject):
        dates += (cell.name for cell in subject.workbook.inputs if cell.date)
    columns = {str(name): _as_dates(column) if name in dates else column for name, column in frame.items()}
    return pd.DataFrame(columns, copy=False) if dates else frame


def _as_dates(days: "pd.Series[Any]") -> "pd.Series[Any]":
    return days.map({day: day_of(day) for day in days.dropna().unique()}) if days.notna().any() else days


def write_output(finished: Finished, path: Path, force: bool) -> None:
    if path.suffix.lower() == ".csv":
        save_output(path, partial(frame_csv, with_dates(finished)), force)
        return
    if isinstance(finished, Sweep):
        sheets = sweep_sheets(finished)
    elif isinstance(finished, Risk):
        sheets = risk_sheets(finished)
    else:
        sheets = tornado_sheets(finished)
    save_output(path, write_report(Book(finished.study.project.name, sheets)), force)


def deliver(finished: Finished, path: Path | None, force: bool) -> pd.DataFrame:
    """Write the output, if there is a `path`, and return the study's table for a caller in Python."""
    if path:
        write_output(finished, path, force)
    frame, study = with_dates(finished), finished.study
    frame.attrs.update(workbook_status=study.workbook_status)
    frame.attrs.update(ok=not study.findings, findings=study.findings, notes=study.notes)
    if isinstance(finished, Risk):
        frame.attrs.update(percentiles=finished.percentiles, drivers=finished.drivers, wins=finished.wins)
        frame.attrs.update(intervals=finished.intervals, sobol=finished.sobol, left_out=finished.left_out)
    if isinstance(finished, Tornado):
        frame.attrs.update(base=finished.base)
    if study.findings:
        warnings.warn(" ".join(study.findings), stacklevel=3)
    return frame
