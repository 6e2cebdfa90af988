"""The inputs. Each name is a key in project files, a defined name in Excel and an attribute in Python."""

from collections.abc import Mapping
from pathlib import Path

from workbook_builder.modelling import REQUIRED, Input, Inputs, InputTable, Record


class Boat(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=100_000)
    visits: int = Input(0, "Visits a year", low=0, high=366)


class Transfers(Inputs):
    port_distance_km: float = Input(30, "Distance to port", "km", low=0, high=200, section="Sailing")
    fuel_price: float = Input(12, "Price of fuel", "¤/km", low=0, high=1000)

    boats: Mapping[str, Boat] = InputTable("Boats", "boat", rows=Path(__file__).with_name("boats.csv"))
