"""The figures that the checks of costs, operation, energy and finance judge."""

from dataclasses import dataclass

from ....modelling.arithmetic import ratio, ratio_to_estimate
from ....modelling.currencies import per_dollar
from ..inputs import WindFarmProject
from ..inputs.economy_operation import CREW_BOAT
from ..inputs.own_costs import LINK, PROJECT_COSTS
from .capital import Capital, Rates
from .costs import Costs
from .energy import Energy
from .maintenance import Maintenance
from .scope import in_scope


@dataclass(frozen=True, kw_only=True)
class EconomyVerdicts:
    delivers_energy: bool
    spending_adds_up: bool
    project_cost_share: float | None
    capex_usd_per_kw: float | None
    maintenance_rating_ratio: float | None
    opex_usd_per_kw: float
    crew_boat_load: float | None
    checked_availability: float
    checked_capacity_factor: float
    wake_turbines: int | None
    wake_spacing: float | None
    wake_wind_ms: float | None
    ac_loss_km: float | None
    dc_loss_km: float | None
    known_annual_opex_ratio: float | None
    known_wake_loss_ratio: float | None
    known_electrical_loss_ratio: float | None
    known_availability_ratio: float | None
    known_capacity_factor_ratio: float | None
    charge_rate_ratio: float
    energy_price_usd: float


def economy_verdicts(
    project: WindFarmProject,
    price_factor: float,
    rates: Rates,
    costs: Costs,
    capital: Capital,
    upkeep: Maintenance,
    energy: Energy,
) -> EconomyVerdicts:
    """Return the figures that the checks judge. One is None where a known figure makes its check needless."""
    net_estimated, opex_estimated = project.known_capacity_factor is None, project.known_annual_opex is None
    wakes = net_estimated and project.known_wake_loss is None
    loss_estimated = net_estimated and project.known_electrical_loss is None
    link = project.export if loss_estimated and in_scope(project, LINK) else None
    dollar = price_factor * ((per_dollar(project.currency) or 1) if project.exchange_rate == 1 else 1)
    lump_sums = costs.own.model_lines[PROJECT_COSTS].quote is None
    boats = upkeep.charters[CREW_BOAT]
    annuity = sum((1 + project.discount_rate) ** -year for year in range(1, project.lifetime_years + 1))
    return EconomyVerdicts(
        delivers_energy=energy.annual_energy_gwh > 0,
        spending_adds_up=abs(sum(row.share for row in rates.spending.values()) - 1) < 5e-7,
        project_cost_share=ratio(costs.project_cost, capital.capex) if lump_sums else None,
        capex_usd_per_kw=None if capital.capex_per_kw is None else capital.capex_per_kw / dollar,
        maintenance_rating_ratio=project.turbine_rating_mw / project.maintenance_rating_mw if opex_estimated else None,
        opex_usd_per_kw=costs.opex_per_kw / dollar,
        crew_boat_load=(
            boats.work_days / boats.hired_days if opex_estimated or project.known_availability is None else None
        ),
        checked_availability=upkeep.availability,
        checked_capacity_factor=energy.capacity_factor,
        wake_turbines=project.turbines if wakes else None,
        wake_spacing=project.turbine_spacing if wakes else None,
        wake_wind_ms=project.mean_wind_ms if wakes else None,
        ac_loss_km=project.shore_distance_km if link == "ac" else None,
        dc_loss_km=project.shore_distance_km if link == "dc" else None,
        known_annual_opex_ratio=ratio_to_estimate(project.known_annual_opex, upkeep.estimated_annual_opex),
        known_wake_loss_ratio=ratio_to_estimate(project.known_wake_loss, energy.estimated_wake_loss),
        known_electrical_loss_ratio=ratio_to_estimate(project.known_electrical_loss, energy.estimated_electrical_loss),
        known_availability_ratio=ratio_to_estimate(project.known_availability, upkeep.estimated_availability),
        known_capacity_factor_ratio=ratio_to_estimate(project.known_capacity_factor, energy.estimated_capacity_factor),
        charge_rate_ratio=project.fixed_charge_rate * annuity,
        energy_price_usd=project.energy_price / dollar,
    )
