"""What --json prints."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..errors import EngineError, WorkbookBuilderError

if TYPE_CHECKING:
    from ..checking.report import Report


def print_json(fields: Mapping[str, object]) -> None:
    """Print the fields as JSON. It has no NaN or Infinity, so they become null."""
    click.echo(json.dumps(json.loads(json.dumps(fields), parse_constant=lambda _: None)))


def print_error_field(error: WorkbookBuilderError) -> None:
    print_json({"error": str(error)})


def print_report(report: "Report") -> None:
    print_json(
        {
            "file": str(report.file),
            "workbook_status": report.workbook_status,
            "ok": report.ok,
            "model": report.model or None,
            "engine": report.engine,
            "cells_compared": report.cells_compared,
            "results": dict(report.results),
            "findings": [asdict(finding) for finding in report.findings],
            "notes": report.notes,
        }
    )


def print_failure(error: WorkbookBuilderError, kind: str, path: Path, engine: str, model: str = "") -> None:
    """Print a failure as a report with one finding, which is of this `kind` unless the engine is to blame."""
    from ..checking.report import Finding, Report

    if isinstance(error, EngineError):
        kind = "engine-failure"
    finding = Finding(kind=kind, severity="error", cell=None, name=None, message=str(error))
    print_report(Report(file=path, model=model, engine=engine, results={}, findings=(finding,)))
