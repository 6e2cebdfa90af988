"""Whole commands on a team's own workbook, with both engines, against LibreOffice converting that workbook."""

import statistics
import tempfile
from pathlib import Path

import openpyxl

from workbook_builder.engines import libreoffice

from .measuring import Run, measure, run, target

ROWS, LARGE_ROWS, SAMPLES, ROUNDS = 600, 6000, 1000, 3
MAP = """workbook = "theirs.xlsx"
inputs.turbines = {cell = "B1", low = 10, high = 200, whole = true}
inputs.rate = {cell = "B2", low = 0.02, high = 0.12}
inputs.price = {cell = "B3", low = 40, high = 120}
results.value = "B4"
"""
REFERENCE = f"""
def calculate(turbines, rate, price):
    net = [turbines * (4000 * 0.9995**n * price - 60000 * (1.3 if n % 12 < 3 else 1)) for n in range(1, {ROWS} + 1)]
    return {{"value": sum((cash - max(cash, 0) * 0.25) / (1 + rate) ** (n / 12) for n, cash in enumerate(net, 1))}}
"""


def cash_flow(path: Path, discounting: str, rows: int) -> None:
    """Month by month, so that every formula follows an input."""
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for line in (("Turbines", 60), ("Rate", 0.07), ("Price", 80), ("Value", f"=SUM(F5:F{rows + 4})")):
        sheet.append(line)
    for row in range(5, rows + 5):
        upkeep = f"=$B$1*60000*IF(MOD(A{row},12)<3,1.3,1)"
        formulas = f"=$B$1*4000*0.9995^A{row}*$B$3", upkeep, f"=B{row}-C{row}", f"=MAX(D{row},0)*0.25"
        sheet.append([row - 4, *formulas, f"=(D{row}-E{row})/{discounting.format(row)}"])
    book.save(path)
    path.write_bytes(libreoffice.convert(path.read_bytes()))


def conversion(workbook: Path) -> list[object]:
    folder = workbook.parent
    return [*libreoffice.command(folder / "profile"), "--convert-to", "xlsx", "--outdir", folder / "out", workbook]


def beside_conversions(command: tuple[object, ...], convert: list[object]) -> tuple[float, float, Run]:
    """Return the median times of both, and one run of the command."""
    # The first round makes the profile, and compiles the modules.
    rounds = [(run(*command), measure(convert)) for _ in range(ROUNDS + 1)][1:]
    seconds, office = (statistics.median(r.seconds for r in side) for side in zip(*rounds, strict=True))
    print(rounds[0][0].output.partition("note: ")[2], end="")
    return seconds, office, rounds[0][0]


def main() -> bool:
    met = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        workbook, mapping, model = folder / "theirs.xlsx", folder / "map.toml", folder / "model.py"
        mapping.write_text(MAP)
        model.write_text(REFERENCE)
        convert = conversion(workbook)
        command = "reconcile", mapping, "--reference", f"{model}:calculate", "-n", SAMPLES * 4 // 3
        for what, formula in {"On arrays": "(1+$B$2)^(A{}/12)", "One by one": "POWER(1+$B$2,A{}/12)"}.items():
            cash_flow(workbook, formula, ROWS)
            seconds, office, _ = beside_conversions(command, convert)
            met.append(target(f"{what} ({seconds:.1f} s), in conversions of {office:.1f} s", seconds / office, most=5))
        cash_flow(workbook, "(1+$B$2)^(A{}/12)", LARGE_ROWS)
        sweep = "sweep", mapping, "--vary", "turbines=20:160:20", "-o", folder / "sweep.csv", "--force"
        seconds, office, one = beside_conversions(sweep, convert)
        what = f"8 scenarios of 30,000 formulas ({seconds:.1f} s), in conversions of {office:.1f} s"
        met.append(target(what, seconds / office, most=2))
        met.append(target("Their memory, with both engines, in MB", one.megabytes + 2 * one.worker_megabytes, most=500))
    return all(met)
