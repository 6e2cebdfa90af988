"""The whole farm, part by part."""

from dataclasses import dataclass

from ..inputs import WindFarmProject
from .contradictions import Contradictions, contradictions
from .economy import Economy, economy
from .installation import Installation, installation
from .other_vessels import OtherVessels, other_vessels
from .supply import Supply, supply


@dataclass(frozen=True)
class Workings:
    supply: Supply
    installation: Installation
    economy: Economy
    contradictions: Contradictions
    other_vessels: OtherVessels


def calculate(project: WindFarmProject) -> Workings:
    """Return every figure of the farm."""
    supplied = supply(project)
    installed = installation(project, supplied)
    return Workings(
        supply=supplied,
        installation=installed,
        economy=economy(project, supplied, installed),
        contradictions=contradictions(project, supplied, installed.fleet),
        other_vessels=other_vessels(project, supplied, installed),
    )
