"""The wind farm's project: the inputs and tables of all its parts."""

from typing import ClassVar

from ....project.schema import Entry
from .own_costs import OwnCostInputs
from .weather import FILE_OPTIONS


class WindFarmProject(OwnCostInputs):
    _file_options: ClassVar[tuple[Entry, ...]] = FILE_OPTIONS
