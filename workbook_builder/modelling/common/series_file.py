"""The series that a project names with `weather_series`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import InputError
from ...metocean.options import SeriesOptions
from ...project.declarations import SERIES_COLUMNS
from ...project.draft import Draft
from ...project.schema import NOTE, Setting
from ...spreadsheet.cells import printable

if TYPE_CHECKING:
    from ...metocean.series import Series


@dataclass(frozen=True)
class CountedWeather:
    """What a model has counted in a series."""

    source: dict[str, Setting]
    """The cells of the row that describes the series."""
    rows: dict[str, dict[str, Setting]]
    notes: list[str]


def with_series(draft: Draft, fill: Callable[[Draft, Path, SeriesOptions], None], needs_wind: bool) -> None:
    """Call `fill` if the draft names a series, and file its problems under that key."""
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


def source_cells(path: Path, series: "Series", notes: Sequence[str]) -> dict[str, Setting]:
    """Return the cells by which a workbook says which series its weather was counted in."""
    start, end = (str(series.seconds[index].astype("datetime64[s]"))[:10] for index in (0, -1))
    return {
        "file": printable(path.name),
        "start": start,
        "end": end,
        "records": len(series.seconds),
        "notes": notes_cell(path, notes),
    }


def notes_cell(path: Path, notes: Sequence[str]) -> str:
    """Return the notes on a series as one cell's text, which names the file but not its folder."""
    return printable(" ".join(notes).replace(str(path), path.name))[: NOTE.max_length]
