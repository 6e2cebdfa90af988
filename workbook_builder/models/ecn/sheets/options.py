"""Calculation, first half: the vessels, every vessel on every assembly, and the cheapest for each."""

from collections.abc import Iterator

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, PRECISE, TEXT, WHOLE, Column, Row, Table, lookup
from ....project.schema import slots
from ..database import ASSEMBLIES
from ..inputs import EcnProject

_JOBS = {"transport": "Transport", "install": "Installation", "combined": "Combined"}


def fleet_table(project: EcnProject) -> Table:
    def given(column: str) -> str:
        return lookup(f"vessels_{column}", "{slot}", "vessels_number")

    def abilities(column: str) -> str:
        return f'COUNTIFS(capabilities_slot,{{slot}},capabilities_{column},">0")'

    figures = f"COUNT({given('day_rate')},{given('mobilisation')},{given('max_wave_height_m')})"
    status = (
        f'IF({{gaps}}>0,"incomplete",IF({{vessel}}="","spare",IF({given("available")}="no","not available","in use")))'
    )
    calm = f"1-EXP(-(({given('max_wave_height_m')}/weibull_scale_m)^weibull_shape))"
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("vessel", "Vessel", f"TRIM({given('vessel')})", spare=""),
        Column("gaps", "Missing figures", f'ABS(IF({{vessel}}="",0,3)-{figures})', format=WHOLE, spare=0),
        Column("status", "Status", status, width=14, spare="spare"),
        Column("day_rate", "Day rate", f'IF({{vessel}}="",0,{given("day_rate")})', "¤/day", AMOUNT, "Q", spare=0),
        Column(
            "mobilisation", "Mobilisation", f'IF({{vessel}}="",0,{given("mobilisation")})', "¤", AMOUNT, "Mob", spare=0
        ),
        Column(
            "calm_share",
            "Waves under its limit",
            f'IF({{status}}="in use",{calm},0)',
            "of time",
            PERCENT,
            "eq. 55",
            spare=0,
        ),
        Column(
            "abilities",
            "Jobs that it can do",
            f'IF({{vessel}}="",0,{abilities("transported_per_day")}+{abilities("installed_per_day")})',
            format=WHOLE,
            spare=0,
        ),
    ]
    rows = [
        Row(slot, record=name, label=name or f"slot {slot}", spare=name is None)
        for slot, name in enumerate(slots(project, "vessels"), 1)
    ]
    return Table("fleet", "1. Vessels and weather", columns, rows)


def options_table(project: EcnProject) -> Table:
    def of_vessel(column: str) -> str:
        return lookup(f"fleet_{column}", "{slot}", "fleet_slot")

    def capability(column: str) -> str:
        given = f"SUMIFS(capabilities_{column},capabilities_slot,{{slot}},capabilities_assembly,{{assembly}})"
        return f'IF({{vessel}}="",0,{given})'

    trips = 'IF({transported_per_day}+{installed_per_day}=0,"n/a",ROUNDUP(ROUND(turbines/MAX({units_per_trip},1),9),0))'
    carrier_calm = _of_cheapest("calm_share", "transport")
    shared = 'AND(shared_wave_limit="yes",COUNT({transport_key in group})>0)'
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("assembly", "Assembly"),
        Column("vessel", "Vessel", of_vessel("vessel"), spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("units_per_trip", "Units per trip", capability("units_per_trip"), "", WHOLE, "Nsim", spare=0),
        Column(
            "transported_per_day",
            "Transported per day",
            capability("transported_per_day"),
            "",
            PRECISE,
            "Nday_tr",
            spare=0,
        ),
        Column(
            "installed_per_day", "Installed per day", capability("installed_per_day"), "", PRECISE, "Nday_inst", spare=0
        ),
        Column("day_rate", "Day rate", of_vessel("day_rate"), "¤/day", AMOUNT, "Q", spare=0),
        Column("mobilisation", "Mobilisation", of_vessel("mobilisation"), "¤", AMOUNT, "Mob", spare=0),
        Column("calm_share", "Waves under its limit", of_vessel("calm_share"), "of time", PERCENT, "eq. 55", spare=0),
        Column("trips", "Trips", trips, "", WHOLE, "eq. 14"),
        *_job_columns(
            "transport",
            workability="benign_transport*{calm_share}",
            unable="{units_per_trip}=0,{transported_per_day}=0",
            trip_days="({units_per_trip}/{transported_per_day}/{transport_workability}+fixed_transport_days)",
            vessels="transport_vessels",
            sources=("eq. 5", "eq. 14"),
        ),
        *_job_columns(
            "install",
            workability=f"benign_install*IF({shared},MIN({{calm_share}},{carrier_calm}),{{calm_share}})",
            unable="{installed_per_day}=0",
            trip_days="(MAX({units_per_trip},1)/{installed_per_day}/{install_workability}+fixed_install_days)",
            vessels="install_vessels",
            sources=("eq. 15", "eq. 20"),
        ),
        *_job_columns(
            "combined",
            workability="MIN(benign_transport,benign_install)*{calm_share}",
            unable="{units_per_trip}=0,{transported_per_day}=0,{installed_per_day}=0",
            trip_days=(
                "({units_per_trip}/MIN({transported_per_day},{installed_per_day})"
                "+fixed_transport_days+fixed_install_days)/{combined_workability}"
            ),
            vessels="install_vessels",
            sources=("§6.11", "eq. 21"),
        ),
    ]
    rows = [
        Row(
            100 * number + slot,
            {"assembly": assembly, "slot": slot},
            record=(assembly, name),
            label=f"{assembly}, {name or f'slot {slot}'}",
            group=assembly,
            spare=name is None,
        )
        for number, assembly in enumerate(ASSEMBLIES, 1)
        for slot, name in enumerate(slots(project, "vessels"), 1)
    ]
    note = (
        "What each vessel would cost for all units of one assembly: to transport them, to install them, or to do "
        "both (combined). A part load is charged as a full one. Rows without a vessel wait for the spare slots on "
        "Database. The sort key orders the costs, and gives a tie to the earlier slot."
    )
    return Table("options", "2. Every vessel on every assembly", columns, rows, note, repeat_header=True)


def assemblies_table() -> Table:
    def cheapest(job: str) -> Iterator[Column]:
        for key, label, column, unit, number_format in (
            ("vessel", "vessel", "vessel", "", TEXT),
            ("trips", "trips", "trips", "", WHOLE),
            ("days", "time", f"{job}_days", "vessel-days", DECIMAL),
            ("cost", "cost", f"{job}_cost", "¤", AMOUNT),
        ):
            formula = f'IF(COUNT({{options.{job}_key in group}})=0,"n/a",{_of_cheapest(column, job)})'
            width = 19 if key == "vessel" else None
            yield Column(f"{job}_{key}", f"{_JOBS[job]} {label}", formula, unit, number_format, "§7.2.3", width=width)

    separate = 'IF(COUNT({transport_cost},{install_cost})=2,{transport_cost}+{install_cost},"n/a")'
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("assembly", "Assembly"),
        *cheapest("transport"),
        *cheapest("install"),
        Column("separate_cost", "Separate cost", separate, "¤", AMOUNT, "§7.1"),
        *cheapest("combined"),
    ]
    rows = [
        Row(number, {"assembly": assembly}, record=assembly, label=assembly, group=assembly)
        for number, assembly in enumerate(ASSEMBLIES, 1)
    ]
    return Table("assemblies", "3. The cheapest vessel for each assembly", columns, rows)


def _job_columns(
    job: str, workability: str, unable: str, trip_days: str, vessels: str, sources: tuple[str, str]
) -> list[Column]:
    label, days, cost = _JOBS[job], f"{{{job}_days}}", f"{{{job}_cost}}"
    possible = f'IF(OR({unable},{{{job}_workability}}<minimum_workability),"n/a",{{trips}}*{trip_days})'
    priced = f'IF({days}="n/a","n/a",{days}*{{day_rate}}+{vessels}*{{mobilisation}})'
    key = f'IF({cost}="n/a","n/a",({cost}+sort_offset)*(1+{{slot}}*tie_break))'
    return [
        Column(f"{job}_workability", f"{label} workability", workability, "of time", PERCENT, sources[0], spare=0),
        Column(f"{job}_days", f"{label} time", possible, "vessel-days", DECIMAL, sources[1]),
        Column(f"{job}_cost", f"{label} cost", priced, "¤", AMOUNT, sources[1]),
        Column(f"{job}_key", f"{label} sort key", key, "", AMOUNT, look="muted"),
    ]


def _of_cheapest(column: str, job: str) -> str:
    keys = f"{{options.{job}_key in group}}"
    return lookup(f"{{options.{column} in group}}", f"MIN({keys})", keys)
