"""The inputs of cables, substations and the grid connection."""

from dataclasses import dataclass
from typing import Annotated

from ....project.schema import FRACTION, Entry
from . import database as db
from .entries import bare, choice, nrel
from .plant import PlantInputs


@dataclass(frozen=True, kw_only=True)
class ElectricalInputs(PlantInputs):
    optimise_cables: Annotated[
        bool,
        Entry(
            "Choose the cheapest cables",
            basis="assumed",
            source="Off in NREL's program. The next five then do not count",
            symbol="cableOptimizer",
            section="Cables",
        ),
    ] = True
    array_voltage: Annotated[str, choice("Array voltage", db.ARRAY_VOLTAGES, "arrVoltage", bare(db.ARRAY_VOLTAGES))] = (
        db.ARRAY_VOLTAGES[0]
    )
    array_cable_1: Annotated[
        str, choice("Array cable 1, at the end of a string", db.ARRAY_SIZES, "cab1", bare(db.ARRAY_SIZES))
    ] = db.ARRAY_SIZES[0]
    array_cable_2: Annotated[
        str, choice("Array cable 2, towards the substation", db.ARRAY_SIZES, "cab2", bare(db.ARRAY_SIZES))
    ] = db.ARRAY_SIZES[1]
    export_voltage: Annotated[
        str, choice("Export voltage", db.EXPORT_VOLTAGES, "expVoltage", bare(db.EXPORT_VOLTAGES))
    ] = db.EXPORT_VOLTAGES[1]
    export_cable: Annotated[str, choice("Export cable", db.EXPORT_SIZES, "expCab", bare(db.EXPORT_SIZES))] = (
        db.EXPORT_SIZES[0]
    )
    burial_depth_m: Annotated[float, nrel("Burial depth", "m", 0, 6, "buryDepth")] = 2
    burial_derating: Annotated[float, nrel("Loss of capacity with burial", "1/m", 0, 0.15, "buryFac")] = 0.1
    power_factor: Annotated[float, nrel("Power factor", FRACTION, 0.5, 1, "pwrFac")] = 0.95
    excess_cable: Annotated[float, nrel("Excess array cable", FRACTION, 0, 1, "exCabFac")] = 0.1
    catenary_excess: Annotated[float, nrel("Excess of a hanging cable", FRACTION, 0, 1, "catLengFac")] = 0.04
    dynamic_cable_factor: Annotated[float, nrel("Factor on the price of dynamic cable", "", 1, 10, "dynCabFac")] = 2

    transformer_price: Annotated[
        float, nrel("Main transformers", "¤/MVA", 0, 1e7, "mptCR", section="Offshore substations")
    ] = 12_500
    shunt_reactor_price: Annotated[float, nrel("Shunt reactors", "¤/MVA", 0, 1e7, "shuntCR")] = 35_000
    high_voltage_switchgear_cost: Annotated[float, nrel("High-voltage switchgear", "¤", 0, 1e9, "highVoltSG")] = 950_000
    medium_voltage_switchgear_cost: Annotated[float, nrel("Medium-voltage switchgear", "¤", 0, 1e9, "medVoltSG")] = (
        500_000
    )
    backup_generator_cost: Annotated[float, nrel("Back-up generator", "¤", 0, 1e9, "backUpGen")] = 1_000_000
    workspace_cost: Annotated[float, nrel("Workspace and accommodation", "¤", 0, 1e9, "workSpace")] = 2_000_000
    other_ancillary_cost: Annotated[float, nrel("Other ancillary systems", "¤", 0, 1e9, "otherAncillary")] = 3_000_000
    topside_price: Annotated[float, nrel("Topside fabrication", "¤/t", 0, 1e6, "subsTopFab")] = 14_500
    topside_design_cost: Annotated[float, nrel("Topside design", "¤", 0, 1e9, "subsTopDes")] = 4_500_000
    topside_assembly_share: Annotated[float, nrel("Assembly on land", FRACTION, 0, 1, "topAssemblyFac")] = 0.075
    substation_jacket_price: Annotated[float, nrel("Substation jacket", "¤/t", 0, 1e6, "subsJackCR")] = 6250
    substation_pile_price: Annotated[float, nrel("Substation piles", "¤/t", 0, 1e6, "subsPileCR")] = 2250

    grid_voltage_kv: Annotated[
        float, nrel("Grid voltage", "kV", 10, 1000, "interConVolt", section="Grid connection")
    ] = 345
    grid_distance_km: Annotated[float, nrel("From landfall to the grid", "km", 0, 1000, "distInterCon")] = 4.828032
