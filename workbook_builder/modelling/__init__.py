"""The kit for writing a model. docs/adding-a-model.md is its manual.

Only the names in `__all__` are public, with the arguments that the manual lists. The modules below this one may change
in any release.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ..errors import ModelError
from ..layout.blocks import Column
from ..layout.value_lists import Value
from ..project.schema import Record
from .inputs import REQUIRED, Input, Inputs, InputTable
from .model import Check, Model
from .sheets import CalculatedTable, Sheet

if TYPE_CHECKING:
    from ..authoring.check_model import check_model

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
    "check_model",
]

if not TYPE_CHECKING:  # A type checker would otherwise accept any name.

    def __getattr__(name: str) -> object:
        """Return `check_model`, imported only now: it builds and checks workbooks, which a model need not wait for."""
        if name != "check_model":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module("..authoring.check_model", __name__).check_model
