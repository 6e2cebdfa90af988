"""The inputs of the installation campaign."""

from collections.abc import Mapping
from typing import Any

from ....modelling import Input
from ....modelling.drift import SettingUsed
from ....project.schema import FRACTION, Setting
from .farm import ORBIT
from .fleet import STEP_TABLE, TASK_TABLE, VESSEL_TABLE, Step, Task, Vessel
from .supply import SupplyInputs
from .weather import SHARES, SOURCE, Shares, Source
from .weather_years import MEAN_OUTCOME, SETTINGS_USED, YEAR_OUTCOMES, YEAR_SHARES, Outcome, YearOutcome

ONE_PASS, SEPARATELY = "one pass", "separately"
ON_HIRE, REMOBILISED = "kept on hire", "remobilised"
HALF_A_CLOSURE = "Give both closed_from_month and closed_to_month, or neither."
FINISH_SOONER = "Add vessels, shorten the lags, the closed season or commissioning, or look at the weather limits."


def _vessel(default: Setting, label: str, section: str = "") -> Any:
    source = "A name from Database. Empty takes the lowest day rate that fits"
    return Input(
        default, label, basis="assumed", source=source, max_length=40, names_row_of=("vessels",), section=section
    )


def _count(default: Setting, label: str, section: str = "") -> Any:
    source = "They share the work equally"
    return Input(default, label, low=1, high=10, basis="assumed", source=source, section=section)


def _lag(default: Setting, label: str, least: int, section: str = "") -> Any:
    return Input(
        default, label, "months", low=least, high=60, basis="assumed", source="From start to start", section=section
    )


def _closed(default: Setting, label: str) -> Any:
    return Input(
        default, label, low=1, high=12, basis="assumed", source="1 is January. The season may run over the new year"
    )


def _commissioning(default: Setting, label: str, source: str, section: str = "") -> Any:
    return Input(default, label, "months", low=0, high=36, basis="assumed", source=source, section=section)


class InstallationInputs(SupplyInputs):
    scour_lag_months: int = _lag(1, "Start of scour protection, after that of foundations", 1, "Calendar")
    array_lag_months: int = _lag(2, "Start of array cables, after that of foundations", 1)
    turbine_lag_months: int = _lag(1, "Start of turbines, after that of array cables", 1)
    export_lag_months: int = _lag(0, "Start of export cables, after the first month", 0)
    substation_lag_months: int = _lag(2, "Start of substations, after the first month", 0)
    closed_from_month: int | None = _closed(None, "First month closed for piling")
    closed_to_month: int | None = _closed(None, "Last month closed for piling")
    closure_hire: str = Input(
        ON_HIRE,
        "Hire of foundation vessels over a closure",
        basis="assumed",
        source="Remobilised vessels cost no hire while piling is closed",
        choices=(ON_HIRE, REMOBILISED),
    )
    array_burial: str = Input(
        ONE_PASS,
        "Way of laying and burying array cables",
        basis="published",
        source=f"{ORBIT}. Separate burial needs a second mobilisation",
        choices=(ONE_PASS, SEPARATELY),
    )
    weather_year: int | None = Input(
        None,
        "Year of the weather series in which work starts",
        low=1900,
        high=2100,
        basis="assumed",
        source="Empty: the mean weather. Maintenance always keeps the mean",
    )

    ac_commissioning_months: float = _commissioning(
        0,
        "Time to commission AC substations",
        "0 leaves it out. Two of TenneT's platforms needed 4 and 5",
        "Commissioning",
    )
    dc_commissioning_months: float = _commissioning(
        0, "Time to commission DC substations", "0 leaves it out. Dogger Bank A had first power after 6"
    )
    turbine_commissioning_days: float = Input(
        0,
        "Time for one team to commission one turbine",
        "days",
        low=0,
        high=120,
        basis="assumed",
        source="0 leaves it out. 1,000 hours of work take six people 14 shifts",
    )
    commissioning_teams: int = Input(
        8,
        "Number of teams that commission turbines",
        low=1,
        high=50,
        basis="assumed",
        source="They work side by side, in any weather",
    )

    foundation_vessel_count: int = _count(1, "Number of vessels for foundations or moorings", "Number of vessels")
    scour_vessel_count: int = _count(1, "Number of vessels for scour")
    array_vessel_count: int = _count(1, "Number of vessels for array cables")
    turbine_vessel_count: int = _count(1, "Number of vessels for turbines with their feeders, or towing groups")
    export_vessel_count: int = _count(1, "Number of vessels for export cables")
    substation_vessel_count: int = _count(1, "Number of vessels for substations, each with a barge if lifted")

    foundation_vessel: str = _vessel("", "Foundation vessel", "Choice of vessels")
    scour_vessel: str = _vessel("", "Scour vessel")
    array_vessel: str = _vessel("", "Array cable vessel")
    turbine_vessel: str = _vessel("", "Turbine vessel")
    feeder_vessel: str = _vessel("", "Feeder vessel")
    export_vessel: str = _vessel("", "Export cable vessel")
    substation_vessel: str = _vessel("", "Substation vessel")
    substation_transport_vessel: str = _vessel("", "Substation barge")
    lift_margin: float = Input(
        0.1, "Margin on the mass of a lift", FRACTION, low=0, high=1, basis="assumed", source="For tools and rigging"
    )
    rigging_height_m: float = Input(
        10, "Height of the crane hook above the load", "m", low=0, high=50, basis="assumed", source="For the slings"
    )
    deck_height_m: float = Input(
        20, "Height of a vessel's deck above the sea", "m", low=0, high=50, basis="assumed", source="Air gap and hull"
    )

    port_monthly_price: float = Input(
        2_498_449,
        "Price of the port, for each phase",
        "USD/month",
        low=0,
        high=1e8,
        basis="published",
        source=ORBIT,
        section="Installation prices",
    )
    land_line_price: float = Input(
        623_977,
        "Price of building 1 km of land line",
        "USD",
        low=0,
        high=1e8,
        basis="published",
        source=f"{ORBIT}, at 345 kV; year not stated",
    )
    land_line_exponent: float = Input(
        0.8937,
        "Exponent on the length of the land line, in its price",
        low=0.5,
        high=1.5,
        basis="published",
        source=ORBIT,
    )

    vessels: Mapping[str, Vessel] = VESSEL_TABLE
    steps: Mapping[str, Step] = STEP_TABLE
    tasks: Mapping[str, Task] = TASK_TABLE
    weather_source: Mapping[str, Source] = SOURCE
    weather_shares: Mapping[str, Shares] = SHARES
    weather_years: Mapping[str, YearOutcome] = YEAR_OUTCOMES
    weather_mean: Mapping[str, Outcome] = MEAN_OUTCOME
    weather_settings: Mapping[str, SettingUsed] = SETTINGS_USED
    year_shares: Mapping[str, Shares] = YEAR_SHARES
