"""The weather hour by hour, repeated for as long as a lifetime needs. Times are in hours from its start."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....errors import InputError
from ....metocean.hourly import held_hours
from ....metocean.series import Series
from ..inputs import LifecycleProject
from ..inputs.database import REPAIRS
from ..reference.energy import HOURS_PER_YEAR, power_curve
from ..reference.works import round_trip_hours

Numbers = NDArray[np.float64]


@dataclass(frozen=True)
class Weather:
    wind_ms: Numbers
    wave_m: Numbers


def joined_weather(series: Series, name: str) -> tuple[Weather, list[str]]:
    """Return the hours that have both wind and waves, joined across gaps and cut to whole years, and notes on them."""
    assert series.wind is not None
    if not len(series.wind[0]):
        raise InputError(f"{name}: every wind speed is a filler. The simulations need wind and waves.")
    hours = held_hours(series)
    count, span, notes = int(hours.known.sum()), len(hours.seconds), []
    if not count:
        raise InputError(f"{name}: no wind speed was measured during a wave record. The simulations need both.")
    if count < 0.99 * span:
        notes.append(f"{name}: {1 - count / span:.0%} of its hours lack wind or waves; the rest were joined.")
    if count < 0.95 * HOURS_PER_YEAR:
        notes.append(f"{name} covers {count / 24:,.0f} days, which stand for every season. A whole year is better.")
    # A repeat that begins in another season would count some months twice.
    whole_years = span // HOURS_PER_YEAR * HOURS_PER_YEAR
    kept = np.flatnonzero(hours.known[: whole_years or span])
    return Weather(hours.wind_ms[kept], hours.wave_m[kept]), notes


class Running:
    """The running total of an hourly rate."""

    def __init__(self, rate: Numbers) -> None:
        self._rate, self._totals = rate, np.concatenate(([0], np.cumsum(rate)))

    def at(self, time: Numbers) -> Numbers:
        whole = time.astype(np.int64)
        laps, hour = np.divmod(whole, len(self._rate))
        total: Numbers = laps * self._totals[-1] + self._totals[hour] + (time - whole) * self._rate[hour]
        return total

    def reaches(self, total: Numbers) -> Numbers:
        """Return when the running total reaches `total`. This is the inverse of `at`, for a rate that is never 0."""
        laps, rest = np.divmod(total, self._totals[-1])
        time: Numbers = laps * len(self._rate) + np.interp(rest, self._totals, np.arange(len(self._totals)))
        return time


class Site:
    """`weather` has the wind at the hub. A class of repair is its position in REPAIRS."""

    def __init__(self, project: LifecycleProject, weather: Weather, name: str) -> None:
        self.weather = weather
        curve = power_curve(project)
        power = np.interp(weather.wind_ms, np.arange(len(curve)), curve) * (weather.wind_ms <= project.cut_out_ms)
        self.energy = Running(power)
        repairs = [project.repairs[repair] for repair in REPAIRS]
        self.repair_hours = np.array([repair.repair_hours for repair in repairs])
        self._logistics = np.array([repair.logistics_hours for repair in repairs])
        self._way_out = np.array([round_trip_hours(project, repair.speed_kmh) / 2 for repair in repairs])
        needed = {component.repair for component in project.components.values()}
        self._closed = {n: self._closures(project, n, name) for n, repair in enumerate(REPAIRS) if repair in needed}

    def arrival(self, ordered: Numbers, repair: NDArray[np.int64]) -> tuple[Numbers, Numbers]:
        """Return when the vessel reaches the turbine, and how long it has waited for weather."""
        ready, waited = ordered + self._logistics[repair], np.zeros(len(ordered))
        for index, (starts, ends) in self._closed.items():
            time = ready[repair == index] % len(self.weather.wind_ms)
            waited[repair == index] = np.maximum(ends[np.searchsorted(starts, time) - 1] - time, 0)
        return ready + waited + self._way_out[repair], waited

    def _closures(self, project: LifecycleProject, index: int, name: str) -> tuple[Numbers, Numbers]:
        """Return the starts and ends of the spans in which a vessel cannot leave.

        It leaves only if the way out, the whole repair and the way back are each within their limits.
        """
        repair, wind, wave = project.repairs[REPAIRS[index]], self.weather.wind_ms, self.weather.wave_m
        no_travel = (wave > repair.travel_wave_m) | (wind > repair.travel_wind_ms)
        no_work = (wave > repair.work_wave_m) | (wind > repair.work_wind_ms)
        legs = np.cumsum([0, self._way_out[index], repair.repair_hours, self._way_out[index]])
        laps, spans = 2 + math.ceil(legs[-1] / len(wind)), [np.array([[-np.inf], [-np.inf]])]
        for barred, start, end in zip((no_travel, no_work, no_travel), legs, legs[1:], strict=False):
            hours = np.flatnonzero(np.tile(barred & (end > start), laps))
            spans.append(np.array([hours - end, hours + 1 - start]).round(9))
        joined = np.hstack(spans)
        starts, ends = joined[:, np.argsort(joined[0], kind="stable")]
        ends = np.maximum.accumulate(ends)
        first = np.flatnonzero(np.append(True, starts[1:] >= ends[:-1]))
        starts, ends = starts[first], ends[np.append(first[1:], len(ends)) - 1]
        if (ends[1:] - starts[1:] > len(wind)).any():
            raise InputError(
                f"{name} never has the {legs[-1]:.0f} h of weather that a {REPAIRS[index]} repair needs. Raise its "
                "limits in repairs, check weather_wind_height_m, or give a longer series."
            )
        return starts, ends
