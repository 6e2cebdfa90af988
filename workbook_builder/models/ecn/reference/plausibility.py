"""The figures that show whether a project is within what the model and its known values are good for."""

from dataclasses import dataclass, replace
from typing import Any

from ....modelling.arithmetic import ratio_to_estimate
from ..inputs import EcnProject
from .masses import Sizing
from .turbine import turbine


@dataclass(frozen=True, kw_only=True)
class Plausibility:
    unchecked_rating_mw: float | None
    unchecked_depth_m: float | None
    scour_pile_diameter_m: float | None
    vessels_per_turbine: float
    known_rotor_diameter_m_ratio: float | None
    known_hub_height_m_ratio: float | None
    known_blade_mass_t_ratio: float | None
    known_nacelle_mass_t_ratio: float | None
    known_tower_mass_t_ratio: float | None
    known_foundation_mass_t_ratio: float | None


def plausibility(project: EcnProject, sizes: Sizing, scour_counts: bool) -> Plausibility:
    def of_turbine(name: str) -> float | None:
        if (known := getattr(project, f"known_{name}")) is None:
            return None
        unknown: dict[str, Any] = {f"known_{name}": None}
        return ratio_to_estimate(known, getattr(turbine(replace(project, **unknown)), name))

    depth_vouched_for = project.lift_limits and project.known_foundation_mass_t is not None
    return Plausibility(
        unchecked_rating_mw=None if project.lift_limits else project.turbine_rating_mw,
        unchecked_depth_m=None if depth_vouched_for else project.water_depth_m,
        scour_pile_diameter_m=project.tower_diameter_m if scour_counts and project.scour_method == "diameter" else None,
        vessels_per_turbine=max(project.transport_vessels, project.install_vessels) / project.turbines,
        known_rotor_diameter_m_ratio=of_turbine("rotor_diameter_m"),
        known_hub_height_m_ratio=of_turbine("hub_height_m"),
        known_blade_mass_t_ratio=of_turbine("blade_mass_t"),
        known_nacelle_mass_t_ratio=of_turbine("nacelle_mass_t"),
        known_tower_mass_t_ratio=ratio_to_estimate(project.known_tower_mass_t, sizes.tower.tower_estimate_t),
        known_foundation_mass_t_ratio=ratio_to_estimate(
            project.known_foundation_mass_t, sizes.bases[project.foundation]["estimate_t"]
        ),
    )
