"""Other costs: removal at the end of the farm's life."""

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Row, Table, lookup
from ....layout.formulas import in_row
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from ..inputs.database import REMOVAL_GEAR
from ..inputs.own_costs import REMOVAL
from .matrix import matrix_table, of_step
from .own_costs import counted

_QUANTITIES = {
    "Mobilise": ("", "once"),
    "Rotor in one piece": ('IF(rotor_removal="one piece",turbines,0)', "rotors"),
    "Rotor blade by blade": ('IF(rotor_removal="parts",turbines,0)', "rotors"),
    "Nacelle in one piece": ('IF(nacelle_removal="one piece",turbines,0)', "nacelles"),
    "Nacelle in parts": ('IF(nacelle_removal="parts",turbines,0)', "nacelles"),
    "Lift tower pieces": ("turbines*tower_pieces", "pieces"),
    "Cut piles": ("turbines*piles_per_foundation", "piles"),
    "Lift foundation": ("turbines", "foundations"),
    "Demobilise": ("", "once"),
}


def removal_tables() -> list[Table]:
    piles = lookup("foundations_piles", "foundation", "foundations_foundation")
    totals = [
        Value(
            "removal_days",
            "Time of all steps",
            "SUM(removal_work_days)",
            "days",
            DECIMAL,
            source="Without weather delays",
        ),
        counted(REMOVAL),
    ]
    return [
        _rates_table(),
        value_list(
            "removal_piles",
            "8. Removal: quantities",
            [Value("piles_per_foundation", "Piles to cut per foundation", piles, source="Table 9")],
        ),
        matrix_table(
            "removal_work",
            "9. Removal: steps and equipment",
            "Table 9",
            steps="removal_steps",
            quantities=_QUANTITIES,
            days_each=of_step("removal_steps", "days"),
            gear=REMOVAL_GEAR,
            rates="removal_rates",
        ),
        value_list("removal_totals", "10. Removal: totals", totals),
    ]


def _rates_table() -> Table:
    def rate_in(names: str, rates: str) -> str:
        # MATCH would take a * or ? in a name as a wildcard.
        matches = f"({names}={{rate_from}})*1"
        return f'IF(OR({{rate_from}}="",SUMPRODUCT({matches})=0),"n/a",SUMPRODUCT({matches},{rates}))'

    own, linked, standard = (
        in_row("removal_equipment", "equipment", column) for column in ("day_rate", "rate_from", "standard_day_rate")
    )
    origin = (
        'IF(ISNUMBER({own_rate}),"own",IF(ISNUMBER({vessel_rate}),"vessel",'
        'IF(ISNUMBER({equipment_rate}),"cable",IF({rate_from}="","standard","not found"))))'
    )
    rate = (
        'IF({origin}="own",{own_rate},IF({origin}="vessel",{vessel_rate},'
        'IF({origin}="cable",{equipment_rate},{standard_rate})))'
    )
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("equipment", "Equipment"),
        Column(
            "own_rate", "Own rate", f'IF(ISNUMBER({own}),price_factor*{own},"n/a")', "¤/day", AMOUNT, source="Database"
        ),
        Column("rate_from", "Takes the rate of", f"TRIM({linked})"),
        Column("vessel_rate", "Rate as a vessel", rate_in("fleet_vessel", "fleet_day_rate"), "¤/day", AMOUNT),
        Column(
            "equipment_rate",
            "Rate as cable equipment",
            rate_in("cable_rates_equipment", "cable_rates_day_rate"),
            "¤/day",
            AMOUNT,
        ),
        Column("standard_rate", "Standard rate", f"price_factor*{standard}", "¤/day", AMOUNT, source="Database"),
        Column("origin", "Rate used", origin),
        Column("day_rate", "Day rate, escalated", rate, "¤/day", AMOUNT, source="Table 8", look="total"),
    ]
    rows = [
        Row(number, {"equipment": name}, record=name, label=name)
        for number, name in enumerate(REMOVAL_GEAR.values(), 1)
    ]
    return Table("removal_rates", "7. Removal: day rates", columns, rows)
