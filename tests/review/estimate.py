"""A made-up estimate without a slip, laid out as teams do it."""

import openpyxl
from openpyxl.formula.translate import Translator
from openpyxl.workbook.defined_name import DefinedName

INPUTS = {
    "Turbines": 48,
    "Price of a turbine": 9_350_000,
    "Price of a foundation": 4_125_000,
    "Energy of a turbine": 61_500,
    "Price of energy": 83.5,
    "Inflation": 0.021,
    "Tax rate": 0.258,
    "Lifetime": 25,
    "Discount rate": 0.067,
}
"""In Inputs!B2 to B10."""
ITEMS = {
    "Turbines": "=Inputs!B2*Inputs!B3",
    "Foundations": "=Inputs!B2*Inputs!B4",
    "Cables": 71_000_000,
    "Substation": 118_000_000,
    "Port": 6_400_000,
    "Total investment": "=SUM(B2:B6)",
    "For each year of life": "=B7/Inputs!B9",
    "Net present value": "=NPV(rate,Flows!B8:K8)-B7",
}
"""In Costs!B2 to B9."""
FLOWS = {
    "Price index": "=B2*(1+Inputs!$B$7)",
    "Revenue": "=Inputs!$B$2*Inputs!$B$5*Inputs!$B$6*B2",
    "Crew": "=-Inputs!$B$2*190000*B2",
    "Vessels": "=-Inputs!$B$2*B2*310000",
    "Earnings": "=SUM(B3:B5)",
    "Tax": "=-MAX(0,B6)*Inputs!$B$8",
    "Cash flow": "=B6+B7",
    "So far": "=SUM($B8:B8)",
}
"""In Flows!B2 to K9."""


def estimate(changes=()):
    """`changes` has other contents by references such as Costs!B7."""
    book = openpyxl.Workbook()
    book.active.title = "Inputs"
    for sheet, rows in ((book.active, INPUTS), (book.create_sheet("Costs"), ITEMS)):
        for row in (("Item", "Value"), *rows.items()):
            sheet.append(row)
    book["Inputs"]["B8"].number_format = "0.0%"
    flows = book.create_sheet("Flows")
    flows.append(["Year", *range(2030, 2040)])
    for row, (label, formula) in enumerate(FLOWS.items(), 2):
        filled = Translator(formula, f"{'C' if row == 2 else 'B'}{row}")
        flows.append(
            [label, *(filled.translate_formula(f"{c}{row}") if (row, c) != (2, "B") else 1 for c in "BCDEFGHIJK")]
        )
    book.defined_names["rate"] = DefinedName("rate", attr_text="Inputs!$B$10")
    for reference, content in dict(changes).items():
        sheet, address = reference.split("!")
        book[sheet][address] = content
    return book


def saved_estimate(path, changes=()):
    estimate(changes).save(path)
    return path
