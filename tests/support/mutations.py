"""The slips that people make in formulas."""

import re

import formualizer

from workbook_builder.spreadsheet.cells import parse_area

_OTHER_OPERATOR = {
    "+": "-",
    "-": "+",
    "*": "/",
    "/": "*",
    "^": "*",
    "=": "<>",
    "<>": "=",
    "<": ">",
    ">": "<",
    "<=": ">",
    ">=": "<",
    "&": "=",
}


def mutations(formula, names):
    """Every single slip, by kind. `names` are the defined names that one may be mistaken for."""
    tokens = formualizer.tokenize(formula).tokens()
    found = {"wrong operator": [], "shifted reference": [], "changed name": []}

    def add(kind, index, text):
        found[kind].append("=" + "".join(text if i == index else token.value for i, token in enumerate(tokens)))

    for index, token in enumerate(tokens):
        if token.token_type == formualizer.TokenType.OpInfix:
            add("wrong operator", index, _OTHER_OPERATOR[token.value])
        elif token.subtype == formualizer.TokenSubType.Range and parse_area(token.value):
            for step in (1, -1):
                add(
                    "shifted reference",
                    index,
                    re.sub(r"\d+(?=:|$)", lambda row, s=step: str(int(row[0]) + s), token.value),
                )
        elif token.subtype == formualizer.TokenSubType.Range:
            position = names.index(token.value)
            for step in (1, -1):
                add("changed name", index, names[(position + step) % len(names)])
    return {kind: mutants for kind, mutants in found.items() if mutants}


def formula_columns(built, sheets):
    """The cells of each distinct formula of each column."""
    columns = {}
    for key, cell in built.book.formulas():
        if built.addresses[key].sheet in sheets:
            columns.setdefault((key.table, key.column, cell.formula), []).append(key)
    return columns
