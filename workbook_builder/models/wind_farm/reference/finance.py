"""What is financed, and the equity's flows at any contract price. Money is nominal.

Debt, tax and returns follow the Singleowner model of NREL's SAM. Interest during construction, losses that are carried
forward and equity that is paid as it is spent are our own. Year 0 is the last of building.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....modelling.arithmetic import Difference, clamp, known_or, whole_fits
from ..inputs import WindFarmProject
from ..inputs.finance import AS_SPENT, CALENDAR, CARRIED_FORWARD, COVER, STANDSTILL, STRAIGHT_LINE, YEARS, YEARS_BEFORE
from ..inputs.fleet import MONTH_DAYS, PHASES
from .capital import Rates
from .cash import CashFlow
from .costs import Costs


@dataclass(frozen=True)
class Payment:
    amount: float
    month: float
    """Its mean time, in months from the start of work at sea."""
    dated: float
    """The amount in money of the day."""
    before: float
    """The years until year 0."""
    year: int
    """The whole ones among them."""
    later: float
    earlier: float
    """The parts that are counted in that year, and in the year before it."""


@dataclass(frozen=True)
class BuildingYear:
    dated: float
    share: float
    paid_in: float


@dataclass(frozen=True, kw_only=True)
class IncomeYear:
    index: float
    contract: float
    """The contract's revenue for a price of 1."""
    market: float
    opex: float
    removal: float
    other: float
    written_off: float
    """The share of the funding that has been, by the end of the year."""
    discount: float


@dataclass(frozen=True, kw_only=True)
class Case:
    """All that does not depend on the contract price."""

    operation_month: float
    start_index: float
    first_year_index: float
    payments: dict[str, Payment]
    dated_investment: float
    modelled_energy_mwh: float
    inflated_opex: float
    inflated_decommissioning: float
    financed_investment: float
    financed_energy_mwh: float
    financed_first_year_opex: float
    financed_decommissioning: float
    financed_market_price: float
    building: dict[int, BuildingYear]
    loan_growth: float
    loan_cost_share: float
    largest_debt: float
    income_years: dict[int, IncomeYear]


@dataclass(frozen=True, kw_only=True)
class Year:
    revenue: float
    ebitda: float
    shape: float
    owed: float
    service: float
    interest: float
    repaid: float
    written_off: float
    profit: float
    so_far: float
    taxed: float
    tax: float
    to_equity: float


@dataclass(frozen=True, kw_only=True)
class Flows:
    """The project at one contract price."""

    loan_value: float
    debt: float
    service_factor: float
    finance_cost: float
    funding: float
    equity: float
    fee_paid: float
    flow_noise: float
    """A value of the flows that rounding alone may explain."""
    paid_in: list[float]
    """By the equity, in year 0 and in each year before it."""
    years: dict[int, Year]

    def paid(self, rate: float) -> float:
        """Return what the equity pays in, valued at year 0."""
        return math.fsum(amount * (1 + rate) ** before for before, amount in enumerate(self.paid_in))

    def received(self, rate: float) -> float:
        """Return what the equity receives, valued at year 0."""
        return present_value([year.to_equity for year in self.years.values()], rate)

    def value(self, rate: float) -> float:
        return self.received(rate) - self.paid(rate)


def present_value(amounts: Sequence[float], rate: float) -> float:
    """Return what yearly amounts are worth a year before the first."""
    return math.fsum(amount / (1 + rate) ** year for year, amount in enumerate(amounts, 1))


def loan_years(project: WindFarmProject) -> int:
    return min(project.debt_years, project.lifetime_years)


def price_index(project: WindFarmProject, year_of_costs: int, months: float) -> float:
    """Return the prices so many months after the start of work at sea, over those in the middle of the cost year."""
    since_july = 12 * (project.start_year - year_of_costs) + project.start_month - 7 + months
    return math.pow(1 + project.inflation, since_july / 12)


def amounts_due(project: WindFarmProject, flow: CashFlow, extra: float, days: float) -> dict[str, tuple[float, float]]:
    """Return each part of the investment with its mean time, in months from the start. `days` are those at sea."""
    due = {"Project costs": (flow.project_due, 0.5 - project.project_lead_months)}
    for phase, label in PHASES.items():
        middle = math.fsum(number * getattr(month, phase) for number, month in flow.cash_months.items()) - 0.5
        due[f"{label}: supply"] = flow.dues[phase].supply, middle - project.supply_lead_months
        due[f"{label}: installation"] = flow.dues[phase].installation or 0, middle
    return due | {"Extra costs": (extra, days / 2 / (sum(MONTH_DAYS) / 12))}


def payment(amount: float, month: float, index: float, operation_month: float) -> Payment:
    """Return a payment, split between the two years that it lies between. A year's money counts at its middle."""
    dated, before = amount * index, max(operation_month - 6 - month, 0) / 12
    year = whole_fits(before, 1)
    earlier = dated * (before - year)
    later, earlier = Difference(dated - earlier, dated), Difference(earlier, dated)
    return Payment(amount, Difference(month, 1), dated, Difference(before, 1), year, later=later, earlier=earlier)


def building_years(project: WindFarmProject, payments: Mapping[str, Payment], rates: Rates) -> dict[int, BuildingYear]:
    """Return the shares of the investment and of the equity that fall in each year, by the years before year 0."""
    spent = [0.0] * (len(YEARS_BEFORE) + 1)
    for paid in payments.values():
        spent[paid.year] += paid.later
        spent[paid.year + 1] += paid.earlier
    total, typed = sum(spent), {year: row.share for year, row in rates.spending.items()}
    years = {}
    for year in YEARS_BEFORE:
        dated = spent[year] / total if total else 0
        share = dated if project.spending_from == CALENDAR else typed.get(year, 0) / sum(typed.values())
        years[year] = BuildingYear(dated, share, paid_in=share if project.equity_paid == AS_SPENT else int(year == 0))
    return years


def written_off(project: WindFarmProject, year: int) -> float:
    """Return the share that has been depreciated by the end of a year. The last year takes what is left."""
    if year >= min(project.depreciation_years, project.lifetime_years):
        return 1
    if project.depreciation == STRAIGHT_LINE:
        return year / project.depreciation_years
    return 1 - (1 - project.declining_rate) ** year


def income_year(
    project: WindFarmProject, year: int, *, energy_mwh: float, market_price: float, opex: float, removal: float
) -> IncomeYear:
    """Return a year's revenue and costs, from prices and costs in the money of year 1."""
    index = (1 + project.inflation) ** (year - 1) if year <= project.lifetime_years else 0
    contracted = year <= project.contract_years and year <= project.lifetime_years
    market = 0 if contracted else energy_mwh * market_price * index
    removal = removal * index if year == project.lifetime_years else 0
    return IncomeYear(
        index=index,
        contract=energy_mwh * (1 + project.indexed_share * (index - 1)) if contracted else 0,
        market=market,
        opex=opex * index,
        removal=removal,
        other=Difference(market - (opex * index + removal), market),
        written_off=written_off(project, year),
        discount=1 / (1 + project.debt_rate) ** year if year <= loan_years(project) else 0,
    )


def case(
    project: WindFarmProject,
    flow: CashFlow,
    costs: Costs,
    rates: Rates,
    *,
    year_of_costs: int,
    duration_days: float,
    energy_mwh: float,
) -> Case:
    """Return what is financed, for a farm that is finished and has an investment."""
    start = math.fsum(number * month.joining for number, month in flow.cash_months.items())
    payments = {
        name: payment(amount, month, price_index(project, year_of_costs, month), operation_month=start)
        for name, (amount, month) in amounts_due(project, flow, costs.own.extra_cost, duration_days).items()
    }
    dated, index = math.fsum(p.dated for p in payments.values()), price_index(project, year_of_costs, start + 6)
    inflated_opex, inflated_removal = costs.annual_opex * index, (costs.decommissioning_cost or 0) * index
    investment, energy = known_or(project.known_investment, dated), known_or(project.known_energy_mwh, energy_mwh)
    opex = known_or(project.known_first_year_opex, inflated_opex)
    removal = known_or(project.known_decommissioning, inflated_removal)
    market = known_or(project.market_price, project.energy_price * index)

    building = building_years(project, payments, rates)
    interest = math.fsum(row.share * ((1 + project.debt_rate) ** year - 1) for year, row in building.items())
    cost_share = interest / (1 + interest) + project.debt_fee
    return Case(
        operation_month=start,
        start_index=price_index(project, year_of_costs, 0),
        first_year_index=index,
        payments=payments,
        dated_investment=dated,
        modelled_energy_mwh=energy_mwh,
        inflated_opex=inflated_opex,
        inflated_decommissioning=inflated_removal,
        financed_investment=investment,
        financed_energy_mwh=energy,
        financed_first_year_opex=opex,
        financed_decommissioning=removal,
        financed_market_price=market,
        building=building,
        loan_growth=1 + interest,
        loan_cost_share=cost_share,
        largest_debt=investment / (1 / project.gearing - cost_share) if project.gearing else 0,
        income_years={
            year: income_year(project, year, energy_mwh=energy, market_price=market, opex=opex, removal=removal)
            for year in YEARS
        },
    )


def owed_on(services: Sequence[float], rate: float) -> list[float]:
    """Return what is owed at the start of each year on a loan that these payments repay."""
    owed = [0.0]
    for service in reversed(services):
        owed.append((owed[-1] + service) / (1 + rate))
    return owed[:0:-1]


def service_shape(project: WindFarmProject, ebitda: Sequence[float], annuity: float = 1) -> list[float]:
    """Return what the debt's service is in proportion to: the earnings if it is sized by cover, or else a constant."""
    shape = ebitda if project.debt_sizing == COVER else [annuity] * len(ebitda)
    return [amount if year <= loan_years(project) else 0 for year, amount in enumerate(shape, 1)]


def flows_at(project: WindFarmProject, case: Case, price: float) -> Flows:
    """Return the debt, the tax and the equity's flows, year by year, at a contract price in the money of year 1."""
    ebitda = [price * year.contract + year.other for year in case.income_years.values()]
    shape = service_shape(project, ebitda)
    loan_value, debt = present_value(shape, project.debt_rate), case.largest_debt
    if project.debt_sizing == COVER:
        debt = clamp(loan_value / project.target_dscr, 0, debt)
    factor = debt / loan_value if debt else 0
    owed = owed_on([factor * amount for amount in shape], project.debt_rate)
    funding = case.financed_investment + case.loan_cost_share * debt

    years = {}
    so_far = taxed = losses = share_before = 0.0
    for index, (year, income) in enumerate(case.income_years.items()):
        service, interest = factor * shape[index], owed[index] * project.debt_rate
        depreciation, share_before = funding * (income.written_off - share_before), income.written_off
        taxable = profit = ebitda[index] - interest - depreciation
        if project.losses == CARRIED_FORWARD:
            taxable, losses = max(profit - losses, 0), max(losses - profit, 0)
        so_far, taxed = so_far + profit, taxed + taxable
        years[year] = Year(
            revenue=price * income.contract + income.market,
            ebitda=ebitda[index],
            shape=shape[index],
            owed=owed[index],
            service=service,
            interest=interest,
            repaid=service - interest,
            written_off=depreciation,
            profit=profit,
            so_far=so_far,
            taxed=taxed,
            tax=taxable * project.tax_rate,
            to_equity=ebitda[index] - service - taxable * project.tax_rate,
        )

    own_part, fee = case.financed_investment - debt / case.loan_growth, debt * project.debt_fee
    paid_in = [own_part * year.paid_in for year in case.building.values()]
    paid_in[0] += fee
    turnover = sum(
        price * year.contract + year.market + year.opex + year.removal for year in case.income_years.values()
    )
    return Flows(
        loan_value=loan_value,
        debt=debt,
        service_factor=factor,
        finance_cost=case.loan_cost_share * debt,
        funding=funding,
        equity=own_part + fee,
        fee_paid=fee,
        flow_noise=turnover * STANDSTILL / 100,
        paid_in=paid_in,
        years=years,
    )
