"""Reading and analysing forty years of hourly waves, against pandas.read_csv with date parsing, in one run."""

import tempfile
import timeit
import warnings
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from workbook_builder.metocean.options import SeriesOptions
from workbook_builder.metocean.statistics import open_site, statistics

MOST_RATIO = 3
LAYOUTS = {"ISO dates": "%Y-%m-%d %H:%M:%S", "month first": "%m/%d/%Y %H:%M", "coastDat": "%Y-%m-%d-%H"}


def analyse(path: Path) -> None:
    statistics(path, *open_site(path, SeriesOptions(), None), 1.5, 24, None)


def main() -> bool:
    warnings.simplefilter("ignore")
    times, generator = pd.date_range("1980-01-01", "2019-12-31 23:00", freq="h"), np.random.default_rng(0)
    series = pd.DataFrame(
        {"wind_speed": 9 * generator.weibull(2, len(times)), "hs": 1.6 * generator.weibull(1.6, len(times))}
    )
    met = True
    with tempfile.TemporaryDirectory() as folder:
        for name, layout in LAYOUTS.items():
            path = Path(folder, "waves.csv")
            series.round(3).set_index(times.strftime(layout).rename("time")).to_csv(path)
            # pandas is told the format, which is its fastest way.
            peer = partial(pd.read_csv, path, parse_dates=["time"], date_format=layout)
            theirs, ours = (min(timeit.repeat(job, number=1, repeat=5)) for job in (peer, partial(analyse, path)))
            print(
                f"{name}: {ours:.2f} s against {theirs:.2f} s, {ours / theirs:.1f} times (target at most {MOST_RATIO})"
            )
            met = met and ours <= MOST_RATIO * theirs
    return met
