"""The balance-of-system model's project: its inputs, topic by topic, and its tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from . import database as db
from .money import MoneyInputs


# Each topic's inputs extend those before, which gives the order on the Input sheet.
@dataclass(frozen=True, kw_only=True)
class BosProject(MoneyInputs):
    model: ClassVar[str] = "bos"

    vessels: Annotated[Mapping[str, db.Vessel], db.VESSEL_TABLE]
    array_cables: Annotated[Mapping[str, db.ArrayCable], db.ARRAY_TABLE]
    export_cables: Annotated[Mapping[str, db.ExportCable], db.EXPORT_TABLE]
    development: Annotated[Mapping[str, db.DevelopmentItem], db.DEVELOPMENT_TABLE]
    spreads: Annotated[Mapping[str, db.Spread], db.SPREAD_TABLE]
