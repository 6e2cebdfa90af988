"""The figures that show whether a farm's inputs can all be true together."""

from dataclasses import dataclass

from ....modelling.arithmetic import ratio
from ....modelling.extra_costs import ESTIMATE
from ....project.schema import entries
from ..inputs import WindFarmProject
from ..inputs.own_costs import LINK, SUBSTATION
from .costs import Costs
from .scope import in_scope
from .supply import Supply
from .vessels import Fleet


@dataclass(frozen=True, kw_only=True)
class Contradictions:
    tip_clearance_m: float
    tower_over_hub: float | None
    pile_beyond_water: float | None
    export_over_distance: float
    array_over_gaps: float | None
    reaches_its_rating: bool
    vessels_per_turbine: float
    vessels_per_circuit: float
    vessels_per_substation: float
    last_circuit_load: float | None
    known_circuit_load: float | None
    last_platform_load: float | None
    lump_sum_capacity_mw: float | None
    ac_quote_ratio: float | None
    dc_quote_ratio: float | None
    jacket_priced: bool
    currency_converted: bool


def last_load(power_mw: float, each_mw: float, count: int) -> float | None:
    """Return the share of the last circuit or platform that is used if the others are full, or None with only one."""
    return (power_mw - (count - 1) * each_mw) / each_mw if count > 1 else None


def contradictions(project: WindFarmProject, supply: Supply, fleet: Fleet, costs: Costs) -> Contradictions:
    """Return the figures that the checks judge. One is None where the farm has no such thing."""
    alternating, quote = project.export == "ac", project.known_offshore_substation_cost
    quote_ratio = ratio(quote, supply.estimated_offshore_substation_cost)
    at_turbines = [project.foundation_vessel_count, project.turbine_vessel_count]
    at_turbines += [fleet.needs[role].vessels for role in ("scour", "array", "feeder")]
    platform_load = last_load(supply.capacity_mw, project.ac_substation_mw, supply.substations)
    assumed_price = project.jacket_price == entries(WindFarmProject)["jacket_price"].default
    lines, circuits = costs.own.model_lines, project.known_export_circuits
    own_price = project.known_foundation_cost is not None or lines["foundation supply"].quote is not None
    lump_sum = quote is None and lines["offshore substation supply"].origin == ESTIMATE
    circuit_load = last_load(supply.capacity_mw, supply.export_circuit_mw, supply.export_circuits)
    return Contradictions(
        tip_clearance_m=supply.hub_height_m - supply.rotor_diameter_m / 2,
        tower_over_hub=ratio(project.known_tower_length_m, supply.hub_height_m),
        pile_beyond_water=ratio(supply.pile_length_m - supply.deepest_m, supply.pile_diameter_m),
        export_over_distance=supply.export_length_km / project.shore_distance_km,
        array_over_gaps=ratio(supply.array_length_km, (project.turbines - 1) * supply.turbine_gap_km),
        reaches_its_rating=round(supply.rated_wind_ms, 9) < project.cut_out_ms,
        vessels_per_turbine=max(at_turbines) / project.turbines,
        vessels_per_circuit=project.export_vessel_count / supply.export_circuits,
        vessels_per_substation=project.substation_vessel_count / supply.substations,
        last_circuit_load=circuit_load if not circuits and in_scope(project, LINK) else None,
        known_circuit_load=supply.capacity_mw / circuits / supply.export_circuit_mw if circuits else None,
        last_platform_load=platform_load if alternating and in_scope(project, SUBSTATION) else None,
        lump_sum_capacity_mw=supply.capacity_mw if lump_sum else None,
        ac_quote_ratio=quote_ratio if alternating else None,
        dc_quote_ratio=quote_ratio if quote and not alternating else None,
        jacket_priced=project.foundation != "jacket" or own_price or not assumed_price,
        currency_converted=project.currency.strip().upper() != "USD" or project.exchange_rate == 1,
    )
