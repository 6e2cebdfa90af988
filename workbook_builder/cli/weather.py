"""workbook-builder weather"""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from ..metocean.options import DATE_ORDERS, METRES, SeriesOptions
from ..project.schema import Entry, Setting
from ..project.typed_numbers import BadValue
from ..project.values import read_value
from .terminal import print_notes, reporting_errors

if TYPE_CHECKING:
    from ..metocean.statistics import Period, Statistics

_OPTIONS = {
    "--limit": Entry("", "m", 0, 30, kind="number"),
    "--window": Entry("", "h", 0, 8760, kind="number"),
    "--wind-limit": Entry("", "m/s", 0, 98, kind="number"),
    "--dates": Entry("", choices=DATE_ORDERS, kind="choice"),
    "--unit": Entry("", choices=tuple(METRES), kind="choice"),
}


def weather(
    series: Annotated[Path, typer.Argument(help="A text file of times and significant wave heights.")],
    limit: Annotated[str, typer.Option(metavar="M", help="The highest workable wave height.")] = "1.5",
    window: Annotated[str, typer.Option(metavar="HOURS", help="How long the calm must last.")] = "24",
    wind_limit: Annotated[str, typer.Option(metavar="M/S", help="The highest workable wind speed.")] = "",
    column: Annotated[str, typer.Option(metavar="NAME", help="The wave height's column, if unclear.")] = "",
    wind_column: Annotated[str, typer.Option(metavar="NAME", help="The wind speed's column, if unclear.")] = "",
    dates: Annotated[str, typer.Option(metavar="ORDER", help="day-first, month-first or year-first, if unclear.")] = "",
    unit: Annotated[str, typer.Option(metavar="NAME", help="Of the wave heights: m, cm, mm or ft.")] = "",
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
) -> None:
    """Fit a Weibull distribution to a wave series, and count its workable starts."""
    from ..metocean.statistics import open_site, statistics

    with reporting_errors():
        given = _read_options(limit or "?", window or "?", wind_limit, dates, unit)
        limit_m, hours = (float(given[flag] or 0) for flag in ("--limit", "--window"))
        wind = float(given["--wind-limit"] or 0) if wind_limit else None
        options = SeriesOptions(
            column, str(given.get("--unit", "")), str(given.get("--dates", "")), wind_column, wind is not None
        )
        found = statistics(series, *open_site(series, options, wind), limit_m, hours, wind)
    if as_json:
        typer.echo(json.dumps(asdict(found)))
    else:
        _print(found)


def _read_options(*texts: str) -> dict[str, Setting]:
    values, problems = {}, []
    for (flag, entry), text in zip(_OPTIONS.items(), texts, strict=True):
        try:
            if text:
                values[flag] = read_value(text, entry)
        except BadValue as problem:
            problems.append(f"{flag}: {problem}")
    if problems:
        raise InputError(*problems)
    return values


def _print(found: "Statistics") -> None:
    def shown(value: float | None, style: str) -> str:
        return "n/a" if value is None else format(value, style)

    wind = "" if found.wind_limit_ms is None else f" and {found.wind_limit_ms:g} m/s"
    lines = [
        f"{found.file}: {found.records:,} records of {found.column!r}, every {found.step_hours:.3g} h, "
        f"from {found.start[:10]} to {found.end[:10]}",
        f"Weibull, maximum likelihood: shape {shown(found.weibull_shape, '.3f')}, "
        f"scale {shown(found.weibull_scale_m, '.3f')} m",
        f"Weibull, eq. 56:             shape {shown(found.weibull_shape_eq56, '.3f')}, "
        f"scale {shown(found.weibull_scale_m_eq56, '.3f')} m",
        f"Starts with {found.window_hours:g} h at or under {found.limit_m:g} m{wind}: "
        f"{shown(found.workable_fraction, '.1%')} (eq. 59 would give {shown(found.workable_fraction_eq59, '.1%')})",
        "",
        f"{'':<8}{'Records':>9}{'Mean Hs, m':>12}{'Workable':>10}",
    ]
    periods: dict[str, Statistics | Period] = {"all": found, **found.seasons, **found.months}
    for name, period in periods.items():
        if period.records:
            mean, workable = shown(period.mean_hs_m, ".3f"), shown(period.workable_fraction, ".1%")
            lines.append(f"{name:<8}{period.records:>9,}{mean:>12}{workable:>10}")
    typer.echo("\n".join(lines))
    print_notes(found.notes)
