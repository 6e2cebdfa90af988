"""Sizing: the rows of Database that the project uses, and the turbine's sizes."""

from ....layout.blocks import DECIMAL, NUMBER, PERCENT, VALUE, WHOLE, Cell, Row, Table
from ....layout.formulas import in_slot, known_or
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ....modelling.common.slots import slot_rows
from ..inputs import WindFarmProject
from ..inputs.supply_tables import ALWAYS, AS_ORBIT, BY_DEFAULT, TURBINE_SIZES
from .formulas import COMPATIBLE

SPANS = (1, 4)
CABLE_KINDS = {"array": "Array cables", "ac": "AC export cables", "dc": "DC export cables"}


def turbine_tables(project: WindFarmProject) -> list[Table]:
    def slot(side: str, other: str) -> str:
        fallback = f"IF(MAX(turbine_rows_{other})>0,MAX(turbine_rows_{other}),MAX(turbine_rows_usable))"
        return f"IF(MAX(turbine_rows_{side})>0,MAX(turbine_rows_{side}),{fallback})"

    def rating(side: str) -> str:
        return in_slot("turbine_types", "rating_mw", f"{side}_turbine_slot")

    share = (
        "IF(upper_rating_mw>lower_rating_mw,(turbine_rating_mw-lower_rating_mw)/(upper_rating_mw-lower_rating_mw),0)"
    )
    values = [
        Value("capacity_mw", "Capacity of the farm", "turbines*turbine_rating_mw", "MW"),
        Value("lower_turbine_slot", "Lower row", slot("lower", "upper"), "slot", WHOLE, source="From the next table"),
        Value("upper_turbine_slot", "Upper row", slot("upper", "lower"), "slot", WHOLE),
        Value("lower_rating_mw", "Rating of the lower row", rating("lower"), "MW", DECIMAL),
        Value("upper_rating_mw", "Rating of the upper row", rating("upper"), "MW", DECIMAL),
        Value("upper_turbine_share", "Weight of the upper row", share, "", PERCENT, source="Linear in rating"),
    ]
    return [_sizes(), value_list("turbine_choice", "The two rows", values, spans=SPANS), _turbine_rows(project)]


def cable_tables(project: WindFarmProject) -> list[Table]:
    return [
        Table(
            f"{kind}_cable_rows",
            f"{title} on Database",
            naming_columns(f"{kind}_cables", "cable", f"{kind}_cable"),
            numbered_rows(project, f"{kind}_cables"),
            identity=("slot",),
        )
        for kind, title in CABLE_KINDS.items()
    ]


def cable_slot(kind: str, label: str) -> Value:
    """Return the slot of the cable that Input names. If there is none a check fails, and the last row stands in."""
    named = f"MAX({kind}_cable_rows_named)"
    formula = f"IF({named}>0,{named},MAX({kind}_cable_rows_usable))"
    return Value(f"{kind}_cable_slot", label, formula, "slot", WHOLE, source="From the tables at the end")


def numbered_rows(project: WindFarmProject, table: str) -> list[Row]:
    return [
        Row(row.key, {"slot": row.key}, row.record, row.label, spare=row.spare) for row in slot_rows(project, table)
    ]


def naming_columns(table: str, key: str, wanted: str) -> list[Column]:
    """Return the columns that find a name. They compare row by row, as MATCH takes * and ? for wildcards."""
    return [
        Column("name", "Name", f"TRIM({in_slot(table, key)})", spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("usable", "In use", 'IF({name}="",0,{slot})', "slot", WHOLE, spare=0),
        Column("named", "Named on Input", f"IF({{name}}=TRIM({wanted}),{{usable}},0)", "slot", WHOLE, spare=0),
    ]


def _turbine_rows(project: WindFarmProject) -> Table:
    used = in_slot("turbine_types", "used")
    left_out = f'OR({{usable}}=0,{{used}}="by name",{{used}}=IF({COMPATIBLE},"{BY_DEFAULT}","{AS_ORBIT}"))'
    takes_part = f'IF(TRIM(turbine_type)="",NOT({left_out}),{{named}}>0)'

    def beside(comparison: str) -> str:
        return f'IF(ISNUMBER({{rating_mw}}),IF({{rating_mw}}{comparison}turbine_rating_mw,{{rating_mw}},"n/a"),"n/a")'

    def nearest(column: str, best: str) -> str:
        return f"IF({{{column}}}={best}(turbine_rows_{column}),{{slot}},0)"

    rating = f'IF({takes_part},{in_slot("turbine_types", "rating_mw")},"n/a")'
    columns = [
        *naming_columns("turbine_types", "turbine", "turbine_type"),
        Column("used", "Used", f'IF(TRIM({used})="","{ALWAYS}",TRIM({used}))', spare=ALWAYS),
        Column("rating_mw", "Takes part with", rating, "MW", DECIMAL),
        Column("below_mw", "Not above ours", beside("<="), "MW", DECIMAL),
        Column("above_mw", "Not below ours", beside(">="), "MW", DECIMAL),
        Column("lower", "Nearest below", nearest("below_mw", "MAX"), "slot", WHOLE, spare=0),
        Column("upper", "Nearest above", nearest("above_mw", "MIN"), "slot", WHOLE, spare=0),
    ]
    return Table(
        "turbine_rows", "Turbines on Database", columns, numbered_rows(project, "turbine_types"), identity=("slot",)
    )


def _sizes() -> Table:
    columns = [
        Column("label", "Item"),
        Column(VALUE, "Value", format=NUMBER),
        Column("unit", "Unit", look="muted"),
        Column("estimate", "Estimate", format=NUMBER),
        Column("lower", "Lower row", format=NUMBER),
        Column("upper", "Upper row", format=NUMBER),
    ]
    rows = []
    for key, size in TURBINE_SIZES.items():
        whole = key == "tower_sections"
        formulas = {
            VALUE: known_or(key, "{estimate}"),
            "estimate": "{lower}" if whole else "{lower}+upper_turbine_share*({upper}-{lower})",
            "lower": in_slot("turbine_types", key, "lower_turbine_slot"),
            "upper": in_slot("turbine_types", key, "upper_turbine_slot"),
        }
        cells = {column: Cell(formula=text, format=WHOLE if whole else DECIMAL) for column, text in formulas.items()}
        rows.append(Row(size.label, {**cells, "unit": size.unit or None}, record=key, name=key))
    note = "A known figure on Input replaces the estimate, which lies between two rows of Database."
    return Table("turbine_sizes", "1. Turbine", columns, rows, note=note)
