"""The whole farm, part by part."""

from dataclasses import dataclass

from ..inputs import WindFarmProject
from .contradictions import Contradictions, contradictions
from .costs import Costs, costs
from .economy import Economy, economy
from .installation import Installation, installation
from .maintenance import maintenance
from .other_vessels import OtherVessels, other_vessels
from .supply import Supply, supply


@dataclass(frozen=True)
class Workings:
    supply: Supply
    installation: Installation
    costs: Costs
    economy: Economy
    contradictions: Contradictions
    other_vessels: OtherVessels


def calculate(project: WindFarmProject) -> Workings:
    """Return every figure of the farm."""
    supplied = supply(project)
    installed = installation(project, supplied)
    upkeep = maintenance(project, supplied)
    counted = costs(project, supplied, installed, upkeep)
    return Workings(
        supply=supplied,
        installation=installed,
        costs=counted,
        economy=economy(project, supplied, installed, upkeep, counted),
        contradictions=contradictions(project, supplied, installed.fleet, counted),
        other_vessels=other_vessels(project, supplied, installed, counted),
    )
