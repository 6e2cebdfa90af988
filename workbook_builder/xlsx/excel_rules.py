"""Refuses, at write time, what would make Excel offer to repair the file or calculate it differently."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ..errors import ModelError
from ..layout.blocks import Book, Cell, CellId
from ..layout.formula_text import names_in, render
from ..layout.placement import Placement
from ..project.spelling import nearest
from ..spreadsheet.cells import printable
from ..spreadsheet.function_names import OLDER_NAMES
from ..spreadsheet.limits import FORMULA_LENGTH
from ..spreadsheet.syntax import function_name

# All are in Excel 2010, need no _xlfn. prefix, and give the same result in the three engines.
ALLOWED_FUNCTIONS = frozenset(
    {
        *("ABS", "EXP", "GAMMALN", "LN", "MOD", "PI", "ROUND", "ROUNDDOWN", "ROUNDUP", "SQRT"),
        *("ACOS", "ACOSH", "ASIN", "ATAN", "COS", "COSH", "DEGREES", "RADIANS", "SIN", "SINH", "TAN", "TANH"),
        *("AND", "CHOOSE", "IF", "IFERROR", "ISNUMBER", "NOT", "OR"),
        *("COUNT", "COUNTA", "COUNTIF", "COUNTIFS", "SUM", "SUMIFS", "SUMPRODUCT"),
        *("LARGE", "MAX", "MIN", "RANK", "SMALL"),
        *("DATE", "INDEX", "MATCH", "SUBSTITUTE", "TRIM"),
    }
)
_IN_PLACE_OF = {
    "AVERAGE": "SUM(x)/COUNT(x)",
    "CEILING": "ROUNDUP(ROUND(x/step,9),0)*step",
    "FLOOR": "ROUNDDOWN(ROUND(x/step,9),0)*step",
    "INT": "ROUNDDOWN(ROUND(x,9),0), for x of 0 or more",
    "LOG": "LN(x)/LN(base)",
    "LOG10": "LN(x)/LN(10)",
    "NPV": "the SUM of a column of discounted flows",
    "PMT": "amount*rate/(1-(1+rate)^-years)",
    "POWER": "x^y",
    "SUMIF": "SUMIFS(amounts,column,criterion)",
    **dict.fromkeys(("LOOKUP", "VLOOKUP", "XLOOKUP"), "INDEX(column,MATCH(key,keys,0))"),
}
_FUNCTION = re.compile(r'"[^"]*"|([A-Za-z_][\w.]*+) *\(|[\w.]+')
_CELL_LIKE = re.compile(r"[a-z]{1,3}\d+|r\d*(c\d*)?|c\d*", re.IGNORECASE)


def enforce(book: Book, placement: Placement) -> None:
    """Raise ModelError for the first rule that the book breaks. That is never the fault of a project."""
    for fault in (*_sheet_names(book), *_tables(book), *_defined_names(placement), *_highlights(book)):
        raise ModelError(fault)
    names = {name for name, _ in placement.names}
    single_cells = {name for name, area in placement.names if area.size == 1}
    # Most cells of a column are one object, and most of the others share their formula.
    cells = {id(cell): (key, cell) for key, cell in reversed(book.cells.items())}.values()
    for key, cell in cells:
        for fault in _cell(cell, names):
            raise ModelError(f"{_place(book, placement, key)} {fault}")
    for formula, key in {cell.formula: key for key, cell in cells if cell.formula}.items():
        for fault in _formula(formula, names, single_cells):
            raise ModelError(f"{_place(book, placement, key)} {fault}")


def require_references(book: Book, placement: Placement) -> None:
    """Raise ModelError for a formula whose braces name no cell."""
    for key, cell in book.formulas():
        try:
            render(book, placement.addresses, key)
        except KeyError:
            columns = ", ".join(book.tables[key.table].columns_by_key)
            raise ModelError(
                f"{_place(book, placement, key)} has the formula {cell.formula}, whose braces name a cell that does "
                f"not exist. {{COLUMN}} is one of {columns}, and {{TABLE.COLUMN}} needs a table with the same rows."
            ) from None


def _place(book: Book, placement: Placement, key: CellId) -> str:
    return f"{placement.addresses[key]} ({book.describe(key)})"


def _repeated(names: Iterable[object]) -> list[str]:
    # Excel's rule: names ignore letter case.
    return [name for name, count in Counter(str(name).lower() for name in names).items() if count > 1]


def _sheet_names(book: Book) -> Iterator[str]:
    for name in _repeated(sheet.name for sheet in book.sheets):
        yield f"The sheet {name!r} occurs twice. Rename one."
    for sheet in book.sheets:
        # Excel's rule: 1 to 31 characters, none of []:*?/\ and no apostrophe at either end.
        if not re.fullmatch(r"(?!')[^\[\]:*?/\\]{1,31}(?<!')", sheet.name):
            yield f"{sheet.name!r} cannot name a sheet. Use up to 31 characters, and none of [ ] : * ? / \\."


def _tables(book: Book) -> Iterator[str]:
    for name in _repeated(table.name for sheet in book.sheets for table in sheet.tables):
        yield f"The table {name!r} occurs twice, counting those of the sheets that every workbook gets. Rename it."
    for table in book.tables.values():
        for key in _repeated(row.key for row in table.rows):
            yield f"The row {key!r} of the table {table.name} occurs twice. Rename one."
        # Merges come from spans, which cannot overlap as long as each is at least one column.
        if any(column.span < 1 for column in table.columns):
            yield f"The table {table.name} has a span below 1."


def _defined_names(placement: Placement) -> Iterator[str]:
    for twice in _repeated(name for name, _ in placement.names):
        places = " and ".join(area.reference() for name, area in placement.names if name.lower() == twice)
        yield f"The defined name {twice} occurs twice, for {places}. Rename yours. A column is named TABLE_COLUMN."
    for name, area in placement.names:
        # Excel's rule: a name has at most 255 characters, and never looks like A1 or R1C1.
        if not re.fullmatch(r"[A-Za-z_]\w{0,254}", name) or _CELL_LIKE.fullmatch(name):
            yield (
                f"{name!r} cannot be a defined name, for {area.reference()}. Use letters, digits and underscores, "
                "and nothing that reads as an address, such as co2."
            )


def _highlights(book: Book) -> Iterator[str]:
    # Excel's rule: a conditional format with a function that it lacks gives an error, which it does not show.
    for sheet in book.sheets:
        used = {function for highlight in sheet.highlights for function in _FUNCTION.findall(highlight.condition)}
        for function in sorted(used - ALLOWED_FUNCTIONS - {"", "LEFT"}):
            yield f"A colour rule on {sheet.name} uses {function}, which is not allowed. {_other_function(function)}"


def _cell(cell: Cell, names: set[str]) -> Iterator[str]:
    # Excel's rule: no NaN or infinity, at most 32,767 characters, and none that XML forbids.
    if isinstance(cell.value, float) and not math.isfinite(cell.value):
        yield f"is {cell.value}, which cannot be stored in a cell. Give a finite number."
    if isinstance(cell.value, str) and printable(cell.value) != cell.value:
        yield f"is {cell.value[:40]!r}, which cannot be stored in a cell. Remove its control characters, or shorten it."
    if cell.link and cell.link not in names:
        yield f"leads to {cell.link}, which is not a defined name. {_nearest_name(cell.link, names)}"
    if not cell.entry or not cell.entry.choices:
        return
    # Excel's rule: a list typed into a validation has at most 255 characters, split at commas.
    if not cell.entry.choices_in and len(",".join(cell.entry.options)) > 255:
        yield "has a dropdown of more than 255 characters. Shorten its choices."
    if re.search('[,"]', "".join(cell.entry.options)):
        yield "has a choice with a comma or a quote, which a dropdown cannot hold. Reword it."


def _formula(formula: str, names: set[str], single_cells: set[str]) -> Iterator[str]:
    if len(formula) >= FORMULA_LENGTH:
        yield "has a formula that is too long for Excel. Give its parts cells of their own."
    # Excel's rule: text inside a formula has at most 255 characters.
    if any(len(text) > 255 for text in formula.split('"')[1::2]):
        yield "has a text in its formula that is too long for Excel. Keep it to 255 characters."
    for function in sorted(set(_FUNCTION.findall(formula)) - ALLOWED_FUNCTIONS - {""}):
        yield f"uses {function}, which is not an allowed function. {_other_function(function.upper())}"
    for name in sorted(names_in(formula) - names):
        yield f"uses {name}, which is not a defined name. {_nearest_name(name, names)}"
    # Excel's rule, by Apache POI's account: SUMPRODUCT gives #VALUE! for an argument that is one empty cell.
    for argument in _arguments_of("SUMPRODUCT(", formula):
        if argument in single_cells or re.fullmatch(r"\{[\w.]+(\[.*\])?\}", argument):
            yield f"gives SUMPRODUCT the single cell {argument}, which Excel may refuse. Multiply by it instead."


def _other_function(function: str) -> str:
    if function in ALLOWED_FUNCTIONS:
        return "Write it in capitals."
    if (older := OLDER_NAMES.get(function_name(function))) in ALLOWED_FUNCTIONS:
        return f"Write {older}, which is the same function."
    cure = _IN_PLACE_OF.get(function, f"the formula with these: {', '.join(sorted(ALLOWED_FUNCTIONS))}")
    return f"It is not known to give the same in Excel 2010 and every engine. Write {cure}."


def _nearest_name(name: str, names: set[str]) -> str:
    close = nearest(name, sorted(names))
    return (
        f"Did you mean {close}?" if close else "Name an input, a Value or a TABLE_COLUMN, or write {COLUMN} in a table."
    )


def _arguments_of(start: str, formula: str) -> Iterator[str]:
    for rest in formula.split(start)[1:]:
        depth, argument = 0, ""
        for character in rest:
            if not depth and character in ",)":
                yield argument
                if character == ")":
                    break
                argument = ""
            else:
                depth += (character in "({") - (character in ")}")
                argument += character
