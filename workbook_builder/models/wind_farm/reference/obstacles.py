"""Why a project of valid inputs may still have no result."""

from collections.abc import Callable, Iterable, Iterator

from ....modelling import extra_cost_reference
from ....project.schema import plain
from ..inputs import WindFarmProject
from ..inputs.economy_operation import NO_ENERGY
from ..inputs.farm import DEEPEST_FIXED_M, SHALLOWEST_FLOATING_M, TOO_DEEP, TOO_SHALLOW
from ..inputs.fleet import ROLES
from ..inputs.floating import NOT_TAUT, SEMI_TAUT_DEPTHS_M
from ..inputs.installation import FINISH_SOONER, HALF_A_CLOSURE
from ..inputs.own_costs import OPERATION
from .catalogue import pick
from .costs import costs
from .energy import energy
from .installation import installation
from .maintenance import maintenance
from .overview import phase_names
from .supply import Supply, supply
from .zones import zoned_turbines


def _wrong_depths(project: WindFarmProject, supplied: Supply) -> Iterator[str]:
    place = "depth_zones" if project.depth_zones else "water_depth_m"
    most, least = plain(supplied.deepest_m), plain(supplied.shallowest_m)
    if not supplied.base_stands:
        yield f"{place}: a {project.foundation} stands in at most {DEEPEST_FIXED_M} m, not in {most} m. {TOO_DEEP}"
    elif not supplied.hull_floats:
        yield f"{place}: a hull needs at least {SHALLOWEST_FLOATING_M} m, and has {least} m. {TOO_SHALLOW}"
    elif not supplied.lines_listed:
        yield f"{place}: semi-taut lines need at least {SEMI_TAUT_DEPTHS_M[0]} m, and have {least} m. {NOT_TAUT}"


def obstacles(project: WindFarmProject, unknown_row: Callable[[str, Iterable[str]], str]) -> Iterator[str]:
    """Yield each reason, with its cure. `unknown_row` quotes a name that a table lacks, and suggests another."""
    supplied = supply(project)
    yield from _wrong_depths(project, supplied)
    if not supplied.zones_add_up:
        yield (
            f"depth_zones holds {zoned_turbines(project)} turbines, but turbines is {project.turbines}. Put every "
            "turbine into a zone, and give their number in turbines."
        )
    named = {"array_cable": "array_cables", f"{project.export}_cable": f"{project.export}_cables"}
    if project.turbine_type.strip():
        named["turbine_type"] = "turbine_types"
    elif not supplied.turbine_found:
        yield "No row of turbine_types is used for this project. Set one's used to always, or name it in turbine_type."
    for key, table in named.items():
        name = getattr(project, key)
        if not pick(project, table, name).found:
            yield f"{key}: {table} has no row {unknown_row(name, getattr(project, table))}"

    campaign = installation(project, supplied)
    for key, role in ROLES.items():
        need = campaign.fleet.needs[key]
        if not need.vessels or campaign.fleet.chosen[key].found:
            continue
        if need.wanted:
            yield f"{key}_vessel: vessels has no row {unknown_row(need.wanted, project.vessels)}"
        else:
            yield f"No {' or '.join(role.kinds)} is available. Add one to vessels, or name a vessel in {key}_vessel."
    if not campaign.closure_has_both_ends:
        yield HALF_A_CLOSURE
    if not campaign.weather.year_found:
        years = [row.year for row in project.weather_years.values() if row.year]
        listed = (
            f"Its whole years number {len(years)}, from {min(years)} to {max(years)}"
            if years
            else "It has no two whole years"
        )
        yield f"weather_year: the series has no year {project.weather_year}. {listed}. Choose one, or leave it empty."
    if not campaign.finishes_in_time:
        late = ", ".join(
            name.lower() for key, name in phase_names(project).items() if not campaign.phase_times[key].last
        )
        yield f"After ten years there is still work on {late or 'commissioning'}. {FINISH_SOONER}"

    upkeep = maintenance(project, supplied)
    if not energy(project, supplied.rotor_diameter_m, supplied.mean_depth_m, upkeep.availability).annual_energy_gwh:
        yield NO_ENERGY
    yield from extra_cost_reference.obstacles(
        project, costs(project, supplied, campaign, upkeep).own.extra_lines, OPERATION
    )
