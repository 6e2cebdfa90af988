"""Monopile against jacket, at the site and over depth."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import SimpleNamespace
from typing import Any

from ....modelling.arithmetic import TIE_BREAK, adds_up, ratio
from ..inputs import DEPTH_ROWS, SITE, STRUCTURES, SupportStructureProject
from ..inputs.design import DESIGN
from ..inputs.published import STUDIED_DEPTHS_M, STUDIED_MW
from . import costs, masses
from .built import Estimates, built_jackets, built_monopiles
from .costs import Campaign, Foundation, Rock
from .design_records import design_records
from .designed import NOT_IN_USE, Designs, designs_of, estimate
from .regression import Regression, regression

_PARTS = ("fabrication", "scour", "transport", "crane", "hammer", "weather", "mobilisation")


@dataclass(frozen=True, kw_only=True)
class Case:
    depth_m: float
    monopile: float | None
    jacket: float | None
    cheaper: str | None
    gap: float | None
    gap_before: float | None
    crossing_m: float | None


@dataclass(frozen=True, kw_only=True)
class Answer:
    monopile_cost: float | None
    jacket_cost: float | None
    monopile_cost_per_mw: float | None
    jacket_cost_per_mw: float | None
    cheaper_structure: str | None
    cheaper_cost: float | None
    farm_cost: float | None
    break_even_depth_m: float | None


@dataclass(frozen=True, kw_only=True)
class Masses:
    monopile_mass_t: float | None
    monopile_transition_mass_t: float | None
    jacket_piles_mass_t: float | None
    jacket_mass_t: float | None


@dataclass(frozen=True)
class Verdicts:
    is_designed: bool
    design_current: bool
    designs_exist: bool
    structure_exists: bool
    lifts_possible: bool
    jacket_mass_exists: bool
    barge_suffices: bool
    depth_studied: bool
    rating_studied: bool
    monopile_parts_add_up: bool
    jacket_parts_add_up: bool
    cranes_complete: bool = True


@dataclass(frozen=True, kw_only=True)
class Workings:
    rotor_nacelle_t: float
    campaign: Campaign
    waves: dict[str, dict[str, float]]
    fleet: dict[str, dict[str, Any]]
    relations: dict[int, masses.Relations]
    rock: dict[int, Rock]
    monopiles: dict[int, Foundation]
    jackets: dict[int, dict[str, Any]]
    cases: dict[int, Case]
    answer: Answer
    obstacles: dict[str, dict[str, str]]
    curves: dict[int, dict[str, float | None]]
    sides: dict[str, dict[str, Any]]
    regression: Regression
    built_monopiles: Estimates
    built_jackets: Estimates
    farm: str
    lone_structure: str
    verdict: str
    verdicts: Verdicts
    site_masses: Masses
    known_ratios: masses.KnownRatios


def calculate(project: SupportStructureProject) -> object:
    designs = designs_of(project)
    results = designs.results() if designs else NOT_IN_USE
    records = design_records(designs) if designs else {}
    return SimpleNamespace(**results, **records, costs=_workings(project, designs, results))


def _workings(project: SupportStructureProject, designs: Designs | None, design: Mapping[str, Any]) -> Workings:
    depths = masses.depths(project)
    fits = {number: masses.relations(project, depth) for number, depth in depths.items()}
    steel = {number: estimate(project, designs, number) for number in depths}
    monopiles = {number: costs.monopile(project, here, steel[SITE]) for number, here in steel.items()}
    jackets = {number: costs.jacket(project, here, steel[SITE]) for number, here in steel.items()}
    cases: dict[int, Case] = {}
    for number in depths:
        before = cases[number - 1] if number - 1 in DEPTH_ROWS else None
        cases[number] = _case(monopiles[number], jackets[number], before)
    site = {"monopile": monopiles[SITE], "jacket": jackets[SITE]}
    answer, shared = _answer(project, cases), costs.campaign(project)
    sides = {field: {name: getattr(site[name], field) for name in STRUCTURES} for field in vars(site["jacket"])}
    sides["per_mw"] = {"monopile": answer.monopile_cost_per_mw, "jacket": answer.jacket_cost_per_mw}
    reasons = {name: _obstacle(name, one, design) for name, one in site.items()}
    sides |= {
        "criterion": {name: design[f"{name}_criterion"] for name in STRUCTURES},
        "frequency": {"monopile": design["first_frequency_hz"], "jacket": design["jacket_frequency_hz"]},
        "utilisation": {"monopile": design["pile_utilisation"], "jacket": design["truss_utilisation"]},
    }
    own = {name: {"own": vars(one) | {"rating_mw": project.turbine_rating_mw}} for name, one in site.items()}
    foundations = "1 foundation" if project.turbines == 1 else f"{project.turbines} foundations"
    return Workings(
        rotor_nacelle_t=masses.carried(project),
        campaign=shared,
        waves={
            "transport": _wave_row(project, project.transport_wave_limit_m, shared.transport_workable),
            "crane": _wave_row(project, project.crane_wave_limit_m, shared.crane_workable),
        },
        fleet={name: vars(crane) | {"vessel": name, "gaps": 0} for name, crane in project.cranes.items()},
        relations=fits,
        rock={number: costs.rock(project, here) for number, here in steel.items()},
        monopiles=monopiles,
        jackets={
            number: vars(one) | costs.jacket_parts(project, steel[number], steel[SITE])
            for number, one in jackets.items()
        },
        cases=cases,
        answer=answer,
        obstacles={name: {"reason": reason} for name, reason in reasons.items()},
        curves={point: _points(cases, point) for point in DEPTH_ROWS},
        sides=sides,
        regression=regression(project),
        built_monopiles=built_monopiles() | own["monopile"],
        built_jackets=built_jackets() | own["jacket"],
        farm=f"{foundations}, made, carried out and installed",
        lone_structure=_lone_structure(reasons, answer.cheaper_structure),
        verdict=_verdict(reasons, answer.cheaper_structure),
        verdicts=_verdicts(project, site, answer.cheaper_structure, design),
        site_masses=Masses(
            monopile_mass_t=site["monopile"].piles_t,
            monopile_transition_mass_t=site["monopile"].top_t,
            jacket_piles_mass_t=site["jacket"].piles_t,
            jacket_mass_t=site["jacket"].top_t,
        ),
        known_ratios=masses.known_ratios(project, fits[SITE]),
    )


def obstacles(project: SupportStructureProject) -> Iterator[str]:
    designs = designs_of(project)
    site = estimate(project, designs, SITE)
    both = costs.monopile(project, site, site), costs.jacket(project, site, site)
    if any(one.total is not None for one in both):
        return
    design = designs.results() if designs else NOT_IN_USE
    if faults := " ".join(filter(None, (design["monopile_fault"], design["jacket_fault"]))):
        yield f"neither structure has a cost. {faults} Look at the soil, the frequencies and the known sizes."
    if lifts := [one.lift_t for one in both if one.lift_t]:
        which, least = "the other" if faults else "either", math.ceil(min(lifts))
        yield f"no crane vessel can install {which} structure: that takes a lift of {least:,} t. Add one to cranes."


def _wave_row(project: SupportStructureProject, limit_m: float, workable: float) -> dict[str, float]:
    limit_cm = 100 * limit_m
    band = max(start for start in sorted(map(int, project.windows))[:-1] if start <= round(limit_cm, 9))
    return {"limit_cm": limit_cm, "band_cm": band, "at_band": project.windows[str(band)].workable, "workable": workable}


def _case(monopile: Foundation, jacket: Foundation, before: Case | None) -> Case:
    """Return which structure is cheaper at one depth, and where the costs cross if that has changed.

    A tie goes to the monopile. The costs are taken as straight between the depth before and this one.
    """
    gap = crossing = None
    if monopile.total is None:
        cheaper = None if jacket.total is None else "jacket"
    elif jacket.total is None:
        cheaper = "monopile"
    else:
        gap = 0 if math.isclose(monopile.total, jacket.total, rel_tol=TIE_BREAK) else monopile.total - jacket.total
        cheaper = "jacket" if gap > 0 else "monopile"
        if before and before.gap is not None and before.cheaper != cheaper:
            crossing = (before.depth_m * abs(gap) + monopile.depth_m * abs(before.gap)) / (abs(gap) + abs(before.gap))
    return Case(
        depth_m=monopile.depth_m,
        monopile=monopile.total,
        jacket=jacket.total,
        cheaper=cheaper,
        gap=gap,
        gap_before=before.gap if before else None,
        crossing_m=crossing,
    )


def _answer(project: SupportStructureProject, cases: dict[int, Case]) -> Answer:
    site, rating = cases[SITE], project.turbine_rating_mw
    least = site.monopile if site.cheaper == "monopile" else site.jacket
    return Answer(
        monopile_cost=site.monopile,
        jacket_cost=site.jacket,
        monopile_cost_per_mw=ratio(site.monopile, rating),
        jacket_cost_per_mw=ratio(site.jacket, rating),
        cheaper_structure=site.cheaper,
        cheaper_cost=least,
        farm_cost=None if least is None else least * project.turbines,
        break_even_depth_m=next(
            (case.crossing_m for case in reversed(cases.values()) if case.crossing_m is not None), None
        ),
    )


def _points(cases: dict[int, Case], point: int) -> dict[str, float | None]:
    """Return one point of each line on the chart. Where a line has no cost it stays at its last point, or its first."""
    row: dict[str, float | None] = {}
    for name in STRUCTURES:
        priced = [number for number in DEPTH_ROWS if getattr(cases[number], name) is not None]
        last = max((number for number in priced if number <= point), default=min(priced, default=DEPTH_ROWS[0]))
        row[f"{name}_priced"] = point if point in priced else None
        row |= {f"{name}_case": last, f"{name}_depth_m": cases[last].depth_m, name: getattr(cases[last], name)}
    return row


def _obstacle(name: str, one: Foundation, design: Mapping[str, Any]) -> str:
    if one.total is not None or design[f"{name}_fault"]:
        return str(design[f"{name}_fault"])
    return (
        f"No crane vessel can lift the {name}." if one.lift_t else "Type in the mass of the jacket's transition piece."
    )


def _lone_structure(obstacles: Mapping[str, str], cheaper: str | None) -> str:
    if not any(obstacles.values()):
        return ""
    return f"Only the {cheaper} has a cost." if cheaper else "Neither has a cost."


def _verdict(obstacles: Mapping[str, str], cheaper: str | None) -> str:
    reasons = list(filter(None, obstacles.values()))
    if not reasons:
        return f"The {cheaper} is cheaper at this site"
    return " ".join([_lone_structure(obstacles, cheaper), *reasons])


def _verdicts(
    project: SupportStructureProject, site: dict[str, Foundation], cheaper: str | None, design: Mapping[str, Any]
) -> Verdicts:
    shallowest, deepest = STUDIED_DEPTHS_M[cheaper] if cheaper else (0, math.inf)
    return Verdicts(
        is_designed=project.mass_source != DESIGN or design["design_in_use"],
        design_current=not design["stale_settings"],
        designs_exist=not (design["monopile_fault"] or design["jacket_fault"]),
        structure_exists=cheaper is not None,
        lifts_possible=all(one.able for one in site.values() if one.lift_t),
        jacket_mass_exists=site["jacket"].top_t is not None or design["design_in_use"],
        barge_suffices=all(round(one.lift_t or 0, 9) <= project.barge_payload_t for one in site.values()),
        depth_studied=shallowest <= project.water_depth_m <= deepest,
        rating_studied=STUDIED_MW[0] <= project.turbine_rating_mw <= STUDIED_MW[1],
        monopile_parts_add_up=_parts_add_up(site["monopile"]),
        jacket_parts_add_up=_parts_add_up(site["jacket"]),
    )


def _parts_add_up(one: Foundation) -> bool:
    return one.total is None or adds_up([getattr(one, part) for part in _PARTS], one.total)
