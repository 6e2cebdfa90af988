"""From the farm as it is built to its capex, operation, cash flow and cost of energy."""

from dataclasses import dataclass

from ..inputs import WindFarmProject
from ..inputs.fleet import CALENDAR_MONTHS, PHASES
from .capital import Capital, Rates, capital, rates
from .cash import CashFlow, cash_flow
from .costs import Costs
from .economy_verdicts import EconomyVerdicts, economy_verdicts
from .energy import Energy, energy
from .finance import case
from .financing import Figures, financing, investment_gap, is_asked
from .installation import Installation
from .maintenance import Maintenance
from .overview import CapexPart, Headline, Schedule, capex_parts, headline, schedule
from .returns import Levelised, Return, levelised, returns
from .supply import Supply


@dataclass(frozen=True, kw_only=True)
class Economy:
    rates: Rates
    capital: Capital
    maintenance: Maintenance
    energy: Energy
    cash_flow: CashFlow
    returns: Return
    levelised: Levelised
    finance: Figures
    schedule: Schedule
    capex_parts: dict[str, CapexPart]
    headline: Headline
    verdicts: EconomyVerdicts


def economy(
    project: WindFarmProject, supply: Supply, installation: Installation, upkeep: Maintenance, counted: Costs
) -> Economy:
    known = rates(project)
    costs = capital(project, known, counted)
    output = energy(project, supply.rotor_diameter_m, supply.mean_depth_m, upkeep.availability)
    opex, energy_mwh = counted.annual_opex, output.annual_energy_gwh * 1000
    done = {phase: installation.progress[phase].done for phase in PHASES}
    calendar = {month: {phase: done[phase][month - 1] for phase in PHASES} for month in range(1, CALENDAR_MONTHS + 1)}
    flow, due = cash_flow(project, installation, counted, known, calendar, energy_mwh)
    earned = returns(due, flow.annual_revenue - opex, project.discount_rate)
    cost = levelised(project, costs.capex, opex, energy_mwh, earned.worth["Discount rate"])
    power = {"First power": flow.first_power_month, "Full power": flow.full_power_month}
    dates = schedule(project, installation, counted, power)
    lacking, financed = investment_gap(project, known, costs.investment), None
    if is_asked(project) and not lacking:
        days, year = installation.duration_days or 0, supply.year_of_costs
        financed = case(project, flow, counted, known, year_of_costs=year, duration_days=days, energy_mwh=energy_mwh)
    finance = financing(project, financed, lacking)
    return Economy(
        rates=known,
        capital=costs,
        maintenance=upkeep,
        energy=output,
        cash_flow=flow,
        returns=earned,
        levelised=cost,
        finance=finance,
        schedule=dates,
        capex_parts=capex_parts(project, supply, counted, costs, opex, energy_mwh),
        headline=headline(
            project,
            supply,
            earned,
            finance,
            lcoe=cost.lcoe,
            full_power=dates.full_power,
            weather_year=project.weather_year if installation.weather.year_slot else None,
        ),
        verdicts=economy_verdicts(project, supply.price_factor, known, counted, costs, upkeep, output),
    )
