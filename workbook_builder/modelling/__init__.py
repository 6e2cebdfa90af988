"""The kit for writing a model. docs/adding-a-model.md is its manual.

Only the names in `__all__` are public, with the arguments that the manual lists. The modules below this one may change
in any release.
"""

from ..errors import ModelError
from ..layout.blocks import Column
from ..layout.value_lists import Value
from ..project.schema import Record
from .inputs import REQUIRED, Input, Inputs, InputTable
from .model import Check, Model
from .sheets import CalculatedTable, Sheet

__all__ = [
    "REQUIRED",
    "CalculatedTable",
    "Check",
    "Column",
    "Input",
    "InputTable",
    "Inputs",
    "Model",
    "ModelError",
    "Record",
    "Sheet",
    "Value",
]
