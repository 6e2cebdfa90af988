"""What keeps a workbook from calculating as it reads: stale values, errors, circles and links to other files."""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import unquote

from ...calculation.agreement import same
from ...calculation.dependencies import CellIndex
from ...calculation.trust import CIRCLE, Doubt
from ...spreadsheet.cells import Address, ErrorValue
from ...spreadsheet.formula_tools import reaches_outside
from ...spreadsheet.parts import links_part
from ...spreadsheet.syntax import calls_in
from ...spreadsheet.xml import MAIN, RELATIONSHIP_ID
from ...wording import some
from ..graph import FormulaGraph, values_read
from ..probe import Probe
from ..workbook import AnyWorkbook, areas_in, shortened
from .common import Fault, grouped

_OTHER_FILE = re.compile(r"\[([^\[\]]+)\][^\[\]!]*!")
_DELETED = re.compile(r'^(?:[^"]*"[^"]*")*[^"]*#REF!')
_BRANCHING = frozenset(("IF", "IFS", "CHOOSE", "SWITCH", "IFERROR", "INDEX"))
_CAUSES = {
    "#REF!": "It refers to cells that have been deleted, or that lie beyond its range.",
    "#NAME?": "It uses a name or a function that the program which saved it did not know.",
    "#N/A": "It finds nothing that matches.",
    "#VALUE!": "It finds text or a range of another size where it needs a number, or a macro has failed.",
    "#NUM!": "There is no such number, or the search for it failed.",
    "#DIV/0!": "It divides by zero, or takes the mean of nothing.",
}


def stale_values(workbook: AnyWorkbook, stale: Sequence[Doubt]) -> Iterator[Fault]:
    """Yield one fault for them all, as one calculation mends them."""
    if stale:
        why = "Calculation is set to manual. " if workbook.contents.manual_calculation else ""
        message = f"It {stale[0].reason}. {why}Recalculate in Excel (Ctrl+Alt+F9), and save."
        yield Fault("stale-value", [doubt.cell for doubt in stale], message, severity="error")


def errors(workbook: AnyWorkbook) -> Iterator[Fault]:
    """Yield the errors that follow from no other. Those of one formula, or of one divisor, are one fault."""
    wrong = {cell for cell, value in workbook.values.items() if isinstance(value, ErrorValue) and value != CIRCLE}
    index, roots = CellIndex(wrong), list[Address]()
    for cell in sorted(wrong):
        if cell not in workbook.formulas:
            continue
        pattern = workbook.dependencies.of(cell).pattern
        follows = any(other != cell for area in values_read(workbook, cell) for other in index.inside(area))
        is_meant = "NA" in pattern.functions and workbook.values[cell] == ErrorValue("#N/A")  # A gap in a chart.
        if not follows and not is_meant and not reaches_outside(workbook.formulas[cell]):
            roots.append(cell)
    by_formula = grouped(roots, lambda cell: (workbook.dependencies.of(cell).pattern, workbook.values[cell]))
    for groups in grouped(by_formula, lambda cells: _zero_divisor(workbook, cells[0]) or cells[0]):
        first = groups[0][0]
        code, divisor = str(workbook.values[first]), _zero_divisor(workbook, first)
        cause = f"It divides by {workbook.described(divisor)}, which is 0 or empty." if divisor else _CAUSES.get(code)
        message = f"{shortened(workbook.formulas[first])} gives {code}. {cause or ''}".strip()
        yield Fault("error-value", [cell for cells in groups for cell in cells], message, severity="error")
    waiting = [cell for cell in sorted(workbook.fill_keys.keys() - wrong) if _DELETED.search(workbook.formulas[cell])]
    for cells in grouped(waiting, lambda cell: cell.sheet):
        formula = shortened(workbook.formulas[cells[0]])
        yield Fault("error-value", cells, f"{formula} refers to deleted cells. That gives no error today, but may.")
    for cells in grouped(sorted(wrong - workbook.formulas.keys()), lambda cell: (cell.sheet, workbook.values[cell])):
        yield Fault("error-value", cells, f"{workbook.values[cells[0]]} is typed or pasted here as a value.")


def _zero_divisor(workbook: AnyWorkbook, cell: Address) -> Address | None:
    divisions = calls_in(workbook.tree(cell)) if workbook.values[cell] == ErrorValue("#DIV/0!") else ()
    cells = (area for node in divisions if node.name == "/" for area in areas_in(node.arguments[1]) if area.size == 1)
    return next((area.first for area in cells if not workbook.values.get(area.first)), None)


def circles(workbook: AnyWorkbook, graph: FormulaGraph, probe: Probe) -> Iterator[Fault]:
    """Yield each circular reference. One that is repeated for each year is one fault."""

    def is_calculated(cells: list[Address]) -> bool:
        """Excel sees no circle in a branch that it does not take, and the stored values then fit their formulas."""
        has_branch = any(workbook.dependencies.of(cell).pattern.functions & _BRANCHING for cell in cells)
        fits = (same(probe(workbook.tree(cell), cell), workbook.values.get(cell, CIRCLE)) for cell in cells)
        return workbook.contents.iteration_step is None and has_branch and all(fits)

    keys, found = workbook.fill_keys, [cells for cells in graph.circles() if not is_calculated(cells)]
    for group in grouped(found, lambda cells: frozenset(keys.get(cell) for cell in cells)):
        others = group[0][1:]
        message = f"It depends on itself{f', by way of {some(others)}' if others else ''}. "
        cells = [cell for circle in group for cell in circle]
        if workbook.contents.iteration_step is None:
            yield Fault("circle", cells, f"{message}Iteration is off, so Excel cannot calculate it.", severity="error")
        else:
            yield Fault("circle", cells, f"{message}Excel iterates it, and does not say if it fails to settle.")


def links(workbook: AnyWorkbook) -> Iterator[Fault]:
    """Yield a fault for each other file that formulas read, also through a defined name."""
    contents, found = workbook.contents, list[tuple[str, Address]]()
    outside = {name: target for name, target in contents.names.items() if reaches_outside(target)}
    for cell, formula in sorted(workbook.formulas.items()):
        pattern = workbook.dependencies.of(cell).pattern
        for text in (formula, *(outside[name] for name in pattern.names & outside.keys())) if pattern.obstacle else ():
            if reaches_outside(text):
                found += [(file, cell) for file in dict.fromkeys(_OTHER_FILE.findall(text) or [""])]
    names = _linked_files(workbook)
    for group in grouped(found, lambda link: link[0]):
        file = names.get(group[0][0], group[0][0])
        source = f"the file {file!r}" if file else "another program, or the network"
        message = f"It reads {source}, and shows what that held when the link was last updated."
        yield Fault("link", list(dict.fromkeys(cell for _, cell in group)), message)


def _linked_files(workbook: AnyWorkbook) -> dict[str, str]:
    """Return each linked file's name, by the number that formulas call it."""
    parts, own = workbook.contents.parts, workbook.contents.workbook_part
    targets = {link.id: links_part(link.target) for link in parts.links(own)}
    names = {}
    for number, entry in enumerate(parts.xml(own).iter(f"{MAIN}externalReference"), 1):
        part = targets.get(entry.get(RELATIONSHIP_ID, ""), "")
        for link in parts.xml(part)[:1] if part in parts else ():
            names[str(number)] = re.split(r"[/\\]", unquote(link.get("Target", "")))[-1]
    return names
