"""The vessels that each role takes, for the project's substructure."""

from dataclasses import dataclass

from ..inputs import BosProject
from ..inputs.database import ABILITIES, ROLES

KMH_PER_KNOT = 1.852
_FEEDERS = ("turbine_feeder", "substructure_feeder")


@dataclass(frozen=True)
class Crew:
    """The vessels of one role together. An ability that they lack is 0."""

    kinds: int
    day_cost: float
    footprint_m2: float
    deck_m2: float
    payload_t: float
    carousel_t: float
    transit_kn: float
    tow_kn: float
    jacking_m_per_min: float
    lift_t: float
    max_depth_m: float

    @property
    def transit_kmh(self) -> float:
        """Return the speed in transit. With none a check fails, and one knot keeps the sums finite."""
        return KMH_PER_KNOT * (self.transit_kn or 1)


@dataclass(frozen=True, kw_only=True)
class Fleet:
    feeders_used: bool
    abilities: dict[str, dict[str, float]]
    duties: dict[str, dict[str, float]]
    crews: dict[str, Crew]
    mobilisation_cost: float


def fleet(project: BosProject) -> Fleet:
    feeders = project.vessel_strategy == "feeder" or project.substructure == "spar"
    abilities, duties = {}, {}
    for name, vessel in project.vessels.items():
        footprint = (vessel.length_m or 0) * (vessel.breadth_m or 0)
        abilities[name] = {"day_cost": vessel.count * vessel.day_rate, "footprint_m2": footprint}
        abilities[name] |= {key: getattr(vessel, key) or 0 for key in ABILITIES}
        spread = project.spreads[f"{project.substructure}: {name}"]
        duty = duties[name] = {role: getattr(spread, role) or 0 for role in ROLES}
        if not feeders:
            duty.update(dict.fromkeys(_FEEDERS, 0))
        # Eq. 111. A vessel with several roles is mobilised once.
        mobilisation = project.seasons * abilities[name]["day_cost"] * vessel.mobilisation_days
        duty["mobilisation"] = mobilisation if any(duty.values()) else 0
    crews = {}
    for role in ROLES:
        members = [abilities[name] for name in project.vessels if duties[name][role]]
        keys = ("day_cost", "footprint_m2", *ABILITIES)
        crews[role] = Crew(len(members), **{key: sum(member[key] for member in members) for key in keys})
    return Fleet(
        feeders_used=feeders,
        abilities=abilities,
        duties=duties,
        crews=crews,
        mobilisation_cost=sum(duty["mobilisation"] for duty in duties.values()),
    )
