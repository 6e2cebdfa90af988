"""Every command, on every model, after any change: no traceback, and the numbers of `calculate`."""

import contextlib
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

import workbook_builder as wb
from workbook_builder.cli import app
from workbook_builder.jobs.diff import Mixes, changes_between
from workbook_builder.jobs.loading import load
from workbook_builder.project import schema
from workbook_builder.project.dates import DATE_FORMAT, day_of
from workbook_builder.project.targets import Target
from workbook_builder.registry import BUILT_IN, MODELS
from workbook_builder.studies.sampling import draw

from ..support.changes import changed_projects, scribbled_workbooks, starting_text, targets, valid_values, written

START = Path("start.toml")
QUICK_MODELS = ("install-time",)


some_models = pytest.mark.parametrize(
    "model", [pytest.param(key, marks=() if key in QUICK_MODELS else pytest.mark.thorough) for key in BUILT_IN]
)


@pytest.fixture
def examples(cases):
    return cases(8, 8, 200)


def _holds(trial, model, examples):
    # Explaining a failure traces every line, which takes many minutes.
    phases = (Phase.generate, Phase.shrink)

    @settings(
        max_examples=examples, derandomize=True, deadline=None, phases=phases, suppress_health_check=list(HealthCheck)
    )
    @given(st.data())
    def each(data):
        trial(model, data)

    each()


def run(*arguments, status):
    """Fails on an exception that was not raised on purpose, even if the command line made a message of it."""
    done = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    cause = done.exception
    while isinstance(cause, SystemExit):
        cause = cause.__context__
    if cause and not isinstance(cause, wb.WorkbookBuilderError):
        raise cause
    assert "fault in Workbook Builder" not in done.output, done.output
    assert done.exit_code in (status if isinstance(status, tuple) else [status]), done.output
    return done


def readable(source, overrides=None):
    with contextlib.suppress(wb.InputError):
        return load(source, overrides, needs_result=False).project


def calculated(project, overrides=None):
    """None if there is no valid result."""
    with contextlib.suppress(wb.InputError):
        return wb.calculate(wb.load_project(project, overrides)) if project else None


def is_sound(project):
    """False if `check` must report an intact workbook of these inputs, as it does a stale simulation."""
    model = MODELS[project.model]
    return all(model.workings(project)[check.name] for check in model.checks if check.finding)


def build(data, path, project):
    wanted = calculated(project)
    run("build", path, "-o", "built.xlsx", status=0 if wanted else 2)
    assert Path("built.xlsx").exists() == bool(wanted)
    if wanted:
        found = wb.check("built.xlsx").results
        assert {name: found[name] for name in wanted if not _same(found[name], wanted[name])} == {}


def check(data, path, project):
    if path.suffix == ".toml":
        return build(data, path, project)
    report = data.draw(st.sampled_from((["--json"], [], ["--report", "report.xlsx"])))
    return run("check", path, *report, status=0 if project and is_sound(project) else 1)


def export(data, path, project):
    run("export", path, "-o", "exported.toml", status=0 if project else 2)
    assert readable("exported.toml") == project


def diff(data, path, project):
    if project and data.draw(st.booleans()):  # The defaults have fewer sheets.
        START.write_text(f'model = "{project.model}"')
    sides = data.draw(st.permutations([START, path]))
    done = run("diff", *sides, status=(0, 1) if project else 2)
    if project:
        first, second = map(readable, sides)
        model, changes = MODELS[project.model], changes_between(first, second)
        assert done.exit_code == bool(changes)
        before, after = (model.workings(side)[model.total] for side in (first, second))
        effects = Mixes(model, first, second, changes, model.total).shares()
        if None in (before, after):
            assert effects is None
        else:
            assert before + sum(effects.values()) == approx(after, abs=1e-9 * max(before, after, key=abs))


def batch(data, path, project):
    Path("farms.csv").write_text("name\nOne\n")
    wanted = calculated(project)
    run("batch", "farms.csv", "--base", path, "-o", "farms", "--jobs", 1, status=0 if wanted else (1, 2))
    if wanted:
        total = MODELS[project.model].total
        assert pd.read_csv("farms/summary.csv")[total][0] == approx(wanted[total])


def _axes(data, project):
    choices = [Target(entry) for entry in schema.entries(type(project)).values() if entry.options]
    any_target = targets(project) | (st.sampled_from(choices) if choices else st.nothing())
    return {
        target.key: data.draw(st.lists(valid_values(target.entry, target.value(project)), min_size=1, max_size=3))
        for target in data.draw(st.lists(any_target, min_size=1, max_size=2, unique=True))
    }


def _study(data, project, function, arguments, *command):
    """Its table: from the command line as CSV, or from Python with the charts written too."""
    sound = is_sound(project) or command[1].suffix == ".toml"
    if data.draw(st.booleans()):
        run(*command, "-o", "study.csv", "--jobs", 1, status=0 if sound else 1)
        return pd.read_csv("study.csv", keep_default_na=False, na_values=[""])
    with contextlib.nullcontext() if sound else pytest.warns(UserWarning):
        frame = function(*arguments, output="study.xlsx", jobs=1)
    assert frame.attrs["ok"] == sound, frame.attrs["findings"]
    return frame


def _options(axes):
    return [
        f"--vary={key}={';'.join(str(written(value)) for value in dict.fromkeys(values))};"
        for key, values in axes.items()
    ]


def _same(found, wanted):
    if isinstance(wanted, str):
        return str(found).removeprefix("'") == wanted
    return pd.isna(found) if wanted is None else found == approx(wanted, rel=1e-9, abs=1e-9)


def _assert_equal_to_calculate(frame, project, keys):
    for row in frame.to_dict("records"):
        wanted = calculated(project, {key: row[key] for key in keys})
        assert row["status"].startswith("FAIL") == (wanted is None), row
        for result in MODELS[project.model].results:
            value = wanted and wanted[result.name]
            value = str(day_of(value)) if value and result.format == DATE_FORMAT else value
            assert _same(row[result.name], value), (result.name, row)


def sweep(data, path, project):
    if not project:
        return run("sweep", path, "--vary", "turbines=10", status=2)
    axes = _axes(data, project)
    frame = _study(data, project, wb.sweep, (path, axes), "sweep", path, *_options(axes))
    return _assert_equal_to_calculate(frame, project, axes)


def tornado(data, path, project):
    if not calculated(project):
        return run(
            "sweep", path, "--tornado", "--jobs", 1, *_options(_axes(data, project) if project else {}), status=2
        )
    axes = {} if project.model in QUICK_MODELS and data.draw(st.booleans()) else _axes(data, project)
    frame = _study(data, project, wb.tornado, (path, axes), "sweep", path, "--tornado", *_options(axes))
    total = MODELS[project.model].total
    for row in frame.to_dict("records"):
        reached = [calculated(project)[total]]
        for end in ("low", "high"):
            wanted = calculated(project, {row["input"]: row[end]})
            assert _same(row[f"result_{end}"], wanted and wanted[total]), row
            reached += [wanted[total]] if wanted else []
        assert row["swing"] == approx(np.ptp(reached), abs=1e-9 * max(reached, key=abs))
    return None


def risk(data, path, project):
    sample = {}
    with contextlib.suppress(wb.InputError):
        sample = draw(project, 10, 0, "").values if project and project.uncertainty else {}
    results = [
        calculated(project, dict(zip((target.key for target in sample), values, strict=True)))
        for values in zip(*sample.values(), strict=True)
    ]
    if not any(results):
        return run("risk", path, "-n", 10, "--jobs", 1, status=2)
    frame = _study(data, project, wb.risk, (path, 10), "risk", path, "-n", 10)
    if frame.attrs:
        total = MODELS[project.model].total
        totals, found = [result[total] for result in results if result], frame.attrs["percentiles"][total]
        assert (found["mean"], found["p90"]) == approx((np.mean(totals), np.quantile(totals, 0.9)))
        assert sum(frame.attrs["wins"].values()) == approx(1 if MODELS[project.model].plan else 0)
        assert any(f"{10 - len(totals)} of 10" in note for note in frame.attrs["notes"]) or len(totals) == 10
    return _assert_equal_to_calculate(frame, project, [target.key for target in sample])


def typed_into_a_workbook(changed):
    return changed.as_workbook(Path("changed.xlsx"))


def in_a_project_file(changed):
    return changed.as_project_file(Path("changed.toml"))


def set_on_a_project_file(changed, start=START):
    """What `build --set` writes. It must refuse just what it refuses in a project file."""
    if not all(changed.tables().values()):
        return in_a_project_file(changed)  # --set cannot empty a table.
    wanted = calculated(readable(in_a_project_file(changed)))
    run("build", start, *changed.as_options(), "-o", "changed.xlsx", status=0 if wanted else 2)
    if not wanted:
        return Path("changed.toml")
    assert wb.calculate("changed.xlsx") == wanted
    return Path("changed.xlsx")


def set_on_a_workbook(changed):
    return set_on_a_project_file(changed, changed.start.save(Path("start.xlsx")))


WAYS = (in_a_project_file, typed_into_a_workbook, set_on_a_project_file, set_on_a_workbook)
COMMANDS = (diff, check, sweep, risk, tornado, build, export, batch)
COMMAND_LINES = (
    "check changed.xlsx --report report.xlsx",
    "check changed.xlsx --json",
    "diff start.toml changed.xlsx",
    "build changed.xlsx",
    "export changed.xlsx",
    "sweep changed.xlsx --vary {key}=+-10% --jobs 1",
    "sweep changed.xlsx --tornado --vary {key}=+-10% --jobs 1",
    "risk changed.xlsx -n 10 --jobs 1",
)


def change_and_run(model, data):
    command, way = data.draw(st.sampled_from(COMMANDS)), data.draw(st.sampled_from(WAYS))
    changed = data.draw(changed_projects(model))
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        START.write_text(starting_text(changed.start), encoding="utf-8")
        path = way(changed)
        project = readable(path)
        assert not (changed.invalid and project)
        assert calculated(project) == calculated(readable(changed.as_project_file(Path("same.toml"))))
        command(data, path, project)


@some_models
def test_any_command_after_any_change(model, examples):
    _holds(change_and_run, model, examples)


def scribble_and_run(model, data):
    arguments, changed = data.draw(st.sampled_from(COMMAND_LINES)), data.draw(scribbled_workbooks(model))
    key = next(iter(changed.start.plan.project.uncertainty))
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        START.write_text(starting_text(changed.start), encoding="utf-8")
        changed.as_workbook(Path("changed.xlsx"))
        run(*arguments.format(key=key).split(), status=(0, 1, 2))


@some_models
def test_any_command_after_anything_is_typed_anywhere(model, examples):
    _holds(scribble_and_run, model, examples // 2)


def test_a_fault_of_ours_is_seen_behind_its_message(monkeypatch, tmp_path):
    monkeypatch.setattr("workbook_builder.jobs.loading.open_source", lambda *arguments: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        run("build", tmp_path / "any.toml", status=2)
