"""The sheets. A formula reads as it will in Excel, with names in place of addresses."""

from pathlib import Path

from workbook_builder.modelling import CalculatedTable, Check, Column, Model, Sheet, Value

from .inputs import Transfers
from .reference import reference

CALCULATION = Sheet(
    "Calculation",
    CalculatedTable(
        "trips",
        "A year of each boat",
        Column("hire", "Hire", "{boats.visits}*{boats.day_rate}", "¤"),
        Column("fuel", "Fuel", "{boats.visits}*2*port_distance_km*fuel_price", "¤"),
        rows="boats",
    ),
    Value("hire_cost", "Hire for a year", "SUM(trips_hire)", "¤"),
    Value("fuel_cost", "Fuel for a year", "SUM(trips_fuel)", "¤"),
    Value("total_cost", "Cost of a year's transfers", "hire_cost+fuel_cost", "¤"),
)

MODEL = Model(
    "starter-model",
    title="Crew transfers to an offshore wind farm",
    inputs=Transfers,
    reference=reference,
    sheets=[CALCULATION],
    results=["total_cost", "hire_cost", "fuel_cost"],  # The first is the total.
    checks=[Check("has_visits", "There are visits", "SUM(trips_visits)>0", cure="Give a boat visits on Database.")],
    history=Path(__file__).with_name("history"),
)
