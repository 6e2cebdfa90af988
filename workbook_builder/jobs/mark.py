"""Writes a copy of a checked workbook with its findings marked."""

from collections.abc import Sequence
from pathlib import Path

from ..checking.check import WorkbookChecker
from ..checking.findings_sheet import effect_column
from ..checking.report import Report
from ..marking.marks import marked, suffix_for
from ..spreadsheet.contents import SavedWorkbook
from .output import check_destination, save_output


def check_mark_destination(contents: SavedWorkbook, path: Path, force: bool) -> None:
    check_destination(path, suffix_for(contents, path), force)


def save_marked(checker: WorkbookChecker, reports: Sequence[Report], path: Path, force: bool) -> list[str]:
    """Write the marked copy, and return notes on it."""
    data, notes = marked(checker.contents, reports, effect_column(checker.model, checker.project.currency), path)
    save_output(path, data, force)
    return notes
