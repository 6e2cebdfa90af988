"""How time and memory grow with cores, workbooks, scenarios and vessels."""

import statistics
import tempfile
from pathlib import Path

from .measuring import BASELINE, Run, batch, run, target

MOST_GROWTH = 12


def sweep(folder: Path, farms: int) -> Run:
    """1,000 cable layouts for each size of farm."""
    grid = (f"turbines=1:{farms}:1", "shore_distance_km=1:100:1", "turbines_per_string=1:10:1")
    varied = (argument for axis in grid for argument in ("--vary", axis))
    return run("sweep", BASELINE, *varied, "-o", folder / "grid.csv", "--jobs", 1, "--force")


def fleet(folder: Path, vessels: int) -> Path:
    """A project whose vessels are all jack-ups, at different rates."""
    names = ["Jack-up", *(f"Copy {number}" for number in range(1, vessels))]
    rows = (f'[[vessels]]\nvessel = "{name}"\n' + 'like = "Jack-up"\n' * (name != "Jack-up") for name in names)
    path = folder / f"fleet_{vessels}.toml"
    path.write_text("".join(f"{row}day_rate = {75_000 + 500 * n}\n" for n, row in enumerate(rows)))
    return path


def main() -> bool:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sweep(folder, 1)  # compiles the modules
        small = [batch(folder, 100, jobs=2)]
        large = batch(folder, 1000, jobs=2)
        small.append(batch(folder, 100, jobs=2))
        cores = [batch(folder, 500, jobs).seconds for jobs in (1, 2, 2, 1)]
        few, many, few_again = sweep(folder, 10), sweep(folder, 100), sweep(folder, 10)
        fleets = [fleet(folder, 5), fleet(folder, 50)]
        builds = [run("build", path, "-o", folder / "fleet.xlsx") for path in fleets]
        batches = [batch(folder, 20, 1, path) for path in fleets]
        absurd = ("turbines=1:1000:1", "shore_distance_km=1:200:0.0001", "benign_install=0.1:1:0.0001")
        refusal = run("sweep", BASELINE, *(argument for axis in absurd for argument in ("--vary", axis)), status=2)
    hundred, ten_thousand = statistics.mean(r.seconds for r in small), (few.seconds + few_again.seconds) / 2
    print(f"batch on two cores: 100 in {hundred:.1f} s, 1,000 in {large.seconds:.1f} s")
    print(f"sweep: 10,000 in {ten_thousand:.1f} s, 100,000 in {many.seconds:.1f} s and {many.megabytes:.0f} MB")
    print(f"50 vessels: build in {builds[1].seconds:.1f} s; batch in {batches[1].megabytes:.0f} MB")
    print(refusal.output.strip())
    return all(
        [
            target("batch, two cores against one", (cores[0] + cores[3]) / (cores[1] + cores[2]), least=1.7),
            target("batch, 100 to 1,000 workbooks", large.seconds / hundred, most=MOST_GROWTH),
            target("batch of 1,000, MB in the largest process", large.megabytes, most=300),
            target("a worker's memory, 100 to 1,000", large.worker_megabytes / small[0].worker_megabytes, most=1.1),
            target("sweep, 10,000 to 100,000 scenarios", many.seconds / ten_thousand, most=MOST_GROWTH),
            target("sweep of 100,000, MB", many.megabytes, most=400),
            target("build, 5 to 50 vessels", builds[1].seconds / builds[0].seconds, most=MOST_GROWTH),
            target("batch, 5 to 50 vessels", batches[1].seconds / batches[0].seconds, most=MOST_GROWTH),
            target("refusing an absurd grid, against a build", refusal.seconds / builds[0].seconds, most=2),
        ]
    )
