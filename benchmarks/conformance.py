"""How often the rule of trust is right on workbooks that Excel saved, once their stored values are hidden.

python -m benchmarks.conformance FOLDER... [--list]

It counts each formula that has a stored value. An array formula counts once, with the worst verdict of its cells.
LibreOffice is not used. --list names the cells that are wrong.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

from workbook_builder.calculation.agreement import differing
from workbook_builder.calculation.calculator import Calculator
from workbook_builder.calculation.dependencies import Dependencies
from workbook_builder.engines import libreoffice
from workbook_builder.errors import WorkbookBuilderError
from workbook_builder.spreadsheet.cells import Address
from workbook_builder.spreadsheet.contents import read_contents

from .measuring import target

VERDICTS = RIGHT, DOUBT, WRONG = "right", "in doubt", "wrong but trusted"


def verdicts(path: Path) -> Iterator[tuple[Address, Address, str, str]]:
    """Return each calculated cell with the cell of its formula, its verdict and the details."""
    contents = read_contents(path.read_bytes(), path)
    stored = {cell: contents.values.pop(cell) for cell in sorted(contents.formulas) if cell in contents.values}
    dependencies, cells = Dependencies(contents), list(stored)
    dependencies.model_sheets.update(contents.sheets)
    formulas = {cell: contents.arrays[cell].first if cell in contents.arrays else cell for cell in cells}
    try:
        with Calculator(dependencies, contents.formulas, cells) as calculator:
            ((values, doubts, _),) = calculator.calculate([{}])
    except WorkbookBuilderError as error:
        yield from ((cell, formulas[cell], DOUBT, str(error)) for cell in cells)
        return
    found = dict(zip(cells, values, strict=True))
    wrong = differing(stored, found, cells, dependencies)
    for place, cell in enumerate(cells):
        if place in doubts:
            yield cell, formulas[cell], DOUBT, str(doubts[place])
        else:
            verdict = WRONG if cell in wrong else RIGHT
            yield cell, formulas[cell], verdict, f"gives {found[cell]!r} and Excel {stored[cell]!r}"


def main(folders: list[str], listing: bool) -> bool:
    paths = [path for folder in folders for path in sorted(Path(folder).rglob("*.xls[xm]"))]
    worst: dict[tuple[Path, Address], str] = {}
    with patch.object(libreoffice, "find_program", lambda: None):
        for path in paths:
            for cell, formula, verdict, details in verdicts(path):
                worst[path, formula] = max(verdict, worst.get((path, formula), RIGHT), key=VERDICTS.index)
                if listing and verdict == WRONG:
                    print(f"{path.name}, {cell} {details}")
    counts = Counter(worst.values())
    if not (total := counts.total()):
        sys.exit("Name a folder of workbooks that Excel has saved.")
    print(f"{len(paths):,} files, {total:,} formulas: " + ", ".join(f"{counts[v]:,} {v}" for v in VERDICTS))
    met = target("Right, in percent", 100 * counts[RIGHT] / total, least=85)
    return target("Wrong but trusted, in 1,000", 1000 * counts[WRONG] / total, most=1) and met


if __name__ == "__main__":
    sys.exit(not main([name for name in sys.argv[1:] if name != "--list"], "--list" in sys.argv))
