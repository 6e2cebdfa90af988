"""What the project has and pays for."""

from ..inputs import WindFarmProject
from ..inputs.farm import EVERYTHING, FARM, SEMISUBMERSIBLE
from ..inputs.own_costs import LINES, LINK, ONLY_FIXED, ONLY_FLOATING, SUBSTATION


def floats(project: WindFarmProject) -> bool:
    return project.foundation == SEMISUBMERSIBLE


def in_scope(project: WindFarmProject, grid_part: str) -> bool:
    """Return whether the project builds and maintains this part of the grid. An empty name is any part of the farm."""
    if grid_part == LINK:
        return project.grid_scope == EVERYTHING
    if grid_part == SUBSTATION:
        return project.grid_scope != FARM
    return True


def has_line(project: WindFarmProject, word: str) -> bool:
    """Return whether one of the model's lines of cost counts: it is in scope, and of this kind of farm."""
    return in_scope(project, LINES[word].grid_part) and word not in (ONLY_FIXED if floats(project) else ONLY_FLOATING)
