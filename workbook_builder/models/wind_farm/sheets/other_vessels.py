"""The sheet Other vessels: an estimate of what each job would cost with another vessel that fits it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, WHOLE, Cell, Table, lookup
from ....layout.formulas import down, in_slot, up
from ....layout.value_lists import banner, value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.extra_cost_tables import of_line
from ....modelling.extra_costs import ESTIMATE
from ..inputs import WindFarmProject
from ..inputs.fleet import FLOATING_JOBS, FOLLOWS_BY_DAYS, JACK, LEADERS, LEAST_SAVING, PHASES, ROLES, TASKS
from ..inputs.own_costs import INSTALL_WORDS
from .catalogue import numbered_rows
from .formulas import if_finished, phase_row
from .vessels import JOB, jacking_hours, job_rows
from .weather import yearly_share_columns

_VESSEL = [Column("name", "Vessel", "{fleet.name}", spare=""), Column("slot", "Slot", format=WHOLE, look="muted")]
_JACKING_TASKS = ("Monopile deck work", "Jacket deck work", "Turbine deck work", "Substation lifts")
_SIGNED_DAYS, _SIGNED_SHARE = "0.0;-0.0;0.0", "0.0%;-0.0%;0.0%"
_given = partial(in_slot, "vessels")


def other_vessels_sheet(project: WindFarmProject) -> Sheet:
    def by_job(name: str, title: str, formula: Callable[[str], str], format: str, note: str = "") -> Table:
        columns = [*_VESSEL, *(Column(key, role.label, formula(key), format=format) for key, role in ROLES.items())]
        return Table(name, title, columns, numbered_rows(project, "vessels"), note=note, identity=("slot",))

    fitting = "Only for a vessel that fits the job, and only if Input names none for it."
    terms = [
        Value("least_saving", "Least saving to name", LEAST_SAVING, "", PERCENT, source="Assumed"),
        Value("follows_by_days", "A phase ends after its leader", FOLLOWS_BY_DAYS, "days", source="At the soonest"),
    ]
    blocks = [
        value_list("advice_terms", "1. Terms", terms, spans=(1, 4)),
        _abilities(project),
        _phase_rates(),
        _stakes(),
        by_job("other_trips", "5. Trips with another vessel", _trips, WHOLE, fitting),
        by_job("days_gained", "6. Days gained with it", _days_gained, _SIGNED_DAYS),
        by_job("savings", "7. Saving, as a share of the cost of installation", _saving, _SIGNED_SHARE),
        _advice(),
    ]
    subtitle = "An estimate of what each job would cost with another vessel. Name one on Input to see its full effect."
    return Sheet("Other vessels", *blocks, subtitle=subtitle, frozen_columns=1, widths=(28, 11, *[12] * 10))


def advice_banner(across: int) -> Table:
    """Return the line on Summary that names the greatest saving. It is empty if there is none."""
    formula = lookup("advice_text", "MAX(advice_saving)", "advice_saving")
    return banner("cheaper_vessel", "A cheaper vessel", formula, "bold", across, link="advice_vessel")


def _of(table: str, column: str, role: str) -> str:
    return f"{{{table}.{column}[{ROLES[role].label}]}}"


def _abilities(project: WindFarmProject) -> Table:
    limits = f"MIN({_given('max_wind_ms')},{_given('crane_wind_ms')})"
    figures = [
        Column(
            "crossing_hours", "From port to site", f"IFERROR(port_distance_km/{_given('speed_kmh')},0)", "h", DECIMAL
        ),
        Column("jacking_hours", "Jacking, one way", jacking_hours("{slot}"), "h", DECIMAL),
        Column("mobilisation_days", "Mobilisation", f"SUM({_given('mobilisation_days')})", "days", DECIMAL),
        Column("wave_m", "Wave limit", f"SUM({_given('max_wave_height_m')})", "m", DECIMAL),
        Column("wind_ms", "Wind limit", limits, "m/s", DECIMAL),
        *yearly_share_columns("{wave_m}", "{wind_ms}"),
        Column("share", "Counted as", "MAX(least_share,{yearly_share})", "of time", PERCENT),
    ]
    columns = [*_VESSEL, *(replace(c, formula=f'IF({{name}}="","n/a",{c.formula})') for c in figures)]
    return Table("abilities", "2. Each vessel", columns, numbered_rows(project, "vessels"), identity=("slot",))


def _phase_rates() -> Table:
    rows = []
    for phase in ("turbine", "array", "scour", "foundation", "export", "substation"):  # Each before its leader.
        port = "price_factor*port_monthly_price*12*24/8760"
        parts = [f"{port}*assembly_port_factor" if phase == "turbine" else port]
        parts += [f"{{floating_hire.rate[{job.vessel}]}}" for job in FLOATING_JOBS.values() if job.phase == phase]
        parts += [_of("hire", "rate", key) for key, role in ROLES.items() if role.phase == phase]
        followers = (PHASES[other] for other, leader in LEADERS.items() if leader == phase)
        parts += [f"IF({{phase_times.waiting[{label}]}}>0,{{rate[{label}]}},0)" for label in followers]
        rows.append(phase_row(phase, {"rate": Cell(formula=if_finished("+".join(parts)), format=AMOUNT)}))
    columns = [Column("phase", "Phase"), Column("rate", "Cost", unit="¤/day", format=AMOUNT)]
    note = "It is that of the port and the vessels, with that of the phases which are held up by this one."
    return Table("phase_rates", "3. One more day of each phase", columns, rows, note=note)


def _stake_formulas(key: str) -> dict[str, str]:
    phase = ROLES[key].phase
    label, worked = PHASES[phase], f"SUM(calendar_{phase}_worked)"
    tasks = [task for task, work in TASKS.items() if work.role == key]
    spare = [worked]
    if key == "feeder":
        spare = [f"{worked}-{_of('stakes', 'calm', 'turbine')}*{_of('stakes', 'days_per_hour', 'turbine')}"]
    if phase in LEADERS:
        spare.append(
            f"{{phase_times.end_day[{label}]}}-{{phase_times.end_day[{PHASES[LEADERS[phase]]}]}}-follows_by_days"
        )
    crossings = "" if key == "substation" else "(2*{voyages.trips}-1)*"
    return {
        "share": lookup("abilities_share", "{slot}", "abilities_slot"),
        "calm": "+".join(f"{{task_limits.calm[{task}]}}" for task in tasks),
        "jackings": "+".join(f"{{work.times[{task}: {JACK}]}}" for task in tasks if task in _JACKING_TASKS) or "0",
        "other_hours": f"{{calm}}-{crossings}{{voyages.crossing_hours}}-{{jackings}}*{{voyages.jacking_hours}}",
        "days_per_hour": f"{worked}/(24*{{needs.vessels}}*{{phase_days.calm[{label}]}})",
        "spare_days": f"ROUND(MAX(0,{f'MIN({spare[0]},{spare[1]})' if spare[1:] else spare[0]}),3)",
        "other_rate": f"{{phase_rates.rate[{label}]}}-{{hire.rate}}",
    }


def _stakes() -> Table:
    columns = [
        JOB,
        Column("slot", "Its vessel's slot", format=WHOLE, look="muted"),
        Column("share", "Workable over the year", unit="of time", format=PERCENT),
        Column("calm", "Work in calm weather", unit="h", format=AMOUNT),
        Column("jackings", "Jacks up or down", unit="times", format=AMOUNT),
        Column("other_hours", "Without sailing and jacking", unit="h", format=AMOUNT),
        Column("days_per_hour", "An hour of it takes", unit="days", format="0.000"),
        Column("spare_days", "Can gain at most", unit="days", format=DECIMAL),
        Column("other_rate", "Cost of a day, without its own hire", unit="¤/day", format=AMOUNT),
    ]
    formulas = {
        key: {column: f'IF({{slot}}="n/a","n/a",{formula})' for column, formula in _stake_formulas(key).items()}
        for key in ROLES
    }
    for key, role in ROLES.items():
        estimated = f'{of_line(INSTALL_WORDS[role.phase], "origin")}="{ESTIMATE}"'
        formulas[key]["slot"] = (
            f'IF(AND(SUM(installation_cost)>0,{{needs.vessels}}>0,{estimated}),{{chosen.slot}},"n/a")'
        )
    note = (
        "A job gains nothing once the phase before it, or the jack-up that a feeder serves, sets the pace. One that "
        "is quoted or out of scope reads n/a."
    )
    return Table("stakes", "4. Each job as it is", columns, job_rows(columns, formulas), note=note)


def _trips(key: str) -> str:
    by_mass = f"{{fleet.cargo_t}}/{_of('needs', 'mean_cargo_t', key)}"
    room = down(f"MIN({by_mass},{{fleet.deck_m2}}/{_of('needs', 'mean_deck_m2', key)})")
    trips = {
        "scour": up(f"turbines/{down(by_mass)}"),
        "array": up("array_mass_t/{fleet.cargo_t}"),
        "turbine": f"IF(feeders>0,1,{up(f'turbines/{room}')})",
        "export": up("export_cable_mass_t/{fleet.cargo_t}"),
        "substation": "1",
        "substation_transport": up(f"substations/{down(by_mass)}"),
    }.get(key, up(f"turbines/{room}"))
    own = _of("stakes", "slot", key)
    fits = f"AND(ISNUMBER({own}),{{slot}}<>{own},{{ranking.{key}}}=SUM({{ranking.order}}))"
    return f'IF({fits},{trips},"n/a")'


def _days_gained(key: str) -> str:
    stake = partial(_of, "stakes", role=key)
    sailing = f"(2*{{other_trips.{key}}}-1)*{{abilities.crossing_hours}}"
    hours = f"({stake('other_hours')}+{sailing}+{stake('jackings')}*{{abilities.jacking_hours}})"
    weather = f"{stake('share')}/{{abilities.share}}"
    gained = f"MIN({stake('spare_days')},{stake('days_per_hour')}*({stake('calm')}-{hours}*{weather}))"
    return f'IF({{other_trips.{key}}}="n/a","n/a",ROUND({gained},3))'


def _saving(key: str) -> str:
    gained, hire = f"{{days_gained.{key}}}", partial(_of, "hire", role=key)
    days = f"({hire('days')}-{gained}+{hire('mobilisations')}*{{abilities.mobilisation_days}})"
    cost = f"{_of('needs', 'vessels', key)}*price_factor*{{fleet.day_rate}}*{days}"
    saved = f"{hire('cost')}-{cost}+{gained}*{_of('stakes', 'other_rate', key)}"
    return f'IF({gained}="n/a","n/a",ROUND(({saved})/installation_cost,4))'


def _advice() -> Table:
    percent = "ROUND(ROUND(100*{saving},9),0)"
    text = f'{{job}}&": the vessel "&{{vessel}}&" would make installation about "&{percent}&"% cheaper"'
    columns = [
        JOB,
        Column("saving", "Saving", format=PERCENT),
        Column("vessel", "With the vessel", format=NUMBER, look="bold", span=2),
        Column("text", "In words", f'IF({{saving}}=0,"",{text})', span=7),
    ]
    formulas = {
        key: {
            "saving": f"IF(MAX(savings_{key})>=least_saving,MAX(savings_{key}),0)",
            "vessel": f'IF({{saving}}=0,"",{lookup("savings_name", "{saving}", f"savings_{key}")})',
        }
        for key in ROLES
    }
    note = "Summary shows the greatest. To hire that vessel, name it on Input under Choice of vessels."
    return Table("advice", "8. The cheapest other vessel for each job", columns, job_rows(columns, formulas), note=note)
