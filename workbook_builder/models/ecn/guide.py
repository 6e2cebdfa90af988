"""The ECN model's main inputs, and the choices that leave an input idle."""

from ...modelling.extra_costs import MW
from ...modelling.guide import Chosen, Filled, Guide, Listed, PricedPer, Series, Switch, Unquoted, section
from .inputs import EcnProject
from .inputs.own_costs import CABLES, LINES, REMOVAL, SCOUR, SOIL

_LIMITS = Chosen("lift_limits", ("yes",))
_OWN_SITE, _STATION = Chosen("weather_site", ("own",)), Chosen("weather_site", ("own",), negated=True)
_SERIES_ON = Chosen("use_weather_series", ("yes",))
_INCLUDED = {word: Chosen(line.switch, ("yes",)) for word, line in LINES.items() if line.switch}
_SCOUR = _INCLUDED[SCOUR]
_BY_DEPTH = Chosen("scour_method", ("pile depth",))
_BY_DIAMETER = Chosen("scour_method", ("diameter",))
_TOWER_UNKNOWN = Filled("known_tower_mass_t", negated=True)
_FOUNDATION_UNKNOWN = Filled("known_foundation_mass_t", negated=True)
_STEEL_FOUNDATION = Chosen("foundation", ("gravity base",), negated=True)
_PRICED_PER_MW = PricedPer(MW)
_ESTIMATED_FROM_THE_ROTOR = [
    Filled(f"known_{size}", negated=True) for size in ("hub_height_m", "blade_mass_t", "nacelle_mass_t", "tower_mass_t")
]
_ESCALATED = (Filled("cost_year"), Listed("extra_costs", "price_year"))

_WEIBULL = ("weibull_shape", "weibull_scale_m")
_WINDOWS = ("transport_window_hours", "install_window_hours", "window_method")
_OF_THE_BLADE = ("blade_mass_factor_kg", "blade_mass_exponent")
_OF_THE_NACELLE = ("nacelle_mass_factor_kg", "nacelle_mass_exponent")
_OF_TOWER_AND_FOUNDATION = (
    *("reference_rotor_m", "drag_coefficient", "air_density_kg_per_m3", "steel_grade", "plate_thickness"),
    *("material_factor", "usage_factor", "max_slenderness", "steel_density_kg_per_m3", "tower_taper"),
    *("load_cases", "steel"),
)
_OF_A_STEEL_FOUNDATION = (
    *("current_speed_ms", "wave_drag_coefficient", "wave_inertia_coefficient", "water_density_kg_per_m3"),
    *("gravity_m_per_s2", "foundation_fittings_t", "corrosion_allowance_mm", "max_pile_diameter_m"),
)
_OF_A_MONOPOD = ("soil_pressure_coefficient", "pile_depth_factor")
_OF_A_TRIPOD = section(EcnProject, "Sizing: tripod")
_OF_ITS_PILES = ("tripod_pile_diameter_m", "tripod_pile_wall_mm", "tripod_pile_depth_m")
_OF_A_FOUNDATION = (*_OF_A_STEEL_FOUNDATION, *_OF_A_MONOPOD, *_OF_A_TRIPOD, "gravity_base_mass_t")
_SIZES = ("rotor_diameter_m", "hub_height_m", "rotor_mass_t", "nacelle_mass_t", "tower_mass_t", "foundation_mass_t")

_CAMPAIGN = (
    # The year of the prices also labels Summary.
    Switch(_ESCALATED, ["price_year"], hinted=False),
    Switch(_ESCALATED, ["escalation_rate"]),
    Switch([Chosen("sailing_time", ("yes",))], ["port_distance_km", "vessel_speed_kmh", "included_sailing_days"]),
    Switch(
        [Series(negated=True), Chosen("use_weather_series", ("no",))],
        ["weather_site", *_WEIBULL, "benign_transport", "benign_install", "stations"],
    ),
    Switch([_OWN_SITE], _WEIBULL),
    Switch([_STATION], ["stations"]),
    Switch([_STATION, Series()], ["weather_season"]),
    Switch([_STATION, _SERIES_ON], ["weather_season"]),
    Switch([Series()], ["use_weather_series", *_WINDOWS]),
    Switch([_SERIES_ON], _WINDOWS),
)
_OF_THE_DIAMETER = (
    "scour_radius_diameters",
    "scour_slope",
    "scour_rock_t_per_m2",
    "scour_unit_cost",
    "scour_unit_rock_t",
)
_OF_THE_PILE_DEPTH = section(EcnProject, "Scour protection from the pile depth")
_OF_A_COST = {
    SCOUR: [*section(EcnProject, "Scour protection"), *_OF_THE_DIAMETER, *_OF_THE_PILE_DEPTH],
    SOIL: ["soil_points", "soil_mobilisation", "soil_cost_per_point"],
    CABLES: [*section(EcnProject, "Cables"), "cable_steps"],
    REMOVAL: [*section(EcnProject, "Removal"), "removal_equipment", "removal_steps", "foundations"],
}
_OTHER_COSTS = (
    # Not hinted at, as a team's prices stay in the project when a cost is left out or quoted.
    *(
        Switch([term], keys, hinted=False)
        for word, keys in _OF_A_COST.items()
        for term in (_INCLUDED[word], Unquoted(word))
    ),
    # Removal equipment may take its rates from there.
    Switch([_INCLUDED[CABLES], _INCLUDED[REMOVAL]], ["cable_equipment"], hinted=False),
    # Besides the cables, only the stone vessel covers that distance, and only if it does not sail from the port.
    *(
        Switch([_INCLUDED[CABLES], term], ["shore_distance_km"], hinted=False)
        for term in (_SCOUR, _BY_DEPTH, Chosen("sailing_time", ("no",)))
    ),
    # The report's own method is worth keeping up to date, as a comparison on Other costs.
    Switch([_BY_DIAMETER], _OF_THE_DIAMETER, hinted=False),
    Switch([_BY_DEPTH], _OF_THE_PILE_DEPTH),
    Switch(
        [],
        ["soil_fixed_days", "soil_days_per_point"],
        remark="only the days of soil research depend on it, and they are not priced",
    ),
)
_AN_ESTIMATE = "an estimated hub height, or mass of blade, nacelle, tower or steel foundation"
_SIZING = (
    Switch([_LIMITS], ["rigging_height_m"]),
    Switch([Filled("known_rotor_diameter_m", negated=True)], ["specific_power_w_per_m2"]),
    # Not hinted at where they still make the estimate that Checks compares a known size or mass with.
    Switch([Filled("known_rotor_diameter_m", negated=True), _PRICED_PER_MW], ["turbine_rating_mw"], hinted=False),
    Switch([Filled("known_hub_height_m", negated=True)], ["tip_clearance_m"]),
    Switch([Filled("known_blade_mass_t", negated=True)], _OF_THE_BLADE),
    Switch([Filled("known_nacelle_mass_t", negated=True)], _OF_THE_NACELLE),
    Switch([_TOWER_UNKNOWN], ["tower_fittings_t"]),
    Switch([_STEEL_FOUNDATION], _OF_A_STEEL_FOUNDATION),
    Switch([Chosen("foundation", ("monopod", "guyed"))], _OF_A_MONOPOD),
    Switch([Chosen("foundation", ("jacket",))], _OF_A_TRIPOD),
    Switch([Chosen("foundation", ("gravity base",))], ["gravity_base_mass_t"]),
    Switch([_FOUNDATION_UNKNOWN], _OF_A_FOUNDATION, hinted=False),
    # A foundation is sized only if it is of steel and its mass is unknown. Each of these needs both, or another use.
    *(
        Switch([*other_uses, sized], keys, hinted=False)
        for other_uses, keys in (
            ([_TOWER_UNKNOWN], _OF_TOWER_AND_FOUNDATION),
            ([_LIMITS], ["water_depth_m"]),
            ([_LIMITS, _TOWER_UNKNOWN], ["flange_height_m"]),
            ([_BY_DIAMETER, _TOWER_UNKNOWN], ["tower_diameter_m"]),
        )
        for sized in (_STEEL_FOUNDATION, _FOUNDATION_UNKNOWN)
    ),
    Switch([_SCOUR, _TOWER_UNKNOWN, _FOUNDATION_UNKNOWN], ["tower_diameter_m"], hinted=False),
    Switch([], _OF_ITS_PILES, ["foundation_mass_t"], "the piles add to the foundation's mass, but not to its lift"),
    Switch([_LIMITS, _BY_DIAMETER], ["tower_diameter_m"], _SIZES),
    Switch([_LIMITS, _SCOUR], ["tower_diameter_m"], _SIZES, hinted=False),
    Switch([_LIMITS, _PRICED_PER_MW], ["turbine_rating_mw"], _SIZES),
    Switch(
        [_LIMITS],
        [
            *section(EcnProject, "Turbine sizes, where known"),
            *("water_depth_m", "tip_clearance_m", "blades", "hub_mass_t", "flange_height_m", "tower_fittings_t"),
            *("specific_power_w_per_m2", *_OF_THE_BLADE, *_OF_THE_NACELLE, *_OF_TOWER_AND_FOUNDATION),
            *(key for key in _OF_A_FOUNDATION if key not in _OF_ITS_PILES),
        ],
        _SIZES,
    ),
    # A crane sees the rotor's diameter only through the estimates that follow from it.
    *(
        Switch([*_ESTIMATED_FROM_THE_ROTOR, sized, *other_uses], keys, _SIZES, hinted=False, needs=needs)
        for other_uses, keys, needs in (
            ([], ["known_rotor_diameter_m", "specific_power_w_per_m2"], _AN_ESTIMATE),
            ([_PRICED_PER_MW], ["turbine_rating_mw"], "an estimated height or mass, or a cost per mw"),
        )
        for sized in (_STEEL_FOUNDATION, _FOUNDATION_UNKNOWN)
    ),
    Switch([], section(EcnProject, "Sizing: anodes"), remark="only the anodes depend on it, and they are not priced"),
)

GUIDE = Guide(
    headline=("total_cost", "cost_per_turbine", "duration_days"),
    main_inputs=(
        *("turbines", "foundation", "shore_distance_km", "water_depth_m", "turbine_rating_mw", "cost_year"),
        *("lift_limits", "sailing_time", "weather_site", "weibull_scale_m", "scour_method", "tower_diameter_m"),
    ),
    switches=(*_CAMPAIGN, *_OTHER_COSTS, *_SIZING),
)
