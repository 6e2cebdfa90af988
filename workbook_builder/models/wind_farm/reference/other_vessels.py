"""What each job would cost with another vessel that fits it.

The estimate is our own. It scales the job's days by the other vessel's sailing, jacking and yearly weather, and does
not go through the calendar again. `savings_by_trial` does.
"""

from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

from ....modelling.arithmetic import nearest_whole
from ..inputs import WindFarmProject
from ..inputs.fleet import FOLLOWS_BY_DAYS, JACK, LEADERS, LEAST_SAVING, LEAST_SHARE, PORT_MONTH_HOURS, ROLES, TASKS
from ..inputs.weather import WINDOWS_HOURS
from .costs import Costs, costs
from .installation import Installation, hired_for, installation, port_factor
from .maintenance import maintenance
from .supply import Supply
from .vessels import jacking_hours, loads
from .weather import Blend, Climate, blend

ByVesselAndJob = dict[str, dict[str, str | float | None]]


@dataclass(frozen=True, kw_only=True)
class Ability(Blend):
    """What makes one vessel quicker than another, whatever the job."""

    name: str
    crossing_hours: float
    jacking_hours: float
    mobilisation_days: float
    wave_m: float
    wind_ms: float
    yearly_share: float
    share: float


@dataclass(frozen=True, kw_only=True)
class Stake:
    """How a job bears on the cost of installation. All is None for a job that the project does not have."""

    slot: int | None = None
    share: float | None = None
    calm: float | None = None
    jackings: float | None = None
    other_hours: float | None = None
    days_per_hour: float | None = None
    spare_days: float | None = None
    other_rate: float | None = None


@dataclass(frozen=True)
class Advice:
    saving: float
    vessel: str
    text: str = ""


@dataclass(frozen=True, kw_only=True)
class OtherVessels:
    abilities: dict[str, Ability]
    phase_rates: dict[str, dict[str, float | None]]
    stakes: dict[str, Stake]
    other_trips: ByVesselAndJob
    days_gained: ByVesselAndJob
    savings: ByVesselAndJob
    advice: dict[str, Advice]
    cheaper_vessel: str


def has_a_stake(works: Installation, counted: Costs, role: str) -> bool:
    """Return whether the project has this job, and pays for it by the day."""
    return (
        bool(counted.installation_cost and works.fleet.needs[role].vessels)
        and ROLES[role].phase in counted.estimated_phases
    )


def others_that_fit(works: Installation, role: str) -> list[str]:
    """Return the vessels besides the chosen one that could have a job. There are none if Input names one."""
    fleet = works.fleet
    fitting = [name for name, ranks in fleet.ranking.items() if ranks[role] == ranks["order"]]
    return [name for name in fitting if name != fleet.chosen[role].name]


def savings_by_trial(project: WindFarmProject, supply: Supply) -> dict[str, Advice]:
    """Return the vessel that lowers the cost of installation most, and by what share, for each job that has one."""
    works, best = installation(project, supply), dict.fromkeys(ROLES, Advice(0, ""))
    counted = costs(project, supply, works, maintenance(project, supply))

    def estimated(campaign: Installation) -> float:
        return sum(campaign.phase_estimates[phase].estimate or 0 for phase in counted.estimated_phases)

    for role in (role for role in ROLES if has_a_stake(works, counted, role)):
        for name in others_that_fit(works, role):
            named: dict[str, Any] = {f"{role}_vessel": name}
            other = installation(replace(project, **named), supply)
            if other.finishes and counted.installation_cost:
                tried = Advice(round((estimated(works) - estimated(other)) / counted.installation_cost, 4), name)
                best[role] = max(best[role], tried, key=lambda advice: advice.saving)
    return {role: advice for role, advice in best.items() if advice.vessel}


def ability(project: WindFarmProject, climate: Climate, name: str, depth_m: float) -> Ability:
    """Return a vessel's hours for a crossing and for jacking, and the share of the year that it can work."""
    vessel = project.vessels[name]
    wind = min(vessel.max_wind_ms, vessel.crane_wind_ms or vessel.max_wind_ms)
    mix = blend(vessel.max_wave_height_m, wind, WINDOWS_HOURS[0])
    share = fmean(climate.shares(mix))
    return Ability(
        name=name,
        crossing_hours=project.port_distance_km / vessel.speed_kmh,
        jacking_hours=jacking_hours(vessel, depth_m),
        mobilisation_days=vessel.mobilisation_days,
        wave_m=vessel.max_wave_height_m,
        wind_ms=wind,
        yearly_share=share,
        share=max(share, LEAST_SHARE),
        **vars(mix),
    )


def daily_cost(project: WindFarmProject, supply: Supply, works: Installation, phase: str) -> float:
    """Return what one more day of a phase costs: its port and vessels, and those of the phases that wait for it."""
    port = project.port_monthly_price * supply.price_factor * 24 / PORT_MONTH_HOURS * port_factor(project, phase)
    vessels = sum(job.rate or 0 for job in hired_for(phase, works.hire | works.floating_hire))
    waiting = [other for other, leader in LEADERS.items() if leader == phase and works.phase_times[other].waiting]
    return port + vessels + sum(daily_cost(project, supply, works, other) for other in waiting)


def calm_hours(works: Installation, role: str) -> float:
    """Return the hours of the tasks of a job's vessels, in calm weather."""
    return sum(works.hours.task_limits[task].calm for task in TASKS if TASKS[task].role == role)


def days_per_hour(works: Installation, role: str) -> float:
    """Return the days by which an hour of a job's work in calm weather lengthens its phase."""
    phase = ROLES[role].phase
    calm_days = works.hours.phase_days[phase]["calm"]
    return sum(works.progress[phase].worked) / calm_days / 24 / works.fleet.needs[role].vessels


def spare_days(works: Installation, role: str) -> float:
    """Return the days by which a quicker vessel could shorten its phase, before something else holds that up."""
    phase = ROLES[role].phase
    days = sum(works.progress[phase].worked)
    if role == "feeder":
        days -= calm_hours(works, "turbine") * days_per_hour(works, "turbine")
    if phase in LEADERS:
        own_end, leaders_end = (works.phase_times[each].end_day or 0 for each in (phase, LEADERS[phase]))
        days = min(days, own_end - leaders_end - FOLLOWS_BY_DAYS)
    return round(max(days, 0), 3)


class _Comparison:
    """One job that the project has, with its own vessel and with any other."""

    def __init__(
        self, project: WindFarmProject, supply: Supply, works: Installation, abilities: dict[str, Ability], role: str
    ) -> None:
        self._project, self._supply, self._works, self._abilities, self._role = project, supply, works, abilities, role
        chosen, steps = works.fleet.chosen[role], works.hours.work
        self._calm = calm_hours(works, role)
        self._jackings = sum(
            hours.times for (task, step), hours in steps.items() if step == JACK and TASKS[task].role == role
        )
        self._share = abilities[chosen.name].share
        self._other_hours = self._calm - self._moving_hours(chosen.name)
        self._days_per_hour, self._spare_days = days_per_hour(works, role), spare_days(works, role)
        self._other_rate = daily_cost(project, supply, works, ROLES[role].phase) - (works.hire[role].rate or 0)

    def stake(self) -> Stake:
        return Stake(
            slot=self._works.fleet.chosen[self._role].slot,
            share=self._share,
            calm=self._calm,
            jackings=self._jackings,
            other_hours=self._other_hours,
            days_per_hour=self._days_per_hour,
            spare_days=self._spare_days,
            other_rate=self._other_rate,
        )

    def trips(self, name: str) -> int:
        need = self._works.fleet.needs[self._role]
        return loads(self._project, self._supply, self._role, self._project.vessels[name], need)[1]

    def days_gained(self, name: str) -> float:
        weather = self._share / self._abilities[name].share
        hours = (self._other_hours + self._moving_hours(name)) * weather
        return round(min(self._spare_days, (self._calm - hours) * self._days_per_hour), 3)

    def saving(self, name: str) -> float:
        """Return what the job would cost less with this vessel."""
        vessel, hire, gained = self._project.vessels[name], self._works.hire[self._role], self.days_gained(name)
        days = (hire.days or 0) - gained + (hire.mobilisations or 0) * vessel.mobilisation_days
        cost = days * vessel.day_rate * self._supply.price_factor * self._works.fleet.needs[self._role].vessels
        return (hire.cost or 0) - cost + gained * self._other_rate

    def _moving_hours(self, name: str) -> float:
        able = self._abilities[name]
        return (2 * self.trips(name) - 1) * able.crossing_hours + self._jackings * able.jacking_hours


def other_vessels(project: WindFarmProject, supply: Supply, works: Installation, counted: Costs) -> OtherVessels:
    """Return the estimated saving with every other vessel for every job, and what Summary says of the greatest."""
    climate, names = Climate(project), list(works.fleet.fleet)
    abilities = {name: ability(project, climate, name, supply.mean_depth_m) for name in names}
    stakes, advice = dict.fromkeys(ROLES, Stake()), dict.fromkeys(ROLES, Advice(0, ""))
    trips: ByVesselAndJob = {name: {"name": name, **dict.fromkeys(ROLES)} for name in names}
    gained, savings = ({name: dict(row) for name, row in trips.items()} for _ in range(2))
    for role in ROLES:
        if not has_a_stake(works, counted, role):
            continue
        job = _Comparison(project, supply, works, abilities, role)
        stakes[role] = job.stake()
        for name in others_that_fit(works, role):
            saving = round(job.saving(name) / (counted.installation_cost or 1), 4)
            trips[name][role], gained[name][role], savings[name][role] = job.trips(name), job.days_gained(name), saving
            if saving >= LEAST_SAVING and saving > advice[role].saving:
                advice[role] = _advice(role, name, saving)
    rates = {
        role.phase: {"rate": daily_cost(project, supply, works, role.phase) if works.finishes else None}
        for role in ROLES.values()
    }
    return OtherVessels(
        abilities=abilities,
        phase_rates=rates,
        stakes=stakes,
        other_trips=trips,
        days_gained=gained,
        savings=savings,
        advice=advice,
        cheaper_vessel=max(advice.values(), key=lambda each: each.saving).text,
    )


def _advice(role: str, name: str, saving: float) -> Advice:
    percent = nearest_whole(100 * saving)
    text = f"{ROLES[role].label}: the vessel {name} would make installation about {percent}% cheaper"
    return Advice(saving, name, text)
