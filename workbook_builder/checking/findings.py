"""The wording of each kind of finding."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from ..layout.blocks import Book, CellId
from ..returned.faults import Fault
from ..returned.locate import CellLocations
from ..spreadsheet.cells import Address, ErrorValue, Scalar, is_number
from ..spreadsheet.contents import SavedWorkbook
from ..verify.compare import agree, plain, show
from .report import Finding

_ENGINE_ERRORS = {"#CIRC!": "is part of a circular reference", "#ERROR!": "cannot be calculated"}
PRECISION_AS_DISPLAYED = (
    "The workbook is set to precision as displayed, so Excel will round every cell to what it shows, and give other "
    "results than these. Turn that off under File, Options, Advanced."
)
_REBUILD = "`workbook-builder build` on this file restores it."


@dataclass(frozen=True)
class FindingWriter:
    book: Book
    locations: CellLocations
    contents: SavedWorkbook
    unit: str
    total: str
    superseded: Collection[CellId]
    """Cells that are judged by the formulas of an earlier format, as Python has since been corrected."""

    def about(self, key: CellId, kind: str, severity: str, message: str, **details: Any) -> Finding:
        address, label = self.locations.addresses.get(key), self.book.describe(key)
        cell = str(address) if address else None
        name = self.book.name_of(key)
        return Finding(kind, severity, cell=cell, name=name, message=f"{label}: {message}", label=label, **details)

    def losses(self) -> Iterator[Finding]:
        """Yield the findings on lost names and rows. A whole sheet or table that is gone gets only one."""
        sheet_of = {table.name: sheet.name for sheet in self.book.sheets for table in sheet.tables}
        found = {key.table for key in self.locations.addresses}

        def whole(name: str) -> str:
            table = self.locations.lost_names[name].table
            if sheet_of[table] not in self.locations.sheets:
                return f"The sheet {sheet_of[table]}"
            return "" if table in found else f"The table {self.book.tables[table].title or table!r}"

        for what, group in groupby(self.locations.lost_names, key=whole):
            names = list(group)
            if what:
                message = f"{what} is gone, or all its {len(names)} defined names are. {_REBUILD}"
                yield _missing_name(names[0], message)
                continue
            for name in names:
                key = self.locations.lost_names[name]
                address, label = self.locations.addresses.get(key), self.book.describe(key)
                state = "no longer points at its cells" if name in self.contents.names else "has been deleted"
                if name in self.locations.shadowed:
                    state = f"is hidden by one of the same name whose scope is {self.locations.shadowed[name]!r}"
                gone = self.book.cells[key].entry and not address
                cure = "Undo that; no value is left to rebuild it from." if gone else _REBUILD
                message = f"The defined name {name} ({label}) {state}. {cure}"
                yield _missing_name(name, message, address, label)
        for table, group_of_rows in groupby(self.locations.lost_rows, key=lambda lost: lost[0]):
            labels = [row.label or str(row.key) for _, row in group_of_rows]
            rows = f"The row {labels[0]!r}" + (f", and {len(labels) - 1} more," if len(labels) > 1 else "")
            name = f"{table.name}_{table.columns[0].key}"
            area = self.contents.area(name)
            message = f"{rows} of {table.title or table.name!r} cannot be found. {_REBUILD}"
            yield _missing_name(name, message, area.first if area else None, labels[0])

    def mistyped(self, key: CellId, value: Scalar, instead: str) -> Finding:
        kind = "the text " if isinstance(value, str) else ""
        message = (
            f"the cell holds {kind}{value!r}, which the formulas do not read as meant. Enter {instead}, "
            "or let `workbook-builder build` on this file do so."
        )
        return self.about(key, "invalid-input", "error", message, found_value=plain(value))

    def fault(
        self, fault: Fault, found: Scalar, wanted: Scalar, known: bool, effect: float | None
    ) -> Iterator[Finding]:
        """Yield the findings on a cell. `known` is False if bad inputs keep the reference from giving `wanted`."""
        harmless = known and agree(found, wanted) and not effect
        if fault.found_formula:
            what = f"the formula is {fault.found_formula} and should be {fault.expected_formula or show(wanted)}."
        else:
            typed = "the cell has been emptied" if fault.found_constant is None else f"{show(found)} was typed in"
            what = f"{typed}; it should be {fault.expected_formula or show(wanted)}."
        if harmless:
            outcome = f"Its value, {show(found)}, is right today, but may not be after the next change."
        elif known and fault.expected_formula:
            outcome = f"It gives {show(found)} where {self._judge(fault.key)} {show(wanted)}. {self._effect(effect)}"
        else:
            outcome = self._effect(effect)
        details = {
            "expected_formula": fault.expected_formula,
            "found_formula": fault.found_formula,
            "expected_value": plain(wanted),
            "found_value": plain(found),
            "effect": effect,
        }
        kind = "changed-formula" if fault.found_formula else "overwritten"
        yield self.about(fault.key, kind, "warning" if harmless else "error", f"{what} {outcome}".strip(), **details)
        if isinstance(found, ErrorValue):
            cause = _ENGINE_ERRORS.get(found.code, f"gives the error {found}")
            message = f"the cell {cause}, which spoils whatever depends on it. {_REBUILD}"
            yield self.about(fault.key, "error-value", "error", message, **details)

    def mismatch(self, key: CellId, found: Scalar, wanted: Scalar, effect: float | None) -> Finding:
        formula = self.contents.formulas.get(self.locations.addresses[key])
        message = (
            f"the formula {formula} is as built, but gives {show(found)} where {self._judge(key)} {show(wanted)}. "
            f"{self._effect(effect)} Look for an entry in an inserted row, or a defined name that was changed."
        )
        return self.about(
            key,
            "error-value" if isinstance(found, ErrorValue) else "mismatch",
            "error",
            " ".join(message.split()),
            expected_formula=formula,
            found_formula=formula,
            expected_value=plain(wanted),
            found_value=plain(found),
            effect=effect,
        )

    def stale(self, keys: Sequence[CellId], values: Mapping[Address, Scalar]) -> Finding:
        total = self.book.named.get(self.total)
        key = total if total and total in keys else keys[0]
        stored, fresh = (source[self.locations.addresses[key]] for source in (self.contents.values, values))
        effect = stored - fresh if key == total and is_number(stored) and is_number(fresh) else None
        others = f", and so are {len(keys) - 1:,} other cells" if len(keys) > 1 else ""
        cure = "set Formulas, Calculation Options to Automatic"
        if self.contents.precision_as_displayed:
            cure = "turn off File, Options, Advanced, Set precision as displayed"
        message = (
            f"the file shows {show(stored)}, but its formulas give {show(fresh)}: the value is out of date{others}. "
            f"In Excel, {cure}, press Ctrl+Alt+F9 and save."
        )
        details = {"expected_value": plain(fresh), "found_value": plain(stored), "effect": effect}
        return self.about(key, "stale-value", "error", message, **details)

    def excel_differs(self, key: CellId, count: int, wanted: Scalar) -> Finding:
        """Return the finding on `count` cells that Excel has calculated otherwise, of which this one is the first."""
        address = self.locations.addresses[key]
        stored, formula = self.contents.values[address], self.contents.formulas.get(address)
        others = f" In all, {count:,} cells differ." if count > 1 else ""
        message = (
            f"Excel has fully recalculated this file, and its result differs from Python's: {formula} gives "
            f"{show(stored)} in Excel, where {self._judge(key)} {show(wanted)}.{others} Press Ctrl+Alt+F9 and save. "
            "If the difference stays, please report it with this file and your version of Excel."
        )
        details = {"expected_value": plain(wanted), "found_value": plain(stored), "found_formula": formula}
        return self.about(key, "excel-differs", "error", message, **details)

    def _judge(self, key: CellId) -> str:
        return "an undamaged copy gives" if key in self.superseded else "Python gives"

    def _effect(self, effect: float | None) -> str:
        if effect is None:
            return ""
        if effect == 0:
            return f"It does not change {self.total} today."
        amount = f"{abs(effect):,.0f}" if abs(effect) >= 100 else f"{abs(effect):.2f}"
        return f"This makes {self.total} {amount} {self.unit} too {'high' if effect > 0 else 'low'}."


def _missing_name(name: str, message: str, address: Address | None = None, label: str | None = None) -> Finding:
    cell = str(address) if address else None
    return Finding("missing-name", "error", cell=cell, name=name, message=message, label=label)
