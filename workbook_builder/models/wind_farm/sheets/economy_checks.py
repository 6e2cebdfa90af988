"""The live checks of costs, operation, energy and finance. Each range is assumed."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, PRECISE
from ....modelling import Check
from ....modelling.common.extra_cost_tables import of_line
from ....modelling.common.plausibility import MASS_RATIO, near_its_estimate, within
from ....modelling.extra_costs import ESTIMATE
from ..inputs.economy_operation import CREW_BOAT, NO_ENERGY
from ..inputs.own_costs import PROJECT_COSTS
from .formulas import OWN_LINK

# Prices that are all typed in the project's currency need no exchange rate, so the usual one stands in.
_DOLLAR = "(price_factor*IF(exchange_rate=1,guard_usual_rate,1))"
_NET = "known_capacity_factor"
_ANNUITY = "IF(discount_rate=0,lifetime_years,(1-(1+discount_rate)^(-lifetime_years))/discount_rate)"


def _unless(known: str, figure: str, needed: int = 1) -> str:
    return f'IF(COUNT({known})>={needed},"n/a",{figure})'


_range = partial(within, basis="assumed")


def _wake_range(name: str, what: str, key: str, limits: tuple[float, float], fitted: str) -> Check:
    cure = f"The rule for wakes was fitted to {key} from {fitted}. Give known_wake_loss."
    return _range(
        name,
        f"The wake rule suits {what}",
        _unless(f"known_wake_loss,{_NET}", key),
        limits=limits,
        format="0.0",
        cause=key,
        cure=cure,
    )


CHECKS = (
    Check("delivers_energy", "The farm delivers energy", "annual_energy_gwh>0", NO_ENERGY, cause="upkeep_lost_days"),
    Check(
        "spending_adds_up",
        "The shares spent in each year of construction add up to 1",
        "ROUND(SUM(spending_share),6)=1",
        "Construction finance is wrong by as much. Mend spending_year_0 to spending_year_4.",
        severity="WARNING",
        cause="spending_year_0",
    ),
    _range(
        "project_cost_share",
        "The project costs suit the size of the farm, as a share of capex",
        f'IF({of_line(PROJECT_COSTS, "origin")}="{ESTIMATE}",IFERROR(project_cost/capex,"n/a"),"n/a")',
        limits=(0, 0.15),
        format=PERCENT,
        cause="site_assessment_price",
        cure="They are lump sums for a large American farm. Give your own lease_price, site_assessment_price and "
        "planning_price.",
    ),
    _range(
        "capex_usd_per_kw",
        "Capex is that of an offshore farm, in USD/kW of the prices' year",
        f'IFERROR(capex_per_kw/{_DOLLAR},"n/a")',
        limits=(1500, 12_000),
        format=AMOUNT,
        cause="capex_parts_cost",
        cure="Find the part that stands out on Summary. Look at the units of its prices, and at turbines, as lump sums "
        "weigh on a small farm.",
    ),
    _range(
        "maintenance_rating_ratio",
        "The maintenance prices suit the turbine, as a ratio of ratings",
        _unless("known_annual_opex", "turbine_rating_mw/maintenance_rating_mw"),
        limits=(0.65, 1.55),
        format=PRECISE,
        cause="maintenance_rating_mw",
        cure="The vessels are priced for another size of turbine. Give your own rates in maintenance_vessels, with "
        "maintenance_rating_mw, or give known_annual_opex.",
    ),
    _range(
        "opex_usd_per_kw",
        "The operating cost is that of an offshore farm, in USD/kW a year",
        f"opex_per_kw/{_DOLLAR}",
        limits=(30, 180),
        format=DECIMAL,
        cause="known_annual_opex",
        cure="Whole charters weigh on a small farm or small turbines. Look at maintenance_vessels and "
        "fixed_opex_per_kw, or at known_annual_opex, which is for the whole farm.",
    ),
    _range(
        "crew_boat_load",
        "The crew boats have time for their work, as a share of the year",
        _unless(
            "known_annual_opex,known_availability",
            f"{{charters.work_days[{CREW_BOAT}]}}/{{charters.hired_days[{CREW_BOAT}]}}",
            2,
        ),
        limits=(0, 1),
        format=PERCENT,
        cause="crew_boats_per_turbine",
        cure="Repairs would queue, which the model leaves out. Raise crew_boats_per_turbine.",
    ),
    _range(
        "checked_availability",
        "Availability is that of a working farm",
        "availability",
        limits=(0.85, 0.99),
        format=PERCENT,
        cause="known_availability",
        cure="Look at known_availability, or at maintenance_tasks and the limits in maintenance_vessels.",
    ),
    _range(
        "checked_capacity_factor",
        "The net capacity factor is that of an offshore farm",
        "capacity_factor",
        limits=(0.25, 0.62),
        format=PERCENT,
        cause="mean_wind_ms",
        cure="Look at mean_wind_ms, which is at the hub, at the losses, and at known_capacity_factor.",
    ),
    _wake_range("wake_turbines", "the number of turbines", "turbines", limits=(1, 200), fitted="9 to 144"),
    _wake_range("wake_spacing", "the spacing", "turbine_spacing", limits=(4.5, 11), fitted="5 to 9"),
    _wake_range("wake_wind_ms", "the wind, in m/s", "mean_wind_ms", limits=(7, 11.5), fitted="8 to 10.5"),
    *(
        _range(
            f"{export}_loss_km",
            f"The electrical loss suits the distance by {export.upper()}, in km",
            _unless(f"known_electrical_loss,{_NET}", f'IF(AND({OWN_LINK},export="{export}"),shore_distance_km,"n/a")'),
            limits=(0, farthest),
            format=AMOUNT,
            cause="known_electrical_loss",
            cure="The estimate stays near 4% however far the shore is, and a real link loses more. Give "
            "known_electrical_loss.",
        )
        for export, farthest in (("ac", 120), ("dc", 400))
    ),
    near_its_estimate(
        "annual_opex", "operating cost", "estimated_annual_opex", limits=MASS_RATIO, against="the sheet Operation"
    ),
    near_its_estimate("wake_loss", "wake loss", "estimated_wake_loss", limits=MASS_RATIO, against="turbine_spacing"),
    near_its_estimate(
        "electrical_loss",
        "electrical loss",
        "estimated_electrical_loss",
        limits=MASS_RATIO,
        against="shore_distance_km",
    ),
    near_its_estimate(
        "availability", "availability", "estimated_availability", limits=(0.8, 1.2), against="the sheet Operation"
    ),
    near_its_estimate(
        "capacity_factor", "capacity factor", "estimated_capacity_factor", limits=(0.8, 1.2), against="mean_wind_ms"
    ),
    _range(
        "charge_rate_ratio",
        "The fixed charge rate suits the discount rate and lifetime, as a ratio",
        f"fixed_charge_rate*{_ANNUITY}",
        limits=(0.85, 1.3),
        format=PRECISE,
        cause="fixed_charge_rate",
        cure="The levelised cost follows fixed_charge_rate alone. Change it together with discount_rate and "
        "lifetime_years: divided by this ratio, it just repays the capital.",
    ),
    _range(
        "energy_price_usd",
        "The price of energy is a likely one, in USD/MWh",
        f"energy_price/{_DOLLAR}",
        limits=(20, 400),
        format=DECIMAL,
        cause="energy_price",
        cure="Give energy_price for a MWh, in the project's currency and cost year: it is not converted.",
    ),
)
