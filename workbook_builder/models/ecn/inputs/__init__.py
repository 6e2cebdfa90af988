"""The ECN model's project: its inputs, topic by topic, and its tables."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from ....project.schema import Entry
from . import database as db
from . import sizing, weather
from .campaign import CampaignInputs
from .other_costs import OtherCostInputs
from .sizing import SizingInputs


# A dataclass takes its fields from the last base to the first, which gives the order on the Input sheet.
@dataclass(frozen=True, kw_only=True)
class EcnProject(SizingInputs, OtherCostInputs, CampaignInputs):
    model: ClassVar[str] = "ecn"
    _file_options: ClassVar[tuple[Entry, ...]] = weather.FILE_OPTIONS

    vessels: Annotated[Mapping[str, db.Vessel], db.VESSELS]
    cable_equipment: Annotated[Mapping[str, db.CableEquipment], db.CABLE_EQUIPMENT]
    cable_steps: Annotated[Mapping[str, db.CableStep], db.CABLE_STEPS]
    removal_equipment: Annotated[Mapping[str, db.RemovalEquipment], db.REMOVAL_EQUIPMENT]
    removal_steps: Annotated[Mapping[str, db.RemovalStep], db.REMOVAL_STEPS]
    foundations: Annotated[Mapping[str, db.Foundation], db.FOUNDATIONS]
    stations: Annotated[Mapping[str, weather.Station], weather.STATION_TABLE]
    load_cases: Annotated[Mapping[str, sizing.LoadCase], sizing.LOAD_CASES]
    steel: Annotated[Mapping[str, sizing.Steel], sizing.STEEL]
    capabilities: Annotated[Mapping[tuple[str, str], db.Capability], db.CAPABILITIES]
    weather_source: Annotated[Mapping[str, weather.Source], weather.SOURCE]
    weather_statistics: Annotated[Mapping[str, weather.Workable], weather.STATISTICS]
