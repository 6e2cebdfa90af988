"""Vessels: which of them each role takes, and what they can do together."""

from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, WHOLE, Cell, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN, named_rows
from ....project import schema
from ..inputs.database import ABILITIES, ROLES, VESSELS, Vessel

_VESSEL = Column("vessel", "Vessel")


def fleet_sheet() -> Sheet:
    basis = [
        Value(
            "feeders_used",
            "Feeders carry the parts",
            'IF(OR(vessel_strategy="feeder",substructure="spar"),"yes","no")',
            format=NUMBER,
        ),
        Value("kmh_per_knot", "One knot", 1.852, "km/h", NUMBER),
    ]
    total = [
        Value("mobilisation_cost", "Mobilisation", "SUM(duties_mobilisation)", "¤", source="eq. 111", look="total")
    ]
    blocks = [
        value_list("strategy", "Strategy", basis),
        _abilities(),
        _duties(),
        value_list("mobilising", "", total),
        _crews(),
    ]
    return Sheet(
        "Vessels", *blocks, subtitle="The spread for the chosen substructure.", frozen_columns=2, widths=(7, 26)
    )


def _given(column: str) -> str:
    return f"SUMIFS(vessels_{column},vessels_vessel,{{vessel}})"


def _abilities() -> Table:
    entries = schema.entries(Vessel)
    columns = [
        NUMBER_COLUMN,
        _VESSEL,
        Column("day_cost", "Day cost", f"{_given('count')}*{_given('day_rate')}", "¤/day", AMOUNT),
        Column("footprint_m2", "Footprint", f"{_given('length_m')}*{_given('breadth_m')}", "m²", AMOUNT),
        *(Column(key, entries[key].label, _given(key), entries[key].unit, DECIMAL) for key in ABILITIES),
    ]
    return Table("abilities", "1. Each kind of vessel", columns, named_rows("vessel", VESSELS))


def _duties() -> Table:
    def duty(role: str) -> str:
        listed = f'SUMIFS(spreads_{role},spreads_spread,substructure&": "&{{vessel}})'
        return f'IF(feeders_used="yes",{listed},0)' if role.endswith("feeder") else listed

    first, *_, last = ROLES
    mobilised = f"IF(SUM({{{first}:{last}}})>0,seasons*{{abilities.day_cost}}*{_given('mobilisation_days')},0)"
    columns = [
        NUMBER_COLUMN,
        _VESSEL,
        *(Column(role, label, duty(role), format=WHOLE) for role, label in ROLES.items()),
        Column("mobilisation", "Mobilisation", mobilised, "¤", AMOUNT, source="eq. 111"),
    ]
    note = "A vessel with several roles is mobilised once."
    return Table("duties", "2. Its roles", columns, named_rows("vessel", VESSELS), note=note)


def _crews() -> Table:
    summed = [replace(column, formula="") for column in _abilities().columns[2:]]
    rows = []
    for number, (role, label) in enumerate(ROLES.items(), 1):
        cells = {c.key: Cell(formula=f"SUMPRODUCT(duties_{role},abilities_{c.key})", format=c.format) for c in summed}
        cells["kinds"] = Cell(formula=f"SUM(duties_{role})", format=WHOLE)
        rows.append(Row(number, {"role": label, **cells}, record=role, label=label))
    columns = [NUMBER_COLUMN, Column("role", "Role"), *summed, Column("kinds", "Kinds of vessel", format=WHOLE)]
    return Table("crews", "3. The vessels of each role together", columns, rows)
