"""Which parts of the grid the project pays for."""

from ..inputs import WindFarmProject
from ..inputs.farm import EVERYTHING, FARM
from ..inputs.own_costs import LINK, SUBSTATION


def in_scope(project: WindFarmProject, grid_part: str) -> bool:
    """Return whether the project builds and maintains this part of the grid. An empty name is any part of the farm."""
    if grid_part == LINK:
        return project.grid_scope == EVERYTHING
    if grid_part == SUBSTATION:
        return project.grid_scope != FARM
    return True
