"""A model may reword its labels without a new revision. A saved workbook is then judged with the words that it has."""

import re
from collections import defaultdict

from ..layout.blocks import Book, Cell
from ..layout.placement import Addresses
from ..modelling.history.patches import EACH, Patch, patched
from ..spreadsheet.cells import Scalar
from ..spreadsheet.contents import SavedWorkbook

_TEXT = re.compile(r'"(?:[^"]|"")*"')


def as_worded(book: Book, addresses: Addresses, contents: SavedWorkbook) -> Book:
    """Return the book with the file's words in the cells that hold wording, or the book itself if they are the same."""
    rows: dict[str, Patch] = defaultdict(dict)
    for key, cell in book.cells.items():
        if cell.wording and (address := addresses.get(key)):
            change = _files_words(cell, contents.formulas.get(address), contents.values.get(address))
            if change:
                rows[key.table].setdefault(str(key.row), {"cells": {}})["cells"][key.column] = change
    if not rows:
        return book
    return Book(book.title, patched(book.sheets, {EACH: {"blocks": {name: {"rows": rows[name]} for name in rows}}}))


def without_wording(formula: str, words: str = '""') -> str:
    """Return the formula of a cell that holds wording, with `words` in place of its last text."""
    *_, last = _TEXT.finditer(formula)
    return formula[: last.start()] + words + formula[last.end() :]


def _files_words(cell: Cell, formula: str | None, value: Scalar) -> Patch:
    texts = _TEXT.findall(formula or "")
    if texts and len(texts) == len(_TEXT.findall(cell.formula)):
        worded = without_wording(cell.formula, texts[-1])
        return {} if worded == cell.formula else {"formula": worded}
    if not cell.formula and not formula and isinstance(value, str) and value != cell.value:
        return {"value": value}
    return {}
