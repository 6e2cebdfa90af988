"""The eight configurations by both methods, and their ranking (Herman 2002, chapter 2 and §7.2.3)."""

from dataclasses import dataclass

from ....modelling.arithmetic import sort_key
from .assemblies import Awards

PARTS: tuple[str, ...] = ("foundation", "tower", "nacelle", "rotor")
# How many of the parts, from the bottom up, go into each lift (§2.1).
CONFIGURATIONS = {1: (1, 1, 1, 1), 2: (1, 2, 1), 3: (1, 1, 2), 4: (2, 1, 1), 5: (2, 2), 6: (3, 1), 7: (1, 3), 8: (4,)}
METHOD_JOBS = {"separate": ("transport", "install"), "combined": ("combined",)}


@dataclass(frozen=True)
class Lift:
    assembly: str | None
    cost: float | None
    obstacle: str
    unmet_job: str = ""
    shortage: int = 0
    need: str = ""


@dataclass(frozen=True, kw_only=True)
class Plan:
    number: int
    configuration: int
    method: str
    lifts: tuple[Lift, ...]
    description: str
    cost: float | None
    key: float | None
    obstacle: str


def assembly_name(parts: tuple[str, ...], foundation: str) -> str | None:
    """Return the database's name for parts that are lifted together, or None if the report rules that out."""
    if parts == PARTS:
        return "Complete turbine" if foundation in ("jacket", "gravity base") else None  # §2.9
    guyed = foundation == "guyed"
    if parts == ("tower",) and guyed:
        return "Guyed tower"
    base = "guyed foundation" if guyed else foundation
    return " + ".join(base if part == "foundation" else part for part in parts).capitalize()


def lifted_parts(configuration: int) -> list[tuple[str, ...]]:
    remaining, lifts = PARTS, []
    for count in CONFIGURATIONS[configuration]:
        lifts.append(remaining[:count])
        remaining = remaining[count:]
    return lifts


def all_plans(foundation: str, awarded: Awards) -> list[Plan]:
    plans: list[Plan] = []
    for configuration in CONFIGURATIONS:
        parts = lifted_parts(configuration)
        description = ", ".join(" + ".join(lift) for lift in parts).capitalize()
        for method in METHOD_JOBS:
            number = len(plans) + 1
            lifts = tuple(_lift(assembly_name(lift, foundation), method, awarded) for lift in parts)
            obstacle = next((lift.obstacle for lift in lifts if lift.obstacle), "")
            cost = None if obstacle else sum(lift.cost or 0 for lift in lifts)
            key = None if cost is None else sort_key(cost, number)
            plans.append(
                Plan(
                    number=number,
                    configuration=configuration,
                    method=method,
                    lifts=lifts,
                    description=description,
                    cost=cost,
                    key=key,
                    obstacle=obstacle,
                )
            )
    return plans


def ranked(plans: list[Plan]) -> list[Plan]:
    """Return the plans with the cheapest first, and those that are not possible last."""
    return sorted(plans, key=lambda plan: (plan.key is None, plan.key or 0, plan.number))


def _lift(assembly: str | None, method: str, awarded: Awards) -> Lift:
    """Return the cost of one assembly by a method. Each pays its own mobilisation (§9.1, conclusion 8)."""
    if assembly is None:
        return Lift(None, None, "Not possible with this foundation")
    award = awarded[assembly]
    gap = award.gaps.get(method)
    if gap is None:
        return Lift(assembly, sum(award.hires[job].cost for job in METHOD_JOBS[method]), "")
    if gap.shortage:
        cause, need = "Too few vessels exist to", f" (needs {gap.shortage} of one kind)"
    else:
        cause, need = "No vessel can", award.need.in_words
    return Lift(assembly, None, f"{cause} {gap.job}: {assembly}{need}", gap.job, gap.shortage, need)
