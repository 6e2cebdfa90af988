"""How many planted slips `audit` names in the workbooks of a folder, and `diff` after rows have been inserted.

python -m benchmarks.audit FOLDER [SEED]
"""

import random
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import cycle
from pathlib import Path

from openpyxl import load_workbook

import workbook_builder as wb
from tests.support.planting import KINDS, Planter, insert
from workbook_builder.spreadsheet.cells import parse_area

from .measuring import target

SLIPS, MOST_IN_ONE = 100, 12


def covers(ranges: Iterable[str], sheet: str, addresses: Iterable[str]) -> bool:
    cells = [parse_area(address, sheet).first for address in addresses]
    return any(area.holds(cell) for area in filter(None, map(parse_area, ranges)) for cell in cells)


def trial(path: Path, copy: Path, kinds: Iterator[str], count: int, rng: random.Random) -> Iterator[tuple]:
    """Plant slips in a copy, and yield the kind of each, and whether `audit` and `diff` name it."""
    book = load_workbook(path)
    planter = Planter(book, load_workbook(path, data_only=True), rng)
    slips = [slip for _ in range(count) if (slip := planter.plant(next(kinds)))]
    book.save(copy)
    known = {(finding.kind, *finding.cells) for finding in wb.audit(path).findings}
    new = [finding for finding in wb.audit(copy).findings if (finding.kind, *finding.cells) not in known]
    named = [cells for finding in new for cells in finding.cells]

    places = [list(slip.changes) for slip in slips]
    for sheet in sorted({slip.sheet for slip in slips}) * 3:
        moved = insert(book, sheet, row=rng.randint(1, book[sheet].max_row), count=rng.randint(1, 3))
        for slip, own in zip(slips, places, strict=True):
            own[:] = map(moved, own) if slip.sheet == sheet else own
    book.save(copy)
    listed = [change.cell_b or change.cell_a for change in wb.diff(path, copy).changes if change.kind != "inserted"]
    print(f"{path.name}: {len(slips)} slips, {len(new)} new findings, {len(listed)} changes")

    for slip, own in zip(slips, places, strict=True):
        found = {"audit": covers(named, slip.sheet, slip.changes), "diff": covers(listed, slip.sheet, own)}
        for command in (command for command in found if not found[command]):
            print(f"  {command} misses a {slip.kind} on {slip.sheet}:", *next(iter(slip.changes.items())))
        yield slip.kind, *found.values()


def main(folder: Path, seed: int) -> bool:
    warnings.simplefilter("ignore")  # openpyxl warns of each feature that it drops.
    rng, kinds, found = random.Random(seed), cycle(KINDS), []
    paths = sorted(folder.glob("*.xls[xm]"))
    share = min(MOST_IN_ONE, SLIPS // len(paths) + 1)
    with tempfile.TemporaryDirectory() as scratch:
        for path in paths * SLIPS:
            if len(found) < SLIPS:
                found += trial(path, Path(scratch, "planted.xlsx"), kinds, min(share, SLIPS - len(found)), rng)
    planted, named = Counter(kind for kind, *_ in found), Counter(kind for kind, by_audit, _ in found if by_audit)
    print(", ".join(f"{kind} {named[kind]} of {planted[kind]}" for kind in KINDS))
    by_audit = target("named by audit", named.total(), 90)
    return target("named by diff", sum(by_diff for *_, by_diff in found), SLIPS) and by_audit


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0))
