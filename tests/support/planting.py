"""Plants slips in any workbook, and inserts rows and columns, with openpyxl alone."""

import re
from typing import NamedTuple

from openpyxl.formula.translate import Translator
from openpyxl.utils import column_index_from_string, get_column_letter

KINDS = ("typed-value", "broken-run", "short-range", "typed-number")
SHEET, CORNER = r"('(?:[^']|'')+'!|[\w.]+!)?", r"(\$?)([A-Z]{1,3})(\$?)(\d+)"
REFERENCE = re.compile(rf'"[^"]*"|(?<![\w.$!\]]){SHEET}{CORNER}(?::{CORNER})?(?![\w(!])')
GATHERING = re.compile(r"\b(SUM|AVERAGE|MIN|MAX|NPV|IRR)\((?:[^(),:]*,)?$")


class Slip(NamedTuple):
    kind: str
    sheet: str
    changes: dict
    """What each cell holds now, by its address."""


def is_formula(cell):
    return isinstance(cell.value, str) and cell.value.startswith("=")


def is_number(value):
    return type(value) in (int, float)


def references(formula):
    return [found for found in REFERENCE.finditer(formula) if found[3]]


def sheet_of(found, home):
    return found[1][:-1].strip("'").replace("''", "'") if found[1] else home


def replaced(formula, found, text):
    return formula[: found.start()] + text + formula[found.end() :]


class Planter:
    def __init__(self, book, stored, rng):
        """`stored` is the same workbook, loaded with its values."""
        self.book, self.stored, self.rng, self.used = book, stored, rng, set()
        self.runs = [run for sheet in book.worksheets for run in self._runs(sheet)]
        in_runs = {cell for run in self.runs for cell in run}
        cells = (cell for sheet in book.worksheets for cell in sheet._cells.values())
        # Each different formula is as likely as any other, however far it has been filled.
        self.groups = self.runs + [[cell] for cell in cells if is_formula(cell) and cell not in in_runs]

    def plant(self, kind):
        """Return the slip, or None if the workbook has no place for one. No two share a row or a run."""
        groups = [run for run in self.runs if len(run) > 3] if kind in KINDS[:2] else self.groups
        for group in self.rng.sample(groups, len(groups)):
            cell, sheet = self.rng.choice(group), group[0].parent
            if not is_number(self.value(sheet.title, cell.coordinate)) or not self.used.isdisjoint(group):
                continue
            new = getattr(self, kind.replace("-", "_"))(cell)
            if new is None:
                continue
            changes = {cell.coordinate: new}
            if kind in KINDS[2:] and self.rng.random() < 0.5:  # It was there before the formula was filled.
                changes = {
                    c.coordinate: Translator(new, cell.coordinate).translate_formula(c.coordinate) for c in group
                }
            for address, content in changes.items():
                sheet[address] = content
            self.used.update(group, sheet[cell.row])
            return Slip(kind, sheet.title, changes)
        return None

    def value(self, sheet, address):
        return self.stored[sheet][address].value if sheet in self.stored else None

    def typed_value(self, cell):
        value = self.value(cell.parent.title, cell.coordinate)
        return float(f"{value * self.rng.choice((1, self.rng.uniform(0.8, 1.2))):.6g}")

    def broken_run(self, cell):
        formula, options = cell.value, [f"={cell.value[1:]}{self.rng.choice(('*1.05', '+250'))}"]
        for found in references(formula)[:3]:
            if not found[7]:
                options.append(replaced(formula, found, f"{found[0].rstrip('0123456789')}{int(found[5]) + 1}"))
        for one, other in ("+-", "-+", "*/"):
            if '"' not in formula and "'" not in formula and one in formula[2:]:
                options.append(formula[:2] + formula[2:].replace(one, other, 1))
        return self.rng.choice(options)

    def short_range(self, cell):
        for found in references(cell.value):
            if not found[7] or not GATHERING.search(cell.value[: found.start()]):
                continue
            left, right = map(column_index_from_string, (found[3], found[7]))
            rows, columns = int(found[9]) - int(found[5]), right - left
            last = self.value(sheet_of(found, cell.parent.title), found[7] + found[9])
            if min(rows, columns) == 0 and max(rows, columns) >= 2 and is_number(last):
                end = f"{found[6]}{get_column_letter(right - bool(columns))}{found[8]}{int(found[9]) - bool(rows)}"
                return replaced(cell.value, found, f"{found[0].rpartition(':')[0]}:{end}")
        return None

    def typed_number(self, cell):
        read = references(cell.value)
        for found in self.rng.sample(read, len(read)) if len(read) > 1 else ():
            name = sheet_of(found, cell.parent.title)
            if found[7] or name not in self.book or not (found[2] or found[4] or self._is_alone(cell)):
                continue
            source = self.book[name][found[3] + found[5]]
            before = [
                other.value for other in source.parent[source.row][: source.column - 1] if other.value is not None
            ]
            if is_number(source.value) and source.value not in (0, 1) and before and isinstance(before[-1], str):
                return replaced(cell.value, found, repr(source.value))
        return None

    def _is_alone(self, cell):
        return [cell] in self.groups[len(self.runs) :]

    def _runs(self, sheet):
        cells = {place: cell for place, cell in sheet._cells.items() if is_formula(cell)}
        shapes = {place: _relative(cell) for place, cell in cells.items()}
        for down, across in ((0, 1), (1, 0)):
            for (row, column), shape in shapes.items():
                run = []
                if shapes.get((row - down, column - across)) != shape:
                    while shapes.get(place := (row + down * len(run), column + across * len(run))) == shape:
                        run.append(cells[place])
                if len(run) > 1:
                    yield run


def _relative(cell):
    def corner(found):
        column = found[2] if found[1] else column_index_from_string(found[2]) - cell.column
        return f"[{column},{found[3]}{found[4] if found[3] else int(found[4]) - cell.row}]"

    return REFERENCE.sub(lambda found: re.sub(rf"{CORNER}(?![^!]*!)", corner, found[0]), cell.value)


def insert(book, sheet, row=None, column=None, count=1):
    """Insert rows above a row, or columns before a column, and make formulas and names follow as Excel does."""

    def corner(found):
        across, down = column_index_from_string(found[2]), int(found[4])
        across += count if column and across >= column else 0
        down += count if row and down >= row else 0
        return f"{found[1]}{get_column_letter(across)}{found[3]}{down}"

    def moved(text, home):
        def reference(found):
            if not found[3] or sheet_of(found, home) != sheet:
                return found[0]
            return (found[1] or "") + re.sub(CORNER, corner, found[0].removeprefix(found[1] or ""))

        return REFERENCE.sub(reference, text)

    for other in book.worksheets:
        for cell in other._cells.values():
            if is_formula(cell):
                cell.value = moved(cell.value, other.title)
            elif cell.data_type == "f":  # An array formula or a data table.
                cell.value.ref = moved(cell.value.ref, other.title)
                if getattr(cell.value, "text", None):
                    cell.value.text = moved(cell.value.text, other.title)
    for name in (name for owner in (book, *book.worksheets) for name in owner.defined_names.values()):
        name.attr_text = moved(name.attr_text, "")
    for merged in list(book[sheet].merged_cells):
        book[sheet].unmerge_cells(str(merged))
    book[sheet].insert_rows(row, count) if row else book[sheet].insert_cols(column, count)
    return lambda address: re.sub(CORNER, corner, address)
