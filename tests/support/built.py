"""A built workbook in memory, and quick ways to edit it as a spreadsheet program would."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from xml.sax.saxutils import escape

import formualizer

import workbook_builder as wb
from workbook_builder.engines.formualizer_engine import EngineSession
from workbook_builder.layout.blocks import CellId
from workbook_builder.layout.placement import place
from workbook_builder.modelling.workbook import WorkbookPlan, declare
from workbook_builder.registry import MODELS
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.spreadsheet.contents import open_contents, read_contents
from workbook_builder.verify.factory import WorkbookFactory
from workbook_builder.xlsx import package

ROOT = Path(__file__).parent.parent.parent
_FACTORY = WorkbookFactory()
_CELL = re.compile(r'<c r="(\w+)"((?: s="\d+")?)[^>]*?(?:/>|>.*?</c>)', re.DOTALL)


class Formula(str):
    """Marks text that is to be entered as a formula."""


@dataclass(eq=False)
class Built:
    plan: WorkbookPlan
    data: bytes
    values: Mapping | None = None
    """What formualizer gave for each formula, by its address."""

    @classmethod
    def from_project(cls, source):
        """Unlike a user's build, this holds our own models to Excel's rules too."""
        project = wb.load_project(source)
        verified = _FACTORY.make(declare(MODELS[project.model], project), "built.xlsx")
        built = cls(verified.plan, verified.data, verified.values)
        built.addresses = verified.addresses
        return built

    @property
    def book(self):
        return self.plan.book

    @cached_property
    def addresses(self):
        return place(self.book).addresses

    @cached_property
    def contents(self):
        return read_contents(self.data, Path("built.xlsx"))

    @cached_property
    def _sheet_parts(self):
        return open_contents(self.data, Path("built.xlsx")).sheet_parts

    def at(self, cell):
        """The address of a defined name, a (table, row, column) or an address."""
        if isinstance(cell, Address):
            return cell
        return self.addresses[self.book.named[cell] if isinstance(cell, str) else CellId(*cell)]

    def session(self, edits=None):
        return EngineSession(self.edited(edits, recalculate=False) if edits else self.data)

    def edited(self, edits, recalculate=True):
        """The file's bytes with cells changed in its XML, which is far quicker than a load and save."""
        parts = package.unpack(self.data)
        by_sheet = {}
        for cell, value in edits.items():
            by_sheet.setdefault(self.at(cell).sheet, {})[self.at(cell).a1()] = value
        for sheet, cells in by_sheet.items():
            name = self._sheet_parts[sheet]

            def rewrite(found, cells=cells):
                return (
                    f'<c r="{found[1]}"{found[2]}{_content(cells.pop(found[1]))}</c>' if found[1] in cells else found[0]
                )

            parts[name] = _CELL.sub(rewrite, parts[name].decode()).encode()
            assert not cells, "only cells that the workbook has can be edited this way"
        data = package.pack(parts, compressed=False)
        return bytes(formualizer.recalculate_xlsx_bytes(data)["bytes"]) if recalculate else data

    def save(self, path, edits=None, recalculate=True):
        path.write_bytes(self.edited(edits, recalculate) if edits else self.data)
        return path


def _content(value):
    if isinstance(value, Formula):
        return f"><f>{escape(value[1:])}</f>"
    if isinstance(value, str):
        return f' t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is>'
    if isinstance(value, bool):
        return f' t="b"><v>{int(value)}</v>'
    return ">" if value is None else f"><v>{value!r}</v>"


def spare_boat(slot, name, day_rate=5000):
    """The edits that add a boat to the tiny model."""
    return {("boats", slot, "boat"): name, ("boats", slot, "day_rate"): day_rate}


def spare_vessel(slot, name, day_rate=30_000, mobilisation=100_000, limit=2.5, can=(6, 2, 1.5)):
    """The edits that add a vessel which can handle every assembly."""
    figures = {"vessel": name, "day_rate": day_rate, "mobilisation": mobilisation, "max_wave_height_m": limit}
    edits = {("vessels", slot, column): value for column, value in figures.items()}
    for row in range(20 * slot - 19, 20 * slot + 1):
        columns = ("units_per_trip", "transported_per_day", "installed_per_day")
        edits |= {("capabilities", row, column): value for column, value in zip(columns, can, strict=True)}
    return edits
