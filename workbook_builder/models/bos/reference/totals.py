"""The whole reference: each category, and their sums."""

from collections.abc import Iterator
from dataclasses import dataclass

from ....modelling.arithmetic import ratio
from ..inputs import BosProject
from .cables import Cables, cables
from .fleet import Fleet, fleet
from .money import Money, money
from .plausibility import KnownRatios, known_ratios
from .structures import Structures, structures
from .substations import Substations, substations
from .times import Times, times
from .turbine import Turbine, turbine
from .verdicts import Cautions, Needs, Spread, cautions, needs, spread
from .works import Installation, Port, installation, port


@dataclass(frozen=True, kw_only=True)
class Results:
    development_cost: float | None = None
    engineering_cost: float | None = None
    substructure_cost: float | None = None
    electrical_cost: float | None = None
    installation_cost: float | None = None
    port_cost: float | None = None
    commissioning_cost: float | None = None
    decommissioning_cost: float | None = None
    insurance_cost: float | None = None
    contingency_cost: float | None = None
    finance_cost: float | None = None
    bos_capex: float | None = None
    total_bos_cost: float | None = None
    cost_per_kw: float | None = None
    substructure_days: float | None = None
    turbine_days: float | None = None
    array_cable_days: float | None = None
    export_cable_days: float | None = None
    substation_days: float | None = None
    installation_days: float | None = None


@dataclass(frozen=True, kw_only=True)
class Workings:
    size: Turbine
    built: Structures
    vessels: Fleet
    wired: Cables
    stations: Substations
    time: Times
    installing: Installation
    harbour: Port
    soft: Money
    spread: Spread
    needs: Needs
    cautions: Cautions
    results: Results
    answered: bool
    categories: dict[str, dict[str, float | None]]
    farm: str
    verdict: str
    known_ratios: KnownRatios
    # It compares two routes through the formulas. Here there is one.
    categories_add_up: bool = True


def calculate(project: BosProject) -> Workings:
    size, vessels = turbine(project), fleet(project)
    built, wired = structures(project, size), cables(project, size, vessels.crews)
    stations = substations(project, size, built, wired)
    time = times(project, size, built, vessels, wired, stations.substations_installed)
    installing = installation(project, vessels, time, wired.cable_length_m)
    harbour = port(project, size, built, vessels, time, stations)
    hard = {
        "substructure_cost": built.substructure_total,
        "electrical_cost": stations.electrical_total,
        "installation_cost": installing.installation_total,
        "port_cost": harbour.port_total,
    }
    soft = money(project, sum(hard.values()), installing.installation_total, time)
    hired = spread(size, vessels)
    needed = needs(project, built, hired, wired, time.loads, soft)
    answered, results = all(vars(needed).values()), Results()
    verdict = "These inputs have no answer. Checks says why"
    if answered:
        extras = {
            "commissioning_cost": soft.commissioning_total,
            "decommissioning_cost": soft.decommissioning_total,
            "insurance_cost": soft.insurance_total,
            "contingency_cost": soft.contingency_total,
            "finance_cost": soft.finance_total,
        }
        total = soft.capex_total + sum(extras.values())
        results = Results(
            development_cost=soft.development_total,
            engineering_cost=soft.engineering_total,
            **hard,
            **extras,
            bos_capex=soft.capex_total,
            total_bos_cost=total,
            cost_per_kw=total / size.plant_mw / 1000,
            substructure_days=time.substructure_times.substructure_time,
            turbine_days=time.turbine_times.turbine_time,
            array_cable_days=time.array_time,
            export_cable_days=time.export_time,
            substation_days=time.substation_time,
            installation_days=time.total_time,
        )
        verdict = (
            f"Installed in {time.total_time} days, with {wired.export_cable_count} × {wired.export_cable_used} to shore"
        )
    categories = {
        name: {
            "cost": cost,
            "per_kw": None if cost is None else cost / size.plant_mw / 1000,
            "share": None if cost is None else ratio(cost, results.total_bos_cost) or 0,
        }
        for name, cost in vars(results).items()
    }
    farm = (
        f"{project.turbines} × {project.substructure}; {project.vessel_strategy} vessel; cables "
        f"{'optimised' if project.optimise_cables else 'as chosen'}; "
        + ("as NREL's program" if project.nrel_compatible else "with corrections to NREL's program")
    )
    return Workings(
        size=size,
        built=built,
        vessels=vessels,
        wired=wired,
        stations=stations,
        time=time,
        installing=installing,
        harbour=harbour,
        soft=soft,
        spread=hired,
        needs=needed,
        cautions=cautions(project, size, built, vessels, wired),
        results=results,
        answered=answered,
        categories=categories,
        farm=farm,
        verdict=verdict,
        known_ratios=known_ratios(project, size.floating),
    )


def obstacles(project: BosProject) -> Iterator[str]:
    found = calculate(project)
    kind, load = project.substructure, found.time.loads
    if not found.needs.masses_positive:
        yield (
            f"the mass relations give a part of the {kind} a negative mass at this rating and depth. "
            "Give known_substructure_mass_t and known_substructure_cost, or choose another substructure."
        )
    elif not found.needs.spread_complete:
        yield (
            f"the {kind} spread needs one kind of vessel in each main, feeder and cable role, with the speeds and "
            "carousel that its work takes. Correct spreads or vessels."
        )
    elif not found.needs.parts_fit:
        cargo, area, mass = (kind, load.substructure_deck_m2, found.built.substructure_mass_t)
        if not load.turbines_per_trip:
            cargo, area, mass = "turbine", load.turbine_deck_m2, found.size.turbine_mass_t
        vessel = "feeder" if found.vessels.feeders_used else "main vessel"
        yield (
            f"one {cargo} takes {area:,.0f} m² and {mass:,.0f} t, too much for the {vessel}. Raise its "
            f"deck_m2 or payload_t."
        )
    elif not found.needs.array_possible:
        yield (
            "the array cannot be built: cable 2 must carry a turbine, and no fewer than cable 1; a section must fit "
            "the carousel; and the length must be positive. Choose other cables."
        )
    if not found.needs.spending_complete:
        yield "spending_year_0 to spending_year_5 do not add up to 1. Correct them."
