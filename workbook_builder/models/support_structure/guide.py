"""The support-structure model's main inputs, and the choices that leave an input idle."""

from ...modelling.guide import Chosen, Filled, Guide, Series, Switch, section
from .inputs import SupportStructureProject
from .inputs.design import CURVE_FITS, DESIGN, LAYERS

_DESIGN_SECTIONS = ("Design", "Your own monopile", "Design loads and limits", "Jacket design")
_DESIGN_INPUTS = [key for heading in _DESIGN_SECTIONS for key in section(SupportStructureProject, heading)][1:]

GUIDE = Guide(
    headline=("cheaper_cost", "monopile_cost", "jacket_cost"),
    main_inputs=(
        *("turbines", "turbine_rating_mw", "hub_height_m", "water_depth_m", "port_distance_km"),
        *("known_monopile_mass_t", "known_jacket_mass_t", "monopile_price_per_kg", "jacket_price_per_kg"),
        *("pile_diameter_m", "crane_wave_limit_m", "mass_source"),
    ),
    switches=(
        # They still scale the known mass to other depths.
        Switch(
            [Filled("known_monopile_mass_t", negated=True), Chosen("mass_source", (DESIGN,))],
            ["hub_height_m", "known_rotor_nacelle_mass_t"],
            ["break_even_depth_m"],
            hinted=False,
        ),
        Switch([Chosen("mass_source", (CURVE_FITS,)), Series(negated=True)], ["hub_height_m", "pile_diameter_m"]),
        Switch(
            [Chosen("mass_source", (DESIGN,))], [*_DESIGN_INPUTS, "design_turbines", "seas", "clays", "soil_layers"]
        ),
        Switch([Chosen("soil", (LAYERS,))], ["soil_layers"]),
        Switch([Chosen("soil", (LAYERS,), negated=True)], ["clays"]),
        Switch([], ["barge_payload_t"], remark="only a warning on Checks depends on it", hinted=False),
    ),
)
