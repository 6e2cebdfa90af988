"""What a workbook shows, as openpyxl reads it: a reader that shares no code with ours."""

import re

from workbook_builder.xlsx.styles import GREY

from .resave import opened


def looks(data):
    """All that a user would see, but for widths, paragraphs' spans and page breaks."""
    workbook = opened(data)
    # A range that has shrunk to one cell is still spelled A1:A1.
    names = workbook.defined_names.items()
    found = {("name", name): re.sub(r"!(.*):\1$", r"!\1", target.attr_text) for name, target in names}
    found["sheets"] = workbook.sheetnames
    styles = {}
    for sheet in workbook:
        for merge in sheet.merged_cells.ranges:
            # A paragraph spans as many columns as their widths allow.
            colour = sheet.cell(merge.min_row, merge.min_col).font.color
            if merge.min_col > 1 or not colour or colour.rgb != f"FF{GREY}":
                found[sheet.title, "merge", merge.min_row, merge.min_col] = str(merge)
        found[sheet.title, "charts"] = sorted(
            [(series.val or series.yVal).numRef.f for series in chart.series] for chart in sheet._charts
        )
        outline = [number for number, row in sheet.row_dimensions.items() if row.outline_level]
        found[sheet.title, "view"] = sheet.sheet_view.pane and sheet.sheet_view.pane.ySplit, outline
        for rule in sheet.data_validations.dataValidation:
            for cell in (cell for area in rule.sqref.ranges for cell in area.cells):
                found.setdefault((sheet.title, "validation", cell), []).append(
                    (rule.type, rule.formula1, rule.formula2, rule.allow_blank)
                )
        for cells in sheet.conditional_formatting:
            kinds = {_kind(rule) for rule in cells.rules}
            for cell in (cell for area in cells.sqref.ranges for cell in area.cells):
                if sheet._cells.get(cell) and sheet._cells[cell].value is not None:
                    found.setdefault((sheet.title, "rules", cell), set()).update(kinds)
        for position, cell in sheet._cells.items():
            if cell.value is not None or (cell.has_style and not cell.protection.locked):
                if (style := tuple(cell._style or ())) not in styles:  # openpyxl is slow to look one up.
                    styles[style] = cell.number_format, cell.font.b, cell.fill.fgColor.rgb, cell.protection.locked
                found[sheet.title, position] = cell.value, cell.hyperlink and cell.hyperlink.location, *styles[style]
    return found


def _kind(rule):
    formulas = tuple(re.sub(r"\$?\b[A-Z]+\d+\b", "@", formula) for formula in rule.formula)
    style = rule.dxf and (rule.dxf.font.color.rgb, rule.dxf.numFmt and rule.dxf.numFmt.formatCode)
    return rule.type, formulas, style


def differences(first, second):
    first, second = looks(first), looks(second)
    keys = (key for key in {**first, **second} if first.get(key) != second.get(key))
    return {key: (first.get(key), second.get(key)) for key in keys}
