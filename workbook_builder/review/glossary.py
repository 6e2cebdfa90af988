"""What the cells of a workbook are called, and where their figures come from. Our own models say so themselves."""

import re
from collections import Counter

from ..layout.blocks import VALUE, CellId
from ..modelling.common.database_sheet import cell_of
from ..project import schema
from ..project.schema import FRACTION, MONEY, Project
from ..project.targets import Target, targets_in
from ..spreadsheet.cells import Address, Area
from ..spreadsheet.syntax import Call, Node, Reference, template
from .workbook import AnyWorkbook, areas_in

DEFAULT, BOOK, OWN, STORED = "default", "price book", "project", "stored"
_OPERATOR = re.compile(r'"[^"]*"|(?<=[})\d"%])(<=|>=|<>|[-+*/&=<>])|,')


class Glossary:
    """Reads the labels that stand beside and above the cells."""

    def __init__(self, workbook: AnyWorkbook) -> None:
        self._workbook = workbook

    def label(self, cell: Address) -> str:
        return self._workbook.label(cell).text.rstrip(" :") or str(cell)

    def unit(self, cell: Address) -> str:
        return self._workbook.label(cell).unit.strip("-()[]")

    def name(self, cell: Address) -> str | None:
        return self._workbook.names.get(cell)

    def source(self, cell: Address) -> str:
        return ""

    def origin(self, cell: Address) -> str | None:
        return None

    def range_label(self, area: Area) -> str:
        """Return what the first and last cell of a range have in common, or else both their labels."""
        first, last = self.label(area.first), self.label(area.last)
        start = re.split(r", | \(", first)[0]
        return start if last.startswith(start) else f"{first} to {last}"

    def words(self, tree: Node) -> str:
        """Return an expression with a label in brackets for each reference."""
        areas = list(dict.fromkeys(areas_in(tree)))
        labels = [self.label(area.first) if area.size == 1 else self.range_label(area) for area in areas]
        counts = Counter(labels)
        for number, area in enumerate(areas):
            if counts[labels[number]] > 1:
                labels[number] += f", {self.name(area.first) or area.a1()}"

        def numbered(node: Node) -> Node:
            if isinstance(node, Call):
                return Call(node.name, tuple(map(numbered, node.arguments)))
            return Reference(areas.index(node)) if isinstance(node, Area) else node

        spaced = _OPERATOR.sub(_spaced, template(numbered(tree)))
        return spaced.format(*(f"[{label}]" for label in labels))


class ModelGlossary(Glossary):
    """Has the words of a model's declaration for its cells, and reads those of any others."""

    def __init__(self, workbook: AnyWorkbook, project: Project) -> None:
        super().__init__(workbook)
        assert workbook.model and workbook.ours
        self._book, self._model, self._project = workbook.model.book, workbook.ours.model, project
        self._keys = {address: key for key, address in workbook.model.addresses.items()}
        self.targets: dict[Address, Target] = {}
        """The inputs, and the cells of the tables that users fill."""
        specs = schema.tables(type(project)).values()
        targets = targets_in(project, (spec for spec in specs if spec.key in self._book.tables and not spec.derived))
        for target in (target for target in targets if target.table or target.key in self._book.named):
            if address := workbook.model.addresses.get(cell_of(self._book, target)):
                self.targets[address] = target

    def label(self, cell: Address) -> str:
        if cell in self.targets:
            return self.targets[cell].label
        return self._book.describe(self._keys[cell]) if cell in self._keys else super().label(cell)

    def range_label(self, area: Area) -> str:
        first, last = self._keys.get(area.first), self._keys.get(area.last)
        if first and last and (first.table, first.column) == (last.table, last.column) and first.column != VALUE:
            return self._book.tables[first.table].columns_by_key[first.column].label
        return super().range_label(area)

    def unit(self, cell: Address) -> str:
        if not (key := self._keys.get(cell)):
            return super().unit(cell)
        own = self._beside(key, "unit") if key.column == VALUE else ""
        unit = own or self._book.tables[key.table].columns_by_key[key.column].unit
        return "" if unit == FRACTION else unit.replace(MONEY, self._project.currency)

    def name(self, cell: Address) -> str | None:
        return self.targets[cell].key if cell in self.targets else super().name(cell)

    def source(self, cell: Address) -> str:
        if target := self.targets.get(cell):
            return self._source_of(target, self.origin(cell))
        if not (key := self._keys.get(cell)) or (
            self._workbook.model and cell in self._workbook.model.own_formula_cells
        ):
            return ""
        table = self._book.tables[key.table]
        own = self._beside(key, "source") or table.columns_by_key[key.column].source
        return own or table.note or next(sheet.subtitle for sheet in self._book.sheets if table in sheet.tables)

    def origin(self, cell: Address) -> str | None:
        if not (target := self.targets.get(cell)):
            is_stored = cell in self._keys and self._book.cells[self._keys[cell]].entry
            return STORED if is_stored and self._workbook.values.get(cell) is not None else None
        if base := schema.base(self._project):
            return OWN if target.key in base.own else BOOK if target.key in base.given else DEFAULT
        value = target.value(self._project)
        return DEFAULT if self._model.default_figures.get(target.key) == (None if value == "" else value) else OWN

    def _source_of(self, target: Target, origin: str | None) -> str:
        if not target.table:
            usual = ": ".join(filter(None, (target.entry.basis, target.entry.source))) if origin == DEFAULT else ""
            return self._project.notes.get(target.key) or usual
        row = schema.rows(self._project, target.table)[target.row]
        columns = schema.tables(type(self._project))[target.table].columns
        marks = (row[key] for key, entry in columns.items() if target.entry.key in entry.marks and origin == DEFAULT)
        return ": ".join(str(text) for text in (*marks, row.get(schema.NOTE.key)) if text)

    def _beside(self, key: CellId, column: str) -> str:
        cell = self._book.cells.get(key._replace(column=column))
        return cell.value if cell and isinstance(cell.value, str) else ""


def _spaced(found: re.Match[str]) -> str:
    if found[1]:
        return f" {found[1]} "
    return ", " if found[0] == "," else found[0]
