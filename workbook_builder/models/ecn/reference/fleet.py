"""The vessels, and how often the sea lets each of them work."""

import math
from dataclasses import dataclass

from ..inputs import EcnProject


@dataclass(frozen=True)
class FleetVessel:
    vessel: str
    status: str
    day_rate: float
    mobilisation: float
    calm_share: float
    abilities: int
    gaps: int = 0
    """Figures missing from the vessel's row. A valid project has none."""


def calm_share(max_wave_height_m: float, shape: float, scale_m: float) -> float:
    """Share of the time that the waves are at or under a limit (Herman 2002, eq. 55)."""
    return -math.expm1(-math.pow(max_wave_height_m / scale_m, shape))


def fleet(project: EcnProject) -> dict[str, FleetVessel]:
    abilities = dict.fromkeys(project.vessels, 0)
    for (_, name), capability in project.capabilities.items():
        abilities[name] += (capability.transported_per_day > 0) + (capability.installed_per_day > 0)
    return {
        name: FleetVessel(
            name,
            "in use" if vessel.available else "not available",
            vessel.day_rate,
            vessel.mobilisation,
            calm_share(vessel.max_wave_height_m, project.weibull_shape, project.weibull_scale_m)
            if vessel.available
            else 0,
            abilities[name],
        )
        for name, vessel in project.vessels.items()
    }
