"""From the wind to the energy of a farm that never stops (Almasi 2014, §3.2)."""

import math
from dataclasses import dataclass
from itertools import pairwise

from ....modelling.arithmetic import weibull_exceedance
from ..inputs import LifecycleProject
from ..inputs.database import WIND_SPEEDS

HOURS_PER_YEAR = 8760


@dataclass(frozen=True, kw_only=True)
class Bin:
    """The wind speeds from 1 m/s below up to this one."""

    power_kw: float
    below_kw: float
    share: float
    mean_kw: float
    dip: int


@dataclass(frozen=True, kw_only=True)
class Wind:
    hub_scale_ms: float
    mean_wind_ms: float
    peak_kw: float
    bins: dict[int, Bin]
    capacity_factor: float
    wind_energy_gwh: float


def shear_factor(project: LifecycleProject, height_m: float) -> float:
    """Return the wind at the hub over that at `height_m` (eq. 3.1)."""
    return math.pow(project.hub_height_m / height_m, project.wind_shear)


def wind_moment(project: LifecycleProject, power: float) -> float:
    """Return the mean of the hub's wind speed to that power, for the Weibull distribution of eq. 3.3."""
    scale = project.weibull_scale_ms * shear_factor(project, project.wind_height_m)
    return math.pow(scale, power) * math.gamma(1 + power / project.weibull_shape)


def curve_fits_its_rating(project: LifecycleProject) -> bool:
    """Return whether the power curve peaks within 15% of its rating. If not, one was changed without the other."""
    return round(abs(max(power_curve(project)) / 1000 / project.curve_rating_mw - 1), 9) <= 0.15


def power_curve(project: LifecycleProject) -> list[float]:
    """Return the power in kW at 0, 1, 2, ... m/s."""
    return [0, *(project.power_curve[str(speed)].power_kw for speed in WIND_SPEEDS)]


def wind(project: LifecycleProject) -> Wind:
    """Return the energy of a year (eq. 3.4), with the mean of the two ends of the power curve in each bin."""
    scale, curve = project.weibull_scale_ms * shear_factor(project, project.wind_height_m), power_curve(project)
    exceeded = [weibull_exceedance(speed, project.weibull_shape, scale) for speed in (0, *WIND_SPEEDS)]
    peak, bins = max(curve), {}
    for speed, (below, power) in zip(WIND_SPEEDS, pairwise(curve), strict=True):
        mean = (below + power) / 2 if speed <= project.cut_out_ms else 0
        dips = power < below and speed < curve.index(peak)
        bins[speed] = Bin(
            power_kw=power, below_kw=below, share=exceeded[speed - 1] - exceeded[speed], mean_kw=mean, dip=int(dips)
        )
    factor = sum(part.share * part.mean_kw for part in bins.values()) / (1000 * project.curve_rating_mw)
    full_load_gwh = project.turbines * project.turbine_rating_mw / 1000 * HOURS_PER_YEAR
    return Wind(
        hub_scale_ms=scale,
        mean_wind_ms=wind_moment(project, 1),
        peak_kw=peak,
        bins=bins,
        capacity_factor=factor,
        wind_energy_gwh=full_load_gwh * factor * (1 - project.other_losses),
    )
