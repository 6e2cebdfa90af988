"""How far each known value is from the estimate that it replaces."""

from dataclasses import dataclass, replace
from typing import Any

from ....modelling.arithmetic import ratio_to_estimate
from ..inputs import BosProject
from .structures import structures
from .turbine import turbine


@dataclass(frozen=True, kw_only=True)
class KnownRatios:
    known_hub_diameter_m_ratio: float | None
    known_blade_length_m_ratio: float | None
    known_blade_chord_m_ratio: float | None
    known_nacelle_width_m_ratio: float | None
    known_nacelle_length_m_ratio: float | None
    known_rna_mass_t_ratio: float | None
    known_tower_diameter_m_ratio: float | None
    known_tower_mass_t_ratio: float | None
    known_monopile_length_m_ratio: float | None
    known_monopile_diameter_m_ratio: float | None
    known_substructure_mass_t_ratio: float | None
    known_substructure_cost_ratio: float | None
    known_chain_diameter_m_ratio: float | None
    known_mooring_cost_ratio: float | None


def known_ratios(project: BosProject, floating: bool) -> KnownRatios:
    def ratio(name: str, result: str = "", used: bool = True) -> float | None:
        if (known := getattr(project, f"known_{name}")) is None or not used:
            return None
        unknown: dict[str, Any] = {f"known_{name}": None}
        estimated = replace(project, **unknown)
        size = turbine(estimated)
        built = structures(estimated, size)
        return ratio_to_estimate(known, {**vars(size), **vars(built), **vars(built.mooring)}[result or name])

    monopile = project.substructure == "monopile"
    return KnownRatios(
        known_hub_diameter_m_ratio=ratio("hub_diameter_m"),
        known_blade_length_m_ratio=ratio("blade_length_m"),
        known_blade_chord_m_ratio=ratio("blade_chord_m"),
        known_nacelle_width_m_ratio=ratio("nacelle_width_m"),
        known_nacelle_length_m_ratio=ratio("nacelle_length_m"),
        known_rna_mass_t_ratio=ratio("rna_mass_t"),
        known_tower_diameter_m_ratio=ratio("tower_diameter_m"),
        known_tower_mass_t_ratio=ratio("tower_mass_t"),
        known_monopile_length_m_ratio=ratio("monopile_length_m", used=monopile),
        known_monopile_diameter_m_ratio=ratio("monopile_diameter_m", used=monopile),
        known_substructure_mass_t_ratio=ratio("substructure_mass_t"),
        known_substructure_cost_ratio=ratio("substructure_cost", "substructure_unit_cost"),
        known_chain_diameter_m_ratio=ratio("chain_diameter_m", "chain_needed_m", used=floating),
        known_mooring_cost_ratio=ratio("mooring_cost", used=floating),
    )
