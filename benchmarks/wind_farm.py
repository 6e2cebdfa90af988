"""A whole `build` of the wind farm, against one of the ECN baseline."""

import statistics
import tempfile
from pathlib import Path

from .measuring import BASELINE, ROOT, run, target
from .simulations import write_series

MOST_MEGABYTES = 300
FARM, NORTH_SEA = ROOT / "templates" / "wind_farm.toml", ROOT / "templates" / "north_sea.toml"


def main() -> bool:
    met = []
    with tempfile.TemporaryDirectory() as folder:
        output, series = ("-o", Path(folder, "out.xlsx"), "--force"), Path(folder, "series.csv")
        write_series(series, years=30)
        cases = {
            "wind_farm": ([FARM], 2),
            "north_sea": ([NORTH_SEA], 2),
            "north_sea with 30 years of hourly weather": ([NORTH_SEA, f"--set=weather_series={series}"], 4),
        }
        for what, (arguments, most_builds) in cases.items():
            rounds = [(run("build", *arguments, *output), run("build", BASELINE, *output)) for _ in range(6)]
            del rounds[0]  # It compiles the modules.
            seconds = statistics.median(farm.seconds for farm, _ in rounds)
            ratio = statistics.median(farm.seconds / baseline.seconds for farm, baseline in rounds)
            met.append(target(f"{what} ({seconds:.1f} s), in baseline builds", ratio, most=most_builds))
            met.append(target(f"{what}, MB", max(farm.megabytes for farm, _ in rounds), most=MOST_MEGABYTES))
    return all(met)
