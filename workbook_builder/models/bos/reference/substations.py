"""Offshore substations and the connection on land (eq. 70 to 88)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import nearest_whole, whole_loads
from ..inputs import BosProject
from .cables import Cables
from .structures import Structures, piles_mass_t
from .turbine import Turbine

_KM_PER_MILE = 1.609344


@dataclass(frozen=True, kw_only=True)
class Substations:
    substations_installed: int
    substation_mw: float
    transformers: int
    substation_mva: float
    transformer_cost: float
    switchgear_cost: float
    shunt_reactor_cost: float
    ancillary_cost: float
    topside_mass_t: float
    topside_cost: float
    topside_assembly_cost: float
    substation_base_mass_t: float
    substation_piles_mass_t: float
    substation_base_cost: float
    substation_unit_cost: float
    onshore_substation_cost: float
    onshore_works_cost: float
    overhead_line_cost: float
    switchyard_cost: float
    array_total: float
    export_total: float
    substation_total: float
    onshore_total: float
    electrical_total: float


def substations(project: BosProject, size: Turbine, built: Structures, wired: Cables) -> Substations:
    # The program sizes every substation for the whole plant, and installs one.
    installed = 1 if project.nrel_compatible else wired.substations
    each_mw = size.plant_mw / installed
    transformers = whole_loads(each_mw, 250)
    mva = transformers * 10 * nearest_whole(0.115 * each_mw / transformers)
    equipment = {
        "transformer_cost": mva * project.transformer_price,
        "switchgear_cost": transformers
        * (project.high_voltage_switchgear_cost + project.medium_voltage_switchgear_cost),
        "shunt_reactor_cost": mva * project.shunt_reactor_price / 2,
    }
    ancillary = project.backup_generator_cost + project.workspace_cost + project.other_ancillary_cost
    topside_t = 285 + 3.85 * mva
    topside = topside_t * project.topside_price + project.topside_design_cost
    assembly = project.topside_assembly_share * sum(equipment.values())
    if size.floating:
        hull = built.kinds["semisubmersible"]
        base_t, piles_t, base = 2 * hull.mass_t, 0.0, 2 * (hull.cost + built.mooring.mooring_cost)
    else:
        base_t = 0.4 * topside_t
        piles_t = piles_mass_t(base_t)
        base = base_t * project.substation_jacket_price + piles_t * project.substation_pile_price
    each = sum(equipment.values()) + ancillary + topside + assembly + base
    volts = project.grid_voltage_kv
    onshore = {
        "onshore_substation_cost": 1_200_000 + 11_652 * (volts + size.plant_mw),
        "onshore_works_cost": 350_000 + 11_795 * math.pow(size.plant_mw, 0.3549),
        "overhead_line_cost": (218_257 + 1176 * volts) * math.pow(project.grid_distance_km / _KM_PER_MILE, 0.8937),
        "switchyard_cost": 165_944 + 18_115 * volts,
    }
    totals = {
        "array_total": wired.array[1].cost,
        "export_total": wired.exports[wired.export_cable_used].cost,
        "substation_total": wired.substations * each,
        "onshore_total": sum(onshore.values()),
    }
    return Substations(
        substations_installed=installed,
        substation_mw=each_mw,
        transformers=transformers,
        substation_mva=mva,
        **equipment,
        ancillary_cost=ancillary,
        topside_mass_t=topside_t,
        topside_cost=topside,
        topside_assembly_cost=assembly,
        substation_base_mass_t=base_t,
        substation_piles_mass_t=piles_t,
        substation_base_cost=base,
        substation_unit_cost=each,
        **onshore,
        **totals,
        electrical_total=sum(totals.values()),
    )
