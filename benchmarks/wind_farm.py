"""A whole `build` of the wind farm, against one of the ECN baseline, and against the model without floating farms."""

import statistics
import tempfile
from pathlib import Path

from .measuring import BASELINE, ROOT, run, target
from .simulations import write_series
from .startup import against_commit

MOST_MEGABYTES = 300
FIXED_ONLY = "08b3687"
FIXED_BUILDS = {f"build templates/{name}.toml --force -o {{output}}.xlsx": 1.2 for name in ("wind_farm", "north_sea")}
FARM, NORTH_SEA = ROOT / "templates" / "wind_farm.toml", ROOT / "templates" / "north_sea.toml"


def main() -> bool:
    met = [against_commit(FIXED_ONLY, FIXED_BUILDS)]
    with tempfile.TemporaryDirectory() as folder:
        output, series = ("-o", Path(folder, "out.xlsx"), "--force"), Path(folder, "series.csv")
        write_series(series, years=30)
        cases = {
            "wind_farm": ([FARM], 2),
            "floating": ([FARM.with_stem("floating")], 2),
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
