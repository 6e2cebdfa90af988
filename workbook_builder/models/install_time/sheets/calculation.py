"""Calculation: each rating, each method, every pair of them, and the fastest."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PRECISE, WHOLE, Row, Table, lookup
from ....layout.formulas import down, in_row, in_slot, up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import slot_rows, tie_break_values
from ....project.schema import slots
from ..inputs import METHODS, STUDIED_MW, InstallTimeProject

METHOD_COLUMNS = [f"method_{method}" for method in METHODS]
RATING_COLUMNS = tuple(f"rating_{method}_mw" for method in METHODS)


def calculation_sheets(project: InstallTimeProject) -> list[Sheet]:
    blocks = [_basis(), _sizes(project), _assemblies(), _options(project), _winner(), _reach(), _curves(project)]
    return [
        Sheet(
            "Calculation", *blocks, subtitle="Equations are those of Faiz and Sarker.", frozen_columns=2, widths=(7, 24)
        )
    ]


def _basis() -> Table:
    values = [
        Value("learning_exponent", "Learning exponent", "LN(learning_rate)/LN(2)", "", "0.0000", source="b, eq. 2"),
        Value("reference_mw", "Rating that growth starts from", STUDIED_MW[0], "MW", NUMBER, source="§2.3"),
        Value("largest_studied_mw", "Largest rating in the paper", STUDIED_MW[1], "MW", NUMBER, source="§3"),
        *tie_break_values("option", "time"),
    ]
    return value_list("basis", "Constants", values, spans=(2, 6))


def _sizes(project: InstallTimeProject) -> Table:
    given = partial(in_slot, "ratings")

    def rated(key: str, label: str, formula: str, unit: str, number_format: str, source: str) -> Column:
        return Column(key, label, f'IF({{rating_mw}}="n/a","n/a",{formula})', unit, number_format, source=source)

    rating = f'IF(AND({{turbine}}<>"",ISNUMBER({given("rating_mw")})),{given("rating_mw")},"n/a")'
    gaps = f'IF(({{turbine}}="")=ISNUMBER({given("rating_mw")}),1,0)'
    hub = "hub_quadratic*{rating_mw}^2+hub_linear*{rating_mw}+hub_constant_m"
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("turbine", "Turbine", f"TRIM({given('turbine')})", spare=""),
        Column("rating_mw", "Rating", rating, "MW", NUMBER, source="P"),
        rated("turbines", "Turbines", up("capacity_mw/{rating_mw}"), "", WHOLE, "N"),
        rated("hub_height_m", "Hub height", hub, "m", DECIMAL, "eq. 4"),
        rated(
            "area_factor", "Factor on deck area", "EXP(area_growth*({rating_mw}-reference_mw))", "", PRECISE, "eq. 1"
        ),
        rated("time_factor", "Factor on time", "EXP(time_growth*({rating_mw}-reference_mw))", "", PRECISE, "eq. 2"),
        Column("gaps", "Incomplete", gaps, format=WHOLE, look="muted", spare=0),
    ]
    return Table("sizes", "1. The turbines", columns, slot_rows(project, "ratings"))


def _assemblies() -> Table:
    columns = [
        Column("method", "Method", format=WHOLE),
        Column(
            "lifts", "Lifts per turbine", lookup("methods_lifts", "{method}", "methods_method"), "", WHOLE, source="NL"
        ),
        Column(
            "deck_area_m2",
            "Deck area at 2 MW",
            lookup("methods_deck_area_m2", "{method}", "methods_method"),
            "m²",
            AMOUNT,
            source="AT",
        ),
    ]
    return Table("assemblies", "2. The methods", columns, [Row(method, label=f"method {method}") for method in METHODS])


def _options(project: InstallTimeProject) -> Table:
    def possible(key: str, label: str, formula: str, unit: str, number_format: str, source: str = "") -> Column:
        return Column(key, label, f'IF({{trips}}="n/a","n/a",{formula})', unit, number_format, source=source)

    count, growth = "{sizes.turbines in group}", "{sizes.time_factor in group}"
    lifts, area = "{lifts}", "INDEX(assemblies_deck_area_m2,{method})"
    of_method = 'IF({turbine}="",0,INDEX(assemblies_lifts,{method}))'
    fits = down(f"deck_area_m2/({area}*{{sizes.area_factor in group}})")
    per_trip = f'IF({count}="n/a",0,{fits})'
    trips = f'IF(OR({{per_trip}}=0,{lifts}>turbine_parts),"n/a",{up(f"{count}/{{per_trip}}")})'
    travel = (
        "{trips}*((2*port_distance_km-turbine_spacing_km)/vessel_speed_kmh+port_preload_hours)"
        f"+{count}*(2*turbine_spacing_km/vessel_speed_kmh+site_preload_hours)"
    )
    lifting = (
        f"2^learning_exponent*({count}*{lifts})^(1+learning_exponent)*{growth}"
        "*({sizes.hub_height_m in group}+jacking_height_m)/lifting_rate_m_per_h"
    )
    assembly = (
        f"{count}^(1+learning_exponent)*{growth}*assembly_hours"
        f"*((turbine_parts-{lifts})^(1+learning_exponent)+offshore_factor*{lifts}^(1+learning_exponent))"
    )
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("turbine", "Turbine", "{sizes.turbine in group}", spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("method", "Method", format=WHOLE),
        Column("lifts", "Lifts per turbine", of_method, "", WHOLE, spare=0),
        Column("per_trip", "Turbines per trip", per_trip, "", WHOLE, spare=0),
        Column("trips", "Trips", trips, "", WHOLE),
        possible("travel", "Travel and pre-loading", travel, "h", AMOUNT, "eq. 1"),
        possible(
            "jacking", "Jacking", f"jacking_height_m/jacking_speed_m_per_h*({{trips}}+4*{count})", "h", AMOUNT, "eq. 7"
        ),
        possible("lifting", "Lifting", lifting, "h", AMOUNT, "eq. 4"),
        possible("assembly", "Assembly", assembly, "h", AMOUNT, "eq. 6"),
        possible("days", "Time", "SUM({travel:assembly})/install_vessels/24", "days", DECIMAL, "eq. 8"),
        possible("cost", "Cost", "{days}*install_vessels*day_rate", "¤", AMOUNT),
        possible("key", "Sort key", "({days}+sort_offset)*(1+{number}*tie_break)", "", DECIMAL),
    ]
    rows = [
        Row(
            10 * slot + method,
            {"slot": slot, "method": method},
            record=(name, method),
            label=f"{name or f'slot {slot}'}, method {method}",
            group=slot,
            spare=name is None,
        )
        for slot, name in enumerate(slots(project, "ratings"), 1)
        for method in METHODS
    ]
    note = (
        "A trip carries whole turbines. The hours are those of one vessel doing all the work; several vessels share "
        "them equally. The sort key gives a tie to the earlier row."
    )
    return Table("options", "3. Every turbine by every method", columns, rows, note=note)


def of_best(column: str) -> str:
    return in_row("options", "number", column, "best_option")


def _winner() -> Table:
    def chosen(name: str, label: str, formula: str, unit: str = "", number_format: str = NUMBER) -> Value:
        return Value(name, label, f'IF(best_option="n/a","n/a",{formula})', unit, number_format)

    best = f'IF(COUNT(options_key)=0,"n/a",{lookup("options_number", "MIN(options_key)", "options_key")})'
    values = [
        Value("best_option", "No.", best, format=WHOLE, source="§2.5"),
        chosen("best_turbine", "Turbine", of_best("turbine")),
        chosen("best_rating_mw", "Rating", lookup("sizes_rating_mw", of_best("slot"), "sizes_slot"), "MW"),
        chosen("best_assembly_method", "Method", of_best("method")),
        chosen("best_turbines", "Turbines", lookup("sizes_turbines", of_best("slot"), "sizes_slot")),
        chosen("best_trips", "Trips", of_best("trips")),
        chosen("best_days", "Time", of_best("days"), "days", DECIMAL),
        chosen("best_cost", "Cost", of_best("cost"), "¤", AMOUNT),
    ]
    return value_list("winner", "4. The fastest option", values)


def _reach() -> Table:
    possible = 'COUNTIFS(options_method,{method},options_trips,">0")'
    columns = [
        Column("method", "Method", format=WHOLE),
        Column("ratings", "Possible ratings", possible, "", "0", source="Step 3"),
    ]
    rows = [Row(method, label=f"method {method}") for method in METHODS]
    note = "A larger turbine never needs less deck, so the possible ratings are the smallest ones."
    return Table("reach", "5. How far each method reaches", columns, rows, note=note)


def _curves(project: InstallTimeProject) -> Table:
    columns = [Column("number", "Point", format=WHOLE, look="muted")]
    for method, x, y in zip(METHODS, RATING_COLUMNS, METHOD_COLUMNS, strict=True):
        count = f"{{reach.ratings[{method}]}}"
        rating = f"IF({count}=0,-1,SMALL(sizes_rating_mw,MIN({{number}},{count})))"
        days = f"SUMIFS(options_days,options_method,{method},options_slot,MATCH({{{x}}},sizes_rating_mw,0))"
        columns += [
            Column(x, f"Rating for method {method}", rating, "MW", NUMBER, source="Step 1"),
            Column(y, f"Method {method}", f'IF({count}=0,"n/a",{days})', "days", DECIMAL, source="Step 3"),
        ]
    rows = [Row(number, label=f"point {number}") for number, _ in enumerate(slots(project, "ratings"), 1)]
    note = (
        "A chart would draw n/a as zero, so each line repeats its last point. A method with no possible rating stands "
        "at -1 MW, outside the chart."
    )
    return Table("curves", "6. Time by rising rating, for the chart", columns, rows, note=note)
