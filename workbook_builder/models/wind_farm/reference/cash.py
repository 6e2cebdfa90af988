"""The cash flow, month by month, in real terms and before tax. Month 1 is the first of installation.

Construction finance is left out: discounting already charges for money that is spent early.
"""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from ....modelling.arithmetic import Difference
from ..inputs import WindFarmProject
from ..inputs.economy_costs import CASH_YEARS
from ..inputs.fleet import PHASES
from .calendar import is_done
from .capital import Rates
from .supply import Supply

Monthly = Mapping[int, float]
Calendar = Mapping[int, Mapping[str, float]]
"""For each month, the share of each phase that is done at its end."""


@dataclass(frozen=True)
class Payments:
    """What falls due in each month, with its soft costs."""

    project: Monthly
    supply: Monthly
    installation: Monthly
    decommissioning: Monthly
    operating: Monthly
    """Not money, but years of the whole farm's operation: a twelfth for a month at full power."""


@dataclass(frozen=True)
class CashFlow:
    substations_supply_cost: float
    annual_revenue: float
    life_months: int
    cash_months: dict[int, dict[str, float | None]]
    project_month: int
    first_power_month: int | None
    full_power_month: int | None
    decommissioning_month: int | None
    cash_years: dict[int, dict[str, float | None]]
    first_cash_year: float | None
    last_cash_year: float | None


def supply_by_phase(supply: Supply) -> dict[str, float]:
    return {
        "foundation": supply.foundation_supply_cost,
        "scour": supply.scour_supply_cost,
        "array": supply.array_supply_cost,
        "turbine": supply.turbine_supply_cost,
        "export": supply.export_supply_cost,
        "substation": supply.offshore_substation_supply_cost + supply.onshore_substation_supply_cost,
    }


def connected(done: Mapping[str, float]) -> float:
    """The share of the turbines that stand and have a way to the grid."""
    if not (is_done(done["export"]) and is_done(done["substation"])):
        return 0
    share = min(done["turbine"], done["array"])
    return 1 if is_done(share) else share


def building_months(
    calendar: Calendar, rates: Rates, supplies: Mapping[str, float], works: Mapping[str, float] | None
) -> dict[int, dict[str, float | None]]:
    """Each month's progress and its worth. `works` has the costs of installation, if the farm is ever finished."""
    months: dict[int, dict[str, float | None]] = {}
    before: Mapping[str, float] = dict.fromkeys(PHASES, 0.0)
    for month, done in calendar.items():
        step = {phase: done[phase] - before[phase] for phase in PHASES}
        months[month] = {
            **step,
            "supply": rates.supply_markup * sum(supplies[phase] * step[phase] for phase in PHASES),
            "installation": rates.works_markup * sum(works[p] * step[p] for p in PHASES) if works else None,
            "connected": connected(done),
            "joining": connected(done) - connected(before),
        }
        before = done
    return months


def payments(
    project: WindFarmProject, rates: Rates, months: Mapping[int, Mapping[str, float | None]], decommissioning: float
) -> Payments:
    def column(key: str) -> dict[int, float]:
        return {month: amount for month, row in months.items() if (amount := row[key])}

    operating: dict[int, float] = defaultdict(float)
    for month, share in column("joining").items():
        for age in range(12 * project.lifetime_years):
            operating[month + 1 + age] += share / 12
    return Payments(
        project={1 - project.project_lead_months: rates.project_cost * rates.supply_markup},
        supply={month - project.supply_lead_months: amount for month, amount in column("supply").items()},
        installation=column("installation"),
        decommissioning={max(operating) + 1: decommissioning},
        operating=dict(operating),
    )


def year_and_month(project: WindFarmProject, month: int) -> tuple[int, int]:
    """The calendar year, and the month of it from 0."""
    return divmod(12 * project.start_year + project.start_month + month - 2, 12)


def operating_years(joining: Monthly, december: int, life_months: int) -> dict[str, float]:
    """A calendar year's operation, from turbines that start in it, run all through it, and stop in it."""
    years = dict.fromkeys(("starting", "running", "ending"), 0.0)
    january = december - 11
    for month, share in joining.items():
        first, last = month + 1, month + life_months
        worked = len(range(max(first, january), min(last, december) + 1))
        years["starting" if first >= january else "ending" if last < december else "running"] += share * worked / 12
    return years


def cash_years(
    project: WindFarmProject, joining: Monthly, due: Payments | None, revenue: float, opex: float
) -> dict[int, dict[str, float | None]]:
    """By calendar year, from the first in which anything may be paid. Money that goes out is negative."""
    first, _ = year_and_month(project, 1 - max(project.project_lead_months, project.supply_lead_months))
    sums: dict[tuple[str, int], float] = defaultdict(float)
    for key, monthly in vars(due).items() if due else ():
        for month, amount in monthly.items():
            sums[key, year_and_month(project, month)[0]] += amount
    last = max((year for _, year in sums), default=first)
    rows: dict[int, dict[str, float | None]] = {}
    so_far = turnover = 0.0
    for number, year in enumerate(range(first, first + CASH_YEARS), 1):
        operating = sums["operating", year]
        money = {key: -sums[key, year] for key in ("project", "supply", "installation", "decommissioning")}
        money |= {"revenue": operating * revenue, "opex": -operating * opex}
        turnover += math.fsum(map(abs, money.values()))
        net = Difference(math.fsum(money.values()), money["revenue"] / 100)
        so_far = Difference(so_far + net, turnover / 100)
        figures = {**money, "net": net, "cumulative": so_far}
        december = 12 * (year - project.start_year + 1) - project.start_month + 1
        rows[number] = {"year": year, "december": december, "drawn_year": min(year, last)}
        rows[number] |= operating_years(joining, december, 12 * project.lifetime_years)
        rows[number] |= figures if due else dict.fromkeys(figures)
    return rows


def cash_flow(
    project: WindFarmProject,
    supply: Supply,
    rates: Rates,
    calendar: Calendar,
    works: Mapping[str, float] | None,
    decommissioning: float | None,
    energy_mwh: float,
    opex: float,
) -> tuple[CashFlow, Payments | None]:
    """A farm that is never finished has no `works`, no decommissioning and no payments."""
    supplies, revenue = supply_by_phase(supply), energy_mwh * project.energy_price
    months = building_months(calendar, rates, supplies, works)
    joining = {month: share for month, row in months.items() if (share := row["joining"])}
    due = None if decommissioning is None else payments(project, rates, months, decommissioning)
    years = cash_years(project, joining, due, revenue, opex)
    flow = CashFlow(
        substations_supply_cost=supplies["substation"],
        annual_revenue=revenue,
        life_months=project.lifetime_years * 12,
        cash_months=months,
        project_month=1 - project.project_lead_months,
        first_power_month=min(joining) + 1 if due else None,
        full_power_month=max(joining) + 1 if due else None,
        decommissioning_month=max(due.decommissioning) if due else None,
        cash_years=years,
        first_cash_year=years[1]["year"],
        last_cash_year=years[CASH_YEARS]["drawn_year"],
    )
    return flow, due
