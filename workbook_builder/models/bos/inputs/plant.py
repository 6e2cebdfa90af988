"""The inputs of the plant, its turbines and its substructures."""

from dataclasses import dataclass
from typing import Annotated

from ....project.schema import Entry, Project, entries
from . import database as db
from .entries import choice, known, nrel


@dataclass(frozen=True, kw_only=True)
class PlantInputs(Project):
    currency: Annotated[str, entries(Project)["currency"]] = "USD"

    turbines: Annotated[int, nrel("Number of turbines", "", 1, 2000, "nTurb", section="Wind plant")] = 20
    turbine_rating_mw: Annotated[float, nrel("Turbine rating", "MW", 1.1, 25, "turbR")] = 5
    rotor_diameter_m: Annotated[float, nrel("Rotor diameter", "m", 40, 350, "rotorD")] = 120
    hub_height_m: Annotated[float, nrel("Hub height", "m", 30, 250, "hubH")] = 90
    water_depth_m: Annotated[float, nrel("Water depth", "m", 2, 1500, "waterD")] = 30
    shore_distance_km: Annotated[float, nrel("Distance to shore", "km", 0, 1000, "distShore")] = 90
    port_distance_km: Annotated[float, nrel("Distance to the installation port", "km", 0, 2000, "distPort")] = 90
    turbine_spacing: Annotated[float, nrel("Spacing along a string", "rotor diameters", 2, 30, "arrayY")] = 9
    row_spacing: Annotated[float, nrel("Spacing between strings", "rotor diameters", 2, 30, "arrayX")] = 9
    substructure: Annotated[
        str,
        choice(
            "Substructure",
            db.SUBSTRUCTURES,
            "substructure",
            {"monopod": "monopile", "semi": "semisubmersible", "semi-submersible": "semisubmersible"},
        ),
    ] = db.SUBSTRUCTURES[0]
    nrel_compatible: Annotated[
        bool,
        Entry(
            "Reproduce NREL's program, with its defects",
            basis="assumed",
            source="About lists what is otherwise corrected",
        ),
    ] = False

    known_hub_diameter_m: Annotated[
        float | None, known("Hub diameter", "m", 1, 20, "hubD", "eq. 1", section="Known sizes of the turbine")
    ] = None
    known_blade_length_m: Annotated[float | None, known("Blade length", "m", 10, 200, "bladeL", "eq. 2")] = None
    known_blade_chord_m: Annotated[float | None, known("Blade chord", "m", 1, 15, "chord", "the rating")] = None
    known_nacelle_width_m: Annotated[float | None, known("Nacelle width", "m", 1, 30, "nacelleW", "eq. 3")] = None
    known_nacelle_length_m: Annotated[float | None, known("Nacelle length", "m", 1, 50, "nacelleL", "eq. 4")] = None
    known_rna_mass_t: Annotated[float | None, known("Rotor and nacelle mass", "t", 10, 5000, "rnaM", "eq. 5")] = None
    known_tower_diameter_m: Annotated[float | None, known("Tower diameter", "m", 1, 20, "towerD", "eq. 6")] = None
    known_tower_mass_t: Annotated[float | None, known("Tower mass", "t", 10, 5000, "towerM", "eq. 7")] = None

    known_substructure_mass_t: Annotated[
        float | None,
        known("Mass of one substructure", "t", 10, 50_000, "subTotM", "eq. 9 to 35", section="Substructures"),
    ] = None
    known_substructure_cost: Annotated[
        float | None, known("Cost of one substructure", "¤", 0, 1e9, "subTotCost", "eq. 10 to 36")
    ] = None
    secondary_steel_price: Annotated[float, nrel("Secondary steel", "¤/t", 0, 1e6, "sSteelCR")] = 7250

    monopile_price: Annotated[float, nrel("Monopile steel", "¤/t", 0, 1e6, "mpileCR", section="Monopile")] = 2250
    monopile_transition_price: Annotated[float, nrel("Monopile transition piece", "¤/t", 0, 1e6, "mtransCR")] = 3230
    embedment_m: Annotated[float, nrel("Embedded length", "m", 1, 100, "mpEmbedL")] = 30
    known_monopile_length_m: Annotated[float | None, known("Monopile length", "m", 5, 250, "mpileL", "eq. 8")] = None
    known_monopile_diameter_m: Annotated[
        float | None, known("Monopile diameter", "m", 1, 25, "mpileD", "the rating")
    ] = None
    scour_material_cost: Annotated[float, nrel("Scour material per monopile", "¤", 0, 1e8, "scourMat")] = 250_000

    lattice_price: Annotated[float, nrel("Main lattice", "¤/t", 0, 1e6, "jlatticeCR", section="Jacket")] = 4680
    jacket_transition_price: Annotated[float, nrel("Jacket transition piece", "¤/t", 0, 1e6, "jtransCR")] = 4500
    jacket_pile_price: Annotated[float, nrel("Jacket piles", "¤/t", 0, 1e6, "jpileCR")] = 2250
    jacket_side_m: Annotated[float, nrel("Side of its footprint", "m", 5, 80, "jlatticeA")] = 26
    jacket_pile_length_m: Annotated[float, nrel("Pile length", "m", 5, 150, "jpileL")] = 47.5
    jacket_pile_diameter_m: Annotated[float, nrel("Pile diameter", "m", 0.5, 10, "jpileD")] = 1.6

    spar_column_price: Annotated[
        float, nrel("Spar: stiffened column", "¤/t", 0, 1e6, "spStifColCR", section="Spar and semisubmersible")
    ] = 3120
    spar_taper_price: Annotated[float, nrel("Spar: tapered column", "¤/t", 0, 1e6, "spTapColCR")] = 4220
    ballast_price: Annotated[float, nrel("Spar: ballast", "¤/t", 0, 1e6, "ballCR")] = 100
    semi_column_price: Annotated[float, nrel("Semisubmersible: stiffened columns", "¤/t", 0, 1e6, "ssStifColCR")] = 3120
    truss_price: Annotated[float, nrel("Semisubmersible: truss", "¤/t", 0, 1e6, "ssTrussCR")] = 6250
    heave_plate_price: Annotated[float, nrel("Semisubmersible: heave plates", "¤/t", 0, 1e6, "ssHeaveCR")] = 6250

    anchor: Annotated[
        str,
        choice(
            "Anchor", db.ANCHORS, "anchor", {"drag embedment": "drag", "suction pile": "suction"}, section="Moorings"
        ),
    ] = db.ANCHORS[0]
    mooring_lines: Annotated[int, nrel("Mooring lines per turbine", "", 1, 20, "moorLines")] = 3
    drag_line_m: Annotated[float, nrel("Extra line for a drag anchor", "m", 0, 5000, "deaFixLeng")] = 500
    known_chain_diameter_m: Annotated[
        float | None, known("Chain diameter", "m", 0.05, 0.3, "moorDia", "the rating")
    ] = None
    known_chain_price: Annotated[float | None, known("Price of the chain", "¤/m", 0, 1e6, "moorCR", "its diameter")] = (
        None
    )
    known_mooring_cost: Annotated[float | None, known("Mooring of one turbine", "¤", 0, 1e9, "moorCost", "eq. 31")] = (
        None
    )
