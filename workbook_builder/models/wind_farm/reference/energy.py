"""The wind's energy, and the share of it that reaches the grid."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import clamp, known_or, weibull_exceedance
from ..inputs import WindFarmProject
from ..inputs.economy_operation import WIND_BINS
from ..inputs.own_costs import LINK
from .scope import in_scope

DC_LEAST_KM, LOSS_CURVE_END_KM = 150, 400


@dataclass(frozen=True)
class WindBin:
    time: float
    output: float


@dataclass(frozen=True, kw_only=True)
class Energy:
    wind_scale_ms: float
    wind_bins: dict[int, WindBin]
    gross_capacity_factor: float
    estimated_wake_loss: float
    wake_loss: float
    loss_distance_km: float
    distance_loss: float
    estimated_electrical_loss: float
    electrical_loss: float
    estimated_capacity_factor: float
    capacity_factor: float
    annual_energy_gwh: float


def wake_loss(turbines: int, spacing: float, mean_wind_ms: float) -> float:
    """Return the share of the energy that is lost in wakes. Spacing is in rotor diameters.

    The rule is our own, fitted to 45 runs of FLORIS 4.7 on square grids under an even wind rose, and is within 0.8
    points of each. The cap of 0.6 is assumed.
    """
    inner = (math.sqrt(turbines) - 1) / math.sqrt(turbines)
    return min(0.112 * inner**3 / (spacing / 7) ** 1.75 / (mean_wind_ms / 9) ** 1.5, 0.6)


def loss_distance_km(shore_distance_km: float, export: str) -> float:
    """Return the distance in km at which to read the curve of electrical loss (our own rule).

    The curve is level at about 4% from 150 to 400 km, and then runs away. Converters lose as much near the shore as far
    from it, so a DC link is always read on the level part.
    """
    least = DC_LEAST_KM if export == "dc" else 0
    return clamp(shore_distance_km, least, LOSS_CURVE_END_KM)


def distance_loss(distance_km: float) -> float:
    """Return the share of the energy that is lost over this distance (WAVES, Project.electrical_loss_ratio)."""
    percent = 0.0
    for coefficient in (2.9271e-12, -3.547544e-9, 1.6525338e-6, -3.712532582e-4, 0.0407303367):
        percent = (percent + coefficient) * distance_km
    return percent / 100


def wind_bins(project: WindFarmProject, scale_ms: float, rotor_diameter_m: float) -> dict[int, WindBin]:
    """Return, for each bin of 1 m/s, its share of the time and the power at its middle as a share of the rating.

    The wind has a Weibull distribution. The power is ½ρAu³ times a constant coefficient, up to the rating. The default
    coefficient is fitted to WOMBAT's 12 MW power curve.
    """

    def exceeded(speed: float) -> float:
        return weibull_exceedance(speed, project.weibull_shape, scale_ms)

    area = math.pi * (rotor_diameter_m / 2) ** 2
    bins = {}
    for low in WIND_BINS:
        watts = 0.5 * project.air_density_kg_per_m3 * area * (low + 0.5) ** 3 * project.power_coefficient
        running = low in range(project.cut_in_ms, project.cut_out_ms)
        output = min(watts / 1e6, project.turbine_rating_mw) / project.turbine_rating_mw if running else 0
        bins[low] = WindBin(time=exceeded(low) - exceeded(low + 1), output=output)
    return bins


def energy(project: WindFarmProject, rotor_diameter_m: float, depth_m: float, availability: float) -> Energy:
    """Return the losses, the capacity factors and the energy of a year in GWh.

    The electrical loss is the polynomial of WAVES in depth and distance. Each loss takes its share of what the others
    leave.
    """
    scale = project.mean_wind_ms / math.gamma(1 + 1 / project.weibull_shape)
    bins = wind_bins(project, scale, rotor_diameter_m)
    gross = math.fsum(row.time * row.output for row in bins.values())
    estimated_wake = wake_loss(project.turbines, project.turbine_spacing, project.mean_wind_ms)
    wake = known_or(project.known_wake_loss, estimated_wake)
    distance = loss_distance_km(project.shore_distance_km, project.export) if in_scope(project, LINK) else 0
    estimated_electrical = 0.0220224112 + 6.04121e-6 * depth_m + distance_loss(distance)
    electrical = known_or(project.known_electrical_loss, estimated_electrical)
    losses = (wake, electrical, project.environmental_loss, project.technical_loss)
    estimated = math.prod((1 - loss for loss in losses), start=gross * availability)
    net = known_or(project.known_capacity_factor, estimated)
    return Energy(
        wind_scale_ms=scale,
        wind_bins=bins,
        gross_capacity_factor=gross,
        estimated_wake_loss=estimated_wake,
        wake_loss=wake,
        loss_distance_km=distance,
        distance_loss=distance_loss(distance),
        estimated_electrical_loss=estimated_electrical,
        electrical_loss=electrical,
        estimated_capacity_factor=estimated,
        capacity_factor=net,
        annual_energy_gwh=net * project.turbines * project.turbine_rating_mw * 8.76,
    )
