"""The `formulas` library: a slow but independent second opinion."""

import json
import sys
import tempfile
from collections.abc import Collection
from pathlib import Path

from ..spreadsheet.cells import Address, ErrorValue, Scalar
from .process import run_engine


def evaluate(data: bytes, cells: Collection[Address]) -> dict[Address, Scalar]:
    worker = Path(__file__).with_name("formulas_worker.py")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        workbook, result = Path(folder, "book.xlsx"), Path(folder, "values.json")
        workbook.write_bytes(data)
        # -P keeps this folder off the worker's import path.
        command = [sys.executable, "-P", str(worker), str(workbook), str(result)]
        found = json.loads(run_engine("formulas", command, result))
    values = {(sheet, row, column): ErrorValue(value) if error else value for sheet, row, column, value, error in found}
    return {cell: values.get((cell.sheet.upper(), cell.row, cell.column)) for cell in cells}
