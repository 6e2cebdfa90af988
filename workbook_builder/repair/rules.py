"""Gives the model's new cells their validations and conditional formats, and retires those of an earlier format."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from contextlib import suppress
from copy import deepcopy
from functools import cache

from ..editing.editors import SHEET_ORDER, SheetEditor, WorkbookEditor
from ..editing.fresh import FreshFile
from ..editing.styles import StyleList
from ..modelling.common.watch import without_labels
from ..spreadsheet.cells import Address, Area, parse_area, respell, runs_of
from ..spreadsheet.formula_tools import filled, rewrite_references, without_addresses
from ..spreadsheet.xml import MAIN, Element, add, child, is_set
from ..xlsx.live_colours import without_counts
from .arrangement import Arrangement

_VALIDATION, _FORMAT = f"{MAIN}dataValidation", f"{MAIN}cfRule"


def retire_rules(editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile, earlier: FreshFile | None) -> None:
    """Remove the model's rules that today's format does not have. This must be done before any cell moves.

    `earlier` is the workbook's own format, freshly built, if that is not today's.
    Rules by formula go too, and are laid afresh: stretched over new columns, they would colour the wrong cells.
    """
    built, ours = earlier or fresh, defaultdict[str, list[Address]](list)
    for cell in arrangement.saved_grid.addresses.values():
        ours[cell.sheet].append(cell)
    for name, title in arrangement.old_titles.items():
        before = [rule for rule, _ in _rules(built.sheet(name))]
        today = {_signature(rule) for rule, _ in _rules(fresh.sheet(name))} if name in arrangement.titles else set()
        outdated = {_signature(rule) for rule in before} - today
        by_formula = {_appearance(rule, built.styles) for rule in before if _is_by_formula(rule)}
        for rule, areas in list(_rules(editor.sheet(title))):
            as_built = _appearance(rule, editor.styles) in by_formula
            if _signature(rule) in outdated or (as_built and all(any(map(area.holds, ours[title])) for area in areas)):
                editor.discard(editor.sheet_parts[title], rule)


def mend_dropdowns(editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile) -> None:
    """Turn "Ignore blank" off where today's dropdowns have it off. With it, those of earlier formats refuse nothing."""
    for name, title in arrangement.titles.items():
        lists = (rule for rule, _ in _rules(fresh.sheet(name)) if rule.get("type") == "list")
        strict = {_signature(rule) for rule in lists if not is_set(rule, "allowBlank")}
        for rule, _ in _rules(editor.sheet(title)) if strict else ():
            if is_set(rule, "allowBlank") and _signature(rule) in strict:
                rule.set("allowBlank", "0")


def renew_rules(
    editor: WorkbookEditor,
    arrangement: Arrangement,
    fresh: FreshFile,
    earlier: FreshFile | None,
    created: Collection[Address],
) -> None:
    """Add today's rules where they are new or their cells are. `earlier` is as for `retire_rules`."""
    take_style = cache(lambda style: editor.styles.take_for_rule(fresh.styles, style))
    for name in arrangement.titles:
        before = () if name in arrangement.added_sheets else _rules((earlier or fresh).sheet(name))
        known = {_signature(rule) for rule, _ in before if not _is_by_formula(rule)}
        coverage = cache(lambda host: _coverage(editor.sheet(host)))
        for rule, areas in _rules(fresh.sheet(name)):
            everywhere = _signature(rule) not in known
            places = {arrangement.place(cell): cell for area in areas for cell in area.cells()}
            wanted = [cell for cell in places if everywhere or cell in created]
            for host in sorted({cell.sheet for cell in wanted}):
                sheet, covered = editor.sheet(host), coverage(host)[_kind(rule)]
                bare = (cell for cell in wanted if cell.sheet == host and not any(area.holds(cell) for area in covered))
                for run in runs_of(bare):
                    if rule.get("type") == "colorScale" and _join_scale(sheet, run, places):
                        continue
                    copy = _placed(rule, areas[0].first, places[run.first], arrangement)
                    if style := copy.get("dxfId"):
                        copy.set("dxfId", take_style(style))
                    _add(sheet, copy, run)


def _coverage(sheet: SheetEditor) -> dict[object, list[Area]]:
    covered: dict[object, list[Area]] = defaultdict(list)
    for rule, areas in _rules(sheet):
        covered[_kind(rule)] += areas
    return covered


def _is_by_formula(rule: Element) -> bool:
    return rule.get("type") == "expression"


def _appearance(rule: Element, styles: StyleList) -> object:
    return _signature(rule), styles.font_colour_of_rule(rule.get("dxfId", ""))


def _rules(sheet: SheetEditor) -> Iterator[tuple[Element, list[Area]]]:
    """Yield each rule with its areas. Validations in Excel's extensions count too, as a cell can have only one."""
    for top in sheet.root.iterchildren(f"{MAIN}conditionalFormatting", f"{MAIN}dataValidations", f"{MAIN}extLst"):
        for rule in top.iter("{*}dataValidation", _FORMAT):
            cells = rule.get("sqref") or top.get("sqref") or rule.findtext("{*}sqref") or ""
            yield rule, [area for word in cells.split() if (area := parse_area(word, sheet.name))]


def _signature(rule: Element) -> tuple[object, ...]:
    """Return what tells a rule from others, wherever it stands."""
    formulas = []
    for text in (formula.text or "" for formula in rule.iterchildren() if "formula" in str(formula.tag)[-8:]):
        with suppress(ValueError):
            text = repr(float(text))
        formulas.append(without_labels(without_counts(without_addresses(text))))
    return rule.tag, rule.get("type"), rule.get("operator", "between"), rule.get("errorTitle"), *formulas


def _kind(rule: Element) -> object:
    """Return the kind of a rule. A cell needs one of each kind, and any validation will do."""
    return _signature(rule) if rule.tag == _FORMAT else _VALIDATION


def _join_scale(sheet: SheetEditor, new: Area, cells: Collection[Address]) -> bool:
    """Add `new` to the colour scale that the other `cells` have, and return whether they have one.

    A colour scale ranks its cells together, so a rule of their own would not do.
    """
    for rule, areas in _rules(sheet):
        if rule.get("type") == "colorScale" and areas and areas[0].first in cells:
            parent = next(rule.iterancestors())
            parent.set("sqref", f"{parent.get('sqref')} {new.a1()}")
            return True
    return False


def _placed(rule: Element, origin: Address, first: Address, arrangement: Arrangement) -> Element:
    """Return a copy of a fresh sheet's rule, written for `origin`, that suits the user's cells from `first` on."""

    def placed(reference: str) -> str:
        area = parse_area(reference, first.sheet)
        return respell(reference, arrangement.place_area(area), arrangement.place(first).sheet) if area else reference

    copy = deepcopy(rule)
    for formula in copy.iterchildren():
        if formula.text:
            text = filled(f"={formula.text}", first.row - origin.row, first.column - origin.column)
            formula.text = rewrite_references(text, placed)[1:]
    return copy


def _add(sheet: SheetEditor, rule: Element, area: Area) -> None:
    if rule.tag == _VALIDATION:
        rule.set("sqref", area.a1())
        validations = child(sheet.root, "dataValidations", SHEET_ORDER)
        validations.append(rule)
        validations.set("count", str(len(validations)))
        return
    others = [other for other in sheet.root.iter("{*}cfRule") if other.get("priority", "").isdecimal()]
    block = add(sheet.root, sheet.root.makeelement(f"{MAIN}conditionalFormatting", sqref=area.a1()), SHEET_ORDER)
    if rule.get("stopIfTrue"):  # A warning comes before all others. LibreOffice goes by the order in the file.
        for other in others:
            other.set("priority", str(int(other.get("priority", "")) + 1))
        sheet.root.insert(sheet.root.index(sheet.root.findall(f"{MAIN}conditionalFormatting")[0]), block)
    last = max((int(other.get("priority", "")) for other in others), default=0)
    rule.set("priority", str(1 if rule.get("stopIfTrue") else last + 1))
    block.append(rule)
