"""How many planted slips `audit` names in the workbooks of a folder, and `diff` after rows have been inserted.

python -m benchmarks.audit FOLDER [SEED]
"""

import random
import sys
import tempfile
import warnings
from collections import Counter
from itertools import cycle
from pathlib import Path

from openpyxl import load_workbook

import workbook_builder as wb
from tests.support.planting import KINDS, Planter, Slip, insert
from workbook_builder.spreadsheet.cells import parse_area

from .measuring import target

SLIPS, MOST_IN_ONE = 100, 12


def covers(ranges: list[str], sheet: str, addresses: list[str]) -> bool:
    cells = [parse_area(address, sheet).first for address in addresses]
    return any(parse_area(text).holds(cell) for text in ranges for cell in cells)


def trial(path: Path, folder: Path, kinds: cycle, count: int, rng: random.Random) -> list[tuple[Slip, bool, bool]]:
    """Return each slip that was planted in a copy, and whether `audit` and `diff` name it."""
    book = load_workbook(path)
    planter = Planter(book, load_workbook(path, data_only=True), rng)
    slips = [slip for _ in range(count) if (slip := planter.plant(next(kinds)))]
    book.save(planted := folder / "planted.xlsx")
    known = {(finding.kind, *finding.cells) for finding in wb.audit(path).findings}
    named = [
        text for found in wb.audit(planted).findings if (found.kind, *found.cells) not in known for text in found.cells
    ]
    places = [list(slip.changes) for slip in slips]
    for sheet in sorted({slip.sheet for slip in slips}):
        for _ in range(3):
            moved = insert(book, sheet, row=rng.randint(1, book[sheet].max_row), count=rng.randint(1, 3))
            places = [list(map(moved, own)) if s.sheet == sheet else own for s, own in zip(slips, places, strict=True)]
    book.save(planted)
    changes = [change for change in wb.diff(path, planted).changes if change.kind != "inserted"]
    listed = [change.cell_b for change in changes if change.cell_b]
    others = [
        c
        for c in changes
        if not any(covers([c.cell_b or "A1"], s.sheet, own) for s, own in zip(slips, places, strict=True))
    ]
    print(f"{path.name}: {len(slips)} slips. diff lists {len(others)} other changes", *others[:3], sep="\n  ")
    return [
        (slip, covers(named, slip.sheet, list(slip.changes)), covers(listed, slip.sheet, own))
        for slip, own in zip(slips, places, strict=True)
    ]


def main(folder: Path, seed: int) -> bool:
    warnings.simplefilter("ignore")  # openpyxl warns of each feature that it drops.
    rng, kinds, found = random.Random(seed), cycle(KINDS), []
    paths = sorted(folder.glob("*.xls[xm]"))
    share = min(MOST_IN_ONE, SLIPS // len(paths) + 1)
    with tempfile.TemporaryDirectory() as scratch:
        for path in cycle(paths):
            if len(found) >= SLIPS:
                break
            for slip, by_audit, by_diff in trial(path, Path(scratch), kinds, min(share, SLIPS - len(found)), rng):
                found.append((slip.kind, by_audit, by_diff))
                if not (by_audit and by_diff):
                    print(
                        f"  {'diff' if by_audit else 'audit'} misses {slip.kind} on {slip.sheet}:",
                        *[*slip.changes.items()][:1],
                        len(slip.changes),
                    )
    planted, named = Counter(kind for kind, *_ in found), Counter(kind for kind, by_audit, _ in found if by_audit)
    print(", ".join(f"{kind} {named[kind]} of {planted[kind]}" for kind in KINDS))
    by_audit = target("named by audit", named.total(), 90)
    return target("named by diff", sum(by_diff for *_, by_diff in found), SLIPS) and by_audit


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0))
