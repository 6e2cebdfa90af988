"""The user's formulas in a returned workbook. Excel's stored value counts, until a cell that they read changes."""

from collections.abc import Collection, Iterable, Sequence

from ..calculation.agreement import Values
from ..calculation.calculator import Calculator, Outcome
from ..calculation.dependencies import Dependencies
from ..calculation.trust import CIRCLE, IN_A_CIRCLE
from ..errors import EngineError, EngineUnavailable
from ..spreadsheet.cells import Address, ErrorValue, Scalar
from ..spreadsheet.contents import SavedWorkbook

UNCALCULATED = ErrorValue("#ERROR!")


class OwnFormulas:
    def __init__(self, contents: SavedWorkbook) -> None:
        self.contents, self.dependencies = contents, Dependencies(contents)
        self._unsaved: dict[Address, Scalar] = {}
        self._tried: set[Address] = set()
        self._obstacles: dict[Address, str] = {}

    def value(self, cell: Address) -> Scalar:
        """Return what a cell counts as: its stored value or, for a formula saved without one, the engines'."""
        if cell in self.contents.values or cell not in self.contents.formulas:
            return self.contents.values.get(cell)
        self._try([cell])
        return self._unsaved.get(cell, UNCALCULATED)

    def obstacles(self, cells: Collection[Address]) -> dict[Address, str]:
        """Return those of these formulas that cannot be followed, each with the rest of a sentence on why."""
        self._try(cells)
        return {cell: self._obstacles[cell] for cell in cells if cell in self._obstacles}

    def calculable(self, cells: Collection[Address]) -> set[Address]:
        """Return those that the engines may recalculate after their precedents change."""
        return set(cells) - self.obstacles(cells).keys()

    def with_unsaved(self, cells: Iterable[Address]) -> set[Address]:
        """Return these formulas, and those behind them that have no stored value to stand on."""
        return self.dependencies.upstream(cells, lambda cell: cell not in self.contents.values, include_dynamic=True)

    def recalculated(self, live: Collection[Address], wanted: Sequence[Address], constants: Values) -> Values:
        """Return the values of the `wanted` formulas that are not in doubt, once other cells hold these `constants`."""
        if not wanted:
            return {}
        try:
            with Calculator(self.dependencies, live, wanted, constants=constants, stored={}) as calculator:
                (outcome,) = calculator.calculate([{}])
        except EngineUnavailable:
            raise
        except EngineError:
            return {}
        return _known(wanted, outcome)

    def _try(self, cells: Collection[Address]) -> None:
        if not (new := sorted(set(cells) - self._tried)):
            return
        self._tried.update(new)
        unsaved = [cell for cell in new if cell not in self.contents.values]
        try:
            with Calculator(self.dependencies, self.with_unsaved(new), unsaved) as calculator:
                obstacles = calculator.trust.obstacles
                (outcome,) = calculator.calculate([{}])
        except EngineUnavailable:
            raise
        except EngineError as error:
            self._obstacles |= dict.fromkeys(new, f"cannot be calculated. {str(error).removesuffix('.')}")
            return
        self._obstacles |= {cell: obstacles[cell].reason for cell in new if cell in obstacles}
        self._unsaved |= _known(unsaved, outcome)
        for place, doubt in outcome.doubts.items():
            self._obstacles.setdefault(unsaved[place], f"is in doubt, as {doubt}")


def _known(cells: Sequence[Address], outcome: Outcome) -> dict[Address, Scalar]:
    """Return the values that are not in doubt, and an error for each that depends on a circular reference."""
    values = {cell: outcome.values[place] for place, cell in enumerate(cells) if place not in outcome.doubts}
    return values | {cells[place]: CIRCLE for place, doubt in outcome.doubts.items() if doubt.reason == IN_A_CIRCLE}
