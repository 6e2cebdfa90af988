"""The wind farm's main inputs, and the choices that leave an input idle."""

from ...modelling.guide import AboveZero, Chosen, Filled, Guide, Listed, Series, Several, Switch, Unquoted, section
from .inputs import WindFarmProject, floating
from .inputs.farm import EVERYTHING, FARM, SEMISUBMERSIBLE
from .inputs.finance import COVER, DECLINING
from .inputs.fleet import FIXED_ROLES, PHASES
from .inputs.supply_tables import TURBINE_SIZES


def _unknown(what: str) -> Filled:
    return Filled(f"known_{what}", negated=True)


_AT_SEA = (
    *("ac_platform_price", "offshore_switchgear_price", "offshore_reactor_price", "dc_breaker_price"),
    *("substation_steel_price", "ancillaries_price", "assembly_share"),
)
_FOUNDATION_PRICES = (
    *("monopile_price", "monopile_transition_price", "jacket_price"),
    *("hull_column_price", "hull_truss_price", "hull_heave_plate_price", "hull_secondary_steel_price"),
)
_FIXED_COSTS = ("fixed_opex_per_kw", "floating_opex_per_kw", "maintenance_port_day_price")
_TOW_TO_PORT = (
    *("port_shift_hours", "repair_tow_speed_kmh", "repair_tug_speed_kmh", "unmoor_and_reconnect_hours"),
    *("floating_repairs", "floating_charters"),
)
_ON_LAND = ("onshore_switchgear_price", "onshore_compensation_price", "onshore_reactor_price", "ac_onshore_works_price")
_ESCALATED = (Filled("cost_year"), Listed("extra_costs", "price_year"))
_ASKING = ("target_return", "contract_price")
"""Either switches Finance on."""

_FIXED = Chosen("foundation", (SEMISUBMERSIBLE,), negated=True)
_CHAIN = ("chain_t_per_m", "least_line_beyond_depth_m")

_KIND_OF_FARM = (
    Switch(
        [Chosen("foundation", (SEMISUBMERSIBLE,))],
        [*(key for heading in floating.SECTIONS for key in section(WindFarmProject, heading)), *floating.TABLES],
    ),
    Switch(
        [_FIXED],
        [
            *("feeders", "closed_from_month", "closed_to_month", "closure_hire", "known_foundation_deck_m2"),
            *(f"{role}_vessel" for role in FIXED_ROLES),
            *("lift_margin", "rigging_height_m", "deck_height_m"),
        ],
    ),
    Switch(
        [_FIXED],
        [f"known_{size}" for size in TURBINE_SIZES if size not in ("rotor_diameter_m", "tower_sections")],
        hinted=False,
    ),
    Switch([Chosen("mooring", (floating.SEMI_TAUT,), negated=True)], [*_CHAIN, "chain_price", "drag_anchor_price"]),
    Switch([Chosen("mooring", (floating.CATENARY,), negated=True)], ["semi_taut"]),
    Switch([Chosen("anchor", (floating.DRAG,))], ["drag_anchor_price"]),
    Switch([Chosen("anchor", (floating.SUCTION_PILE,))], ["suction_pile_price"]),
    Switch([_unknown("line_length_m")], ["least_line_beyond_depth_m"]),
    Switch([Several("assembly_lines")], ["extra_line_port_share"]),
)
_SUPPLY = (
    Switch(_ESCALATED, ["escalation_rate"], hinted=False),
    Switch(
        [*_ESCALATED, *map(Filled, _ASKING)],
        ["price_year"],
        hinted=False,
        needs="a year to escalate to, an extra cost with a price year, or Finance",
    ),
    Switch([Listed("depth_zones", "turbines", negated=True)], ["water_depth_m"]),
    Switch(
        [Chosen("grid_scope", (EVERYTHING,))],
        [*_ON_LAND, "known_onshore_substation_cost", "land_line_price", "land_line_exponent"],
    ),
    Switch(
        [Chosen("grid_scope", (FARM,), negated=True)],
        [*_AT_SEA, "transformer_price", "known_offshore_substation_cost"],
    ),
    Switch([Chosen("foundation", ("monopile",))], section(WindFarmProject, "Monopile")),
    Switch([Chosen("foundation", ("jacket",))], section(WindFarmProject, "Jacket")),
    Switch([Chosen("export", ("ac",))], [*section(WindFarmProject, "AC substations"), "ac_cable", "ac_cables"]),
    Switch([Chosen("export", ("dc",))], [*section(WindFarmProject, "DC substations"), "dc_cable", "dc_cables"]),
    Switch([Chosen("orbit_compatible", ("no",))], ["wave_diameter_per_depth", "dc_topside_t_per_mw", *_CHAIN]),
    Switch([_unknown("pile_diameter_m")], ["wave_diameter_per_depth"]),
    Switch([_unknown("pile_mass_t"), _unknown("transition_piece_mass_t")], ["steel_allowance"]),
    Switch([_unknown("topside_mass_t")], ["dc_topside_t_per_mw"]),
    Switch([_unknown("foundation_cost")], _FOUNDATION_PRICES),
    Switch([_unknown("offshore_substation_cost")], _AT_SEA),
    Switch([_unknown("onshore_substation_cost")], _ON_LAND),
    Switch([_unknown("offshore_substation_cost"), _unknown("onshore_substation_cost")], ["transformer_price"]),
)
_INSTALLATION = (
    Switch([Chosen("foundation", ("monopile",))], ["scour_lag_months", "scour_vessel_count", "scour_vessel"]),
    Switch(
        [Chosen("orbit_compatible", ("no",))],
        [
            *(f"{phase}_lag_months" for phase in PHASES if phase != "foundation"),
            *("lift_margin", "rigging_height_m", "deck_height_m"),
        ],
    ),
    Switch([AboveZero("feeders")], ["feeder_vessel"]),
    Switch([Filled("closed_from_month")], ["closure_hire"]),
    Switch([Series()], ["weather_year"]),
    Switch([Chosen("export", ("ac",))], ["ac_commissioning_months"], hinted=False),
    Switch([Chosen("export", ("dc",))], ["dc_commissioning_months"], hinted=False),
    Switch([AboveZero("turbine_commissioning_days")], ["commissioning_teams"]),
)
_OPERATION = (
    Switch([_unknown("capacity_factor")], ["environmental_loss", "technical_loss"]),
    Switch(
        [_unknown("capacity_factor")],
        [
            *("weibull_shape", "air_density_kg_per_m3", "power_coefficient", "cut_in_ms", "cut_out_ms"),
            *("known_wake_loss", "known_electrical_loss", "known_availability"),
        ],
        ["gross_capacity_factor", "wake_loss", "electrical_loss", "availability"],
    ),
    Switch([_unknown("annual_opex")], [*_FIXED_COSTS, "crew_boats_per_turbine", "maintenance_rating_mw"]),
    Switch(
        [_unknown("annual_opex"), _unknown("availability")], ["maintenance_tasks", "maintenance_vessels", *_TOW_TO_PORT]
    ),
)
_FINANCE_SECTIONS = ("Bid and contract", "Tax on profit", "Debt and equity", "Own figures for Finance")
_FINANCE = (
    Switch(
        [Filled(key) for key in _ASKING],
        [key for heading in _FINANCE_SECTIONS for key in section(WindFarmProject, heading) if key not in _ASKING],
        needs="a target return or a contract price",
    ),
    Switch([AboveZero("tax_rate")], section(WindFarmProject, "Tax on profit"), needs="a tax rate above 0"),
    Switch([Chosen("depreciation", (DECLINING,))], ["declining_rate"]),
    Switch(
        [AboveZero("gearing")],
        ["debt_sizing", "target_dscr", "debt_rate", "debt_years", "debt_fee"],
        needs="a gearing above 0",
    ),
    Switch([Chosen("debt_sizing", (COVER,))], ["target_dscr"]),
)
_QUOTED = {
    "turbine supply": ["turbine_price_per_kw"],
    "foundation supply": [*_FOUNDATION_PRICES, "known_foundation_cost"],
    "scour supply": ["scour_rock_price"],
    "offshore substation supply": [*_AT_SEA, "known_offshore_substation_cost"],
    "onshore substation supply": [*_ON_LAND, "known_onshore_substation_cost"],
    "export installation": ["land_line_price", "land_line_exponent"],
    "project costs": ["lease_price", "site_assessment_price", "planning_price"],
    "decommissioning": ["decommissioning_share"],
    "operation": [*_FIXED_COSTS, "known_annual_opex"],
}
_QUOTES = (Switch([Unquoted(line)], keys) for line, keys in _QUOTED.items())

GUIDE = Guide(
    headline=("lcoe", "capex", "bid_price"),
    main_inputs=(
        *("turbines", "turbine_rating_mw", "water_depth_m", "port_distance_km", "shore_distance_km", "mean_wind_ms"),
        *("foundation", "export", "feeders", "start_month", "start_year", "energy_price"),
    ),
    switches=(*_KIND_OF_FARM, *_SUPPLY, *_INSTALLATION, *_OPERATION, *_FINANCE, *_QUOTES),
)
