"""The slips that people make in formulas."""

import re
from collections.abc import Sequence

import formualizer

from ..layout.blocks import Book, CellId
from ..spreadsheet.cells import parse_area

_OTHER_OPERATOR = {
    **{"+": "-", "-": "+", "*": "/", "/": "*", "^": "*", "&": "="},
    **{"=": "<>", "<>": "=", "<": ">", ">": "<", "<=": ">", ">=": "<"},
}
_ROW_NUMBER = re.compile(r"\d+(?=:|$)")


def mutations(formula: str, names: Sequence[str]) -> dict[str, list[str]]:
    """Return every single slip, by kind. `names` are the defined names, in small letters, that may be mixed up."""
    tokens = formualizer.tokenize(formula).tokens()
    found: dict[str, list[str]] = {}

    def add(kind: str, index: int, text: str) -> None:
        slipped = "".join(text if number == index else token.value for number, token in enumerate(tokens))
        found.setdefault(kind, []).append(f"={slipped}")

    for index, token in enumerate(tokens):
        if token.token_type == formualizer.TokenType.OpInfix and token.value in _OTHER_OPERATOR:
            add("wrong operator", index, _OTHER_OPERATOR[token.value])
        elif token.subtype == formualizer.TokenSubType.Range:
            for step in (1, -1):
                if parse_area(token.value):
                    add("shifted reference", index, _shifted(token.value, step))
                else:
                    add("changed name", index, names[(names.index(token.value.lower()) + step) % len(names)])
    return found


def formula_columns(book: Book) -> dict[tuple[str, str, str], list[CellId]]:
    """Return the cells of each distinct formula, by its table, its column and its text."""
    columns: dict[tuple[str, str, str], list[CellId]] = {}
    for key, cell in book.formulas():
        columns.setdefault((key.table, key.column, cell.formula), []).append(key)
    return columns


def _shifted(reference: str, rows: int) -> str:
    return _ROW_NUMBER.sub(lambda number: str(int(number[0]) + rows), reference)
