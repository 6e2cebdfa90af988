"""The series that a project names with `weather_series`."""

from collections.abc import Callable
from pathlib import Path

from ...errors import InputError
from ...metocean.options import SeriesOptions
from ...project.declarations import SERIES_COLUMNS
from ...project.draft import Draft


def with_series(draft: Draft, fill: Callable[[Draft, Path, SeriesOptions], None], needs_wind: bool) -> None:
    """Calls `fill` if the draft names a series, and files its problems under that key."""
    given = draft.file_options
    if "weather_series" not in given:
        for _, place in given.values():
            draft.complain(place, "this says how to use a series. Name the file with weather_series.")
        return
    texts = {e.key.removeprefix("weather_"): str(given[e.key][0]) for e in SERIES_COLUMNS if e.key in given}
    path, place = given["weather_series"]
    try:
        fill(draft, Path(str(path)), SeriesOptions(**texts, needs_wind=needs_wind, in_project=True))
    except InputError as error:
        for problem in error.problems:
            draft.complain(place, problem)
