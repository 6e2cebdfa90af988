"""What a repair does to the user's formulas: which of them follow it, and which go out of date."""

from collections.abc import Collection, Iterator, Mapping

from ..calculation.dependencies import Readers
from ..returned.saved_model import SavedModel
from ..spreadsheet.cells import Address, ErrorValue, Scalar
from ..verify.compare import agree, show
from ..wording import listed, plural, some
from .moves import CellMoves

_POSITIONAL = frozenset(("ROW", "COLUMN", "CELL", "OFFSET"))


class AffectedFormulas:
    """The user's formulas that a repair reaches, by their addresses in the old file.

    `changed` are the model's cells that get another value, `rewritten` those whose formula is ours or is replaced,
    and `inputs` those that keep a formula of the user's.
    """

    def __init__(
        self,
        saved: SavedModel,
        moves: CellMoves,
        *,
        changed: Collection[Address],
        rewritten: Collection[Address],
        inputs: Collection[Address],
    ) -> None:
        self._own, self._contents, self._changed = saved.own, saved.contents, set(changed)
        dependencies, formulas = saved.own.dependencies, saved.contents.formulas
        touched = {cell.sheet for cell in changed} | moves.sheets
        restored = saved.locations.lost_names.keys()
        sheets = dependencies.sheets_reading(touched, restored) if touched else set()
        sheets |= {sheet for sheet in saved.contents.sheets if saved.contents.rows(sheet).has_unsaved_formulas}
        self.unfollowed = sorted(sheet for sheet in sheets if not dependencies.read_formulas(sheet))
        """Sheets that may depend on the changes, but have too many formulas to tell."""
        self.feeding = feeding = dependencies.upstream(inputs, lambda cell: cell not in rewritten)
        """The user's formulas on which inputs depend."""
        followed = sheets.difference(self.unfollowed)
        own = [cell for cell in formulas if cell not in rewritten and (cell.sheet in followed or cell in feeding)]
        may_change = own if touched else []
        self._readers = readers = Readers(dependencies, may_change)
        self._reshaped = readers.of_areas(moves.distorts) if moves.sheets else set()
        for cell in may_change:
            pattern, areas = dependencies.of(cell)
            places = [cell, *(area.first for area in areas)] if pattern.functions & _POSITIONAL else []
            if any(moves.cell(place) != place for place in places) or not pattern.names.isdisjoint(restored):
                self._reshaped.add(cell)
        self._reading_unfollowed = readers.of_areas(lambda area: area.sheet in self.unfollowed)
        self._reached = self._reshaped | readers.downstream([*changed, *self._reshaped], include_dynamic=True)
        # Those behind the inputs are tried first, so that slow formulas elsewhere do not count against them.
        self.calculable = saved.own.calculable(self._reached & feeding)
        self.calculable |= saved.own.calculable(self._reached & self._contents.values.keys())
        # A script saves no values. There is nothing to prove such a formula by, and the new file gets one for it.
        self.unsaved = {cell for cell in own if cell not in self._contents.values} - feeding
        self.calculable |= self.unsaved
        self.live = saved.own.with_unsaved(self.calculable).difference(rewritten)
        """The formulas that an engine must calculate to get the `calculable` ones."""
        self.results: dict[Address, Scalar] = {}
        """The new value of each that has changed, and can be vouched for."""
        self.stale: set[Address] = set()
        """The formulas that depend on a change by way of a formula that the engines cannot follow."""
        self.doubtful: set[Address] = set()
        """Those that may do so."""
        self.failed: set[Address] = set()
        """Those that now give an error."""
        self._causes: set[Address] = set()

    def settle(self, values: Mapping[Address, Scalar]) -> None:
        """Sort the formulas into `results`, `stale`, `doubtful` and `failed`.

        `values` are those of `calculable` that are not in doubt in the new file.
        """
        own, readers = self._own, self._readers
        moved = {cell: v for cell, v in values.items() if cell in self.unsaved or not agree(v, own.value(cell))}
        self.failed = failed = {cell for cell, value in moved.items() if isinstance(value, ErrorValue)}
        unknown = (self._reached - values.keys()) | failed
        changed = [*self._changed, *(moved.keys() - failed)]
        self._causes = unknown & readers.downstream(changed, include_dynamic=False, through=unknown.__contains__)
        self.stale = self._causes | readers.downstream(self._causes, include_dynamic=False)
        possibly_reached = readers.downstream(changed, include_dynamic=True, through=unknown.__contains__)
        possible_causes = unknown & (self._reshaped | possibly_reached)
        possible_causes |= self._reading_unfollowed
        self.doubtful = (possible_causes | readers.downstream(possible_causes, include_dynamic=True)) - self.stale
        self.results = {cell: value for cell, value in moved.items() if cell not in self.stale}

    def cause_of(self, cell: Address) -> Address:
        """Return the formula that the engines cannot follow, and that makes this one stale."""
        return min(self._causes & self._own.dependencies.upstream([cell]), key=lambda other: (other == cell, other))

    def only_by_position(self, cells: Collection[Address]) -> set[Address]:
        """Return those of the cells that no changed value reaches, so that only moves can have changed them."""
        shifted = self._reshaped | self._readers.downstream(self._reshaped, include_dynamic=False)
        return shifted.intersection(cells) - self._readers.downstream(self._changed, include_dynamic=False)

    def notes(self, moves: CellMoves, inputs: Collection[Address]) -> Iterator[str]:
        stored = self._contents.values
        changes = [
            f"{moves.cell(cell)} was {show(stored[cell])} and is now {show(value)}"
            for cell, value in sorted(self.results.items())
            if cell in stored and cell not in inputs and cell not in self.failed
        ]
        yield from listed("Your own formula in", changes)
        for cells, is_certain in ((self.stale, True), (self.doubtful, False)):
            shown = sorted(moves.cell(cell) or cell for cell in cells if cell in stored and cell not in inputs)
            if not shown:
                continue
            verb = "is" if len(shown) == 1 else "are"
            yield (
                f"The stored {plural(len(shown), 'value')} of {some(shown)} {verb if is_certain else 'may be'} out of "
                "date, as the engines cannot follow the change through those formulas. Excel recalculates on opening."
            )
        for cell in sorted(self.doubtful.intersection(inputs)):
            value = show(self.results.get(cell, self._own.value(cell)))
            yield (
                f"The input in {moves.cell(cell)} was taken as {value}, but this build may change what its formula "
                "gives. Open the new file in Excel, save it, and check it."
            )
        for sheet in self.unfollowed:
            yield (
                f"The sheet {sheet!r} has too many formulas to follow, so its stored values may be out of date. "
                "Excel recalculates them on opening."
            )
