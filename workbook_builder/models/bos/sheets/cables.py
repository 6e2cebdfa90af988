"""Cables: every export cable and every pair of array cables, and the choice among them."""

import itertools
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, WHOLE, Cell, Row, Table
from ....layout.formulas import down, in_row, up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN, tie_break_values
from ..inputs.database import ARRAY_CABLES, EXPORT_CABLES, kilovolts
from .formulas import COMPATIBLE, FLOATING, crew, transit_kmh

_OPTIMISED = 'optimise_cables="yes"'
_CABLE = [NUMBER_COLUMN, Column("cable", "Cable"), Column("voltage_kv", "Voltage", unit="kV", format=WHOLE)]


def cables_sheet() -> Sheet:
    blocks = [_route(), _exports(), _export_choice(), _array_types(), _pairs(), _array_choice(), _array(), _totals()]
    subtitle = (
        "The optimiser: the export cable first, then the array. Like NREL's, it leaves out what substations cost."
    )
    return Sheet("Cables", *blocks, subtitle=subtitle, frozen_columns=2, widths=(7, 32))


def of_export(column: str) -> str:
    return f"INDEX(exports_{column},export_number)"


def _cable_rows(names: tuple[str, ...]) -> list[Row]:
    return [
        Row(n, {"cable": name, "voltage_kv": kilovolts(name)}, record=name, label=name)
        for n, name in enumerate(names, 1)
    ]


def _route() -> Table:
    capacity = "SQRT(3)*power_factor*(1-(burial_depth_m-1)*burial_derating)/1000"
    hanging = "water_depth_m/COS(RADIANS(hang_angle_deg))*(1+catenary_excess)+{a}"
    export = f"{{a}}*(shore_distance_km*1000+IF({FLOATING},hanging_m+dynamic_extra_m,water_depth_m))"
    values = [
        Value("mw_per_kv_a", "Capacity per kV and A", capacity, "MW", "0.000000", source="eq. 37 and 65"),
        Value(
            "hang_angle_deg",
            "Angle of a hanging cable",
            "{a}*water_depth_m+{b}",
            "°",
            DECIMAL,
            source="eq. 51",
            coefficients=(-0.0047, 18.743),
        ),
        Value("hanging_m", "Its hanging length", hanging, "m", DECIMAL, source="eq. 52", coefficients=(190,)),
        Value(
            "lifted_m",
            "Gap spanned by two of them",
            "2*(water_depth_m*TAN(RADIANS(hang_angle_deg))+{a})",
            "m",
            DECIMAL,
            source="eq. 53, as in the program",
            coefficients=(70,),
        ),
        Value(
            "section_m",
            "From turbine to turbine",
            f"turbine_gap_m+IF({FLOATING},2*hanging_m-lifted_m,2*water_depth_m)",
            "m",
            DECIMAL,
            source="eq. 54 and 55",
        ),
        Value(
            "crossing_m",
            "From string to string",
            f"row_gap_m+IF({FLOATING},2*hanging_m-lifted_m,0)",
            "m",
            DECIMAL,
            source="eq. 59 and 60",
        ),
        Value(
            "hours_per_m",
            "Laying and burying",
            "1/lay_m_per_h+IF(burial_depth_m>0,1/bury_m_per_h,0)",
            "h/m",
            "0.00000",
            source="eq. 103 and 106",
        ),
        Value("dynamic_extra_m", "Further dynamic export cable", 500, "m", AMOUNT, source="eq. 67"),
        Value(
            "export_route_m",
            "Length of one export cable",
            export,
            "m",
            AMOUNT,
            source="eq. 66 and 67",
            coefficients=(1.1,),
        ),
        *tie_break_values("row", "cost"),
    ]
    return value_list("route", "1. The routes", values)


def _key(outlay: str) -> str:
    return f"({outlay}+sort_offset)*(1+{{number}}*tie_break)"


def _exports() -> Table:
    given = partial(in_row, "export_cables", "cable")
    premium = f"IF({FLOATING},(dynamic_cable_factor-1)*(hanging_m+dynamic_extra_m),0)"
    cost = f"{given('price')}*({{length_m}}+{premium})+{{joints_cost}}"
    joints = f"{{cables}}*{given('substation_joint_cost')}"
    loads = up(f"{given('mass_kg_per_m')}*{{length_m}}/1000/MAX({crew('export_cable', 'carousel_t')},1)")
    fetching = f"{{loads}}*(port_distance_km/{transit_kmh('export_cable')}+export_load_hours)"
    hours = (
        f"{{fetching_hours}}+IF({COMPATIBLE},1,{{cables}})*1000*(1+excess_cable)*hours_per_m*shore_distance_km"
        "+{cables}*(substation_pull_in_hours+shore_pull_in_hours+termination_hours)"
    )
    outlay = f"{{cost}}+{{days}}*{crew('export_cable', 'day_cost')}+survey_price*{{length_m}}"
    columns = [
        *_CABLE,
        Column(
            "capacity_mw",
            "Capacity",
            f"mw_per_kv_a*{{voltage_kv}}*{given('current_a')}",
            "MW",
            DECIMAL,
            source="eq. 65",
        ),
        Column("cables", "Cables", up("plant_mw/{capacity_mw}"), "", WHOLE, source="eq. 65"),
        Column("length_m", "Length", "{cables}*export_route_m", "m", AMOUNT, source="eq. 66"),
        Column("joints_cost", "Interfaces", joints, "¤", AMOUNT, source="eq. 68, 69"),
        Column("cost", "Cost", cost, "¤", AMOUNT, source="eq. 68, 69"),
        Column("loads", "Carousel loads", loads, "", WHOLE, source="eq. 104, 105"),
        Column("fetching_hours", "Fetching them", fetching, "h", AMOUNT, source="eq. 106"),
        Column("hours", "Time at sea", hours, "h", AMOUNT, source="eq. 106"),
        Column(
            "days",
            "Laying",
            up(f"{up('landfall_days+{hours}/24')}/(1-electrical_weather)"),
            "days",
            WHOLE,
            source="eq. 106",
        ),
        Column("key", "With laying and survey: sort key", _key(outlay), "", AMOUNT, look="muted"),
    ]
    return Table("exports", "2. Every export cable", columns, _cable_rows(EXPORT_CABLES))


def _export_choice() -> Table:
    number = (
        f'IF({_OPTIMISED},MATCH(MIN(exports_key),exports_key,0),MATCH(export_voltage&" "&export_cable,exports_cable,0))'
    )
    values = [
        Value("export_number", "No.", number, format=WHOLE),
        Value("export_cable_used", "Cable", of_export("cable"), format=NUMBER, look="total"),
        Value("export_cable_count", "Number of cables", of_export("cables"), format=WHOLE),
        Value("substations", "Substations", "MAX(1,ROUNDUP(export_cable_count/2,0))", format=WHOLE, source="eq. 70"),
    ]
    return value_list("export_choice", "3. The export cable used", values)


def _array_types() -> Table:
    given = partial(in_row, "array_cables", "cable")
    section_t = f"({given('mass_kg_per_m')}*section_m*(1+excess_cable)/1000)"
    columns = [
        *_CABLE,
        Column(
            "capacity_mw",
            "Capacity",
            f"mw_per_kv_a*{{voltage_kv}}*{given('current_a')}",
            "MW",
            DECIMAL,
            source="eq. 39",
        ),
        Column("turbines", "Turbines carried", down("{capacity_mw}/turbine_rating_mw"), "", WHOLE, source="eq. 39, 40"),
        Column(
            "sections",
            "Sections per load",
            down(f"{crew('array_cable', 'carousel_t')}/{section_t}"),
            "",
            WHOLE,
            source="eq. 99 to 102",
        ),
        Column("price", "Price", given("price"), "¤/m", DECIMAL),
        Column("turbine_joint_cost", "Interface at a turbine", given("turbine_joint_cost"), "¤", AMOUNT),
        Column("substation_joint_cost", "Interface at a substation", given("substation_joint_cost"), "¤", AMOUNT),
    ]
    return Table("array_types", "4. Every array cable", columns, _cable_rows(ARRAY_CABLES))


def _array_columns() -> list[Column]:
    def of(cable: str, column: str) -> str:
        return f"INDEX(array_types_{column},{{{cable}}})"

    per_string, partial = "MAX({on_second}-{on_first},0)", "MAX({left_over}-{on_first}-1,0)"
    joints_1 = "2*({on_first}*{full_strings}+IF({left_over}>0,MIN({left_over}-1,{on_first}),0))"
    between = (
        f"section_m*{{full_strings}}*MAX({per_string}-1,IF({COMPATIBLE},-1,0))+{partial}*IF({FLOATING},1,section_m)"
    )
    along = f"IF({FLOATING},section_m,turbine_gap_m)"
    runs = (
        f"{{strings}}*(({along}+SQRT((({{strings}}/substations-1)*crossing_m)^2+{along}^2))/2"
        f"+IF({FLOATING},0,water_depth_m))"
    )
    cost = (
        f"IF({FLOATING},dynamic_cable_factor,1)*({{length_1_m}}*{of('first', 'price')}"
        f"+{{length_2_m}}*{of('second', 'price')})+{{joints_cost}}"
    )
    joints = (
        f"{{joints_1}}*{of('first', 'turbine_joint_cost')}+{{joints_2}}*{of('second', 'turbine_joint_cost')}"
        f"+{{strings}}*{of('second', 'substation_joint_cost')}"
    )
    loads_1 = up(f"{{joints_1}}/2/MAX({of('first', 'sections')},1)")
    loads_2 = up(f"({{sections_2}}+{{strings}}*({{strings}}+1)/2)/MAX({of('second', 'sections')},1)")
    length = "({length_1_m}+{length_2_m})"
    hours = (
        f"MAX({length}-(1+excess_cable)*water_depth_m*{{ends}},0)*hours_per_m"
        "+{ends}*(pull_in_hours+termination_hours)"
        f"+{{loads}}*(array_load_hours+port_distance_km/{transit_kmh('array_cable')})"
    )
    possible = (
        f"AND({{on_second}}>=MAX({{on_first}},1),{of('first', 'sections')}*{of('second', 'sections')}>0,"
        f"{{length_2_m}}>0)"
    )
    outlay = f"{{cost}}+{{days}}*{crew('array_cable', 'day_cost')}+survey_price*{length}"
    return [
        NUMBER_COLUMN,
        Column("pair", "Cables"),
        Column("first", "No. of cable 1", format=WHOLE),
        Column("second", "No. of cable 2", format=WHOLE),
        Column("on_first", "Turbines on cable 1", of("first", "turbines"), "", WHOLE, source="eq. 39"),
        Column("on_second", "Turbines per string", of("second", "turbines"), "", WHOLE, source="eq. 40"),
        Column("full_strings", "Full strings", "ROUNDDOWN(turbines/MAX({on_second},1),0)", "", WHOLE, source="eq. 37"),
        Column("left_over", "Turbines left over", "MOD(turbines,MAX({on_second},1))", "", WHOLE, source="eq. 38"),
        Column("strings", "Strings", "{full_strings}+IF({left_over}>0,1,0)", "", WHOLE, source="eq. 49, 50"),
        Column("joints_1", "Interfaces, cable 1", joints_1, "", WHOLE, source="eq. 41, 42"),
        Column(
            "sections_2",
            "Sections, cable 2",
            f"{per_string}*{{full_strings}}+{partial}",
            "",
            WHOLE,
            source="eq. 43 to 47",
        ),
        Column(
            "joints_2", "Interfaces, cable 2", "2*{sections_2}+IF({left_over}>0,1,0)", "", WHOLE, source="eq. 45, 48"
        ),
        Column("length_1_m", "Cable 1", "(1+excess_cable)*section_m*{joints_1}/2", "m", AMOUNT, source="eq. 54, 55"),
        Column("between_m", "Cable 2 between turbines", between, "m", AMOUNT, source="eq. 56 to 60"),
        Column("runs_m", "Cable 2 to substations", runs, "m", AMOUNT, source="eq. 56 to 60"),
        Column("length_2_m", "Cable 2", "(1+excess_cable)*({between_m}+{runs_m})", "m", AMOUNT, source="eq. 56 to 60"),
        Column("joints_cost", "Interfaces", joints, "¤", AMOUNT, source="eq. 61 to 64"),
        Column("cost", "Cost", cost, "¤", AMOUNT, source="eq. 61 to 64"),
        Column("loads", "Carousel loads", f"{loads_1}+{loads_2}", "", WHOLE, source="eq. 103"),
        Column("ends", "Cable ends", "{joints_1}+{joints_2}+{strings}", "", WHOLE, source="eq. 103"),
        Column("hours", "Time at sea", hours, "h", AMOUNT, source="eq. 103"),
        Column("days", "Laying", f"1+{up('{hours}/24/(1-electrical_weather)')}", "days", WHOLE, source="eq. 103"),
        Column(
            "key", "With laying and survey: sort key", f'IF({possible},{_key(outlay)},"n/a")', "", AMOUNT, look="muted"
        ),
    ]


def _pairs() -> Table:
    numbered = itertools.combinations(enumerate(ARRAY_CABLES, 1), 2)
    pairs = [(thin, thick) for thin, thick in numbered if kilovolts(thin[1]) == kilovolts(thick[1])]
    rows = []
    for number, ((first, thin), (second, thick)) in enumerate(pairs, 1):
        label = f"{thin} and {thick.split(' ', 2)[2]}"
        cells: dict[str, str | int] = {"pair": label, "first": first, "second": second}
        rows.append(Row(number, cells, record=(thin, thick), label=label))
    note = (
        "Each string starts with cable 1, and goes on with the larger cable 2. A pair that cannot be built reads n/a."
    )
    return Table("pairs", "5. Every pair of array cables", _array_columns(), rows, note=note)


def _array_choice() -> Table:
    def used(number: int, cable: str) -> Value:
        best = f"INDEX(array_types_cable,INDEX(pairs_{cable},best_pair))"
        formula = f'IF({_OPTIMISED},{best},array_voltage&" "&array_cable_{number})'
        return Value(f"array_cable_{number}_used", f"Cable {number}", formula, format=NUMBER, look="total")

    best = Value(
        "best_pair",
        "No. of the cheapest pair",
        "IF(COUNT(pairs_key)=0,1,MATCH(MIN(pairs_key),pairs_key,0))",
        format=WHOLE,
    )
    return value_list("array_choice", "6. The array cables used", [best, used(1, "first"), used(2, "second")])


def _array() -> Table:
    numbers = {
        cable: Cell(formula=f"MATCH(array_cable_{number}_used,array_types_cable,0)", format=WHOLE)
        for number, cable in enumerate(("first", "second"), 1)
    }
    return Table("array", "7. The array", _array_columns(), [Row(1, {"pair": "As used", **numbers}, label="as used")])


def _totals() -> Table:
    length = f"{{array.length_1_m[1]}}+{{array.length_2_m[1]}}+{of_export('length_m')}"
    return value_list("cabling", "8. All cables", [Value("cable_length_m", "Length", length, "m", look="total")])
