"""build, check, batch and sweep against `formulas` and LibreOffice, on the baseline workbook and one core.

A machine's speed drifts, so each ratio is taken between neighbours in time, and the median of the rounds counts.
"""

import contextlib
import io
import statistics
import tempfile
import time
from pathlib import Path

import formulas

from workbook_builder.engines import libreoffice
from workbook_builder.spreadsheet.contents import read_contents

from .measuring import BASELINE, batch, measure, run, target

ROUNDS, WORKBOOKS = 3, 100
# Every scenario changes `turbines`, on which nearly every cost depends.
GRID, SCENARIOS = ("--vary", "weibull_scale_m=1.1:2:0.1", "--vary", "turbines=1:200:1"), 2000


def main() -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        workbook = folder / "baseline.xlsx"
        convert = [
            *libreoffice.command(folder / "profile"),
            "--convert-to",
            "xlsx",
            "--outdir",
            folder / "out",
            workbook,
        ]
        run("build", BASELINE, "-o", workbook)
        run("sweep", BASELINE, "--vary", "turbines=1,2", "-o", folder / "warm.csv")
        measure(convert)  # The first start makes the profile, which would count against it.
        before = measure(convert).seconds
        start = time.perf_counter()
        with contextlib.redirect_stderr(io.StringIO()):
            model = formulas.ExcelModel().loads(str(workbook)).finish()
            model.calculate()
        loading = time.perf_counter() - start
        print(f"formulas, loading and calculating: {loading:.1f} s; LibreOffice just before: {before:.2f} s")
        cell = read_contents(workbook.read_bytes(), workbook).area("turbines").first
        rounds, megabytes = [], 0.0
        for number in range(ROUNDS):
            office, processes = [measure(convert).seconds], []
            for _ in range(2):
                processes += [run("build", BASELINE, "-o", workbook), run("check", workbook)]
                office.append(measure(convert).seconds)
            each = batch(folder, WORKBOOKS, jobs=1).seconds / WORKBOOKS
            office.append(measure(convert).seconds)
            start = time.perf_counter()
            model.calculate(inputs={f"'[{workbook.name}]{cell.sheet.upper()}'!{cell.a1()}": 50 + number})
            again = time.perf_counter() - start
            scenario = run("sweep", BASELINE, *GRID, "-o", folder / "grid.csv", "-j", 1, "--force").seconds / SCENARIOS
            building, checking = (statistics.mean(p.seconds for p in processes[n::2]) for n in (0, 1))
            megabytes = max(megabytes, *(process.megabytes for process in processes))
            rounds.append((statistics.median(office), building, checking, each, again, scenario))
    names = ("LibreOffice", "build", "check", "batch, a workbook", "formulas, again", "sweep, a scenario")
    print("; ".join(f"{name} {statistics.median(s):.3g} s" for name, s in zip(names, zip(*rounds), strict=True)))  # noqa: B905

    def ratio(peer: int | None, ours: int) -> float:
        return statistics.median((loading if peer is None else r[peer]) / r[ours] for r in rounds)

    return all(
        [
            target("build, times faster than formulas", ratio(None, 1), least=15),
            target("build, times faster than LibreOffice", ratio(0, 1), least=2.5),
            target("check, times faster than formulas", ratio(None, 2), least=15),
            target("check, times faster than LibreOffice", ratio(0, 2), least=1),
            target("build and check, MB", megabytes, most=250),
            target("batch, times faster than formulas", ratio(None, 3), least=100),
            target("batch, times faster than LibreOffice", ratio(0, 3), least=25),
            target("sweep, times faster than formulas", ratio(4, 5), least=500),
        ]
    )
