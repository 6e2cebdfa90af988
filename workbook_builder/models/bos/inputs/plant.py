"""The inputs of the plant, its turbines and its substructures."""

from dataclasses import replace
from typing import Any

from ....modelling import Input, Inputs
from ....project.schema import Project, entries
from . import database as db
from .entries import choice, known, nrel

_CURRENCY: Any = replace(entries(Project)["currency"], default="USD")


class PlantInputs(Inputs):
    currency: str = _CURRENCY

    turbines: int = nrel(20, "Number of turbines", "", 1, 2000, "nTurb", section="Wind plant")
    turbine_rating_mw: float = nrel(5, "Turbine rating", "MW", 1.1, 25, "turbR")
    rotor_diameter_m: float = nrel(120, "Rotor diameter", "m", 40, 350, "rotorD")
    hub_height_m: float = nrel(90, "Hub height", "m", 30, 250, "hubH")
    water_depth_m: float = nrel(30, "Water depth", "m", 2, 1500, "waterD")
    shore_distance_km: float = nrel(90, "Distance to shore", "km", 0, 1000, "distShore")
    port_distance_km: float = nrel(90, "Distance to the installation port", "km", 0, 2000, "distPort")
    turbine_spacing: float = nrel(9, "Spacing of turbines along a string", "rotor diameters", 2, 30, "arrayY")
    row_spacing: float = nrel(9, "Spacing between strings of turbines", "rotor diameters", 2, 30, "arrayX")
    substructure: str = choice(
        db.SUBSTRUCTURES[0],
        "Kind of substructure",
        db.SUBSTRUCTURES,
        "substructure",
        {"monopod": "monopile", "semi": "semisubmersible", "semi-submersible": "semisubmersible"},
    )
    nrel_compatible: bool = Input(
        False,
        "Reproduce NREL's program, with its defects",
        basis="assumed",
        source="About lists what is otherwise corrected",
    )

    known_hub_diameter_m: float | None = known(
        None, "Known hub diameter", "m", 1, 20, "hubD", "eq. 1", section="Known sizes of the turbine"
    )
    known_blade_length_m: float | None = known(None, "Known blade length", "m", 10, 200, "bladeL", "eq. 2")
    known_blade_chord_m: float | None = known(None, "Known blade chord", "m", 1, 15, "chord", "the rating")
    known_nacelle_width_m: float | None = known(None, "Known nacelle width", "m", 1, 30, "nacelleW", "eq. 3")
    known_nacelle_length_m: float | None = known(None, "Known nacelle length", "m", 1, 50, "nacelleL", "eq. 4")
    known_rna_mass_t: float | None = known(None, "Known mass of rotor and nacelle", "t", 10, 5000, "rnaM", "eq. 5")
    known_tower_diameter_m: float | None = known(None, "Known tower diameter", "m", 1, 20, "towerD", "eq. 6")
    known_tower_mass_t: float | None = known(None, "Known tower mass", "t", 10, 5000, "towerM", "eq. 7")

    known_substructure_mass_t: float | None = known(
        None, "Known mass of one substructure", "t", 10, 50_000, "subTotM", "eq. 9 to 35", section="Substructures"
    )
    known_substructure_cost: float | None = known(
        None, "Known cost of one substructure", "¤", 0, 1e9, "subTotCost", "eq. 10 to 36"
    )
    secondary_steel_price: float = nrel(7250, "Price of secondary steel", "¤/t", 0, 1e6, "sSteelCR")

    monopile_price: float = nrel(2250, "Price of monopile steel", "¤/t", 0, 1e6, "mpileCR", section="Monopile")
    monopile_transition_price: float = nrel(3230, "Price of a monopile's transition piece", "¤/t", 0, 1e6, "mtransCR")
    embedment_m: float = nrel(30, "Embedded length of a monopile", "m", 1, 100, "mpEmbedL")
    known_monopile_length_m: float | None = known(None, "Known monopile length", "m", 5, 250, "mpileL", "eq. 8")
    known_monopile_diameter_m: float | None = known(None, "Known monopile diameter", "m", 1, 25, "mpileD", "the rating")
    scour_material_cost: float = nrel(250_000, "Cost of scour material per monopile", "¤", 0, 1e8, "scourMat")

    lattice_price: float = nrel(4680, "Price of a jacket's main lattice", "¤/t", 0, 1e6, "jlatticeCR", section="Jacket")
    jacket_transition_price: float = nrel(4500, "Price of a jacket's transition piece", "¤/t", 0, 1e6, "jtransCR")
    jacket_pile_price: float = nrel(2250, "Price of a jacket's piles", "¤/t", 0, 1e6, "jpileCR")
    jacket_side_m: float = nrel(26, "Side of a jacket's footprint", "m", 5, 80, "jlatticeA")
    jacket_pile_length_m: float = nrel(47.5, "Length of a jacket's pile", "m", 5, 150, "jpileL")
    jacket_pile_diameter_m: float = nrel(1.6, "Diameter of a jacket's pile", "m", 0.5, 10, "jpileD")

    spar_column_price: float = nrel(
        3120, "Price of a spar's stiffened column", "¤/t", 0, 1e6, "spStifColCR", section="Spar and semisubmersible"
    )
    spar_taper_price: float = nrel(4220, "Price of a spar's tapered column", "¤/t", 0, 1e6, "spTapColCR")
    ballast_price: float = nrel(100, "Price of a spar's ballast", "¤/t", 0, 1e6, "ballCR")
    semi_column_price: float = nrel(
        3120, "Price of a semisubmersible's stiffened columns", "¤/t", 0, 1e6, "ssStifColCR"
    )
    truss_price: float = nrel(6250, "Price of a semisubmersible's truss", "¤/t", 0, 1e6, "ssTrussCR")
    heave_plate_price: float = nrel(6250, "Price of a semisubmersible's heave plates", "¤/t", 0, 1e6, "ssHeaveCR")

    anchor: str = choice(
        db.ANCHORS[0],
        "Kind of anchor",
        db.ANCHORS,
        "anchor",
        {"drag embedment": "drag", "suction pile": "suction"},
        section="Moorings",
    )
    mooring_lines: int = nrel(3, "Mooring lines per turbine", "", 1, 20, "moorLines")
    drag_line_m: float = nrel(500, "Extra mooring line for a drag anchor", "m", 0, 5000, "deaFixLeng")
    known_chain_diameter_m: float | None = known(
        None, "Known diameter of the mooring chain", "m", 0.05, 0.3, "moorDia", "the rating"
    )
    known_chain_price: float | None = replace(
        known(None, "Known price of the mooring chain", "¤/m", 0, 1e6, "moorCR", "its diameter"), typical=(399, 1088)
    )
    known_mooring_cost: float | None = known(
        None, "Known cost of mooring one turbine", "¤", 0, 1e9, "moorCost", "eq. 31"
    )
