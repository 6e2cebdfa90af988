"""workbook-builder weather"""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..metocean.options import SeriesOptions
from .json_output import print_json
from .options import json_option
from .terminal import print_notes, reporting_errors

if TYPE_CHECKING:
    from ..metocean.statistics import Period, Statistics


@click.command
@click.argument("series", type=Path, help="A text file of times and significant wave heights.")
@click.option("--limit", default="1.5", metavar="M", show_default=True, help="The highest workable wave height.")
@click.option("--window", default="24", metavar="HOURS", show_default=True, help="How long the calm must last.")
@click.option("--wind-limit", default="", metavar="M/S", help="The highest workable wind speed.")
@click.option("--column", default="", metavar="NAME", help="The wave height's column, if unclear.")
@click.option("--wind-column", default="", metavar="NAME", help="The wind speed's column, if unclear.")
@click.option("--dates", default="", metavar="ORDER", help="day-first, month-first or year-first, if unclear.")
@click.option("--unit", default="", metavar="NAME", help="Of the wave heights: m, cm, mm or ft.")
@click.option("--good-flags", default="", metavar="VALUES", help="The quality flags that count, such as 0,2.")
@json_option
def weather(
    series: Path,
    limit: str,
    window: str,
    wind_limit: str,
    column: str,
    wind_column: str,
    dates: str,
    unit: str,
    good_flags: str,
    as_json: bool,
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
    click.echo("\n".join(lines))
    print_notes(found.notes)
