"""Other costs: installation and decommissioning."""

from collections.abc import Sequence
from dataclasses import replace

from ....layout.blocks import AMOUNT, DECIMAL, WHOLE, Cell, Table
from ....layout.formulas import up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN, named_rows
from ..inputs.database import BY_TRIPS, DECOMMISSIONING, INSTALLATION
from .lookups import given


def _as_printed(time: str) -> str:
    return f'IF(round_times="yes",ROUND(ROUND({time},9),0),{time})'


def _cable_hours(cable: str, job: str) -> str:
    return f"24*{_as_printed(f'{cable}_cable_km/{cable}_{job}_km_per_day')}"


_HOURS = {
    **{name: f"{{shuttles.hours[{number}]}}" for number, name in enumerate(BY_TRIPS, 1)},
    "Array cables": _cable_hours("array", "lay"),
    "Export cables": _cable_hours("export", "lay"),
    "Substation": "24*substations*substation_days",
    "Foundation removal": "24*turbines*foundation_removal_days",
    "Array cable removal": f'IF(remove_cables="yes",{_cable_hours("array", "removal")},0)',
    "Export cable removal": f'IF(remove_cables="yes",{_cable_hours("export", "removal")},0)',
    "Substation removal": "24*substations*substation_removal_days",
    "Site clearance": "turbines*clearance_hours",
}


def works_sheet() -> Sheet:
    totals = [
        Value(
            "technology_cost", "Technology", "turbines*turbine_rating_mw*technology_cost_per_mw", "¤", source="§3.1.6"
        ),
        Value("installation_cost", "Installation", "SUM(installing_cost)", "¤", source="§3.1"),
        Value("decommissioning_cost", "Decommissioning", "SUM(removing_cost)", "¤", source="§3.4"),
    ]
    blocks = [
        _shuttles(),
        _phase("installing", "2. Installation", INSTALLATION, "Table 3.5"),
        _phase("removing", "3. Decommissioning", DECOMMISSIONING, "Table 3.19"),
        value_list("capital", "4. Totals", [replace(value, look="total") for value in totals]),
    ]
    return Sheet("Other costs", *blocks, subtitle="Installation and decommissioning (Almasi 2014).", frozen_columns=2)


def _shuttles() -> Table:
    units = 'turbines*IF({operation}="Scour protection",scour_t_per_turbine/scour_load_t,1)'
    load = given("trips", "units_per_trip")
    columns = [
        NUMBER_COLUMN,
        Column("operation", "Operation"),
        Column("units", "Units or barge loads", units, "", DECIMAL, source="eq. A.11"),
        Column("trips", "Trips", up(f"{{units}}/{load}"), "", WHOLE, source="eq. A.4"),
        Column(
            "travel_hours",
            "Travel",
            f"2*port_distance_km/{given('trips', 'speed_kmh')}",
            "h",
            DECIMAL,
            source="eq. A.1",
        ),
        Column("work_hours", "Work on one load", f"{load}*{given('trips', 'hours_per_unit')}", "h", DECIMAL),
        Column(
            "trip_hours",
            "One trip",
            _as_printed("{travel_hours}+{work_hours}"),
            "h",
            DECIMAL,
            source="eq. A.2",
        ),
        Column(
            "adjusted_hours",
            "With weather",
            _as_printed(f"{{trip_hours}}/{given('trips', 'workable')}"),
            "h",
            DECIMAL,
            source="eq. A.3",
        ),
        Column("hours", "All trips", "{trips}*{adjusted_hours}", "h", AMOUNT, source="eq. A.5"),
    ]
    note = "A part load takes as long as a full one."
    return Table("shuttles", "1. Work that goes by trips", columns, named_rows("operation", BY_TRIPS), note=note)


def _phase(name: str, title: str, operations: Sequence[str], source: str) -> Table:
    columns = [
        NUMBER_COLUMN,
        Column("operation", "Operation"),
        Column("hours", "Time", unit="h", format=AMOUNT, source="A.1"),
        Column("vessels", "Vessels", f"{{hours}}/24*{given('operations', 'day_rate')}", "¤", AMOUNT, source="eq. A.7"),
        Column(
            "labour",
            "Labour",
            f"{{hours}}*{given('operations', 'technicians')}*labour_rate",
            "¤",
            AMOUNT,
            source=source,
        ),
        Column("cost", "Cost", "{vessels}+{labour}", "¤", AMOUNT, look="total"),
    ]
    rows = [
        replace(row, cells={**row.cells, "hours": Cell(formula=_HOURS[row.label], format=AMOUNT)})
        for row in named_rows("operation", operations)
    ]
    return Table(name, title, columns, rows)
