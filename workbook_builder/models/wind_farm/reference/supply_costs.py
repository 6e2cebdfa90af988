"""What the supply costs, in the project's currency."""

from dataclasses import dataclass

from ....modelling.arithmetic import known_or
from ..inputs import WindFarmProject
from .catalogue import pick
from .floating import Hull
from .grid import Array, Export, Substations
from .scope import floats
from .zones import Zones


@dataclass(frozen=True, kw_only=True)
class StationCosts:
    platforms_cost: float
    substation_supports_cost: float
    substation_moorings_cost: float
    ancillaries_cost: float
    offshore_ac_gear_cost: float
    offshore_converters: int
    offshore_dc_gear_cost: float
    estimated_offshore_substation_cost: float
    onshore_works_cost: float
    onshore_ac_gear_cost: float
    onshore_converters_cost: float
    estimated_onshore_substation_cost: float


@dataclass(frozen=True, kw_only=True)
class SupplyCosts:
    year_of_costs: int
    price_factor: float
    estimated_foundation_cost: float
    dynamic_factor: float
    modelled_turbine_supply_cost: float
    modelled_foundation_supply_cost: float
    modelled_mooring_supply_cost: float
    modelled_scour_supply_cost: float
    modelled_array_supply_cost: float
    modelled_export_supply_cost: float
    modelled_offshore_substation_supply_cost: float
    modelled_onshore_substation_supply_cost: float


def year_of_costs(project: WindFarmProject) -> int:
    return project.price_year if project.cost_year is None else project.cost_year


def price_factor(project: WindFarmProject) -> float:
    """Return what one US dollar of the price year is in the project's currency and cost year, by compound growth."""
    return (1 + project.escalation_rate) ** (year_of_costs(project) - project.price_year) * project.exchange_rate


def station_costs(
    project: WindFarmProject, export: Export, stations: Substations, mooring_price: float
) -> StationCosts:
    """Return the costs of all substations, at sea and on land (ORBIT, with the prices of its common_costs).

    ORBIT pays for one offshore converter however many circuits there are. By default each has its own. A floating
    substation has the moorings of a turbine, and its hull is priced as a fixed support.
    """
    count, circuits, assembled = stations.substations, export.export_circuits, 1 + project.assembly_share
    ac_at_sea = ac_on_land = dc_at_sea = dc_on_land = 0.0
    if project.export == "ac":
        platform, works, converters = project.ac_platform_price, project.ac_onshore_works_price, 0
        at_sea = project.transformer_price + assembled * project.offshore_switchgear_price
        on_land = project.transformer_price + project.onshore_switchgear_price + project.onshore_compensation_price
        ac_at_sea = circuits * at_sea + export.reactive_power_mvar * project.offshore_reactor_price * assembled
        ac_on_land = circuits * on_land + export.reactive_power_mvar * project.onshore_reactor_price
    else:
        link = pick(project, "dc_cables", project.dc_cable).row
        platform, works = link.platform_price, link.onshore_works_price
        converters = 1 if project.orbit_compatible else circuits
        dc_at_sea = converters * link.offshore_converter_price + export.export_cables * project.dc_breaker_price
        dc_on_land = count * link.onshore_converter_price
    support = stations.substation_support_mass_t * project.substation_steel_price
    platforms, supports, ancillaries = count * platform, count * support, count * assembled * project.ancillaries_price
    factor, moorings = price_factor(project), count * mooring_price
    civil, switching, converting = factor * (count * works), factor * ac_on_land, factor * dc_on_land
    return StationCosts(
        platforms_cost=factor * platforms,
        substation_supports_cost=factor * supports,
        substation_moorings_cost=factor * moorings,
        ancillaries_cost=factor * ancillaries,
        offshore_ac_gear_cost=factor * ac_at_sea,
        offshore_converters=converters,
        offshore_dc_gear_cost=factor * dc_at_sea,
        estimated_offshore_substation_cost=factor
        * sum((platforms, supports, moorings, ancillaries, ac_at_sea, dc_at_sea)),
        onshore_works_cost=civil,
        onshore_ac_gear_cost=switching,
        onshore_converters_cost=converting,
        estimated_onshore_substation_cost=civil + switching + converting,
    )


def supply_costs(
    project: WindFarmProject, zones: Zones, hull: Hull, array: Array, export: Export, stations: StationCosts
) -> SupplyCosts:
    """Return the model's figure for each kind of supply: its quantity times its price, unless the cost is known."""
    factor, count = price_factor(project), project.turbines
    steel = (
        (zones.mean_pile_mass_t, project.monopile_price),
        (zones.mean_transition_piece_mass_t, project.monopile_transition_price),
        (zones.mean_jacket_mass_t, project.jacket_price),
    )
    one_foundation = (sum(mass * price for mass, price in steel) + hull.hull_price) * factor
    dynamic = project.dynamic_cable_factor if floats(project) else 1
    export_km = export.export_length_km - export.export_dynamic_km + export.export_dynamic_km * dynamic
    return SupplyCosts(
        year_of_costs=year_of_costs(project),
        price_factor=factor,
        estimated_foundation_cost=one_foundation,
        dynamic_factor=dynamic,
        modelled_turbine_supply_cost=count * project.turbine_rating_mw * 1000 * project.turbine_price_per_kw * factor,
        modelled_foundation_supply_cost=count * known_or(project.known_foundation_cost, one_foundation),
        modelled_mooring_supply_cost=count * zones.mean_mooring_set_price * factor,
        modelled_scour_supply_cost=count * zones.mean_scour_mass_t * project.scour_rock_price * factor,
        modelled_array_supply_cost=array.array_length_km * array.array_price_per_km * dynamic * factor,
        modelled_export_supply_cost=export.export_cables * export_km * export.export_price_per_km * factor,
        modelled_offshore_substation_supply_cost=known_or(
            project.known_offshore_substation_cost, stations.estimated_offshore_substation_cost
        ),
        modelled_onshore_substation_supply_cost=known_or(
            project.known_onshore_substation_cost, stations.estimated_onshore_substation_cost
        ),
    )
