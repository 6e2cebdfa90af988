"""The whole farm, part by part."""

from dataclasses import dataclass

from ..inputs import WindFarmProject
from .economy import Economy, economy
from .installation import Installation, installation
from .supply import Supply, supply


@dataclass(frozen=True)
class Workings:
    supply: Supply
    installation: Installation
    economy: Economy


def calculate(project: WindFarmProject) -> Workings:
    """Return every figure of the farm."""
    supplied = supply(project)
    installed = installation(project, supplied)
    return Workings(supplied, installed, economy(project, supplied, installed))
