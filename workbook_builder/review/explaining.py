"""Explains where a cell's value comes from, in a project or in any workbook."""

from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path

from ..checking.display import TextTable, as_html
from ..checking.status import alerts
from ..engines.arrays.values import UnsupportedError
from ..errors import InputError
from ..jobs.build import make_workbook
from ..jobs.loading import Source, load
from ..project.schema import Setting
from ..project.spelling import fold_key, quote, suggest
from ..spreadsheet.cells import Address, is_number, parse_area
from ..spreadsheet.contents import open_contents
from ..verify.factory import WorkbookFactory
from ..wording import counted, some
from .drivers import Driver, main_drivers
from .glossary import BOOK, DEFAULT, OWN, STORED, Glossary, ModelGlossary
from .probe import Probe
from .steps import ABOVE, DEEPER, Step, StepFinder
from .workbook import AnyWorkbook, rounded, saved_workbook

_DEEPEST = 40
_ORIGINS = {DEFAULT: "our default", BOOK: "the price book's", OWN: "the project's own", STORED: "stored at the build"}


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """Where a value comes from. These fields are those of `explain --json`, and its text is what that prints."""

    file: str | None
    model: str | None
    workbook_status: str | None
    tree: Step
    inputs: tuple[Driver, ...]
    notes: tuple[str, ...]

    def __str__(self) -> str:
        return "\n".join(_lines(self.tree, "", None, set()))

    def _repr_html_(self) -> str:
        tree = f"<pre>{escape(str(self))}</pre>"
        return tree + as_html("".join(alerts(self.workbook_status)), [driver_table(self)], self.notes)


def explain_cell(source: Source, name: str | None, depth: int) -> Explanation:
    if not isinstance(depth, int) or not 1 <= depth <= _DEEPEST:
        raise InputError(f"depth: {depth} is not allowed. Give a whole number from 1 to {_DEEPEST}.")
    workbook, file = _open(source)
    project = workbook.reading.project if workbook.reading else None
    glossary = ModelGlossary(workbook, workbook.laid_out) if project and workbook.laid_out else Glossary(workbook)
    if workbook.formulas.keys() - workbook.values.keys():
        workbook.recalculate()
        workbook.notes.append("The file lacks stored values, so our engines have calculated those that they can.")
    cell = _find_cell(workbook, glossary, name, file or "project")
    with Probe(workbook) as probe:
        finder = StepFinder(workbook, glossary, probe)
        tree, notes, inputs = finder.step(cell, depth), workbook.notes, list[Driver]()
    for doubt in workbook.stale_among(finder.unconfirmed)[:3]:
        notes.append(f"{doubt}. Recalculate in Excel (Ctrl+Alt+F9), and save.")
    if project and workbook.model and isinstance(glossary, ModelGlossary) and cell in workbook.model.inspection.intact:
        try:
            inputs = main_drivers(workbook, glossary, project, cell)
        except UnsupportedError as lacking:
            notes.append(f"The inputs were not ranked, because of {lacking}.")
        if inputs and (own := workbook.model.own_formula_cells):
            notes.append(f"While the inputs were ranked, your formulas in {some(own)} kept their values.")
        if changed := workbook.model.inspection.faults:
            notes.append(f"The model has {counted(len(changed), 'changed cell')}. `workbook-builder check` explains.")
    return Explanation(
        file=file,
        model=workbook.ours.model.key if workbook.ours else None,
        workbook_status=workbook.status,
        tree=tree,
        inputs=tuple(inputs),
        notes=tuple(notes),
    )


def driver_table(explanation: Explanation) -> TextTable:
    def text(value: Setting) -> str:
        return rounded(value) if is_number(value) else str(value or "n/a")

    rows = [("Inputs that matter most", "Value", "Whose", "A tenth less gives", "A tenth more")]
    for driver in explanation.inputs:
        value, origin = f"{text(driver.value)} {driver.unit}".strip(), _ORIGINS.get(driver.origin or "", "")
        rows.append((driver.name, value, origin, text(driver.result_low), text(driver.result_high)))
    return rows


def _open(source: Source) -> tuple[AnyWorkbook, str | None]:
    """Return the workbook, or else the one that a project gives, and the name of its file."""
    if saved := saved_workbook(source):
        return AnyWorkbook(saved), str(saved.path)
    loaded = load(source, needs_result=False)
    path = loaded.path or Path("project")
    data = make_workbook(loaded, path, WorkbookFactory()).data
    return AnyWorkbook(open_contents(data, path)), str(path) if loaded.path else None


def _find_cell(workbook: AnyWorkbook, glossary: Glossary, name: str | None, place: str) -> Address:
    """Return the cell with this defined name, address, dotted key or label. Without one it is a model's total."""
    contents = workbook.contents
    if not (name or workbook.ours):
        raise InputError(f"{place}: say which cell to explain, by its name, its label or an address such as Costs!B7.")
    name = (name or (workbook.ours.model.total if workbook.ours else "")).strip().removeprefix("=")
    sheet, _, address = name.rpartition("!")
    home = contents.sheet_called(sheet.strip("'").replace("''", "'")) if sheet else contents.sheets[0]
    local = parse_area(contents.local_names.get((home or "", address.lower()), ""))
    area = contents.area(name) or local or (parse_area(address, home) if home else None)
    if area and area.size > 1:
        raise InputError(f"{place}: {name} is a range. Name one of its cells, such as {area.first}.")
    if area and not (sheet or contents.area(name) or local) and len(contents.sheets) > 1:
        raise InputError(f"{place}: {name} needs its sheet, as in {area.first}.")
    if area and area.sheet in contents.sheets and workbook.dependencies.read(area):
        if (
            area.first not in workbook.values
            and area.first not in workbook.formulas
            and not glossary.origin(area.first)
        ):
            raise InputError(f"{place}: {area.first} is empty. Name a cell that holds a value.")
        return area.first
    if sheet and not home:
        raise InputError(f"{place}: there is no sheet {quote(sheet)}. {suggest(sheet, contents.sheets)}")
    figures = [cell for cell, value in workbook.values.items() if is_number(value)]
    words = {cell: (glossary.name(cell) or "", glossary.label(cell)) for cell in sorted(figures)[:50_000]}
    found = [cell for cell, own in words.items() if fold_key(name) in map(fold_key, own)]
    if len({workbook.values[cell] for cell in found}) == 1:
        return found[0]
    if found:
        raise InputError(f"{place}: {quote(name)} is the label of {some(found)}. Give the address of one.")
    known = {text for own in words.values() for text in own if text and "!" not in text}
    cure = suggest(name, sorted(known), "Give a defined name, or an address such as Costs!B7.")
    raise InputError(f"{place}: no cell is called {quote(name)}. {cure}")


def _lines(step: Step, indent: str, total: object, cited: set[str]) -> Iterator[str]:
    """Yield a step and its parts as text. `cited` has the sources of formulas that have been given already."""
    start = ""
    if step.contribution is not None:
        is_taken_off = is_number(step.value) and step.contribution * step.value < 0
        start = "- " if is_taken_off else "+ "
    line = f"{indent}{start}{step.label}"
    if step.shown != step.label:
        line += f" = {step.shown} {step.unit}".rstrip()
    # Where parts offset each other, a share of the rest would mislead.
    if step.contribution is not None and is_number(total) and total and 0 < step.contribution / total < 1:
        line += f", {step.contribution / total:.{0 if step.contribution / total >= 0.01 else 1}%}"
    remarks = [step.name, step.cell if step.cell != step.label else None, _ORIGINS.get(step.origin or "")]
    line += f"   ({', '.join(filter(None, remarks))})" if any(remarks) else ""
    yield line + {DEEPER: " ...", ABOVE: " see above"}.get(step.continues or "", "")
    indent += "    "
    if step.words and [step.words] != [f"[{part.label}]" for part in step.parts]:
        yield f"{indent}= {step.words}"
    if step.because:
        yield f"{indent}because {', and '.join(step.because)}"
    if step.source and not step.continues and (step.origin or step.source not in cited):
        cited.add(step.source)
        yield f"{indent}source: {step.source}"
    is_one_way = len({(part.contribution or 0) > 0 for part in step.parts}) == 1
    for part in step.parts:
        yield from _lines(part, indent, step.value if is_one_way else None, cited)
