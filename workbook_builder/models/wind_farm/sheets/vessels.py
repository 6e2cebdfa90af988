"""The Vessels sheet: what each job asks for, the vessel that gets it, and its trips."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, WHOLE, Cell, Row, Table
from ....layout.formulas import down, in_slot, number_or, up
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ..inputs import WindFarmProject
from ..inputs.fleet import AIR_GAP_M, FIXED_ROLES, MISFIT, ORBIT_JACK_UP_MAX_MW, ORBIT_LARGE_JACK_UP, ROLES
from .catalogue import numbered_rows
from .formulas import COMPATIBLE, FIXED, JACKET, MONOPILE
from .tow_out import floating_fleet_tables

JOB = Column("job", "Job")


def vessels_sheet(project: WindFarmProject) -> Sheet:
    blocks = [_terms(), _needs(), _fleet(project), _ranking(project), _chosen(), _voyages(), *floating_fleet_tables()]
    subtitle = "Each job takes the vessel that Input names, or else the one with the lowest day rate that fits."
    return Sheet("Vessels", *blocks, subtitle=subtitle, frozen_columns=1, widths=(26, 11, 22, *[12] * 8))


def job_rows(columns: Sequence[Column], formulas: Mapping[str, Mapping[str, str]]) -> list[Row]:
    """Return a row for each job, with formulas of its own in some columns."""
    formats = {column.key: column.format for column in columns}
    return [
        Row(role.label, {c: Cell(formula=f, format=formats[c]) for c, f in formulas.get(key, {}).items()}, record=key)
        for key, role in ROLES.items()
    ]


def _yes_if(condition: str) -> str:
    return f'IF({condition},"yes","no")'


def _terms() -> Table:
    values = [
        Value("turbine_set_t", "Mass of one turbine", "tower_mass_t+nacelle_mass_t+3*blade_mass_t", "t"),
        Value("turbine_set_m2", "Deck for one turbine", "tower_deck_m2+nacelle_deck_m2+3*blade_deck_m2", "m²"),
        Value("air_gap_m", "Jacking out of the water", AIR_GAP_M, "m", source="ORBIT"),
        Value("orbit_jack_up_mw", "Limit of ORBIT's jack-up", ORBIT_JACK_UP_MAX_MW, "MW", source="With its choices"),
        Value("misfit_rank", "Rank of a misfit", MISFIT, source="Less its order, so that the dearest comes first"),
    ]
    return value_list("vessel_terms", "1. Terms", values, spans=(1, 4))


def _needs() -> Table:
    def lift(mass: str) -> str:
        return f"(1+lift_margin)*{mass}"

    def hook(top: str) -> str:
        return f"MAX(0,{top}+rigging_height_m-deck_height_m)"

    top = f"IF({MONOPILE},pile_length_m-deepest_m,deepest_m+2*deck_height_m)"
    formulas: dict[str, dict[str, str]] = {
        "foundation": {
            "lift_t": lift("foundation_lift_t"),
            "hook_m": hook(top),
            "cargo_t": "foundation_mass_t",
            "deck_m2": "foundation_deck_m2",
            "mean_cargo_t": "mean_foundation_mass_t",
            "mean_deck_m2": "mean_foundation_deck_m2",
        },
        "scour": {
            "vessels": "IF(scour_mass_t>0,scour_vessel_count,0)",
            "cargo_t": "scour_mass_t",
            "mean_cargo_t": "mean_scour_mass_t",
        },
        "turbine": {
            "lift_t": lift("MAX(nacelle_mass_t,tower_mass_t/tower_sections)"),
            "hook_m": hook("hub_height_m"),
            "cargo_t": "IF(feeders>0,0,turbine_set_t)",
            "deck_m2": "IF(feeders>0,0,turbine_set_m2)",
        },
        "feeder": {"vessels": "feeders*turbine_vessel_count", "cargo_t": "turbine_set_t", "deck_m2": "turbine_set_m2"},
        "substation": {"lift_t": lift("MAX(topside_mass_t,substation_support_mass_t)")},
        "substation_transport": {"cargo_t": "topside_mass_t+substation_support_mass_t"},
    }
    for key, role in ROLES.items():
        orbit = f'"{role.orbit_vessel}"'
        if key in ("foundation", "turbine"):
            orbit = f'IF(AND({MONOPILE},turbine_rating_mw<=orbit_jack_up_mw),{orbit},"{ORBIT_LARGE_JACK_UP}")'
        wanted = f'IF(AND({COMPATIBLE},TRIM({key}_vessel)=""),{orbit},TRIM({key}_vessel))'
        # Rounded, so that a vessel that just suffices does so in every program.
        own = {c: f if c == "vessels" else f"ROUND({f},9)" for c, f in formulas.get(key, {}).items()}
        own = {"vessels": f"{role.phase}_vessel_count", **own}
        if key in FIXED_ROLES:
            own = {column: f"IF({FIXED},{formula},0)" for column, formula in own.items()}
        formulas[key] = {"wanted": wanted, **own}
    means = [
        Column("mean_cargo_t", "Mean cargo", "{cargo_t}", "t", AMOUNT),
        Column("mean_deck_m2", "Mean deck", "{deck_m2}", "m²", AMOUNT),
    ]
    columns = [JOB, Column("vessels", "Vessels", format=WHOLE), Column("wanted", "Named"), *_capacities(), *means]
    none = {column.key: 0 for column in _capacities()}
    rows = [replace(row, cells={**none, **row.cells}) for row in job_rows(columns, formulas)]
    note = (
        "Cargo and deck are for one foundation, turbine or substation. The hook must hold a pile upright over the "
        "seabed, lift a jacket off the deck, or reach the hub. With depth zones, the largest foundation decides which "
        "vessels fit, and the mean one how many go on a trip."
    )
    return Table("needs", "2. What each job asks for", columns, rows, note=note)


def _capacities() -> list[Column]:
    return [
        Column("lift_t", "Lift", unit="t", format=AMOUNT),
        Column("hook_m", "Hook above deck", unit="m", format=AMOUNT),
        Column("cargo_t", "Cargo", unit="t", format=AMOUNT),
        Column("deck_m2", "Deck", unit="m²", format=AMOUNT),
    ]


_given = partial(in_slot, "vessels")


def _fleet(project: WindFarmProject) -> Table:
    sources = ("lift_capacity_t", "lift_height_m", "cargo_capacity_t", "deck_area_m2")
    # A row that is being typed is not offered before it has its cargo, the last figure that it needs.
    offered = f'IF(AND({{usable}}>0,{{cargo_t}}>0,{_given("available")}<>"no"),TRIM({_given("kind")}),"n/a")'
    depth = _given("max_depth_m")
    columns = [
        Column("name", "Vessel", f"TRIM({_given('vessel')})", spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("offered", "Available as", offered),
        *(replace(c, formula=f"SUM({_given(s)})", spare=0) for c, s in zip(_capacities(), sources, strict=True)),
        Column("stands", "Suits the depth", _yes_if(f"OR(SUM({depth})=0,SUM({depth})>=deepest_m)"), spare="yes"),
        Column("day_rate", "Day rate", f"SUM({_given('day_rate')})", "USD/day", AMOUNT, spare=0),
        Column("usable", "In use", 'IF({name}="",0,{slot})', "slot", WHOLE, spare=0),
    ]
    return Table("fleet", "3. Vessels on Database", columns, numbered_rows(project, "vessels"), identity=("slot",))


def _ranking(project: WindFarmProject) -> Table:
    def rank(key: str) -> Column:
        role = ROLES[key]
        wanted = f"{{needs.wanted[{role.label}]}}"
        covers = ",".join(f"{{fleet.{c.key}}}>={{needs.{c.key}[{role.label}]}}" for c in _capacities())
        kinds = ",".join(f'{{fleet.offered}}="{kind}"' for kind in role.kinds)
        by_fit = f'IF(AND({covers},{{fleet.stands}}="yes"),{{order}},misfit_rank-{{order}})'
        free = f'IF({f"OR({kinds})" if role.kinds[1:] else kinds},{by_fit},"n/a")'
        return Column(key, role.label, f'IF({wanted}="",{free},IF({{name}}={wanted},{{order}},"n/a"))', format=WHOLE)

    cheaper = "(fleet_day_rate<{fleet.day_rate})+(fleet_day_rate={fleet.day_rate})*(fleet_slot<={slot})"
    columns = [
        Column("name", "Vessel", "{fleet.name}", spare=""),
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column(
            "order", "Order by day rate", f'IF({{name}}="","n/a",SUMPRODUCT((fleet_usable>0)*({cheaper})))', "", WHOLE
        ),
        *map(rank, ROLES),
    ]
    note = "The lowest rank gets the job. If none fits, that is the dearest of its kind, and Checks warns of it."
    return Table(
        "ranking", "4. Rank for each job", columns, numbered_rows(project, "vessels"), note=note, identity=("slot",)
    )


def _chosen() -> Table:
    def has(column: str) -> str:
        return f"INDEX(fleet_{column},MATCH({{slot}},fleet_slot,0))"

    def covers(column: str) -> str:
        return f"{has(column)}>={{needs.{column}}}"

    def if_needed(condition: str) -> str:
        return f'IF({{needs.vessels}}=0,"n/a",{_yes_if(condition)})'

    columns = [
        JOB,
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("name", "Vessel", has("name"), look="bold"),
        Column("candidates", "Chosen among", format=WHOLE),
        Column("found", "Was found", if_needed("{candidates}>0"), format=NUMBER),
        Column("suits", "Is of the kind", format=NUMBER),
        Column("lifts", "Lifts it", if_needed(covers("lift_t")), format=NUMBER),
        Column("reaches", "Reaches", if_needed(covers("hook_m")), format=NUMBER),
        Column("carries", "Carries it", if_needed(f"AND({covers('cargo_t')},{covers('deck_m2')})"), format=NUMBER),
        Column("stands", "Suits the depth", if_needed(f'{has("stands")}="yes"'), format=NUMBER),
    ]
    formulas = {}
    for key, role in ROLES.items():
        ranks, kinds = f"ranking_{key}", ",".join(f'TRIM({_given("kind")})="{kind}"' for kind in role.kinds)
        formulas[key] = {
            "slot": f"IF(COUNT({ranks})=0,MAX(fleet_usable),INDEX(ranking_slot,MATCH(MIN({ranks}),{ranks},0)))",
            "candidates": f"COUNT({ranks})",
            "suits": if_needed(f"OR({kinds})" if role.kinds[1:] else kinds),
        }
    note = "A job that this project does not have reads n/a."
    return Table("chosen", "5. The vessel for each job", columns, job_rows(columns, formulas), note=note)


def jacking_hours(slot: str) -> str:
    """Return the formula for jacking one way. A vessel that floats has no speeds for it, and takes no time."""
    legs = (("mean_depth_m", "jacking_wet_m_per_min"), ("air_gap_m", "jacking_dry_m_per_min"))
    return f"({'+'.join(f'IFERROR({metres}/{_given(speed, slot)},0)' for metres, speed in legs)})/60"


def _voyages() -> Table:
    given = partial(_given, slot="{chosen.slot}")

    def sets(count: str, room: str = "") -> dict[str, str]:
        # A job that carries nothing divides by zero, and then has room for all.
        fits = f"IFERROR({room or down('{cargo_capacity_t}/{needs.mean_cargo_t}')},{count})"
        return {"sets": f"MAX(1,MIN({count},{fits}))", "trips": up(f"{count}/{{sets}}")}

    room = down("MIN({cargo_capacity_t}/{needs.mean_cargo_t},{deck_m2}/{needs.mean_deck_m2})")
    formulas = {
        "foundation": sets("turbines", f"IF(AND({COMPATIBLE},{JACKET}),1,{room})"),
        "scour": sets("turbines"),
        "array": {"trips": up("array_mass_t/{cargo_capacity_t}")},
        "turbine": sets("turbines", room),
        "feeder": sets("turbines", room),
        "export": {"trips": up("export_cable_mass_t/{cargo_capacity_t}")},
        "substation_transport": sets("substations"),
    }
    columns = [
        JOB,
        Column("speed_kmh", "Speed", given("speed_kmh"), "km/h", DECIMAL),
        Column("crossing_hours", "From port to site", "port_distance_km/{speed_kmh}", "h", DECIMAL),
        Column("jacking_hours", "Jacking, one way", jacking_hours("{chosen.slot}"), "h", DECIMAL),
        Column("max_wave_height_m", "Wave limit", given("max_wave_height_m"), "m", DECIMAL),
        Column("max_wind_ms", "Wind limit", given("max_wind_ms"), "m/s", DECIMAL),
        Column("crane_wind_ms", "For lifts", number_or(given("crane_wind_ms"), "{max_wind_ms}"), "m/s", DECIMAL),
        Column("cargo_capacity_t", "Cargo", given("cargo_capacity_t"), "t", AMOUNT),
        Column("deck_m2", "Deck", f"SUM({given('deck_area_m2')})", "m²", AMOUNT),
        Column("sets", "Sets on a trip", format=WHOLE),
        Column("trips", "Trips", format=WHOLE),
    ]
    note = "One set always goes, whether it fits or not. The export cable's trips are for each circuit."
    return Table("voyages", "6. Sailing, limits and trips", columns, job_rows(columns, formulas), note=note)
