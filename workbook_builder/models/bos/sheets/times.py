"""Calculation: how long installation takes (eq. 89 to 107), as NREL's program works it out."""

from collections.abc import Sequence

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Table
from ....layout.formulas import down, up
from ....layout.value_lists import value_list
from ....modelling import Value
from .cables import of_export
from .formulas import COMPATIBLE, FLOATING, PROGRAM, by_kind, carrier, crew, transit_kmh


def time_tables() -> list[Table]:
    return [_loads(), _turbines(), _substructures(), _electrical()]


def _hours(name: str, label: str, formula: str, source: str = PROGRAM, coefficients: Sequence[float] = ()) -> Value:
    return Value(name, label, formula, "h", DECIMAL, source=source, coefficients=coefficients)


def _days(name: str, label: str, formula: str, source: str = "") -> Value:
    return Value(f"{name}_time", label, formula, "days", WHOLE, source=source)


def _speed(name: str, label: str, formula: str, source: str = "") -> Value:
    return Value(f"{name}_kmh", label, formula, "km/h", DECIMAL, source=source)


def _jacking(name: str, role: str) -> Value:
    speed = crew(role, "jacking_m_per_min")
    return _hours(
        name, "Jacking up and down", f"IF({speed}=0,0,2*(water_depth_m+{{a}})/(60*{speed}))", PROGRAM, coefficients=[10]
    )


def _tow_speed(cargo: str) -> Value:
    speed = f"MAX({crew(f'{cargo}_main', 'tow_kn')},1)*IF({COMPATIBLE},1,kmh_per_knot)"
    return _speed(f"{cargo}_tow", "Tow speed", speed, "NREL's program takes the knots")


def _loads() -> Table:
    def padded(length: str, width: str) -> str:
        return f"({length}+clearance_m)*({width}+clearance_m)"

    def area(part: str, formula: str, source: str, coefficients: Sequence[float] = ()) -> Value:
        label = f"Deck area of a {part}"
        return Value(f"{part}_deck_m2", label, formula, "m²", AMOUNT, source=source, coefficients=coefficients)

    def per_trip(cargo: str) -> str:
        by_area, by_mass = (
            f"{carrier(cargo, 'deck_m2')}/{cargo}_deck_m2",
            f"{carrier(cargo, 'payload_t')}/{cargo}_mass_t",
        )
        return down(f"MIN({by_area},{by_mass})")

    width = 'IF(turbine_method="bunny ears",nacelle_width_m/2+{a}*blade_length_m,nacelle_width_m)'
    turbine = (
        f"{padded('blade_length_m', 'blade_chord_m')}+nacelle_deck_m2"
        '+tower_pieces*(tower_diameter_m+clearance_m)^2+IF(turbine_method="rotor",PI()*(hub_diameter_m/2)^2/2,0)'
    )
    monopile = f"{padded('monopile_length_m', 'monopile_diameter_m')}+(monopile_diameter_m+clearance_m+1)^2"
    jacket = f"(jacket_side_m+clearance_m)^2+{padded('jacket_pile_length_m', 'jacket_pile_diameter_m')}"
    values = [
        Value("tower_pieces", "Pieces of a tower", 'IF(tower_method="two pieces",2,1)', "", WHOLE),
        area("nacelle", padded("nacelle_length_m", width), "eq. 92", coefficients=(0.865,)),
        area("turbine", turbine, "eq. 92"),
        area("monopile", monopile, "eq. 94"),
        area("jacket", jacket, "eq. 94"),
        area("substructure", by_kind("monopile_deck_m2", "jacket_deck_m2", "0", "0"), "eq. 94"),
        Value(
            "turbines_per_trip",
            "Turbines per trip",
            f'IF(substructure="semisubmersible",1,{per_trip("turbine")})',
            "",
            WHOLE,
            source="eq. 93",
        ),
        Value(
            "substructures_per_trip",
            "Substructures per trip",
            f"IF({FLOATING},1,{per_trip('substructure')})",
            "",
            WHOLE,
            source="eq. 95",
        ),
        Value("turbine_trips", "Trips with turbines", up("turbines/MAX(turbines_per_trip,1)"), "", WHOLE),
        Value(
            "substructure_trips", "Trips with substructures", up("turbines/MAX(substructures_per_trip,1)"), "", WHOLE
        ),
    ]
    return value_list("loads", "3. Loads", values, spans=(1, 1))


def _turbines() -> Table:
    top = (
        'IF(turbine_method="individual",nacelle_lift_hours+3*blade_lift_hours,'
        'IF(turbine_method="rotor",rotor_nacelle_hours+rotor_lift_hours,bunny_nacelle_hours+bunny_blade_hours))'
    )
    fetching = (
        'IF(feeders_used="yes",0,2*turbine_trips*port_distance_km/turbine_sail_kmh+turbines*turbine_fasten_hours)'
    )
    fixed = (
        "(turbines*(turbine_position_hours+lift_hours+turbine_jacking_hours)"
        "+(turbines-turbine_trips)*turbine_gap_m/1000/turbine_sail_kmh+turbine_fetching_hours)/(1-turbine_weather)"
    )
    spar_tow = "site_tow_distance_km/turbine_tow_kmh+spar_connect_hours+spar_check_hours+tow_prepare_hours"
    assembling = "afloat_lift_hours/(1-turbine_weather)"
    spar = (
        f"turbines*({{a}}*(assembly_area_distance_km/turbine_tow_kmh/MAX(turbines_per_trip,1)+{assembling})"
        "+spar_tow_hours/(1-substructure_weather))"
    )
    semi = (
        f"turbines*({assembling}+(tow_prepare_hours+semi_ballast_hours+semi_check_hours+semi_connect_hours"
        "+port_distance_km/turbine_tow_kmh)/(1-substructure_weather))"
    )
    hours = by_kind("fixed_turbine_hours", "fixed_turbine_hours", "spar_turbine_hours", "semi_turbine_hours")
    values = [
        _hours("top_lift_hours", "Lifting one nacelle and rotor", top),
        _hours("lift_hours", "Lifting one turbine", "tower_pieces*tower_lift_hours+top_lift_hours"),
        _jacking("turbine_jacking_hours", "turbine_main"),
        _speed("turbine_sail", "Sailing speed", transit_kmh("turbine_main")),
        _hours("turbine_fetching_hours", "Fetching them all", fetching),
        _hours("fixed_turbine_hours", "All turbines, if fixed", fixed, "eq. 96"),
        _tow_speed("turbine"),
        _hours(
            "afloat_lift_hours",
            "Lifting one turbine, if floating",
            f"MAX(lift_hours-IF({COMPATIBLE},turbine_fasten_hours,0),0)",
        ),
        _hours("spar_tow_hours", "Towing out and connecting one spar", spar_tow),
        _hours("spar_turbine_hours", "All turbines, if on spars", spar, "eq. 96", coefficients=[1.5]),
        _hours("semi_turbine_hours", "All turbines, if on semisubmersibles", semi, "eq. 96"),
        _days("turbine", "Turbines", up(f"{hours}/24"), "eq. 96"),
    ]
    note = "Times are divided by the share that weather leaves. The paper prints that as a product."
    return value_list("turbine_times", "4. Time for the turbines", values, note, spans=(1, 1))


def _substructures() -> Table:
    day = "24/(1-substructure_weather)"
    transition = "transition_place_hours+transition_grout_hours+transition_cover_hours"
    monopile = (
        "monopile_position_hours+monopile_gripper_hours+monopile_place_hours+monopile_hammer_on_hours"
        "+monopile_hammer_off_hours+transition_hours+embedment_m/driving_m_per_h+substructure_jacking_hours"
    )
    piling = (
        "template_hours+jacket_gripper_hours+pile_place_hours+jacket_hammer_on_hours+jacket_hammer_off_hours"
        "+{a}*(jacket_pile_length_m-{b})/driving_m_per_h"
    )
    jacket = (
        "2*(jacket_position_hours+substructure_jacking_hours)+jacket_piling_hours+jacket_place_hours+jacket_level_hours"
    )
    sailing = "substructure_trips*round_trip_hours"
    fetching = (
        f'IF(feeders_used="yes",0,IF(substructure="jacket",2*({sailing}+turbines*jacket_fasten_hours),'
        f"{sailing}+turbines*monopile_fasten_hours))"
    )
    fixed = (
        '(turbines*IF(substructure="jacket",jacket_hours,monopile_hours)'
        f"+(turbines-substructure_trips)*row_gap_m/1000/substructure_sail_kmh+fetching_hours)/{day}"
    )
    line = 'mooring_load_hours+mooring_survey_hours+IF(anchor="drag",{a},{b})+2*water_depth_m*mooring_hours_per_m'
    mooring = up(f"turbines*(mooring_lines*({line})+round_trip_hours)/{day}")
    spar = "turbines*(spar_prepare_hours+spar_upend_hours+assembly_area_distance_km/substructure_tow_kmh)"
    preparing = f'IF(substructure="spar",{spar}+assembly_area_hours,turbines*semi_prepare_hours)/24'
    values = [
        _jacking("substructure_jacking_hours", "substructure_main"),
        _hours("transition_hours", "One transition piece", transition),
        _hours("monopile_hours", "One monopile", monopile),
        _hours("jacket_piling_hours", "The piles of one jacket", piling, PROGRAM, coefficients=[4, 5]),
        _hours("jacket_hours", "One jacket, in two visits", jacket),
        _speed("substructure_sail", "Sailing speed", transit_kmh("substructure_main")),
        _hours("round_trip_hours", "To the port and back", "2*port_distance_km/substructure_sail_kmh"),
        _hours("fetching_hours", "Fetching them all", fetching),
        _days("fixed", "If fixed", up(fixed), "eq. 97"),
        Value("mooring_time", "If floating: moorings", mooring, "days", WHOLE, source="eq. 89", coefficients=(5, 11)),
        _tow_speed("substructure"),
        _days("preparation", "If floating: preparing the hulls", up(preparing), "eq. 90 and 91"),
        _days("substructure", "Substructures", f"IF({FLOATING},mooring_time+preparation_time,fixed_time)", "eq. 98"),
    ]
    return value_list("substructure_times", "5. Time for the substructures", values, spans=(1, 1))


def _electrical() -> Table:
    knots = f"IF({FLOATING},{crew('substation_main', 'tow_kn')},{crew('substation_main', 'transit_kn')})"
    substation = (
        "substation_load_hours+substation_position_hours+topside_place_hours"
        f"+IF({FLOATING},semi_connect_hours+semi_check_hours,0)+port_distance_km/substation_kmh"
    )
    values = [
        _days("array", "Array cables", "{array.days[1]}", "eq. 103"),
        _days("export", "Export cables", of_export("days"), "eq. 106"),
        _days("cable", "All cables", "array_time+export_time"),
        _speed("substation", "Speed with a substation", f"kmh_per_knot*MAX({knots},1)"),
        _hours("substation_hours", "One substation", substation, "eq. 107"),
        _days(
            "substation",
            "Substations",
            up("substations_installed*substation_hours/24/(1-electrical_weather)"),
            "eq. 107",
        ),
        _days(
            "total",
            "Everything, one after the other",
            "substructure_time+turbine_time+array_time+export_time+substation_time",
        ),
    ]
    return value_list("electrical_times", "6. Time for the electrical work, and the whole", values, spans=(1, 1))
