"""Other costs: cable installation."""

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Row, Table, lookup
from ....layout.formulas import up
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.database import CABLE_GEAR
from ..inputs.own_costs import CABLES
from .matrix import matrix_table, of_step
from .own_costs import counted

_QUANTITIES = {
    "Fit trenching equipment": ("", "once"),
    "Mobilise": ("", "once"),
    "Drill the landfall": ("", "once"),
    "Load and ship the cable": ("", "once"),
    "Pull in at the shore": ("export_cables", "cables"),
    "Lay and bury export cable": ("export_length_km", "km"),
    "Connect export cables": ("export_cables", "cables"),
    "Lay array cables": ("turbines", "turbines"),
    "Bury array cables": ("turbines", "turbines"),
    "Connect strings": ("strings", "strings"),
    "Connect turbines": ("turbines", "turbines"),
    "Demobilise": ("", "once"),
}


def cable_tables() -> list[Table]:
    lengths = [
        Value(
            "export_length_km",
            "Length of the cables to shore",
            "export_route_factor*shore_distance_km*export_cables",
            "km",
            DECIMAL,
            source="§6.18",
        ),
        Value("strings", "Strings of turbines", up("turbines/turbines_per_string"), source="§6.18"),
    ]
    totals = [
        Value(
            "cable_days", "Time of all steps", "SUM(cable_work_days)", "days", DECIMAL, source="Some steps can overlap"
        ),
        Value("cable_hire_cost", "Equipment", "SUM(cable_work_cost)", "¤", source="§6.18"),
        Value(
            "crossings_cost",
            "Crossings",
            "price_factor*crossing_cost*cable_crossings*export_cables",
            "¤",
            source="§6.18",
        ),
        counted(CABLES),
    ]
    return [
        value_list("cable_lengths", "3. Cables: quantities", lengths),
        _rates_table(),
        matrix_table(
            "cable_work",
            "5. Cables: steps and equipment",
            "§6.18",
            steps="cable_steps",
            quantities=_QUANTITIES,
            days_each=f"({of_step('cable_steps', 'days')}+{of_step('cable_steps', 'hours')}/24)",
            gear=CABLE_GEAR,
            rates="cable_rates",
        ),
        value_list("cable_totals", "6. Cables: totals", totals),
    ]


def _rates_table() -> Table:
    rate = lookup("cable_equipment_day_rate", "{equipment}", "cable_equipment_equipment")
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("equipment", "Equipment"),
        Column("day_rate", "Day rate, escalated", f"price_factor*{rate}", "¤/day", AMOUNT, source="§6.18"),
    ]
    rows = [Row(n, {"equipment": name}, record=name, label=name) for n, name in enumerate(CABLE_GEAR.values(), 1)]
    return Table("cable_rates", "4. Cables: day rates", columns, rows)
