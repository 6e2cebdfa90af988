"""Three formula engines behind one protocol: a workbook's bytes in, the values of its cells out."""

from collections.abc import Callable, Collection

from ..errors import InputError
from ..project.spelling import fold, quote, suggest
from ..spreadsheet.cells import Address, Scalar
from . import formualizer_engine, formulas_engine, libreoffice

Engine = Callable[[bytes, Collection[Address]], dict[Address, Scalar]]
"""Recalculates, ignoring stored values, and returns the cells asked for. Raises EngineError."""

DEFAULT_ENGINE = "formualizer"
ALL = "all"
ENGINES: dict[str, Engine] = {
    DEFAULT_ENGINE: formualizer_engine.evaluate,
    "formulas": formulas_engine.evaluate,
    "libreoffice": libreoffice.evaluate,
}


def engine_names(choice: str) -> list[str]:
    """The engines that a user's choice stands for."""
    if fold(choice) == ALL:
        return list(ENGINES)
    if fold(choice) not in ENGINES:
        raise InputError(f"There is no engine {quote(choice)}. {suggest(choice, [*ENGINES, ALL])}")
    return [fold(choice)]
