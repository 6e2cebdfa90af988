"""Calculation: every vessel on every assembly."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, PRECISE, WHOLE, Row, Table, lookup
from ....layout.formulas import down, in_row, up
from ....modelling import Column
from ....project.schema import slots
from ..inputs import EcnProject
from ..inputs.database import ASSEMBLIES

JOBS = {"transport": "Transport", "install": "Installation", "combined": "Combined"}


def options_table(project: EcnProject) -> Table:
    of_vessel = partial(in_row, "fleet", "slot")

    def capability(column: str) -> str:
        given = f"SUMIFS(capabilities_{column},capabilities_slot,{{slot}},capabilities_assembly,{{assembly}})"
        return f'IF({{vessel}}="",0,{given})'

    mass, height = "{lift_needs.mass_t in group}", "{lift_needs.height_m in group}"
    tonnes, metres = "{lift_needs.mass_text in group}", "{lift_needs.height_text in group}"
    load = f'IF({{cargo_t}}="n/a",{{units_per_trip}},MIN({{units_per_trip}},{down(f"{{cargo_t}}/{mass}")}))'
    hold = f'IF({{load}}=0,"Too heavy to carry: "&{tonnes},"")'
    carry_bar = f'IF({{units_per_trip}}*{{transported_per_day}}=0,"",IF({{site_bar}}="",{hold},{{site_bar}}))'
    # No number is greater than the text n/a, which stands for no limit.
    crane = (
        f'IF(ROUND({mass},9)>{{crane_t}},"Too heavy for its crane: "&{tonnes},'
        f'IF(ROUND({height},9)>{{hook_m}},"Too high for its crane: "&{metres},""))'
    )
    lift_bar = f'IF({{installed_per_day}}=0,"",IF({{site_bar}}="",{crane},{{site_bar}}))'
    trips = f'IF({{transported_per_day}}+{{installed_per_day}}=0,"n/a",{up("turbines/MAX({load},1)")})'
    tie_break = 'IF({vessel}="","n/a",{slot}*tie_break)'
    shared = 'AND(shared_wave_limit="yes",COUNT({transport_key in group})>0)'
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("assembly", "Assembly"),
        Column("vessel", "Vessel", of_vessel("vessel"), spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("units_per_trip", "Units per trip", capability("units_per_trip"), "", WHOLE, source="Nsim", spare=0),
        Column(
            "transported_per_day",
            "Transported per day",
            capability("transported_per_day"),
            "",
            PRECISE,
            source="Nday_tr",
            spare=0,
        ),
        Column(
            "installed_per_day",
            "Installed per day",
            capability("installed_per_day"),
            "",
            PRECISE,
            source="Nday_inst",
            spare=0,
        ),
        Column("cargo_t", "Cargo limit", of_vessel("cargo_t"), "t", AMOUNT, source="Table 5"),
        Column("load", "Units within its cargo limit", load, "", WHOLE, source="§9.2", spare=0),
        Column("crane_t", "Lift limit", of_vessel("crane_t"), "t", "#,##0", source="Table 7"),
        Column("hook_m", "Height limit", of_vessel("hook_m"), "m", "#,##0", source="Table 7"),
        Column("site_bar", "Ruled out because", of_vessel("site_bar"), source="§5.8", width=21, spare=""),
        Column("carry_bar", "Cannot transport, because", carry_bar, source="§9.2", width=26, spare=""),
        Column("lift_bar", "Cannot install, because", lift_bar, source="§9.2", width=29, spare=""),
        Column("day_rate", "Day rate", of_vessel("day_rate"), "¤/day", AMOUNT, source="Q", spare=0),
        Column("mobilisation", "Mobilisation", of_vessel("mobilisation"), "¤", AMOUNT, source="Mob", spare=0),
        Column(
            "fixed_days",
            "Fixed time per transport trip",
            of_vessel("fixed_days"),
            "days",
            PRECISE,
            source="§5.7",
            spare=0,
        ),
        Column("trips", "Trips", trips, "", WHOLE, source="eq. 14"),
        Column("carriers", "Hired to transport", of_vessel("carriers"), "vessels", WHOLE, source="Nvess_tr"),
        Column("installers", "Hired to install", of_vessel("installers"), "vessels", WHOLE, source="Nvess_inst"),
        Column("tie_break", "Tie-break by slot", tie_break, "of cost", "0.0E+00", look="muted"),
        *_job_columns(
            "transport",
            workability=of_vessel("transport_workability"),
            unable='{load}=0,{transported_per_day}=0,{carry_bar}<>""',
            trip_days="({load}/{transported_per_day}/{transport_workability}+{fixed_days})",
            vessels="{carriers}",
            sources=("eq. 5", "eq. 14"),
        ),
        Column(
            "own_workability",
            "Own workability to install",
            of_vessel("install_workability"),
            "of time",
            PERCENT,
            source="eq. 15",
            spare=0,
        ),
        *_job_columns(
            "install",
            workability=f"MIN({{own_workability}},IF({shared},{of_cheapest('own_workability', 'transport')},1))",
            unable='{installed_per_day}=0,{lift_bar}<>""',
            trip_days="(MAX({load},1)/{installed_per_day}/{install_workability}+fixed_install_days)",
            vessels="{installers}",
            sources=("eq. 15", "eq. 20"),
        ),
        *_job_columns(
            "combined",
            workability="MIN({transport_workability},{own_workability})",
            unable='{transport_days}="n/a",{installed_per_day}=0,{lift_bar}<>""',
            trip_days=(
                "({load}/MIN({transported_per_day},{installed_per_day})+{fixed_days}+fixed_install_days)"
                "/{combined_workability}"
            ),
            vessels="{installers}",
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
        "Database. The sort key orders the costs, and gives a tie to the earlier slot. A kind of which too few exist "
        "has no cost. If one kind is the cheapest to transport and to install, but too few exist for both, table 3 "
        "leaves it one of the jobs."
    )
    return Table("options", "2. Every vessel on every assembly", columns, rows, note=note, repeat_header=True)


def _job_columns(
    job: str, workability: str, unable: str, trip_days: str, vessels: str, sources: tuple[str, str]
) -> list[Column]:
    label, days, cost = JOBS[job], f"{{{job}_days}}", f"{{{job}_cost}}"
    possible = f'IF(OR({unable},{{{job}_workability}}<minimum_workability),"n/a",{{trips}}*{trip_days})'
    priced = f'IF(COUNT({days},{vessels})=2,{days}*{{day_rate}}+{vessels}*{{mobilisation}},"n/a")'
    key = f'IF({cost}="n/a","n/a",({cost}+sort_offset)*(1+{{tie_break}}))'
    return [
        Column(
            f"{job}_workability", f"{label} workability", workability, "of time", PERCENT, source=sources[0], spare=0
        ),
        Column(f"{job}_days", f"{label} time", possible, "vessel-days", DECIMAL, source=sources[1]),
        Column(f"{job}_cost", f"{label} cost", priced, "¤", AMOUNT, source=sources[1]),
        Column(f"{job}_key", f"{label} sort key", key, "", AMOUNT, look="muted"),
    ]


def of_cheapest(column: str, job: str) -> str:
    """Return the formula for a figure of the cheapest vessel that can be hired for a job on this row's assembly."""
    keys = f"{{options.{job}_key in group}}"
    return lookup(f"{{options.{column} in group}}", f"MIN({keys})", keys)
