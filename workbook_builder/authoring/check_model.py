"""The tests that every model must pass, ours and a team's alike."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from random import Random

from ..checking.check import WorkbookChecker
from ..checking.report import Report
from ..editing.editors import WorkbookEditor
from ..engines import DEFAULT_ENGINE
from ..errors import InputError, ModelError, VerificationError
from ..jobs.build import make_workbook
from ..jobs.loading import load, open_file, open_source
from ..modelling.model import Model
from ..modelling.prices import guarded_columns, kind_of
from ..modelling.workbook import declare
from ..project import schema
from ..project.schema import Project, entries
from ..project.targets import targets_in
from ..registry import on_trial
from ..returned.recorded import has_unrecorded_changes
from ..returned.workbook import open_returned
from ..spreadsheet.cells import Address, Scalar
from ..spreadsheet.contents import read_contents
from ..spreadsheet.formula_tools import same_formula
from ..verify.factory import VerifiedWorkbook, WorkbookFactory
from ..xlsx import package
from .mutations import formula_columns, mutations
from .random_inputs import random_settings

_NAME = Path("The workbook")
_AWKWARD_TEXTS = {"name": "=1+1", "currency": "=kr", "notes.name": "@x\nÆrø 风 _x000D_"}
_MOST_TRIES_TO_SHRINK = 40


def check_model(model: Model, projects: int = 50, seed: int = 0) -> None:
    """Raise ModelError, with the cause and the cure, unless the model passes the shared tests.

    Its formulas must agree with its reference for the defaults and for so many random projects. A project must come
    back whole from its file and its workbook, and a slip in any formula must be found and repaired. Every price, rate
    and known figure must have something to be compared with, and no two inputs or results the same label. The model
    must be as its history records it. It need not be installed.
    """
    __tracebackhide__ = True  # pytest then shows the message alone.
    with on_trial(model):
        require_guards(model)
        require_distinct_labels(model)
        if has_unrecorded_changes(model):
            raise ModelError(
                f"The model {model.key} has changed since revision {model.revision}, whose workbooks would now be "
                f"misjudged. Run: workbook-builder revise {model.key}"
            )
        rng, trial = Random(seed), _Trial(model)
        defaults = trial.build({})
        answered = [settings for settings in trial.random_projects(rng, projects) if trial.has_result(settings)]
        for settings in [{}, *answered[:1]]:
            require_round_trip(model, load({"model": model.key, **settings, **_AWKWARD_TEXTS}).project)
        _require_slips_found(defaults, rng)


def require_guards(model: Model) -> None:
    """Raise ModelError if a price, a rate or a known figure could be out by any factor without a warning."""
    guarded = {(figure.table, figure.entry.key) for figure in model.guarded_figures}
    guarded |= {("", check.plausible.name.removesuffix("_ratio")) for check in model.checks if check.plausible}
    due = [("", key) for key, entry in entries(model.declaration).items() if kind_of(entry)]
    due += [(spec.key, entry.key) for spec, entry in guarded_columns(model.declaration)]
    if unguarded := [".".join(filter(None, place)) for place in due if place not in guarded]:
        raise ModelError(
            f"In the model {model.key}, nothing would warn of a wrong unit in {', '.join(unguarded)}, for want of a "
            "default. Give each Input typical=, with a usual figure or the name of the Value that estimates it."
        )


def require_distinct_labels(model: Model) -> None:
    """Raise ModelError if a tornado or a list of changes would show two figures under one label."""
    tables = [spec for spec in schema.tables(model.declaration).values() if not spec.optional]
    inputs = [
        (target.key, target.label) for target in targets_in(model.defaults, tables) if not target.entry.descriptive
    ]
    for labelled in (inputs, [(result.name, result.label) for result in model.results]):
        first_with: dict[str, str] = {}
        for key, label in labelled:
            if first_with.setdefault(label.lower(), key) != key:
                raise ModelError(
                    f"In the model {model.key}, {first_with[label.lower()]} and {key} both have the label “{label}”. "
                    "Reword one, so that each says what it is without its heading."
                )


def require_round_trip(model: Model, project: Project) -> None:
    """Raise ModelError unless the project's file gives it back, and its workbook checks clean and exports to it."""
    factory = WorkbookFactory()
    data = factory.make(declare(model, project), _NAME).data
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "project.toml")
        for exported in (project, open_file(data, _NAME).finish().project):
            path.write_text(model.project_file(exported), "utf-8")
            read = load(path).project
            if changed := [key for key, value in vars(project).items() if key[0] != "_" and vars(read)[key] != value]:
                raise _fault_of_ours(model, f"{changed[0]} does not come back from a project's file or workbook")
    if factory.make(declare(model, read), _NAME).data != data:
        raise _fault_of_ours(model, "an exported project builds another workbook")
    # A check of the model's own that does not pass may count as a finding.
    if findings := [f for f in _check(data).findings if f.kind not in [check.finding for check in model.checks]]:
        raise _fault_of_ours(model, f"a fresh workbook has a finding in {findings[0].cell}: {findings[0].message}")


class _Trial:
    def __init__(self, model: Model) -> None:
        self._model, self._factory = model, WorkbookFactory()

    def build(self, settings: Mapping[str, object]) -> VerifiedWorkbook:
        """Return the workbook, even of a project without a result. InputError if the settings contradict each other."""
        project = open_source({"model": self._model.key, **settings}).draft.finish("project")
        try:
            return self._factory.make(declare(self._model, project), _NAME)
        except VerificationError as error:
            raise ModelError(str(error)) from None

    def random_projects(self, rng: Random, count: int) -> Iterator[dict[str, object]]:
        """Yield the settings of each project, once its formulas have agreed with the reference."""
        for _ in range(count):
            settings = random_settings(rng, self._model)
            if self._failure(settings):
                settings = self._fewest_that_fail(settings)
                shown = ", ".join(f"{key}={'' if value is None else value}" for key, value in settings.items())
                raise ModelError(f"With {shown}:\n{self._failure(settings)}")
            yield settings

    def has_result(self, settings: Mapping[str, object]) -> bool:
        with suppress(InputError):
            return bool(open_source({"model": self._model.key, **settings}).draft.finish("", self._model.obstacles))
        return False

    def _failure(self, settings: Mapping[str, object]) -> str:
        try:
            with suppress(InputError):
                self.build(settings)
        except ModelError as error:
            return str(error)
        return ""

    def _fewest_that_fail(self, settings: dict[str, object]) -> dict[str, object]:
        """Return the settings without those that the failure can do without, dropped in ever smaller runs."""
        run, tries = max(1, len(settings) // 2), 0
        while run and tries < _MOST_TRIES_TO_SHRINK:
            keys = list(settings)
            for start in range(0, len(keys), run):
                fewer = {key: value for key, value in settings.items() if key not in keys[start : start + run]}
                tries += 1
                if self._failure(fewer):
                    settings = fewer
            run //= 2
        return settings


def _require_slips_found(built: VerifiedWorkbook, rng: Random) -> None:
    """Plant a slip in one cell of each column of formulas: check must name them all, and build must repair them."""
    model, contents = built.plan.model, read_contents(built.data, _NAME)
    slips: dict[Address, Scalar] = {}
    editor, names = WorkbookEditor(contents), list(contents.names)
    for keys in formula_columns(built.plan.book).values():
        address = built.addresses[rng.choice(keys)]
        right = contents.formulas[address]
        slipped = [formula for kind in mutations(right, names).values() for formula in kind]
        # Two names may stand for the same cell.
        slipped = [formula for formula in slipped if not same_formula(right, formula, address.sheet, contents.area)]
        slips[address] = formula = rng.choice(slipped or [f"{right}+1"])
        editor.sheet(address.sheet).write_formula(address, formula)
    editor.save()
    damaged = package.pack(editor.parts)
    found = {finding.cell for finding in _check(damaged).findings if finding.kind == "changed-formula"}
    if missed := [address for address in slips if str(address) not in found]:
        raise _fault_of_ours(model, f"check misses the slip {slips[missed[0]]} in {missed[0]}")
    repaired = make_workbook(open_file(damaged, _NAME).finish(), _NAME.with_suffix(".xlsx"), WorkbookFactory())
    if read_contents(repaired.data, _NAME).formulas != contents.formulas:
        raise _fault_of_ours(model, "build does not restore every formula")


def _check(data: bytes) -> Report:
    return WorkbookChecker(open_returned(data, _NAME)).run(DEFAULT_ENGINE)


def _fault_of_ours(model: Model, what: str) -> ModelError:
    return ModelError(f"For the model {model.key}, {what}. Please report this to Workbook Builder, with the model.")
