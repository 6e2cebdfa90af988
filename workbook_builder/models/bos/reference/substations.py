"""Offshore substations and the connection on land (eq. 70 to 88)."""

import math
from dataclasses import dataclass

from ....modelling.arithmetic import nearest_whole, whole_loads
from ..inputs import BosProject
from .cables import Cables
from .structures import Structures, piles_mass_t
from .turbine import Turbine

_KM_PER_MILE = 1.609344


@dataclass(frozen=True)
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
    equipment = (
        mva * project.transformer_price,
        transformers * (project.high_voltage_switchgear_cost + project.medium_voltage_switchgear_cost),
        mva * project.shunt_reactor_price / 2,
    )
    ancillary = project.backup_generator_cost + project.workspace_cost + project.other_ancillary_cost
    topside_t = 285 + 3.85 * mva
    topside = topside_t * project.topside_price + project.topside_design_cost
    assembly = project.topside_assembly_share * sum(equipment)
    if size.floating:
        hull = built.kinds["semisubmersible"]
        base_t, piles_t, base = 2 * hull.mass_t, 0.0, 2 * (hull.cost + built.mooring.mooring_cost)
    else:
        base_t = 0.4 * topside_t
        piles_t = piles_mass_t(base_t)
        base = base_t * project.substation_jacket_price + piles_t * project.substation_pile_price
    each = sum(equipment) + ancillary + topside + assembly + base
    volts = project.grid_voltage_kv
    onshore = (
        1_200_000 + 11_652 * (volts + size.plant_mw),
        350_000 + 11_795 * math.pow(size.plant_mw, 0.3549),
        (218_257 + 1176 * volts) * math.pow(project.grid_distance_km / _KM_PER_MILE, 0.8937),
        165_944 + 18_115 * volts,
    )
    totals = wired.array[1].cost, wired.exports[wired.export_cable_used].cost, wired.substations * each, sum(onshore)
    offshore = ancillary, topside_t, topside, assembly, base_t, piles_t, base, each
    return Substations(installed, each_mw, transformers, mva, *equipment, *offshore, *onshore, *totals, sum(totals))
