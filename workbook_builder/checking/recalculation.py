"""Which file an engine gets, so that none runs a macro, follows a link or overrules Excel."""

from collections.abc import Collection, Mapping

from ..calculation.cases import is_refusal
from ..engines import DEFAULT_ENGINE, ENGINES
from ..returned.saved_model import SavedModel
from ..returned.workbook import ReturnedWorkbook
from ..spreadsheet.cells import Address, Scalar
from ..spreadsheet.contents import SavedWorkbook
from ..spreadsheet.formula_tools import reaches_outside

_PLAIN_FOLDERS = ("[Content_Types]", "_rels/", "docProps/", "xl/_rels/", "xl/charts/", "xl/drawings/", "xl/theme/")


class Recalculation:
    """The file that an engine gets to check a returned workbook.

    The inputs count as they were read, and a formula in place of one of ours as the rule of trust has it.
    """

    def __init__(self, returned: ReturnedWorkbook, saved: SavedModel) -> None:
        self._returned, self._saved, own = returned, saved, saved.own
        inputs = {returned.addresses[key]: value for key, value in returned.typed.items()}
        replacing = [cell for cell in saved.own_formula_cells if cell not in inputs]
        running, stored = own.calculable(replacing), saved.contents.values
        self.held = inputs | {cell: own.value(cell) for cell in replacing}
        """The value of each of the model's cells that has no formula of ours."""

        def is_live(cell: Address) -> bool:
            return cell not in inputs and (cell in running or cell in saved.inspection.intact or cell not in stored)

        # The stored values of our own cells may be out of date, and those of the user's formulas with them.
        live = own.dependencies.upstream(running, is_live)
        if not live.isdisjoint(stored):
            self.held |= own.recalculated(live, sorted(running), self.held)
        sheets = set(saved.locations.sheets.values())
        precedents = {cell: own.dependencies.of(cell) for cell in running}
        self.formulas = {
            cell: formula.text
            for cell, formula in precedents.items()
            if not formula.dynamic_areas and all(area.sheet in sheets for area in formula.areas)
        }
        """The user's formulas that can be priced with the other faults mended, as they read only the model."""
        self.data = saved.engine_file(self.held)

    def values(self, engine: str, cells: Collection[Address]) -> dict[Address, Scalar]:
        as_saved = engine != DEFAULT_ENGINE and _only_the_model(self._saved)
        uncalculated: Mapping[Address, Scalar] = {c: v for c, v in self.held.items() if is_refusal(v)}
        return {**ENGINES[engine](self._returned.data if as_saved else self.data, cells), **uncalculated}


def _only_the_model(saved: SavedModel) -> bool:
    """Return whether the file holds nothing but our model, so that another engine may open it as it is.

    A second opinion is worth most on the file itself, but other engines would follow its links.
    """
    contents = saved.contents
    ours = set(contents.sheets) <= set(saved.locations.sheets.values())
    return ours and contents.formulas.keys() <= saved.inspection.intact.keys() and _is_passive(contents)


def _is_passive(contents: SavedWorkbook) -> bool:
    """Return whether the file has only the parts that we write ourselves: no macro, link or data connection."""
    parts = contents.parts
    known = all(name.startswith((*_PLAIN_FOLDERS, "xl/worksheets/")) or name.count("/") == 1 for name in parts)
    active = any(
        name.endswith(".bin") or name == "xl/connections.xml" or (name.endswith(".rels") and b"External" in parts[name])
        for name in parts
    )
    targets = [*contents.names.values(), *contents.local_names.values()]
    return known and not active and not any(map(reaches_outside, targets))
