"""The inputs of cables, substations and the grid connection."""

from ....modelling import Input
from ....project.schema import FRACTION
from . import database as db
from .entries import bare, choice, nrel
from .plant import PlantInputs


class ElectricalInputs(PlantInputs):
    optimise_cables: bool = Input(
        True,
        "Choose the cheapest cables",
        basis="assumed",
        source="Off in NREL's program. The next five then do not count",
        symbol="cableOptimizer",
        section="Cables",
    )
    array_voltage: str = choice(
        db.ARRAY_VOLTAGES[0], "Array voltage", db.ARRAY_VOLTAGES, "arrVoltage", bare(db.ARRAY_VOLTAGES)
    )
    array_cable_1: str = choice(
        db.ARRAY_SIZES[0], "Array cable 1, at the end of a string", db.ARRAY_SIZES, "cab1", bare(db.ARRAY_SIZES)
    )
    array_cable_2: str = choice(
        db.ARRAY_SIZES[1], "Array cable 2, towards the substation", db.ARRAY_SIZES, "cab2", bare(db.ARRAY_SIZES)
    )
    export_voltage: str = choice(
        db.EXPORT_VOLTAGES[1], "Export voltage", db.EXPORT_VOLTAGES, "expVoltage", bare(db.EXPORT_VOLTAGES)
    )
    export_cable: str = choice(db.EXPORT_SIZES[0], "Export cable", db.EXPORT_SIZES, "expCab", bare(db.EXPORT_SIZES))
    burial_depth_m: float = nrel(2, "Burial depth of the cables", "m", 0, 6, "buryDepth")
    burial_derating: float = nrel(0.1, "Loss of a cable's capacity with burial", "1/m", 0, 0.15, "buryFac")
    power_factor: float = nrel(0.95, "Power factor", FRACTION, 0.5, 1, "pwrFac")
    excess_cable: float = nrel(0.1, "Excess length of array cable", FRACTION, 0, 1, "exCabFac")
    catenary_excess: float = nrel(0.04, "Excess length of a hanging cable", FRACTION, 0, 1, "catLengFac")
    dynamic_cable_factor: float = nrel(2, "Factor on the price of dynamic cable", "", 1, 10, "dynCabFac")

    transformer_price: float = nrel(
        12_500, "Price of the main transformers", "¤/MVA", 0, 1e7, "mptCR", section="Offshore substations"
    )
    shunt_reactor_price: float = nrel(35_000, "Price of the shunt reactors", "¤/MVA", 0, 1e7, "shuntCR")
    high_voltage_switchgear_cost: float = nrel(950_000, "Cost of high-voltage switchgear", "¤", 0, 1e9, "highVoltSG")
    medium_voltage_switchgear_cost: float = nrel(500_000, "Cost of medium-voltage switchgear", "¤", 0, 1e9, "medVoltSG")
    backup_generator_cost: float = nrel(1_000_000, "Cost of a substation's back-up generator", "¤", 0, 1e9, "backUpGen")
    workspace_cost: float = nrel(
        2_000_000, "Cost of a substation's workspace and accommodation", "¤", 0, 1e9, "workSpace"
    )
    other_ancillary_cost: float = nrel(
        3_000_000, "Cost of a substation's other ancillary systems", "¤", 0, 1e9, "otherAncillary"
    )
    topside_price: float = nrel(14_500, "Price of fabricating a topside", "¤/t", 0, 1e6, "subsTopFab")
    topside_design_cost: float = nrel(4_500_000, "Cost of designing a topside", "¤", 0, 1e9, "subsTopDes")
    topside_assembly_share: float = nrel(
        0.075, "Share for assembling a topside on land", FRACTION, 0, 1, "topAssemblyFac"
    )
    substation_jacket_price: float = nrel(6250, "Price of a substation's jacket", "¤/t", 0, 1e6, "subsJackCR")
    substation_pile_price: float = nrel(2250, "Price of a substation's piles", "¤/t", 0, 1e6, "subsPileCR")

    grid_voltage_kv: float = nrel(345, "Grid voltage", "kV", 10, 1000, "interConVolt", section="Grid connection")
    grid_distance_km: float = nrel(4.828032, "Distance from landfall to the grid", "km", 0, 1000, "distInterCon")
