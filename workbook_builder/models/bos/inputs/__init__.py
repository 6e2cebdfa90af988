"""The balance-of-system model's project: its inputs, topic by topic, and its tables."""

from collections.abc import Mapping

from . import database as db
from .former_labels import FORMER_LABELS
from .money import MoneyInputs


# Each topic's inputs extend those before, which gives the order on the Input sheet.
class BosProject(MoneyInputs):
    _former_labels = FORMER_LABELS
    _certain = ("grid_voltage_kv", *(f"spending_year_{year}" for year in range(6)))

    vessels: Mapping[str, db.Vessel] = db.VESSEL_TABLE
    array_cables: Mapping[str, db.ArrayCable] = db.ARRAY_TABLE
    export_cables: Mapping[str, db.ExportCable] = db.EXPORT_TABLE
    development: Mapping[str, db.DevelopmentItem] = db.DEVELOPMENT_TABLE
    spreads: Mapping[str, db.Spread] = db.SPREAD_TABLE
