"""The Checks sheet, and what each of its cells must show."""

from collections.abc import Mapping
from typing import Any

from ...layout.blocks import NUMBER, TEXT, WHOLE, Book, Cell, CellId, Column, Row, SheetLayout, Table
from ...layout.value_lists import Value, value_list
from ...spreadsheet.cells import Scalar
from ..model import Check, Model, Result, as_cell
from . import database_figures, plausibility, watch
from .changed_inputs import change_counts, change_records, first_changes

TOLERANCE = 1e-9
"""Two numbers agree if they differ by no more than this share of either."""

SHOWING_LABELS = ("inputs", "switches", "first_changes", "changed_inputs")
"""The tables whose formulas repeat the labels of inputs."""

FORMULA_CHANGED = "A formula has been changed. Run workbook-builder check on this file to find it."

_PASSED = "OK: all checks pass, and the results are the ones that Python verified"
_PASSED_CHANGED = "OK: the live checks pass, but inputs have changed, so Python has not verified these results"
_FAILED = "FAIL: do not use these results. The Checks sheet says why"
_WARNED = "WARNING: the Checks sheet has a warning about the inputs"
_CHANGED = "NOTE: inputs changed"

_WORDINGS = Table(
    "wordings",
    "What the status can say",
    [Column("case", "Case"), Column("text", "Status", span=6)],
    [
        Row(case, {"text": text})
        for case, text in (
            ("A check fails", _FAILED),
            ("A check warns", _WARNED),
            ("Changed", _PASSED_CHANGED),
            ("As built", _PASSED),
        )
    ],
)
_COMMON_CHECKS = (
    Check(
        "inputs_allowed",
        "Every input is of the right kind and within its range",
        "SUM(watch_invalid)=0",
        "The input is red, and so is its line under Not allowed below, which links to it. A name is marked if it has "
        "moved to another slot: always sort a table together with its Slot column.",
    ),
    Check(
        "results_as_built",
        "With unchanged inputs, the results are Python's",
        'COUNTIF(python_status,"FAIL")=0',
        FORMULA_CHANGED,
    ),
)


def checks_sheet(model: Model, inputs: Book, workings: Mapping[str, Any]) -> SheetLayout:
    ranges = plausibility.plausibility_tables(model.checks)
    warnings = "+".join(f'COUNTIF({name}_status,"WARNING")' for name in ("checks", *(table.name for table in ranges)))
    status = (
        f'IF(COUNTIF(checks_status,"FAIL")>0,{{wordings.text[A check fails]}},IF({warnings}>0,'
        "{wordings.text[A check warns]},IF(inputs_changed>0,{wordings.text[Changed]},{wordings.text[As built]})))"
    )
    overall = Table(
        "overall",
        "Overall",
        [Column("value", "", span=7)],
        [Row("Overall status", {"value": Cell(formula=status, look="status", alarm=True)}, name="check_status")],
        header=False,
    )
    figures = database_figures.figure_tables(inputs)
    values = [
        Value("inputs_changed", "Inputs changed since the build", "SUM(watch_changed)", format="0"),
        Value("check_tolerance", "Tolerance for a result", TOLERANCE, "relative", "0E+00"),
        Value("change_tolerance", "Tolerance for an input", watch.CHANGE_TOLERANCE, "relative", "0E+00"),
        *change_counts(bool(figures)),
    ]
    blocks = [
        overall,
        _checks_table(model),
        *ranges,
        _python_table(model, workings),
        value_list("tolerances", "Changes and tolerances", values, spans=(1, 4)),
        watch.watch_table(inputs),
        first_changes(bool(figures)),
        _WORDINGS,
        *figures,
    ]
    subtitle = "These checks are live, and feed the status on Summary. Click one to go to its cause."
    highlights = [*watch.HIGHLIGHTS, database_figures.HIGHLIGHT] if figures else watch.HIGHLIGHTS
    return SheetLayout("Checks", blocks, subtitle, highlights=highlights, printed_above=watch.TABLE)


def recorded_at_build(model: Model, inputs: Book, workings: Mapping[str, Any]) -> dict[str, dict[CellId, Scalar]]:
    """Return, by table, the constants of Checks that differ between two projects with the same slots and sheets."""
    watched = watch.watch_records(inputs, None)
    return {
        "python": {CellId("python", r.name, "built"): as_cell(workings[r.name]) for r in model.results},
        watch.TABLE: {CellId(watch.TABLE, key, "built"): record["now"] for key, record in watched.items()},
        database_figures.TABLE: database_figures.as_built(inputs, inputs.constants),
    }


def status_cell(check: Check) -> CellId:
    return CellId(plausibility.TABLE if check.plausible else "checks", check.name, "status")


def check_records(
    model: Model, inputs: Book, workings: Mapping[str, Any], typed: Mapping[CellId, Scalar] | None
) -> dict[str, Any]:
    """Return what Checks must show. `typed` holds the workbook's inputs and recorded values; None means as built."""
    watch_records = watch.watch_records(inputs, typed)
    figures = database_figures.figure_records(inputs, watch_records, typed)
    changed = sum(record["changed"] == 1 for record in watch_records.values())
    python = {}
    for result in model.results:
        now = as_cell(workings[result.name])
        built = now if typed is None else typed.get(CellId("python", result.name, "built"))
        status = _CHANGED if changed else "FAIL" if watch.differs(now, built, TOLERANCE, result.noise) else "OK"
        python[result.name] = {"now": now, "built": built, "status": status}
    verdicts = {
        **workings,
        "inputs_allowed": not any(record["invalid"] for record in watch_records.values()),
        "results_as_built": all(record["status"] != "FAIL" for record in python.values()),
    }
    checks = {
        check.name: {"status": "OK" if verdicts[check.name] else check.severity}
        for check in (*_COMMON_CHECKS, *model.checks)
    }
    statuses = {record["status"] for record in checks.values()}
    passed = _PASSED_CHANGED if changed else _PASSED
    return {
        watch.TABLE: watch_records,
        database_figures.TABLE: figures,
        **change_records(watch_records, figures),
        "inputs_changed": changed,
        "python": python,
        "checks": checks,
        plausibility.TABLE: plausibility.plausibility_records(model.checks, workings),
        "check_status": _FAILED if "FAIL" in statuses else _WARNED if "WARNING" in statuses else passed,
    }


def _checks_table(model: Model) -> Table:
    columns = [
        Column("label", "Check", width=56),
        Column("status", "Status"),
        Column("cure", "If it does not pass", look="muted", span=5),
    ]
    rows = [
        Row(
            check.name,
            {
                "label": Cell(check.label, link=check.link),
                "status": Cell(formula=f'IFERROR(IF({check.condition},"OK","{check.severity}"),"FAIL")', look="status"),
                "cure": check.cure,
            },
            label=check.label,
        )
        for check in (*_COMMON_CHECKS, *model.checks)
        if not check.plausible
    ]
    return Table("checks", "Live checks", columns, rows)


def allowed_difference(result: Result) -> str:
    """Return a formula for how far a result may be from its value at build time."""
    relative = "check_tolerance*ABS({built})"
    return f"{relative}+{result.noise:G}" if result.noise else relative


def _python_table(model: Model, workings: Mapping[str, Any]) -> Table:
    columns = [
        Column("label", "Result"),
        Column("now", "This workbook, now", format=WHOLE),
        Column("built", "Python, at build", format=WHOLE),
        Column("status", "Status", look="status", span=4),
    ]
    rows = []
    for result in model.results:
        number_format = NUMBER if result.format == TEXT else result.format
        same = f"IF(COUNT({{now}},{{built}})=2,ABS({{now}}-{{built}})<={allowed_difference(result)},{{now}}={{built}})"
        status = f'IFERROR(IF(inputs_changed>0,"{_CHANGED}",IF({same},"OK","FAIL")),"FAIL")'
        cells: dict[str, Scalar | Cell] = {
            "label": result.label,
            "status": Cell(formula=status, look="status"),
            "now": Cell(formula=result.name, format=number_format),
            "built": Cell(as_cell(workings[result.name]), format=number_format, recorded=True),
        }
        rows.append(Row(result.name, cells, label=result.label))
    note = (
        "An independent Python model gave these results when the workbook was built. Once inputs change they no "
        "longer apply: run workbook-builder check on this file to verify it again."
    )
    return Table("python", "Results against Python", columns, rows, note)
