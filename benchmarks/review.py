"""`audit` and `explain` on 30,000 formulas, against LibreOffice converting that workbook."""

import tempfile
from pathlib import Path

from .measuring import target
from .own_workbook import LARGE_ROWS, beside_conversions, cash_flow, conversion


def main() -> bool:
    met = []
    with tempfile.TemporaryDirectory() as folder:
        workbook = Path(folder, "theirs.xlsx")
        cash_flow(workbook, "(1+$B$2)^(A{}/12)", LARGE_ROWS)
        for command in (("audit", workbook), ("explain", workbook, "B4")):
            seconds, office, one = beside_conversions(command, conversion(workbook))
            what = f"{command[0]} ({seconds:.1f} s), in conversions of {office:.1f} s"
            met.append(target(what, seconds / office, most=2))
            met.append(target("Its memory in MB", one.megabytes + 2 * one.worker_megabytes, most=500))
    return all(met)
