"""Sizing and supply, as a part of the model."""

from collections.abc import Iterator

from ...layout.blocks import DECIMAL, WHOLE
from ...modelling import Sheet
from ...modelling.guide import Chosen, Filled, Switch, section
from ...modelling.model import Result
from ...project.spelling import quote, suggest
from .inputs import WindFarmProject
from .reference.catalogue import pick
from .reference.turbine import turbine
from .sheets.sizing import sizing_sheet
from .sheets.supply import SUPPLY_COSTS, supply_sheet
from .sheets.supply_checks import CHECKS as CHECKS

RESULTS = (
    *(Result(name, label, "¤") for name, label in SUPPLY_COSTS.items()),
    Result("supply_cost", "All supply", "¤"),
    Result("capacity_mw", "Capacity", "MW"),
    Result("foundation_mass_t", "Mass of one foundation", "t"),
    Result("array_length_km", "Length of array cable", "km", DECIMAL),
    Result("export_circuits", "Export circuits", format=WHOLE),
    Result("substations", "Substations at sea", format=WHOLE),
)
MAIN_INPUTS = (
    *("turbines", "turbine_rating_mw", "water_depth_m", "port_distance_km", "shore_distance_km", "mean_wind_ms"),
    *("foundation", "export", "feeders", "start_month", "start_year"),
)


def _unknown(what: str) -> Filled:
    return Filled(f"known_{what}", negated=True)


_AT_SEA = ("ac_platform_price", "offshore_switchgear_price", "offshore_reactor_price", "dc_breaker_price")
_ON_LAND = ("onshore_switchgear_price", "onshore_compensation_price", "onshore_reactor_price", "ac_onshore_works_price")
SWITCHES = (
    Switch([Filled("cost_year")], ["escalation_rate", "price_year"], hinted=False),
    Switch([Chosen("foundation", ("monopile",))], section(WindFarmProject, "Monopile")),
    Switch([Chosen("foundation", ("jacket",))], section(WindFarmProject, "Jacket")),
    Switch([Chosen("export", ("ac",))], [*section(WindFarmProject, "AC substations"), "ac_cable", "ac_cables"]),
    Switch([Chosen("export", ("dc",))], [*section(WindFarmProject, "DC substations"), "dc_cable", "dc_cables"]),
    Switch([Chosen("orbit_compatible", ("no",))], ["wave_diameter_per_depth", "dc_topside_t_per_mw"]),
    Switch([_unknown("pile_diameter_m")], ["wave_diameter_per_depth"]),
    Switch([_unknown("pile_mass_t"), _unknown("transition_piece_mass_t")], ["steel_allowance"]),
    Switch([_unknown("topside_mass_t")], ["dc_topside_t_per_mw"]),
    Switch([_unknown("foundation_cost")], ["monopile_price", "monopile_transition_price", "jacket_price"]),
    Switch(
        [_unknown("offshore_substation_cost")],
        [*_AT_SEA, "substation_steel_price", "ancillaries_price", "assembly_share"],
    ),
    Switch([_unknown("onshore_substation_cost")], _ON_LAND),
    Switch([_unknown("offshore_substation_cost"), _unknown("onshore_substation_cost")], ["transformer_price"]),
)


def sheets(project: WindFarmProject) -> list[Sheet]:
    return [sizing_sheet(project), supply_sheet()]


def obstacles(project: WindFarmProject) -> Iterator[str]:
    named = {"array_cable": "array_cables", f"{project.export}_cable": f"{project.export}_cables"}
    if project.turbine_type.strip():
        named["turbine_type"] = "turbine_types"
    elif not turbine(project).turbine_found:
        yield "No row of turbine_types is used for this project. Set one's used to always, or name it in turbine_type."
    for key, table in named.items():
        name = getattr(project, key)
        if not pick(project, table, name).found:
            yield f"{key}: {table} has no row {quote(name)}. {suggest(name, getattr(project, table))}"
