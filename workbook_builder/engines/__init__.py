"""Three formula engines behind one protocol: a workbook's bytes in, the values of its cells out."""

from collections.abc import Callable, Collection
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from ..errors import InputError
from ..project.spelling import fold, quote, suggest

if TYPE_CHECKING:
    from ..spreadsheet.cells import Address, Scalar

Engine = Callable[[bytes, Collection["Address"]], dict["Address", "Scalar"]]
"""Recalculates, ignoring stored values, and returns the cells asked for. Raises EngineError."""

FORMUALIZER, IRONCALC, LIBREOFFICE, ARRAYS = "formualizer", "ironcalc", "libreoffice", "arrays"
FORMULAS = "formulas"
DEFAULT_ENGINE = FORMUALIZER
ALL = "all"


def _evaluate(module: str, data: bytes, cells: Collection["Address"]) -> dict["Address", "Scalar"]:
    """Run the engine in this module. It is imported late, as --help needs only the engines' names."""
    engine: Engine = import_module(f".{module}", __name__).evaluate
    return engine(data, cells)


ENGINES: dict[str, Engine] = {
    DEFAULT_ENGINE: partial(_evaluate, "formualizer_engine"),
    FORMULAS: partial(_evaluate, "formulas_engine"),
    LIBREOFFICE: partial(_evaluate, "libreoffice"),
}


def engine_names(choice: str) -> list[str]:
    """Return the engines that a user's choice stands for."""
    if fold(choice) == ALL:
        return list(ENGINES)
    if fold(choice) not in ENGINES:
        raise InputError(f"There is no engine {quote(choice)}. {suggest(choice, [*ENGINES, ALL])}")
    return [fold(choice)]
