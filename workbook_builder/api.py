"""The functions of the public interface. What only one of them needs, such as pandas, is imported when it is called."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .checking.check import WorkbookChecker
from .checking.report import Report, distinct_findings
from .checking.status import alerts
from .engines import DEFAULT_ENGINE, engine_names
from .errors import InputError
from .files import protecting_sources
from .jobs.build import build_workbook
from .jobs.loading import SettingsLayer, Source, load, open_given_base
from .project.schema import Project
from .returned.workbook import open_workbook
from .studies.workers import Workers
from .verify.compare import Plain

if TYPE_CHECKING:
    import pandas as pd

    from .jobs.diff_report import DiffReport
    from .review.cell_diff import CellDiff
    from .review.comparing import Comparison
    from .review.explaining import Explanation


def load_project(
    source: Source, overrides: Mapping[str, object] | None = None, *, base: Source | None = None
) -> Project:
    """Return a validated project, from a TOML file, a workbook built earlier, a dict or another project.

    `overrides` takes the same keys as a project file, nested or dotted. `base` takes the place of the project's own.
    Raises InputError with every problem.
    """
    return load(source, overrides, base=open_given_base(base)).project


def calculate(project: Source) -> dict[str, Plain]:
    """Return the results by name, from the Python reference alone."""
    loaded = load(project)
    return loaded.model.results_of(loaded.project)


def build(
    project: Source,
    output: str | PathLike[str],
    *,
    base: Source | None = None,
    old_base: Source | None = None,
    dry_run: bool = False,
    force: bool = False,
) -> Report:
    """Write the workbook, once every formula's value has been found equal to the reference.

    From the path of a workbook built earlier, it repairs a copy of that file, which keeps all of the user's work.
    An existing file is replaced only if we built it and nobody has saved it since, or with `force`;
    a file that this call reads never is. Raises InputError or VerificationError, and then leaves `output` as it was.

    `base` takes the place of the project's own. In a workbook, what came from the old base follows it and the rest
    stays; `old_base` names the old one if the workbook remembers none. With `dry_run` nothing is written, and the
    notes say what would change.
    """
    with protecting_sources():
        return build_workbook(load(project, base=open_given_base(base, old_base)), Path(output), force, dry_run)


def check(
    workbook: str | PathLike[str],
    engine: str = DEFAULT_ENGINE,
    *,
    mark: str | PathLike[str] | None = None,
    force: bool = False,
) -> Report:
    """Recalculate a workbook and reconcile it with the reference, for the inputs that it holds now.

    `engine` is formualizer, formulas, libreoffice, or all for the findings of the three together.
    `mark` names a copy to write, with each faulty cell coloured and commented. It replaces a file as `build` does.
    Raises InputError for a file that cannot be used, and EngineError if an engine fails.
    """
    from .jobs.mark import check_mark_destination, save_marked

    names, path = engine_names(engine), _path(mark)
    with protecting_sources():
        returned = open_workbook(Path(workbook))
        if path:
            check_mark_destination(returned.contents, path, force)
        checker = WorkbookChecker(returned)
        reports = [checker.run(name) for name in names]
        notes = save_marked(checker, reports, path, force) if path else []
    report = dataclasses.replace(reports[0], notes=(*reports[0].notes, *notes))
    if len(reports) > 1:
        return dataclasses.replace(report, engine="all", findings=distinct_findings(reports))
    return report


def explain(source: Source, name: str | None = None, *, depth: int = 3) -> "Explanation":
    """Return where a value of any workbook, or of a project, comes from. Print it to see the tree.

    `name` is a defined name, an address such as Costs!B7, or a label. By default it is the total of one of our models.
    """
    from .review.explaining import explain_cell

    return explain_cell(source, name, depth)


def audit(
    workbook: str | PathLike[str],
    *,
    mark: str | PathLike[str] | None = None,
    report: str | PathLike[str] | None = None,
    force: bool = False,
) -> Report:
    """Return the likely slips in any workbook, those with the most formulas behind them first.

    `mark` names a marked copy to write, and `report` a workbook that lists the findings.
    """
    from .review.auditing import audit_workbook

    with protecting_sources():
        return audit_workbook(Path(workbook), mark=_path(mark), report=_path(report), force=force)


def export(workbook: Source, output: str | PathLike[str], *, force: bool = False) -> tuple[str, ...]:
    """Write the inputs, database changes and notes as a project file. Returns notes on what that cannot hold.

    An existing file is replaced only with `force`.
    """
    from .jobs.export import export_project

    with protecting_sources():
        status, notes = export_project(load(workbook, needs_result=False), Path(output), force)
    return (*alerts(status), *notes)


def diff(a: Source, b: Source, *, cells: bool = False) -> "DiffReport | CellDiff":
    """Return the inputs and results that differ between two projects or workbooks, and each input's effect.

    For workbooks that are not ours, or with `cells`, it returns the changed cells, rows, columns and sheets.
    """
    from .review.cell_diff import diff_sources

    return diff_sources(a, b, cells)


def compare(
    *concepts: Source, output: str | PathLike[str] | None = None, result: str | None = None, force: bool = False
) -> "Comparison":
    """Return several projects or workbooks of one model side by side, and write them to `output` for a committee.

    The bridges lead from the first to each other one, and show `result`: by default, the model's total.
    """
    from .review.comparison_sheets import write_comparison

    with protecting_sources():
        return write_comparison(concepts, result, _path(output), force)


def weather(
    series: str | PathLike[str],
    *,
    limit_m: float = 1.5,
    window_hours: float = 24,
    wind_limit_ms: float | None = None,
    column: str = "",
    wind_column: str = "",
    dates: str = "",
    unit: str = "",
    good_flags: str = "",
) -> dict[str, Any]:
    """Return the Weibull fits and workable starts of a wave series, as the fields of `weather --json`.

    `column`, `wind_column`, `dates`, `unit` and `good_flags` settle what the file leaves unclear.
    """
    from .jobs.weather import series_statistics
    from .metocean.options import KeywordOptions

    limits = {"limit_m": limit_m, "window_hours": window_hours, "wind_limit_ms": wind_limit_ms}
    options = KeywordOptions(column=column, unit=unit, dates=dates, wind_column=wind_column, good_flags=good_flags)
    return dataclasses.asdict(series_statistics(Path(series), limits, options))


def batch(
    table: str | PathLike[str],
    output: str | PathLike[str],
    *,
    base: Source | None = None,
    old_base: Source | None = None,
    dry_run: bool = False,
    overrides: Mapping[str, object] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
) -> "pd.DataFrame":
    """Write one verified workbook for each row of a table or project in a folder, and return the summary.

    A project that fails has the status `failed` and a message. InputError is for what stops them all.
    `base`, `old_base` and `dry_run` are as for `build`.
    """
    import pandas as pd

    from .studies.batch.run import BatchOptions, run_batch
    from .studies.batch.summary import summary_rows

    everywhere = SettingsLayer(overrides or {}, "overrides")
    with protecting_sources():
        options = BatchOptions(base, old_base, everywhere, force=force, dry_run=dry_run)
        done = run_batch(Path(table), Path(output), options, Workers(jobs, scheduler))
    if done.unwritten:
        raise InputError(*done.unwritten)
    header, rows = summary_rows(done.entries)
    frame = pd.DataFrame(rows, columns=header)
    frame.attrs.update(ok=done.ok, notes=done.notes)
    return frame


def sweep(
    project: Source,
    values: Mapping[str, object],
    *,
    results: Sequence[str] = (),
    output: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
) -> "pd.DataFrame":
    """Return one row for each combination of `values`, calculated by the workbook's formulas.

    `values` gives each input or dotted table key a list, or text as on the command line.
    `results` are those that an .xlsx `output` charts.
    """
    from .studies.mapped_subject import open_subject
    from .studies.output import check_output, deliver
    from .studies.sweep import plan_sweep, run_sweep

    workers, path = Workers(jobs, scheduler), _path(output)
    with protecting_sources():
        subject = open_subject(project)
        grid = plan_sweep(subject, values, [results] if isinstance(results, str) else results)
        check_output(path, force, grid.size)
        return deliver(run_sweep(grid, workers), path, force)


def tornado(
    project: Source,
    values: Mapping[str, object] | None = None,
    *,
    result: str | None = None,
    output: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
) -> "pd.DataFrame":
    """Return one row for each input, ranked by how far it moves `result` on its own.

    By default: every number, by 10%.
    """
    from .studies.mapped_subject import open_subject
    from .studies.output import check_output, deliver
    from .studies.tornado import run_tornado

    workers, path = Workers(jobs, scheduler), _path(output)
    with protecting_sources():
        subject = open_subject(project)
        check_output(path, force)
        return deliver(run_tornado(subject, values or {}, result, workers), path, force)


def risk(
    project: Source,
    samples: int = 1000,
    *,
    seed: int = 0,
    result: str | None = None,
    sobol: bool = False,
    output: str | PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
) -> "pd.DataFrame":
    """Return one row for each Monte Carlo scenario.

    `attrs` holds `percentiles` with their `intervals`, the `drivers` of `result`, its `sobol` indices, and `wins`.
    `left_out` has the number of scenarios that a result's statistics leave out, as it is n/a in them.
    """
    from .studies.mapped_subject import open_subject
    from .studies.output import check_output, deliver
    from .studies.risk import run_risk

    workers, path = Workers(jobs, scheduler), _path(output)
    with protecting_sources():
        subject = open_subject(project)
        check_output(path, force)
        return deliver(run_risk(subject, samples, seed, result, workers, sobol), path, force)


def reconcile(
    map: Mapping[str, object] | str | PathLike[str],
    reference: Callable[..., Mapping[str, Any]] | Mapping[str, object] | str | PathLike[str] | None = None,
    *,
    samples: int = 200,
    seed: int = 0,
    report: str | PathLike[str] | None = None,
    force: bool = False,
) -> Report:
    """Compare a workbook of your own, which `map` describes, with a Python model over the ranges of its inputs.

    `reference` takes the inputs as keywords, and returns the results by name. It may also be the map of a second
    workbook. Without it, the map's `model` serves. `report` names a workbook to write.
    Raises InputError if the map, the workbook or the reference cannot be used.
    """
    from .mapped.reconciling import reconcile_map

    with protecting_sources():
        return reconcile_map(map, reference, samples, seed, _path(report), force)


def _path(output: str | PathLike[str] | None) -> Path | None:
    return None if output is None else Path(output)
