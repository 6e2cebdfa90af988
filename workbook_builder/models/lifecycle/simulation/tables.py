"""Runs both simulations in the series that a project names, and fills its simulated tables."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path

from ....errors import InputError
from ....files import stamp
from ....metocean.options import SeriesOptions
from ....metocean.series import read_series
from ....modelling.common.series_file import notes_cell
from ....project.draft import Draft
from ....project.schema import Setting
from ....spreadsheet.cells import printable
from ..inputs import LifecycleProject
from ..inputs.database import COMPONENTS, PREFIXES
from ..inputs.simulated import SERIES, Run
from ..reference.energy import shear_factor
from ..reference.maintenance import maintenance
from ..reference.settings import settings
from .condition import simulate_condition
from .corrective import simulate_corrective
from .site import Site, Weather, joined_weather

Tables = dict[str, dict[str, dict[str, Setting]]]
_DECIMALS = 6
_USUAL_HEIGHT_M = 10
_HEIGHT_IN_TITLE = re.compile(r"(?<![\d.])(\d{1,3}) ?m(?![/a-z])|^(?:si|ws)_?(\d{2,3})$", re.IGNORECASE)
_RUN_OPTIONS = {
    "weather_wind_height_m": "wind_height_m",
    "weather_wind_factor": "wind_factor",
    "weather_wave_factor": "wave_factor",
    "corrective_lifetimes": "corrective_lifetimes",
    "condition_lifetimes": "condition_lifetimes",
    "simulation_seed": "seed",
}
# Each takes a few minutes.
_MOST_REPAIRS = {"corrective": 500_000_000, "condition": 50_000_000}
_MOST_REPAIRS_PER_TURBINE = 10_000


@dataclass(frozen=True)
class _Request:
    """Two are equal if their simulations are, so that the rows of a batch share them."""

    path: Path
    version: object
    options: SeriesOptions
    run: Run
    settings: tuple[float, ...]
    project: LifecycleProject = field(compare=False)


def fill_simulated(draft: Draft, path: Path, options: SeriesOptions) -> None:
    try:
        project = draft.copy().finish("")
    except InputError:
        return  # The draft itself will report that.
    assert isinstance(project, LifecycleProject)
    run = Run(file=printable(path.name), corrective_lifetimes=1000, condition_lifetimes=120)
    earlier = project.simulated_run.get(SERIES)
    if earlier and earlier.file == run.file and min(earlier.corrective_lifetimes, earlier.condition_lifetimes) > 1:
        run = replace(run, **{name: getattr(earlier, name) for name in _RUN_OPTIONS.values()})
    given = {name: draft.file_options[key][0] for key, name in _RUN_OPTIONS.items() if key in draft.file_options}
    run = Run(**{**vars(run), **given, "turbines": project.turbines})
    used = settings(project)
    tables, notes = _simulate(
        _Request(path, version=stamp(path), options=options, run=run, settings=tuple(used.values()), project=project)
    )
    for table, rows in tables.items():
        draft.derive_table(table, rows, str(path), _DECIMALS)
    draft.derive_table("simulated_settings", {key: {"used": value} for key, value in used.items()}, str(path))
    draft.remarks += notes


@lru_cache(maxsize=16)
def _simulate(request: _Request) -> tuple[Tables, list[str]]:
    project, run, name = request.project, request.run, str(request.path)
    series = read_series(request.path, request.options)
    measured, notes = joined_weather(series, name)
    notes = series.notes + notes
    if not run.wind_height_m:
        stated = _HEIGHT_IN_TITLE.search(series.wind_column)
        height_m = int(stated[1] or stated[2]) if stated else 0
        run = replace(run, wind_height_m=height_m or _USUAL_HEIGHT_M)
        reason = "as its column says" if stated else "as its column does not say; weather_wind_height_m sets it"
        notes.append(f"{name}: the wind was taken as measured at {run.wind_height_m} m, {reason}.")
    at_hub = run.wind_factor * shear_factor(project, run.wind_height_m)
    site = Site(project, Weather(measured.wind_ms * at_hub, measured.wave_m * run.wave_factor), name)
    _refuse_endless(project, run)
    tallies = {
        "corrective": simulate_corrective(project, site, run.corrective_lifetimes, run.seed),
        "condition": simulate_condition(project, site, run.condition_lifetimes, run.seed),
    }
    repairs: dict[str, dict[str, Setting]] = {component: {} for component in COMPONENTS}
    for prefix, tally in tallies.items():
        for component, (mean, error) in zip(COMPONENTS, tally.repairs(), strict=True):
            repairs[component] |= {prefix: mean, f"{prefix}_error": error}
    remarks = notes_cell(request.path, notes)
    run = replace(
        run, hours=len(measured.wind_ms), mean_wind_ms=round(float(site.weather.wind_ms.mean()), 2), notes=remarks
    )
    return {
        "simulated_run": {SERIES: vars(run)},
        "simulated_losses": {strategy: dict(tallies[prefix].losses()) for strategy, prefix in PREFIXES.items()},
        "simulated_repairs": repairs,
    }, notes


def _refuse_endless(project: LifecycleProject, run: Run) -> None:
    expected = maintenance(project)
    for prefix, most in _MOST_REPAIRS.items():
        each = project.lifetime_years * sum(row.expected for row in getattr(expected, prefix).values())
        if each > _MOST_REPAIRS_PER_TURBINE:
            raise InputError(
                f"a turbine would need about {each:,.0f} {prefix} repairs. Check the components, and the damage inputs."
            )
        total = max(each, 1) * project.turbines * getattr(run, f"{prefix}_lifetimes")
        if total > most:
            raise InputError(
                f"that is about {total:,.0f} repairs to simulate, and the limit is {most:,}. Lower {prefix}_lifetimes."
            )
