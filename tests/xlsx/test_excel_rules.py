import math
import re

import pytest

from workbook_builder.engines.formualizer_engine import evaluate
from workbook_builder.errors import ModelError
from workbook_builder.layout.blocks import Book, Column, Highlight, Row, SheetLayout, Table
from workbook_builder.layout.placement import place
from workbook_builder.layout.value_lists import Value, value_list
from workbook_builder.project.schema import Entry
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.xlsx.bare import bare_workbook
from workbook_builder.xlsx.excel_rules import enforce
from workbook_builder.xlsx.validation import validation_for

from ..support.resave import opened


def values(*declared, sheet="Sheet"):
    return Book(
        "",
        [
            SheetLayout(
                sheet, [value_list("figures", "", [Value(n, f"{n}{i}", f) for i, (n, f) in enumerate(declared)])]
            )
        ],
    )


def column(**options):
    return Book(
        "", [SheetLayout("Sheet", [Table("table", "", [Column("key", ""), Column("other", "", **options)], [Row(1)])])]
    )


REFUSED = {
    "name like a cell": (values(("CO2", 1)), "cannot be a defined name"),
    "name like R1C1": (values(("R1C1", 1)), "cannot be a defined name"),
    "name in two cases": (values(("rate", 1), ("Rate", 2)), "occurs twice"),
    "long sheet name": (values(("rate", 1), sheet="x" * 32), "cannot name a sheet"),
    "slash in a sheet name": (values(("rate", 1), sheet="In/out"), "cannot name a sheet"),
    "NaN": (values(("rate", math.nan)), "cannot be stored"),
    "infinity": (values(("rate", math.inf)), "cannot be stored"),
    "control character": (
        Book("", [SheetLayout("Sheet", [Table("table", "", [Column("key", "")], [Row("a\x07")])])]),
        "cannot be stored",
    ),
    "newer function": (values(("rate", "XLOOKUP(1,2,3)")), "not an allowed function"),
    "function's newer name": (values(("rate", "_xlfn.RANK.EQ(1,2)")), "Write RANK, which is the same"),
    "newer function in a colour rule": (
        Book("", [SheetLayout("Sheet", [], highlights=[Highlight("fault", "XOR(1,0)", "table")])]),
        "colour rule on Sheet uses XOR",
    ),
    "function that engines disagree on": (values(("rate", "CEILING(2.1/0.3,1)")), "not an allowed function"),
    "product of single cells": (values(("rate", 1), ("cost", "SUMPRODUCT(MAX(1,2),rate)")), "the single cell rate"),
    "product of a one-row table": (column(formula="SUMPRODUCT(table_key,table_key)"), "the single cell table_key"),
    "unknown name": (values(("rate", "2*rat")), "not a defined name"),
    "long text in a formula": (values(("rate", f'"{"x" * 256}"')), "too long"),
    "long dropdown": (column(entry=Entry("", choices=("x" * 130, "y" * 130))), "dropdown"),
    "comma in a dropdown": (column(entry=Entry("", choices=("a,b",))), "comma"),
    "overlapping merge": (column(span=0), "span"),
}


@pytest.mark.parametrize(("book", "message"), REFUSED.values(), ids=REFUSED)
def test_refused(book, message):
    with pytest.raises(ModelError, match=message):
        enforce(book, place(book))


def test_validation_texts_are_cut_to_excels_limits():
    entry = Entry("long label " * 9, choices=tuple(f"choice {n}" for n in range(26)))
    rule = validation_for(entry, [Address("Sheet", row, 2) for row in (3, 4, 5, 7)])
    assert len(rule.errorTitle) <= 32
    assert len(rule.error) <= 255
    assert str(rule.sqref) == "B3:B5 B7"


def test_only_a_dropdown_from_a_name_heeds_blanks():
    """In Excel, "Ignore blank" lets any entry pass a list whose named range has an empty cell."""
    entry, cells = Entry("Boat", choices=("a", "b")), [Address("Sheet", 3, 2)]
    assert not validation_for(entry, cells, offered="boats_boat").allow_blank
    assert validation_for(entry, cells).allow_blank


@pytest.mark.parametrize(
    ("isformula", "name", "fires"),
    [("NOSUCHFUNCTION(", "A1", False), ("ISBLANK(", "A1", False), ("ISBLANK(", "#REF!", True)],
    ids=["Excel 2010", "intact", "cells deleted"],
)
def test_alarm_fires_on_lost_cells_but_not_for_want_of_isformula(tiny, isformula, name, fires):
    rules = (rule for block in opened(tiny.data)["Summary"].conditional_formatting for rule in block.rules)
    alarm = next(rule.formula[0] for rule in rules if rule.dxf and rule.dxf.numFmt)
    # One empty cell stands for each block of formulas, and ISBLANK for a working ISFORMULA.
    formula = re.sub(r"\(\w+\)\)<\d+", f"({name})+{name})<1", alarm).replace("_xlfn.ISFORMULA(", isformula)
    cell = Address("Sheet", 99, 9)
    found = evaluate(bare_workbook(["Sheet"], {}, {cell: f"={formula}"}, []), [cell])[cell]
    assert (found is True) == fires
