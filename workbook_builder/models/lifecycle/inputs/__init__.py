"""The lifecycle model's project: its inputs and its tables."""

from collections.abc import Mapping
from typing import ClassVar

from ....modelling.drift import SettingUsed
from ....project.schema import Entry
from . import database as db
from . import simulated as sim
from .farm import FarmInputs
from .former_labels import FORMER_LABELS


class LifecycleProject(FarmInputs):
    _file_options: ClassVar[tuple[Entry, ...]] = sim.FILE_OPTIONS
    _former_labels = FORMER_LABELS
    _certain = ("priced_rating_mw", "wind_height_m", "curve_rating_mw")

    operations: Mapping[str, db.Operation] = db.OPERATION_TABLE
    trips: Mapping[str, db.Trip] = db.TRIP_TABLE
    repairs: Mapping[str, db.Repair] = db.REPAIR_TABLE
    components: Mapping[str, db.Component] = db.COMPONENT_TABLE
    known_costs: Mapping[str, db.KnownCosts] = db.KNOWN_COST_TABLE
    power_curve: Mapping[str, db.Power] = db.POWER_TABLE
    years: Mapping[str, db.Year] = db.YEAR_TABLE
    simulated_run: Mapping[str, sim.Run] = sim.RUN_TABLE
    simulated_losses: Mapping[str, sim.Losses] = sim.LOSS_TABLE
    simulated_repairs: Mapping[str, sim.Repairs] = sim.REPAIR_TABLE
    simulated_settings: Mapping[str, SettingUsed] = sim.SETTING_TABLE
