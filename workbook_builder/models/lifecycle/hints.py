"""Remarks on a project that is valid, but may not be what its author meant."""

from collections.abc import Iterator

from ...modelling.drift import drift
from ...project import schema
from .inputs import LifecycleProject
from .inputs.simulated import SERIES
from .reference.energy import wind_moment
from .reference.maintenance import simulating
from .reference.settings import settings

_WIND_MISMATCH = 0.05


def hints(project: LifecycleProject) -> Iterator[str]:
    if project.damage_exponent != 2 and _as_published(project):
        yield "The damage coefficients were calibrated for a damage_exponent of 2. Calibrate them again for this one."
    if not simulating(project):
        return
    if changed := [key for key, row in drift(settings(project), project.simulated_settings).items() if row.changed]:
        more = f" and {len(changed) - 5} more" if changed[5:] else ""
        yield f"Changed since the simulations: {', '.join(changed[:5])}{more}."
    series, weibull = project.simulated_run[SERIES].mean_wind_ms, wind_moment(project, 1)
    if project.energy_method == "wind" and abs(series / weibull - 1) > _WIND_MISMATCH:
        yield (
            f"The series has a mean wind of {series:.1f} m/s at the hub, but the energy comes from the Weibull inputs, "
            f"with {weibull:.1f} m/s. Check weibull_scale_ms and weather_wind_height_m."
        )


def _as_published(project: LifecycleProject) -> bool:
    return all(component.basis != schema.OWN_BASIS for component in project.components.values())
