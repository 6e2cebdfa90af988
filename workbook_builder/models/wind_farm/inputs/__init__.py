"""The wind farm's project: the inputs and tables of all its parts."""

from typing import ClassVar

from ....project.schema import Entry
from .economy_costs import CostInputs
from .weather import FILE_OPTIONS


class WindFarmProject(CostInputs):
    _file_options: ClassVar[tuple[Entry, ...]] = FILE_OPTIONS
