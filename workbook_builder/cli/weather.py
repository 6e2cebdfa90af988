"""workbook-builder weather"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..metocean.options import SeriesOptions
from .json_output import print_json
from .terminal import AsJson, print_notes, reporting_errors

if TYPE_CHECKING:
    from ..metocean.statistics import Period, Statistics


def weather(
    series: Annotated[Path, typer.Argument(help="A text file of times and significant wave heights.")],
    limit: Annotated[str, typer.Option(metavar="M", help="The highest workable wave height.")] = "1.5",
    window: Annotated[str, typer.Option(metavar="HOURS", help="How long the calm must last.")] = "24",
    wind_limit: Annotated[str, typer.Option(metavar="M/S", help="The highest workable wind speed.")] = "",
    column: Annotated[str, typer.Option(metavar="NAME", help="The wave height's column, if unclear.")] = "",
    wind_column: Annotated[str, typer.Option(metavar="NAME", help="The wind speed's column, if unclear.")] = "",
    dates: Annotated[str, typer.Option(metavar="ORDER", help="day-first, month-first or year-first, if unclear.")] = "",
    unit: Annotated[str, typer.Option(metavar="NAME", help="Of the wave heights: m, cm, mm or ft.")] = "",
    good_flags: Annotated[str, typer.Option(metavar="VALUES", help="The quality flags that count, such as 0,2.")] = "",
    as_json: AsJson = False,
) -> None:
    """Fit a Weibull distribution to a wave series, and count its workable starts."""
    from ..jobs.weather import series_statistics

    limits = {"--limit": limit, "--window": window, "--wind-limit": wind_limit or None}
    with reporting_errors():
        options = SeriesOptions(column=column, unit=unit, dates=dates, wind_column=wind_column, good_flags=good_flags)
        found = series_statistics(series, limits, options)
    if as_json:
        print_json(asdict(found))
    else:
        _print(found)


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
