"""Transport and installation as a whole: from the vessels to the winning plan."""

from collections.abc import Mapping
from dataclasses import dataclass, fields

from ....modelling.arithmetic import adds_up
from ..inputs import EcnProject
from . import options
from .assemblies import assembly_record, awards
from .fleet import FleetVessel, fleet
from .masses import LiftNeed, sizing
from .plans import PARTS, Lift, Plan, all_plans, assembly_name, ranked
from .schedule import Task, step_days, tasks

_Record = dict[str, object]


@dataclass(frozen=True, kw_only=True)
class Campaign:
    fleet: dict[str, FleetVessel]
    options: dict[tuple[str, str], _Record]
    assemblies: dict[str, _Record]
    foundation_assembly: str | None
    tower_assembly: str | None
    complete_assembly: str | None
    lifts: dict[tuple[int, str, int], Lift]
    plans: dict[tuple[int, str], _Record]
    ranking: dict[int, _Record]
    charted: dict[int, _Record]
    best_plan: int | None
    best_configuration: int | None
    best_method: str | None
    modelled_transport_install_cost: float | None
    schedule: dict[int, _Record]
    steps: dict[int, _Record]
    vessel_days: float | None
    duration_days: float | None
    verdict: str
    plan_exists: bool
    plan_adds_up: bool
    vessels_complete: bool
    vessels_capable: bool


def campaign(project: EcnProject, needs: Mapping[str, LiftNeed]) -> Campaign:
    vessels = fleet(project)
    offered = options.offers(project, vessels, needs)
    awarded = awards(project, vessels, offered)
    order = ranked(all_plans(project.foundation, awarded))
    best = order[0] if order[0].cost is not None else None
    schedule = tasks(best, awarded) if best else []
    steps = {step: step_days(schedule, step) for step in range(1, len(PARTS) + 1)}
    ranking = {rank: _ranking_line(plan, order[0]) for rank, plan in enumerate(order, 1)}
    unused: _Record = {field.name: "" for field in fields(Task)}
    return Campaign(
        fleet=vessels,
        options=options.option_records(project, vessels, offered),
        assemblies={assembly: assembly_record(award) for assembly, award in awarded.items()},
        foundation_assembly=assembly_name(("foundation",), project.foundation),
        tower_assembly=assembly_name(("tower",), project.foundation),
        complete_assembly=assembly_name(PARTS, project.foundation),
        lifts={
            (plan.configuration, plan.method, step): lift for plan in order for step, lift in enumerate(plan.lifts, 1)
        },
        plans={(plan.configuration, plan.method): {**vars(plan), "rank": rank} for rank, plan in enumerate(order, 1)},
        ranking=ranking,
        charted={rank: line | {"plan": ""} if line["cost"] is None else line for rank, line in ranking.items()},
        best_plan=best.number if best else None,
        best_configuration=best.configuration if best else None,
        best_method=best.method if best else None,
        modelled_transport_install_cost=order[0].cost,
        schedule=dict.fromkeys(range(1, 2 * len(PARTS) + 1), unused) | dict(enumerate(map(vars, schedule), 1)),
        steps={step: {"days": days} for step, days in steps.items()},
        vessel_days=sum(task.vessel_days for task in schedule) if best else None,
        duration_days=sum(steps.values()) if best else None,
        verdict=_verdict(order[0]),
        plan_exists=best is not None,
        plan_adds_up=adds_up([task.cost for task in schedule], order[0].cost or 0),
        vessels_complete=not any(vessel.gaps for vessel in vessels.values()),
        vessels_capable=all(vessel.abilities or vessel.status != "in use" for vessel in vessels.values()),
    )


def obstacles(project: EcnProject) -> list[str]:
    """Return why no plan is possible, with the cure. The list is empty if one is."""
    vessels, needs = fleet(project), sizing(project).lift_needs
    # Configuration 1 is nearly always possible, which spares working out the others.
    singly = {name: needs[name] for part in PARTS if (name := assembly_name((part,), project.foundation))}
    awarded = awards(project, vessels, options.offers(project, vessels, singly))
    if not any("separate" in award.gaps for award in awarded.values()):
        return []
    plans = all_plans(project.foundation, awards(project, vessels, options.offers(project, vessels, needs)))
    if any(plan.cost is not None for plan in plans):
        return []
    for plan in plans:
        if all(lift.shortage for lift in plan.lifts if lift.obstacle):
            return [
                f"no plan is possible with the vessels that exist. For configuration {plan.configuration}, "
                f"{plan.method}: {plan.obstacle}. Lower transport_vessels or install_vessels, or raise a vessel's "
                "fleet_size."
            ]
    available = [vessel for vessel in vessels.values() if vessel.status == "in use"]
    workability = max((min(v.transport_workability, v.install_workability) for v in available), default=1)
    if workability < project.minimum_workability:
        return [
            f"no feasible vessel: in this weather none can work more than {workability:.2g} of the time, which is "
            "below minimum_workability. Check the weather inputs, the season and the vessels' max_wave_height_m."
        ]
    barred = "".join(f"{name}: {v.site_bar.lower()}. " for name, v in vessels.items() if v.site_bar)
    simplest = "; ".join(lift.obstacle for lift in plans[0].lifts if lift.obstacle)
    return [
        f"no feasible vessel, so no plan is possible. For configuration 1: {simplest}. {barred}"
        "Give an available vessel these capabilities, "
        + ("and the crane, hold and depths for them." if project.lift_limits else "or a wave limit that lets it work.")
    ]


def _ranking_line(plan: Plan, best: Plan) -> _Record:
    extra: float | str = plan.obstacle
    if plan.cost is not None and best.cost is not None:
        extra = plan.cost / best.cost - 1 if best.cost else 0
    label = f"{plan.configuration}, {plan.method}"
    return {"plan": label, "description": plan.description, "cost": plan.cost, "extra": extra}


def _verdict(first: Plan) -> str:
    if first.cost is None:
        return f"No plan is possible. {first.obstacle}. See the ranking below"
    return f"Cheapest plan: configuration {first.configuration}, with {first.method} transport and installation"
