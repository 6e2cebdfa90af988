"""The vessels that each assembly gets: the cheapest of which enough exist."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import sort_key
from ..inputs import EcnProject
from .fleet import Fleet, enough_exist
from .masses import LiftNeed
from .options import Hire, Offer, Offers, hire_columns, hire_for, workability_beside


@dataclass(frozen=True)
class Gap:
    """A job that no vessel can be hired for."""

    job: str
    shortage: int
    """How many of one kind it needs, if only their number stands in the way. Otherwise 0."""


@dataclass(frozen=True, kw_only=True)
class Clash:
    """The two ways out, where one kind is the cheapest to transport and to install, but too few exist for both."""

    next_transport: int | None = None
    next_install: int | None = None
    kept_workability: float | None = None
    kept_calm_days: float | None = None
    kept_days: float | None = None
    kept_cost: float | None = None
    installing_cost: float | None = None
    carrying_cost: float | None = None
    keeps: str | None = None


@dataclass(frozen=True, kw_only=True)
class Award:
    cheapest: dict[str, Hire]
    """By job, each on its own."""
    at_once: int
    clash: Clash | None
    hires: dict[str, Hire]
    """By job, once any clash is settled."""
    gaps: dict[str, Gap]
    """By method, for those that are not possible."""
    need: LiftNeed


Awards = Mapping[str, Award]


def awards(project: EcnProject, fleet: Fleet, offered: Offers) -> Awards:
    return {assembly: _award(project, fleet, offer) for assembly, offer in offered.items()}


def _award(project: EcnProject, fleet: Fleet, offer: Offer) -> Award:
    cheapest = {job: hire for job, quoted in offer.jobs.items() if (hire := quoted.cheapest())}
    carrier, installer = cheapest.get("transport"), cheapest.get("install")
    at_once = project.install_vessels + project.transport_vessels
    hires, clash = dict(cheapest), None
    one_kind = carrier and installer and carrier.vessel == installer.vessel
    if carrier and one_kind and not enough_exist(project.vessels[carrier.vessel], at_once):
        clash, pair = _settled(project, fleet, offer, carrier)
        del hires["install"]
        hires |= pair

    gaps = {}
    if not carrier:
        gaps["separate"] = Gap("transport", project.transport_vessels if offer.jobs["transport"].days else 0)
    elif not installer:
        gaps["separate"] = Gap("install", project.install_vessels if offer.jobs["install"].days else 0)
    elif "install" not in hires:
        gaps["separate"] = Gap("transport and install", at_once)
    if "combined" not in hires:
        gaps["combined"] = Gap("carry and install", project.install_vessels if offer.jobs["combined"].days else 0)
    return Award(cheapest=cheapest, at_once=at_once, clash=clash, hires=hires, gaps=gaps, need=offer.need)


def _settled(project: EcnProject, fleet: Fleet, offer: Offer, carrier: Hire) -> tuple[Clash, dict[str, Hire]]:
    """Return the two ways out of a clash, and the hires of the cheaper one. In a tie, the kind keeps the transport."""
    kind, can = fleet[carrier.vessel], offer.limits[carrier.vessel].can
    other_carrier = offer.jobs["transport"].cheapest(other_than=kind.vessel)
    other_installer = offer.jobs["install"].cheapest(other_than=kind.vessel)
    pairs = {}
    if other_installer:
        pairs["transport"] = {"transport": carrier, "install": other_installer}
    workability = kept = None
    if other_carrier:
        workability = workability_beside(project, kind, fleet[other_carrier.vessel])
        if kept := hire_for(project, "install", kind, can, workability):
            pairs["installation"] = {"transport": other_carrier, "install": kept}
    costs = {job: sum(hire.cost for hire in pair.values()) for job, pair in pairs.items()}
    keys = {job: sort_key(cost, position) for position, (job, cost) in enumerate(costs.items())}
    keeps = min(keys, key=keys.__getitem__, default="transport")
    clash = Clash(
        next_transport=other_carrier.slot if other_carrier else None,
        next_install=other_installer.slot if other_installer else None,
        kept_workability=workability,
        kept_calm_days=can.units_per_trip / can.installed_per_day if other_carrier else None,
        kept_days=kept.days if kept else None,
        kept_cost=kept.cost if kept else None,
        installing_cost=costs.get("installation"),
        carrying_cost=costs.get("transport"),
        keeps=keeps,
    )
    return clash, pairs.get(keeps, {})


def assembly_record(award: Award) -> dict[str, object]:
    """Return an assembly's row, with the hires for its three jobs side by side."""
    record: dict[str, object] = {
        "at_once": award.at_once,
        "clash": award.clash is not None,
        **vars(award.clash or Clash()),
    }
    for job in ("transport", "install", "combined"):
        record[f"first_{job}"] = award.cheapest[job].slot if job in award.cheapest else None
        record |= hire_columns(job, award.hires.get(job), ("slot", "vessel", "trips", "days", "cost"))
    separate, combined = award.gaps.get("separate"), award.gaps.get("combined")
    return record | {
        "separate_cost": None if separate else award.hires["transport"].cost + award.hires["install"].cost,
        "unmet_job": separate.job if separate else "",
        "separate_needs": separate.shortage if separate else 0,
        "combined_needs": combined.shortage if combined else award.hires["combined"].vessels,
    }
