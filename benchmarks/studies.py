"""`risk` on one core with all results written to CSV, against formualizer and against NREL's ORBIT.

ORBIT is installed into an environment of its own, unless ORBIT_PYTHON names the Python of one that has it.
"""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

from workbook_builder.studies.calculation import Calculation
from workbook_builder.studies.plan import ScenarioPlan
from workbook_builder.studies.sampling import draw
from workbook_builder.studies.workbook import open_study_workbook
from workbook_builder.studies.workers import Workers

from .measuring import ROOT, Run, measure, one_core, run, target

SAMPLES, MOST, IN_FORMUALIZER = 100_000, 1_000_000, 150
STUDIES = {
    # Each with its example, its result, and how many times as fast as formualizer it is to be.
    "ecn": ("ecn_risk.toml", "total_cost", 100),
    "wind-farm": ("wind_farm_risk.toml", "lcoe", 100),
    "bid price": ("north_sea_risk.toml", "bid_price", 500),
}


def risk(project: Path, result: str, samples: int, folder: str) -> Run:
    return run("risk", project, "--result", result, "-n", samples, "-j", 1, "-o", Path(folder, "risk.csv"), "--force")


def in_formualizer(project: Path) -> float:
    """Seconds for each of the first of the same scenarios, without loading or output. All would take an hour."""
    subject = open_study_workbook(project)
    plan = ScenarioPlan.of_columns(draw(subject.project, SAMPLES, 0, "").values)
    calculation = Calculation(subject, plan, Workers(1))
    calculation.in_formualizer(0)
    start = time.perf_counter()
    for index in range(1, IN_FORMUALIZER + 1):
        calculation.in_formualizer(index)
    return (time.perf_counter() - start) / IN_FORMUALIZER


def in_orbit(folder: str) -> float:
    if not (python := os.environ.get("ORBIT_PYTHON")):
        python = str(Path(folder, "orbit", "bin", "python"))
        measure([sys.executable, "-m", "venv", Path(folder, "orbit")])
        measure([python, "-m", "pip", "install", "orbit-nrel"])
    return float(measure([python, "-P", Path(__file__).with_name("orbit_run.py")]).output.split()[-1])


def main() -> bool:
    met, each = [], {}
    with tempfile.TemporaryDirectory() as folder, one_core():
        for model, (example, result, least) in STUDIES.items():
            project = ROOT / "examples" / example
            risk(project, result, 100, folder)  # compiles the modules
            slow, before = [in_formualizer(project)], risk(project, result, SAMPLES, folder)
            most, after = risk(project, result, MOST, folder), risk(project, result, SAMPLES, folder)
            slow.append(in_formualizer(project))
            seconds, peer = (before.seconds + after.seconds) / 2, statistics.mean(slow)
            each[model] = seconds / SAMPLES
            print(
                f"{model}: {SAMPLES:,} in {seconds:.1f} s, {MOST:,} in {most.seconds:.1f} s; formualizer {peer:.4f} s"
            )
            for count, taken in ((SAMPLES, seconds), (MOST, most.seconds)):
                met.append(target(f"{model}, {count:,}, times as fast as formualizer", peer * count / taken, least))
            met.append(target(f"{model}, a million against {SAMPLES:,}", most.seconds / seconds, most=12))
            met.append(target(f"{model}, MB for a million", most.megabytes, most=1000))
        orbit = in_orbit(folder)
    print(f"ORBIT: {orbit:.2f} s a run, which is {orbit / each['wind-farm']:,.0f} scenarios of wind-farm")
    return all(met)
