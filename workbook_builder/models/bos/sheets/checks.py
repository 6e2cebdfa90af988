"""The conditions for an answer, the paper's ranges, and the live checks on both."""

import math

from ....layout.blocks import NUMBER, SEPARATED, Table
from ....layout.formulas import suffices
from ....layout.value_lists import value_list
from ....modelling import Check, Value
from ....modelling.common.checks_sheet import FORMULA_CHANGED
from ....modelling.common.plausibility import MASS_RATIO, SIZE_RATIO, near_its_estimate, within
from .formulas import FLOATING, by_kind, crew
from .structures import estimate_of

_MONOPILE = 'substructure="monopile"'
_SINGLE_ROLES = ("turbine_main", "substructure_main", "substation_main", "array_cable", "export_cable")


def _all(*conditions: str) -> str:
    return f"AND({','.join(conditions)})"


def _able(*needs: tuple[str, str]) -> str:
    return _all(*(f"{crew(role, ability)}>0" for role, ability in needs))


_ONE_FEEDER_EACH = _all(*(f"{crew(role, 'kinds')}=1" for role in ("turbine_feeder", "substructure_feeder")))
_TOWING = _able(*((role, "tow_kn") for role in _SINGLE_ROLES[:3]))
_JACKING = _able(
    ("turbine_main", "transit_kn"),
    ("turbine_main", "jacking_m_per_min"),
    ("substructure_main", "jacking_m_per_min"),
    ("substation_main", "transit_kn"),
)
_SPREAD = {
    "roles_filled": (
        "Each role has one kind of vessel",
        _all(*(f"{crew(role, 'kinds')}=1" for role in _SINGLE_ROLES), f'OR(feeders_used="no",{_ONE_FEEDER_EACH})'),
    ),
    "cable_vessels_able": (
        "The cable vessels have a speed and a carousel",
        _able(*((f"{cable}_cable", need) for cable in ("array", "export") for need in ("transit_kn", "carousel_t"))),
    ),
    "main_vessels_able": (
        "The main vessels can sail, and tow or jack up",
        _all(f"{crew('substructure_main', 'transit_kn')}>0", f"IF({FLOATING},{_TOWING},{_JACKING})"),
    ),
}
_NEEDS = {
    "masses_positive": (
        "Every part of the substructure has a positive mass",
        "OR(COUNT(known_substructure_mass_t,known_substructure_cost)=2,INDEX(kinds_lightest_t,kind_number)>0)",
        "The relations fail at this rating and depth. Enter the known mass and cost, or choose another substructure.",
    ),
    "spread_complete": (
        "Each role has a vessel that can do it",
        _all(*(f'{name}="yes"' for name in _SPREAD)),
        "Main, feeder and cable roles each need one kind of vessel under Spreads, with its speeds and carousel.",
    ),
    "parts_fit": (
        "A turbine and a substructure fit on their vessels",
        "turbines_per_trip*substructures_per_trip>0",
        "Give the feeder, or else the main vessel, a larger deck or payload on Database.",
    ),
    "array_possible": (
        "The array cables can be built",
        "COUNT(array_key)=1",
        "Cable 2 must carry a turbine, and no fewer than cable 1; a section must fit the carousel. Choose others.",
    ),
    "spending_complete": (
        "The yearly shares of spending add up to 1",
        "ROUND(SUM(spending_share),9)=1",
        "Correct them on Input.",
    ),
}


def _within(role: str, mass: str) -> str:
    lift, depth = crew(role, "lift_t"), crew(role, "max_depth_m")
    return _all(f"OR({lift}=0,{suffices(lift, mass)})", f"OR({depth}=0,water_depth_m<={depth})")


_FURTHEST = 'MAX(port_distance_km,IF(substructure="spar",MAX(assembly_area_distance_km,site_tow_distance_km),0))'
_REACH = {
    "turbine_vessel_reaches": (
        "The turbines' vessel suits the lift and the depth",
        _within("turbine_main", "rna_mass_t"),
    ),
    "substructure_vessel_reaches": (
        "The substructures' vessel suits the lift and the depth",
        _within("substructure_main", "INDEX(kinds_heaviest_t,kind_number)"),
    ),
}
_CAUTIONS = {
    "rating_in_range": (
        "The rating is within the paper's 2 to 10 MW",
        "AND(turbine_rating_mw>={a},turbine_rating_mw<={b})",
        "The relations for sizes and masses are unreliable beyond. Enter the known ones on Input.",
        (2, 10),
    ),
    "depth_in_range": (
        "The depth is within the paper's range for this substructure",
        f"AND(water_depth_m>={by_kind('{a}', '{a}', '{c}', '{d}')},water_depth_m<=IF({FLOATING},{{e}},{{b}}))",
        "That is 5 to 100 m if fixed, 100 to 1,000 m for spars, and 40 to 1,000 m for semisubmersibles.",
        (5, 100, 100, 40, 1000),
    ),
    "distances_in_range": (
        "The sailing distances are within the paper's 500 km",
        f"{_FURTHEST}<={{a}}",
        "Choose a nearer port or assembly area.",
        (500,),
    ),
    "vessels_reach": (
        "The main vessels can lift the parts, and stand in this depth",
        f'OR({FLOATING},AND(turbine_vessel_reaches="yes",substructure_vessel_reaches="yes"))',
        "The costs are for vessels that could not do the work. Type a larger one over them on Database.",
        (),
    ),
    "cables_touch_down": (
        "Cables between floating turbines reach the seabed",
        f'OR(floating="no",{suffices("turbine_gap_m", "lifted_m")})',
        "Eq. 53 gives a negative length on the seabed. Space the turbines wider.",
        (),
    ),
    "blades_clear": (
        "The blades clear the water",
        "2*hub_height_m>rotor_diameter_m",
        "hub_height_m is no more than half of rotor_diameter_m. Correct one of them.",
        (),
    ),
    "blades_fit": (
        "A blade is no longer than the rotor's radius",
        "2*blade_length_m<=rotor_diameter_m",
        "Correct known_blade_length_m or rotor_diameter_m.",
        (),
    ),
    "pile_stands": (
        "A monopile is longer than the water is deep",
        f"OR(NOT({_MONOPILE}),monopile_length_m>water_depth_m)",
        "Correct known_monopile_length_m, which includes the part in the soil, or water_depth_m.",
        (),
    ),
}
_CAUSES = {
    "masses_positive": "known_substructure_mass_t",
    "spread_complete": "spreads_spread",
    "parts_fit": "vessels_deck_m2",
    "array_possible": "array_cable_2",
    "spending_complete": "spending_year_0",
    "rating_in_range": "turbine_rating_mw",
    "depth_in_range": "water_depth_m",
    "distances_in_range": "port_distance_km",
    "vessels_reach": "vessels_lift_t",
    "cables_touch_down": "turbine_spacing",
    "blades_clear": "hub_height_m",
    "blades_fit": "known_blade_length_m",
    "pile_stands": "known_monopile_length_m",
}

_SITE = "substructure, water_depth_m and turbine_rating_mw"
_KNOWN = (
    ("hub_diameter_m", "hub diameter", MASS_RATIO, "turbine_rating_mw", ""),
    ("blade_length_m", "blade length", SIZE_RATIO, "rotor_diameter_m", ""),
    ("blade_chord_m", "blade chord", MASS_RATIO, "turbine_rating_mw", ""),
    ("nacelle_width_m", "nacelle width", MASS_RATIO, "the hub", ""),
    ("nacelle_length_m", "nacelle length", MASS_RATIO, "its width", ""),
    ("rna_mass_t", "mass of rotor and nacelle", MASS_RATIO, "turbine_rating_mw", ""),
    ("tower_diameter_m", "tower diameter", SIZE_RATIO, "turbine_rating_mw", ""),
    ("tower_mass_t", "tower mass", MASS_RATIO, "rotor_diameter_m and hub_height_m", ""),
    ("monopile_length_m", "monopile length", SIZE_RATIO, "water_depth_m and embedment_m", _MONOPILE),
    ("monopile_diameter_m", "monopile diameter", SIZE_RATIO, "turbine_rating_mw", _MONOPILE),
    ("substructure_mass_t", "substructure mass", MASS_RATIO, _SITE, ""),
    ("substructure_cost", "substructure cost", MASS_RATIO, _SITE, ""),
    ("chain_diameter_m", "chain diameter", (0.5, 2), "turbine_rating_mw", FLOATING),
    ("mooring_cost", "mooring cost", MASS_RATIO, "water_depth_m and mooring_lines", FLOATING),
)

CHECKS = (
    *(Check(name, label, f'{name}="yes"', cure, cause=_CAUSES[name]) for name, (label, _, cure) in _NEEDS.items()),
    *(
        Check(name, label, f'{name}="yes"', cure, severity="WARNING", cause=_CAUSES[name])
        for name, (label, _, cure, _) in _CAUTIONS.items()
    ),
    Check(
        "categories_add_up",
        "The categories add up to the total",
        'IF(answered="yes",ABS(SUM({categories.cost[Development]},{categories.cost[Engineering and management]},'
        "{categories.cost[Substructures]},{categories.cost[Electrical]},{categories.cost[Installation]},"
        "{categories.cost[Port and staging]})-bos_capex)<=check_tolerance*bos_capex,TRUE)",
        FORMULA_CHANGED,
    ),
    within(
        "total_bos_cost",
        "The total is not negative",
        "total_bos_cost",
        limits=(0, math.inf),
        basis="assumed",
        cure="Check scrap_value, which is for the whole plant and is taken off.",
        format=SEPARATED,
        cause="scrap_value",
    ),
    *(
        near_its_estimate(key, what, estimate_of(key), limits=limits, against=against, used=used)
        for key, what, limits, against, used in _KNOWN
    ),
)


def conditions_table() -> Table:
    def verdict(name: str, label: str, condition: str, coefficients: tuple[float, ...] = ()) -> Value:
        return Value(name, label, f'IF({condition},"yes","no")', format=NUMBER, coefficients=coefficients)

    values = [
        *(verdict(name, label, condition) for name, (label, condition) in _SPREAD.items()),
        *(verdict(name, label, condition) for name, (label, condition, _) in _NEEDS.items()),
        verdict("answered", "So there is an answer", _all(*(f'{name}="yes"' for name in _NEEDS))),
        *(verdict(name, label, condition) for name, (label, condition) in _REACH.items()),
        *(verdict(name, label, condition, limits) for name, (label, condition, _, limits) in _CAUTIONS.items()),
    ]
    note = "Without an answer the results read n/a, and the figures above are not to be used. The ranges are from §3."
    return value_list("conditions", "9. Conditions", values, note, spans=(1, 1))
