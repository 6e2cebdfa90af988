"""The lifecycle simulations for Horns Rev 2, each in a whole `build`, against builds of the ECN baseline."""

import statistics
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from .measuring import BASELINE, ROOT, run, target

MOST_BUILDS, MOST_MEGABYTES = 50, 1000
LIFETIMES = {"corrective": (1000, 2), "condition-based": (2, 120)}


def write_series(path: Path, years: int = 20) -> None:
    """Made-up years, hour by hour, with spells of a few days."""
    times = pd.date_range("2000-01-01", periods=years * 8760, freq="h", name="time")
    noise = np.random.default_rng(0).normal(size=(2, len(times) + 99))
    strength = np.hypot(*(np.convolve(row, np.ones(100) / 10, "valid") for row in noise))
    pd.DataFrame({"wind speed at 68m": 8.2 * strength, "hs": 1.2 * strength}, index=times).round(2).to_csv(path)


def main() -> bool:
    met = []
    with tempfile.TemporaryDirectory() as name:
        series, output = Path(name, "series.csv"), Path(name, "out.xlsx")
        write_series(series)
        for strategy, (corrective, condition) in LIFETIMES.items():
            settings = (
                f"weather_series={series}",
                f"corrective_lifetimes={corrective}",
                f"condition_lifetimes={condition}",
            )
            build = ("build", ROOT / "templates" / "lifecycle.toml", "-o", output, *(f"--set={s}" for s in settings))
            simulating = [run(*build) for _ in range(2)][-1]  # The first compiles the modules.
            baseline = statistics.median(run("build", BASELINE, "-o", output).seconds for _ in range(3))
            what = f"{max(corrective, condition):,} {strategy} lifetimes"
            met.append(
                target(
                    f"{what} ({simulating.seconds:.1f} s), in builds", simulating.seconds / baseline, most=MOST_BUILDS
                )
            )
            met.append(target(f"{what}, MB", simulating.megabytes, most=MOST_MEGABYTES))
    return all(met)
