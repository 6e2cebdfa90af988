"""The cash flow, month by month, in real terms and before tax. Month 1 is the first of installation.

It is our own, with no outside source. Construction finance is left out: discounting already charges for money that is
spent early.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import Difference, clamp
from ....modelling.extra_cost_reference import ModelLine
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CASH_YEARS
from ..inputs.fleet import PHASES
from ..inputs.own_costs import FOUNDATION_SUPPLY, INSTALL_WORDS, PROJECT_COSTS, SUPPLY_LINES
from .calendar import is_done
from .capital import Rates
from .commissioning import done_by_teams, running_by
from .costs import Costs
from .installation import Installation
from .scope import floats

Monthly = Mapping[int, float]
Calendar = Mapping[int, Mapping[str, float]]
"""For each month, the share of each phase that is done at its end."""


@dataclass(frozen=True, kw_only=True)
class Due:
    """What a phase is paid, with soft costs."""

    supply: float
    installation: float | None


@dataclass(frozen=True, kw_only=True)
class BuildingMonth:
    """The share of each phase that is done in a month, and its worth with soft costs."""

    foundation: float
    scour: float
    array: float
    turbine: float
    export: float
    substation: float
    supply: float
    installation: float | None
    extra: float | None
    ends: float
    by_teams: float
    commissioned: float
    connected: float
    joining: float
    """The share of the turbines that are connected in this month."""


@dataclass(frozen=True, kw_only=True)
class CashYear:
    """Money that goes out is negative. A farm that is never finished has none."""

    year: int
    december: int
    """The number of its last month."""
    drawn_year: int
    starting: float
    running: float
    ending: float
    project: float | None = None
    supply: float | None = None
    installation: float | None = None
    extra: float | None = None
    decommissioning: float | None = None
    revenue: float | None = None
    opex: float | None = None
    net: float | None = None
    cumulative: float | None = None


@dataclass(frozen=True, kw_only=True)
class Payments:
    """What falls due in each month, with its soft costs."""

    project: Monthly
    supply: Monthly
    installation: Monthly
    extra: Monthly
    decommissioning: Monthly
    operating: Monthly
    """Not money, but years of the whole farm's operation: a twelfth for a month at full power."""


@dataclass(frozen=True, kw_only=True)
class CashFlow:
    project_due: float
    dues: dict[str, Due]
    substations_supply_cost: float
    annual_revenue: float
    life_months: int
    cash_months: dict[int, BuildingMonth]
    project_month: int
    first_power_month: int | None
    full_power_month: int | None
    decommissioning_month: int | None
    cash_years: dict[int, CashYear]
    first_cash_year: float | None
    last_cash_year: float | None


def with_soft_costs(line: ModelLine, rates: Rates) -> float:
    return (line.cost or 0) * rates.cover_markup + (line.reserve or 0)


def phase_due(project: WindFarmProject, phase: str, costs: Costs, rates: Rates) -> Due:
    """Return what is paid for a phase's supply and for its installation. Hulls go with the turbines."""
    lines, phases = costs.own.model_lines, {word: line.phase for word, line in SUPPLY_LINES.items()}
    if floats(project):
        phases[FOUNDATION_SUPPLY] = "turbine"
    bought = [lines[word] for word in phases if phases[word] == phase]
    works = lines[INSTALL_WORDS[phase]]
    return Due(
        supply=sum(with_soft_costs(line, rates) for line in bought),
        installation=None if works.cost is None else with_soft_costs(works, rates),
    )


def spread_over_the_work(amount: float, works: Installation) -> Monthly:
    """Return an amount in equal parts for each day of the work at sea, by month. It is empty if that never ends."""
    if works.duration_days is None:
        return {}
    shares = {}
    for number, month in enumerate(works.months, 1):
        days = clamp(works.duration_days - month.begins, 0, month.days)
        shares[number] = amount * (days / works.duration_days)
    return shares


def connected(done: Mapping[str, float], commissioned: float) -> float:
    """Return the share of the turbines that stand, have a way to the grid and have been commissioned."""
    if not (is_done(done["export"]) and is_done(done["substation"])):
        return 0
    share = min(done["turbine"], done["array"], commissioned)
    return 1 if is_done(share) else share


def building_months(
    project: WindFarmProject, works: Installation, calendar: Calendar, dues: Mapping[str, Due], extra: Monthly
) -> dict[int, BuildingMonth]:
    """Return each month's progress and its worth. `extra` is empty for a farm that is never finished."""
    months = {}
    before: Mapping[str, float] = dict.fromkeys(PHASES, 0.0)
    connected_before = 0.0
    for month, done in calendar.items():
        step = {phase: done[phase] - before[phase] for phase in PHASES}
        ends = works.months[month - 1].begins + works.months[month - 1].days
        commissioned = running_by(project, works.commissioned, ends) if works.finishes else 1
        share = connected(done, commissioned)
        months[month] = BuildingMonth(
            **step,
            supply=sum(dues[phase].supply * step[phase] for phase in PHASES),
            installation=sum((dues[phase].installation or 0) * step[phase] for phase in PHASES) if extra else None,
            extra=extra.get(month),
            ends=ends,
            by_teams=done_by_teams(works.commissioned, ends) if works.finishes else 1,
            commissioned=commissioned,
            connected=share,
            joining=share - connected_before,
        )
        before, connected_before = done, share
    return months


def joining_shares(months: Mapping[int, BuildingMonth]) -> Monthly:
    """Return the months in which turbines are connected, each with its share of the farm."""
    return {number: month.joining for number, month in months.items() if month.joining}


def payments(
    project: WindFarmProject, months: Mapping[int, BuildingMonth], project_due: float, decommissioning: float
) -> Payments:
    """Return what falls due in each month. All of the timing is assumed.

    Project costs are paid before the start, supply ahead of its phase's progress, and installation with it. A turbine
    runs for its lifetime from the month after it is connected, and decommissioning is paid when the last has stopped.
    """
    operating: dict[int, float] = defaultdict(float)
    for number, share in joining_shares(months).items():
        for age in range(12 * project.lifetime_years):
            operating[number + 1 + age] += share / 12
    return Payments(
        project={1 - project.project_lead_months: project_due},
        supply={number - project.supply_lead_months: month.supply for number, month in months.items() if month.supply},
        installation={number: month.installation for number, month in months.items() if month.installation},
        extra={number: month.extra for number, month in months.items() if month.extra},
        decommissioning={max(operating) + 1: decommissioning},
        operating=dict(operating),
    )


def year_and_month(project: WindFarmProject, month: int) -> tuple[int, int]:
    """Return the calendar year of a month, and its place in that year from 0."""
    return divmod(12 * project.start_year + project.start_month + month - 2, 12)


def operating_years(joining: Monthly, december: int, life_months: int) -> dict[str, float]:
    """Return a calendar year's operation, in years of the whole farm, by turbines that start, run on and stop in it."""
    years = dict.fromkeys(("starting", "running", "ending"), 0.0)
    january = december - 11
    for month, share in joining.items():
        first, last = month + 1, month + life_months
        worked = len(range(max(first, january), min(last, december) + 1))
        if first >= january:
            years["starting"] += share * worked / 12
        elif last < december:
            years["ending"] += share * worked / 12
        else:
            years["running"] += share * worked / 12
    return years


def cash_years(
    project: WindFarmProject, joining: Monthly, due: Payments | None, revenue: float, opex: float
) -> dict[int, CashYear]:
    """Return the cash flow by calendar year, from the first in which anything may be paid."""
    first, _ = year_and_month(project, 1 - max(project.project_lead_months, project.supply_lead_months))
    sums: dict[tuple[str, int], float] = defaultdict(float)
    if due:
        for key, monthly in vars(due).items():
            for month, amount in monthly.items():
                sums[key, year_and_month(project, month)[0]] += amount
    last = max((year for _, year in sums), default=first)
    rows = {}
    so_far = turnover = 0.0
    for number, year in enumerate(range(first, first + CASH_YEARS), 1):
        operating = sums["operating", year]
        money = {key: -sums[key, year] for key in ("project", "supply", "installation", "extra", "decommissioning")}
        money |= {"revenue": operating * revenue, "opex": -operating * opex}
        turnover += math.fsum(map(abs, money.values()))
        net = Difference(math.fsum(money.values()), money["revenue"] / 100)
        so_far = Difference(so_far + net, turnover / 100)
        figures = {**money, "net": net, "cumulative": so_far} if due else {}
        december = 12 * (year - project.start_year + 1) - project.start_month + 1
        operation = operating_years(joining, december, 12 * project.lifetime_years)
        rows[number] = CashYear(year=year, december=december, drawn_year=min(year, last), **operation, **figures)
    return rows


def cash_flow(
    project: WindFarmProject, works: Installation, costs: Costs, rates: Rates, calendar: Calendar, energy_mwh: float
) -> tuple[CashFlow, Payments | None]:
    """Return the cash flow and its payments. A farm that is never finished has no payments."""
    dues, revenue = (
        {phase: phase_due(project, phase, costs, rates) for phase in PHASES},
        energy_mwh * project.energy_price,
    )
    months = building_months(project, works, calendar, dues, spread_over_the_work(costs.own.extra_cost, works))
    joining, project_due = joining_shares(months), with_soft_costs(costs.own.model_lines[PROJECT_COSTS], rates)
    removal = costs.decommissioning_cost
    due = None if removal is None else payments(project, months, project_due, removal)
    years = cash_years(project, joining, due, revenue, costs.annual_opex)
    flow = CashFlow(
        project_due=project_due,
        dues=dues,
        substations_supply_cost=costs.offshore_substation_supply_cost + costs.onshore_substation_supply_cost,
        annual_revenue=revenue,
        life_months=project.lifetime_years * 12,
        cash_months=months,
        project_month=1 - project.project_lead_months,
        first_power_month=min(joining) + 1 if due else None,
        full_power_month=max(joining) + 1 if due else None,
        decommissioning_month=max(due.decommissioning) if due else None,
        cash_years=years,
        first_cash_year=years[1].year,
        last_cash_year=years[CASH_YEARS].drawn_year,
    )
    return flow, due
