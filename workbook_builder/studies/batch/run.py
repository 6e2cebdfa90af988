"""Builds what has changed, and writes the summary."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from pathlib import Path

from ...errors import EngineError, InputError, WorkbookBuilderError, WriteError, unforeseen
from ...files import same_file
from ...jobs.build import earlier_project
from ...jobs.loading import SettingsLayer, Source
from ...wording import some
from ..workers import Workers
from .folder import EditedFileError, OutputFolder
from .names import SUMMARY, file_names
from .requests import BuildRequest, WorkbookFigures, build_requested
from .sources import BatchProject, list_projects
from .summary import EDITED, FAILED, OK, SummaryRow, summary_csv, summary_workbook

_SUMMARIES = {f"{SUMMARY}.csv": summary_csv, f"{SUMMARY}.xlsx": summary_workbook}
Progress = Callable[[SummaryRow, int, int], None]
"""Is told of each project as it finishes, with how many have, and how many there are."""


@dataclass(frozen=True)
class BatchOptions:
    base: Source | None
    old_base: Source | None
    everywhere: SettingsLayer
    _: KW_ONLY
    force: bool
    dry_run: bool


@dataclass(frozen=True)
class Batch:
    entries: list[SummaryRow]
    notes: list[str]
    unwritten: list[str]
    """Why a summary was not written."""
    broke_down: bool
    """Something failed that says nothing about a project: a disk, an engine or our own code."""

    @property
    def ok(self) -> bool:
        return not self.unwritten and all(entry.status == OK for entry in self.entries)


def run_batch(
    source: Path, output: Path, options: BatchOptions, workers: Workers, progress: Progress = lambda *_: None
) -> Batch:
    if same_file(source, output):
        raise InputError(f"{output}: the workbooks cannot go where the projects come from. Choose another folder.")
    listing = list_projects(source, options.base, options.old_base, options.everywhere)
    files = file_names([item.name for item in listing.items])
    folder = OutputFolder(output, options.force, options.dry_run)
    for file in _SUMMARIES:
        folder.check_writable(file)
    run = _BatchRun(dict(zip(files, listing.items, strict=True)), folder, progress)
    done = run.build(workers)
    entries, unwritten, broke_down = [done[file] for file in files], list[str](), run.broke_down
    if options.dry_run:
        return Batch(entries, listing.notes, unwritten, broke_down)
    for file, summary in _SUMMARIES.items():
        try:
            folder.write(file, summary(entries))
        except InputError as error:
            unwritten.append(str(error))
            broke_down |= isinstance(error, WriteError)
    if not unwritten:
        folder.tidy()
    notes = listing.notes
    if left := folder.left_over([*files, *_SUMMARIES]):
        notes.append(f"No longer among the projects, and left in {output}: {some(left)}.")
    return Batch(entries, notes, unwritten, broke_down)


class _BatchRun:
    def __init__(self, items: Mapping[str, BatchProject], folder: OutputFolder, progress: Progress) -> None:
        self._items, self._folder, self._progress = items, folder, progress
        self.broke_down = False
        self._fingerprints: dict[str, str] = {}
        self._done: dict[str, SummaryRow] = {}

    def build(self, workers: Workers) -> dict[str, SummaryRow]:
        for request, outcome in workers.map(build_requested, self._requests()):
            if outcome is None:
                self._fail(
                    request.file, EngineError("building it stops the worker. Try it with `workbook-builder build`.")
                )
            elif isinstance(outcome, WorkbookBuilderError):
                self._fail(request.file, outcome)
            else:
                self._store(request.file, *outcome)
        return self._done

    def _requests(self) -> Iterator[BuildRequest]:
        for file, item in self._items.items():
            try:
                request = item.request(file)
                self._fingerprints[file] = request.fingerprint()
                if self._folder.dry_run:
                    request = self._as_dry_run(request, item)
                figures = None if request.dry_run else self._folder.up_to_date(file, self._fingerprints[file])
                if not figures:
                    self._folder.check_writable(file)
            except Exception as error:
                self._fail(file, error if isinstance(error, WorkbookBuilderError) else unforeseen(error))
                continue
            if figures:
                self._finish(SummaryRow(item.name, file, OK, figures), file)
            else:
                yield request

    def _as_dry_run(self, request: BuildRequest, item: BatchProject) -> BuildRequest:
        if item.path and request.workbook and request.workbook[1] == str(item.path):
            return replace(request, dry_run=True)  # The project is a workbook, and is compared with itself.
        earlier = earlier_project(request.model, item.path, self._folder.path / request.file)
        return replace(request, dry_run=True, earlier=earlier)

    def _store(self, file: str, figures: WorkbookFigures, data: bytes) -> None:
        name = self._items[file].name
        try:
            self._folder.write(file, data, self._fingerprints[file], figures)
        except EditedFileError as error:
            unread = replace(figures, status=None)  # The edited workbook may have any status.
            self._finish(SummaryRow(name, file, EDITED, unread, problems=error.problems), file)
        except InputError as error:
            self._fail(file, error)
        else:
            self._finish(SummaryRow(name, file, OK, figures, built=not self._folder.dry_run), file)

    def _fail(self, file: str, error: WorkbookBuilderError) -> None:
        item = self._items[file]
        self.broke_down |= isinstance(error, WriteError) or not isinstance(error, InputError)
        problems = error.problems if isinstance(error, InputError) else (f"{item.place}: {error}",)
        if self._folder.holds(file):
            problems += (f"{file} is not from this run.",)
        self._finish(SummaryRow(item.name, file="", status=FAILED, figures=WorkbookFigures(), problems=problems), file)

    def _finish(self, entry: SummaryRow, file: str) -> None:
        self._done[file] = entry
        self._progress(entry, len(self._done), len(self._items))
