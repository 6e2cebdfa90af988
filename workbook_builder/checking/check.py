"""Checks a returned workbook: does it still compute the model and, if not, which cell broke it?"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from ..engines.formualizer_engine import EngineSession
from ..errors import EngineError
from ..layout.blocks import CellId
from ..modelling.common import database_figures, watch
from ..modelling.common.checks_sheet import SHOWING_LABELS, status_cell
from ..modelling.workbook import WorkbookPlan, declare
from ..project import schema
from ..returned.readback import read_back
from ..returned.recorded import history_notes
from ..returned.workbook import ReturnedWorkbook
from ..spreadsheet.cells import Address, Scalar, is_number
from ..verify.causes import root_causes
from ..verify.compare import Comparisons, agree, plain, results_of, show
from .earlier_format import undamaged_values, upgrade_notes
from .findings import PRECISION_AS_DISPLAYED, FindingWriter
from .pricing import price_faults, price_mismatches
from .recalculation import Recalculation
from .report import Finding, Report
from .status import STATUS_NAME, shown_status


class WorkbookChecker:
    """Inspects the workbook once; `run` then checks it with one engine."""

    def __init__(self, returned: ReturnedWorkbook) -> None:
        self.returned, self.contents = returned, returned.contents
        self.model = self.returned.model
        self.reading = read_back(self.returned)
        # Without valid inputs there are no values to compare, but the formulas can still be inspected.
        self.project, self.readable = self.reading.as_laid_out(returned), self.reading.project is not None
        self.saved = saved = returned.as_saved(self.project)
        self.book, self.locations = saved.book, saved.locations
        self.addresses, self.inspection = saved.addresses, saved.inspection
        self.recalculation = Recalculation(returned, self.saved)
        self.expected, self.superseded = self._expectations() if self.readable else ({}, set())
        """What each formula should give, and those for which a later edition has another answer than this one's."""
        unit = self.model.total_unit(self.project.currency)
        self.wording = FindingWriter(
            self.book, self.locations, self.contents, unit=unit, total=self.model.total, superseded=self.superseded
        )

    @cached_property
    def plan(self) -> WorkbookPlan:
        """Today's workbook for these inputs, if they are readable."""
        return declare(self.model, self.project)

    def _expectations(self) -> tuple[dict[CellId, Scalar], set[CellId]]:
        typed: dict[CellId, Scalar] = {
            key: self.contents.values.get(self.addresses[key]) if key in self.addresses else None
            for key, cell in self.book.cells.items()
            if cell.entry or cell.recorded
        }
        typed |= self.returned.typed
        if not self.returned.outdated and not self.saved.reworded:
            return self.plan.expected(typed), set()
        python = self.plan.expected(self.plan.book.constants | typed)
        own = undamaged_values(self.book, {k: value for k, value in typed.items() if k not in self.reading.mistyped})
        superseded = {key for key, value in own.items() if key not in python or not agree(value, python[key])}
        if not self.returned.outdated:
            superseded = {key for key in superseded if isinstance(own[key], str) and key.table in SHOWING_LABELS}
        return {key: value if key in superseded else python[key] for key, value in own.items()}, superseded

    def run(self, engine: str) -> Report:
        cells = [self.addresses[key] for key, _ in self.book.formulas() if key in self.addresses]
        cells += [fault.address for fault in self.inspection.faults]
        values = self.recalculation.values(engine, cells)
        compared = {key: wanted for key, wanted in self.expected.items() if key in self.addresses}
        wrong = {key: None for key, wanted in compared.items() if not agree(values.get(self.addresses[key]), wanted)}
        strays = dict(self._strays())
        findings = [*self.wording.losses(), *self._invalid_inputs(), *self._broken_cells(values, wrong, strays)]
        findings += strays.values()
        stale = [
            key
            for key in compared
            if key not in wrong
            and (address := self.addresses[key]) in self.contents.values
            and not agree(self.contents.values[address], values[address])
            and not agree(self.contents.values[address], self.expected[key])
        ]
        if stale and self.contents.calculated_by_excel:
            first = root_causes(self.book, self.addresses, dict.fromkeys(stale), ()) or stale
            findings.append(self.wording.excel_differs(first[0], len(stale), self.expected[first[0]]))
        elif stale:
            findings.append(self.wording.stale(stale, values))
        if self.readable:
            findings += self._failed_checks()
            notes = (*schema.remarks(self.project), *self.plan.warnings())
            if self.contents.calculated_by_excel and not findings:
                stored = sum(self.addresses[key] in self.contents.values for key in compared)
                notes += (f"Excel calculated and saved this file, and its {stored:,} stored values agree too.",)
            if self.contents.precision_as_displayed:
                notes += (PRECISION_AS_DISPLAYED,)
            if self.returned.outdated:
                notes += tuple(upgrade_notes(self.plan, self.book, self.expected, self.returned.edition))
        else:
            notes = ("No values were compared, as Python cannot calculate with these inputs.",)
        has_other_formula = any(fault.found_formula for fault in self.inspection.faults)
        notes += history_notes(self.model, workbook_differs=has_other_formula or bool(self.locations.lost_names))
        results = results_of(self.model, self.book, self.addresses, values)
        with_python = {key: wanted for key, wanted in compared.items() if key not in self.superseded}
        status_address = self.addresses.get(self.book.named[STATUS_NAME])
        return Report(
            file=self.contents.path,
            model=self.model.key,
            engine=engine,
            results=results,
            findings=tuple(findings),
            notes=notes,
            workbook_status=shown_status(self.saved, values[status_address] if status_address else None),
            _comparisons=Comparisons(self.book, self.addresses, with_python, values),
        )

    def _failed_checks(self) -> Iterator[Finding]:
        for check in self.model.checks:
            if check.finding and status_cell(check) in self.book.cells and not self.plan.workings[check.name]:
                yield self.wording.about(
                    status_cell(check), check.finding, "error", f"this does not hold. {check.cure}"
                )

    def _invalid_inputs(self) -> Iterator[Finding]:
        for place, problem in dict.fromkeys(self.reading.draft.problems):
            key = self.reading.places.get(place)
            if key is None:
                yield Finding("invalid-input", "error", None, None, problem)
            elif key in self.returned.typed:  # A cell that is gone is among the losses.
                yield self.wording.about(
                    key, "invalid-input", "error", problem, found_value=plain(self.returned.typed[key])
                )
        for key, instead in self.reading.mistyped.items():
            yield self.wording.mistyped(key, self.returned.typed[key], instead)

    def _strays(self) -> Iterator[tuple[CellId, Finding]]:
        """Figures in a row inserted into a database table, or just below it. No formula reads them."""
        ours = set(self.addresses.values())
        for spec in schema.tables(self.model.declaration).values():
            if spec.key not in self.book.tables:
                continue
            table, reported = self.book.tables[spec.key], set[int]()
            for column in (column for column, entry in spec.columns.items() if entry.numeric):
                key = CellId(spec.key, table.rows[0].key, column)
                area = self.contents.area(self.book.name_of(key))
                if area is None or area.bottom - area.top > 10 * len(table.rows) + 100:
                    continue
                for cell in area._replace(bottom=area.bottom + 1).cells():
                    if (
                        cell not in ours
                        and (area.holds(cell) or cell not in self.contents.formulas)  # A total is no entry.
                        and is_number(value := self.contents.values.get(cell))
                        and cell.row not in reported
                    ):
                        reported.add(cell.row)
                        cure = "Move it to a spare slot." if spec.open else "Its rows are fixed: change one of those."
                        message = f"{spec.title}: {show(value)} is outside the table's rows and does not count. {cure}"
                        finding = Finding(
                            "invalid-input",
                            "warning",
                            cell=str(cell),
                            name=self.book.name_of(key),
                            message=message,
                            label=spec.title,
                            found_value=value,
                        )
                        yield CellId(spec.key, f"row {cell.row}", column), finding

    def _broken_cells(
        self, values: dict[Address, Scalar], wrong: dict[CellId, None], strays: dict[CellId, Finding]
    ) -> list[Finding]:
        faults = self.inspection.faults
        disturbed = {key.table for key in strays} | {table.name for table, _ in self.locations.lost_rows}
        if disturbed:  # The checksums feel less than the comparison does.
            disturbed |= {watch.TABLE, database_figures.TABLE} & self.book.tables.keys()
        explained = {
            *(fault.key for fault in faults),
            *self.inspection.orphans,
            *self.reading.mistyped,
            *(key for name in disturbed for key in self.book.tables[name].cells),
        }
        roots = root_causes(self.book, self.addresses, wrong, explained)
        effects = self._effects(roots, wrong) if faults or roots else {}
        findings: list[Finding] = []
        for fault in faults:
            known = self.readable or not fault.expected_formula
            wanted = self.expected.get(fault.key) if fault.expected_formula else self.book.cells[fault.key].value
            findings += self.wording.fault(fault, values[fault.address], wanted, known, effects.get(fault.key))
        findings += [
            self.wording.mismatch(key, values[self.addresses[key]], self.expected[key], effects.get(key))
            for key in roots
        ]
        return sorted(findings, key=lambda finding: (finding.severity != "error", -abs(finding.effect or 0)))

    def _effects(self, roots: list[CellId], wrong: dict[CellId, None]) -> dict[CellId, float]:
        # An earlier revision may have had another total.
        total = self.addresses.get(self.book.named[self.model.total]) if self.model.total in self.book.named else None
        try:
            session = EngineSession(self.recalculation.data)
            for key in self.reading.mistyped if self.readable else ():
                session.put(self.addresses[key], self.book.cells[key].value)
        except EngineError:
            return {}
        if total is None:
            return {}
        formulas, held = self.recalculation.formulas, self.recalculation.held
        as_run = [
            replace(
                f,
                found_formula=formulas.get(f.address),
                found_constant=None
                if f.address in formulas
                else held.get(f.address, self.contents.values.get(f.address)),
            )
            for f in self.inspection.faults
        ]
        effects = price_faults(session, self.book, as_run, wrong, total)
        return effects | price_mismatches(session, ((key, self.addresses[key]) for key in roots), self.expected, total)
