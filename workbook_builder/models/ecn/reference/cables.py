"""Cable installation (Herman 2002, §6.18)."""

from dataclasses import dataclass

from ....modelling.arithmetic import whole_loads
from ..inputs import EcnProject
from ..inputs.database import CABLE_GEAR
from .matrix import Matrix, column_total, cross_foots, step_costs
from .prices import price_factor


@dataclass(frozen=True, kw_only=True)
class Cables:
    export_length_km: float
    strings: int
    cable_rates: dict[str, dict[str, float]]
    cable_work: Matrix
    cable_days: float
    cable_hire_cost: float
    crossings_cost: float
    modelled_cable_cost: float
    cable_matrix_adds_up: bool


def cables(project: EcnProject) -> Cables:
    length_km = project.export_cables * project.shore_distance_km * project.export_route_factor
    strings = whole_loads(project.turbines, project.turbines_per_string)
    quantities = {
        "Lay and bury export cable": length_km,
        "Connect strings": strings,
        **dict.fromkeys(("Pull in at the shore", "Connect export cables"), project.export_cables),
        **dict.fromkeys(("Lay array cables", "Bury array cables", "Connect turbines"), project.turbines),
    }
    factor = price_factor(project)
    rates = {gear: factor * project.cable_equipment[name].day_rate for gear, name in CABLE_GEAR.items()}
    work = {
        name: step_costs(quantities.get(name, 1), (24 * step.days + step.hours) / 24, step, rates)
        for name, step in project.cable_steps.items()
    }
    hire = column_total(work, "cost")
    crossings = project.export_cables * project.cable_crossings * project.crossing_cost * factor
    days = column_total(work, "days")
    listed = {name: {"day_rate": rates[gear]} for gear, name in CABLE_GEAR.items()}
    return Cables(
        export_length_km=length_km,
        strings=strings,
        cable_rates=listed,
        cable_work=work,
        cable_days=days,
        cable_hire_cost=hire,
        crossings_cost=crossings,
        modelled_cable_cost=hire + crossings,
        cable_matrix_adds_up=cross_foots(work, CABLE_GEAR),
    )
