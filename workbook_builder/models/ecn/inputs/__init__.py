"""The ECN model's project: its inputs, topic by topic, and its tables."""

from collections.abc import Mapping
from typing import ClassVar

from ....modelling.extra_costs import EXCHANGE_RATES, EXTRA_COSTS, ExchangeRate
from ....project.schema import Entry
from . import database as db
from . import sizing, weather
from .campaign import CampaignInputs
from .former_labels import FORMER_LABELS
from .other_costs import OtherCostInputs
from .own_costs import EcnExtraCost
from .sizing import SizingInputs


# A dataclass takes its fields from the last base to the first, which gives the order on the Input sheet.
class EcnProject(SizingInputs, OtherCostInputs, CampaignInputs):
    _file_options: ClassVar[tuple[Entry, ...]] = weather.FILE_OPTIONS
    _former_labels = FORMER_LABELS
    _certain = ("minimum_workability", "blades", "reference_rotor_m", "gravity_m_per_s2", "steel_density_kg_per_m3")

    vessels: Mapping[str, db.Vessel] = db.VESSELS
    extra_costs: Mapping[str, EcnExtraCost] = EXTRA_COSTS
    exchange_rates: Mapping[str, ExchangeRate] = EXCHANGE_RATES
    cable_equipment: Mapping[str, db.CableEquipment] = db.CABLE_EQUIPMENT
    cable_steps: Mapping[str, db.CableStep] = db.CABLE_STEPS
    removal_equipment: Mapping[str, db.RemovalEquipment] = db.REMOVAL_EQUIPMENT
    removal_steps: Mapping[str, db.RemovalStep] = db.REMOVAL_STEPS
    foundations: Mapping[str, db.Foundation] = db.FOUNDATIONS
    stations: Mapping[str, weather.Station] = weather.STATION_TABLE
    load_cases: Mapping[str, sizing.LoadCase] = sizing.LOAD_CASES
    steel: Mapping[str, sizing.Steel] = sizing.STEEL
    capabilities: Mapping[tuple[str, str], db.Capability] = db.CAPABILITIES
    weather_source: Mapping[str, weather.Source] = weather.SOURCE
    weather_statistics: Mapping[str, weather.Workable] = weather.STATISTICS
