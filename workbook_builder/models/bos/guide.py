"""The balance-of-system model's main inputs, and the choices that leave an input idle."""

from ...modelling.guide import Chosen, Filled, Guide, Switch, section
from .inputs import BosProject


def _on(*substructures: str) -> Chosen:
    return Chosen("substructure", substructures)


def _lifted_as(method: str) -> Chosen:
    return Chosen("turbine_method", (method,))


def _unknown(what: str) -> Filled:
    return Filled(f"known_{what}", negated=True)


_FIXED, _FLOATING = _on("monopile", "jacket"), _on("spar", "semisubmersible")
_NO_FEEDER = Chosen("vessel_strategy", ("primary",))

_MONOPILE_PRICES = ("monopile_price", "monopile_transition_price")
_JACKET_PRICES = ("lattice_price", "jacket_transition_price", "jacket_pile_price")
_SPAR_PRICES = ("spar_column_price", "spar_taper_price", "ballast_price")

_OF_MONOPILES = (
    *section(BosProject, "Monopile"),
    *(key for key in section(BosProject, "Times: monopiles") if key != "driving_m_per_h"),
)
_OF_SPARS = (
    *_SPAR_PRICES,
    *("assembly_area_distance_km", "site_tow_distance_km", "assembly_area_hours"),
    *("spar_prepare_hours", "spar_upend_hours", "spar_connect_hours", "spar_check_hours"),
)
_OF_FIXED_PLANTS = (
    *("substation_jacket_price", "substation_pile_price", "turbine_position_hours", "driving_m_per_h"),
    *("piling_day_rate", "piling_mobilisation", "grouting_day_rate", "grouting_mobilisation"),
)
_OF_SUCTION_ANCHORS = ("suction_day_rate", "suction_mobilisation")
_OF_FLOATING_PLANTS = (
    *section(BosProject, "Moorings"),
    *_OF_SUCTION_ANCHORS,
    *("catenary_excess", "dynamic_cable_factor"),
    *("mooring_load_hours", "mooring_survey_hours", "mooring_hours_per_m", "tow_prepare_hours"),
    # Among spars too, a substation stands on a semisubmersible.
    *("semi_column_price", "truss_price", "heave_plate_price", "semi_connect_hours", "semi_check_hours"),
)

_BY_SUBSTRUCTURE = (
    Switch([_on("monopile")], _OF_MONOPILES),
    Switch([_on("jacket")], [*section(BosProject, "Jacket"), *section(BosProject, "Times: jackets")]),
    Switch([_on("spar")], _OF_SPARS),
    Switch([_on("semisubmersible")], ["semi_prepare_hours", "semi_ballast_hours"]),
    Switch([_FIXED], _OF_FIXED_PLANTS),
    Switch([_FLOATING], _OF_FLOATING_PLANTS),
    Switch([Chosen("substructure", ("spar",), negated=True)], ["vessel_strategy"], remark="spars always take feeders"),
    Switch([Chosen("substructure", ("semisubmersible",), negated=True)], ["racks_cost", "known_substructure_mass_t"]),
    Switch([Chosen("anchor", ("drag",))], ["drag_line_m"]),
    Switch([Chosen("anchor", ("suction",))], _OF_SUCTION_ANCHORS),
)
_BY_METHOD = (
    Switch(
        [Chosen("optimise_cables", ("no",))],
        ["array_voltage", "array_cable_1", "array_cable_2", "export_voltage", "export_cable"],
    ),
    Switch([_lifted_as("individual")], ["nacelle_lift_hours", "blade_lift_hours"]),
    Switch([_lifted_as("bunny ears")], ["bunny_nacelle_hours", "bunny_blade_hours"]),
    Switch([_lifted_as("rotor")], ["rotor_nacelle_hours", "rotor_lift_hours"]),
    Switch([_NO_FEEDER], ["monopile_fasten_hours", "jacket_fasten_hours"]),
    Switch([_NO_FEEDER, _FLOATING], ["turbine_fasten_hours"]),
    Switch([_FIXED, Chosen("nrel_compatible", ("yes",))], ["turbine_fasten_hours"]),
)
_BY_KNOWN_VALUE = (
    Switch([_unknown("substructure_cost")], [*_MONOPILE_PRICES, *_JACKET_PRICES, *_SPAR_PRICES]),
    Switch([_unknown("substructure_cost"), _FLOATING], ["secondary_steel_price"]),
    Switch(
        [_FIXED, Filled("known_substructure_cost")],
        ["known_substructure_mass_t"],
        remark="for a spar it only replaces a negative estimate",
    ),
    Switch([_unknown("mooring_cost")], ["drag_line_m", "known_chain_diameter_m", "known_chain_price"]),
    Switch([_unknown("blade_length_m"), _unknown("nacelle_width_m"), _lifted_as("rotor")], ["known_hub_diameter_m"]),
    # The hub's height enters only the estimates of the tower and of the monopile.
    Switch([_unknown("tower_mass_t"), _on("monopile")], ["hub_height_m"], hinted=False),
    Switch(
        [_unknown("tower_mass_t"), _unknown("substructure_mass_t"), _unknown("substructure_cost")],
        ["hub_height_m"],
        hinted=False,
    ),
)

GUIDE = Guide(
    headline=("total_bos_cost", "cost_per_kw", "installation_days"),
    main_inputs=(
        *("turbines", "turbine_rating_mw", "rotor_diameter_m", "hub_height_m", "water_depth_m", "shore_distance_km"),
        *("port_distance_km", "substructure", "optimise_cables", "vessel_strategy", "turbine_method"),
        "installation_contingency",
    ),
    switches=(*_BY_SUBSTRUCTURE, *_BY_METHOD, *_BY_KNOWN_VALUE),
)
