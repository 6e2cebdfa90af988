"""Removal at the end of the farm's life, without weather delays (Herman 2002, §6.14, Tables 8 and 9)."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..inputs import EcnProject
from ..inputs.database import REMOVAL_GEAR, CableEquipment, RemovalEquipment, Vessel
from .matrix import Matrix, column_total, cross_foots, step_costs
from .prices import price_factor


@dataclass(frozen=True, kw_only=True)
class Rate:
    own_rate: float | None
    rate_from: str
    vessel_rate: float | None
    equipment_rate: float | None
    standard_rate: float
    origin: str
    day_rate: float


@dataclass(frozen=True, kw_only=True)
class Removal:
    piles_per_foundation: int
    removal_rates: dict[str, Rate]
    removal_work: Matrix
    removal_days: float
    modelled_removal_cost: float
    removal_matrix_adds_up: bool


def rate(equipment: RemovalEquipment, project: EcnProject) -> Rate:
    """Return the first rate that exists: its own, the named vessel's or cable equipment's, or the standard one."""
    vessel = _day_rate(project.vessels, equipment.rate_from)
    cable = _day_rate(project.cable_equipment, equipment.rate_from)
    candidates = {"own": equipment.day_rate, "vessel": vessel, "cable": cable}
    candidates["not found" if equipment.rate_from else "standard"] = equipment.standard_day_rate
    origin, day_rate = next((origin, rate) for origin, rate in candidates.items() if rate is not None)
    factor = price_factor(project)
    own, vessel, cable = (None if rate is None else rate * factor for rate in (equipment.day_rate, vessel, cable))
    standard = equipment.standard_day_rate * factor
    return Rate(
        own_rate=own,
        rate_from=equipment.rate_from,
        vessel_rate=vessel,
        equipment_rate=cable,
        standard_rate=standard,
        origin=origin,
        day_rate=day_rate * factor,
    )


def removal(project: EcnProject) -> Removal:
    piles = project.foundations[project.foundation].piles
    whole_rotor, whole_nacelle = project.rotor_removal == "one piece", project.nacelle_removal == "one piece"
    per_turbine = {
        "Rotor in one piece": int(whole_rotor),
        "Rotor blade by blade": int(not whole_rotor),
        "Nacelle in one piece": int(whole_nacelle),
        "Nacelle in parts": int(not whole_nacelle),
        "Lift tower pieces": project.tower_pieces,
        "Cut piles": piles,
        "Lift foundation": 1,
    }
    quantities = {"Mobilise": 1, "Demobilise": 1} | {name: n * project.turbines for name, n in per_turbine.items()}
    rates = {name: rate(equipment, project) for name, equipment in project.removal_equipment.items()}
    day_rates = {gear: rates[name].day_rate for gear, name in REMOVAL_GEAR.items()}
    work = {
        name: step_costs(quantities[name], step.days, step, day_rates) for name, step in project.removal_steps.items()
    }
    days, cost = column_total(work, "days"), column_total(work, "cost")
    return Removal(
        piles_per_foundation=piles,
        removal_rates=rates,
        removal_work=work,
        removal_days=days,
        modelled_removal_cost=cost,
        removal_matrix_adds_up=cross_foots(work, REMOVAL_GEAR),
    )


def _day_rate(table: Mapping[str, Vessel] | Mapping[str, CableEquipment], name: str) -> float | None:
    return table[name].day_rate if name in table else None
