"""The functions of the public interface."""

import dataclasses
from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from .engines import DEFAULT_ENGINE, engine_names
from .project.schema import Project
from .reconcile.build import build_workbook
from .reconcile.check import Checker
from .reconcile.loading import Source, load
from .reconcile.report import Plain, Report, distinct_findings


def load_project(source: Source, overrides: Mapping[str, object] | None = None) -> Project:
    """A validated project, from a TOML file, a workbook built earlier, a dict or another project.

    `overrides` takes the same keys as a project file, nested or dotted. Raises InputError with every problem.
    """
    return load(source, overrides).project


def calculate(project: Source) -> dict[str, Plain]:
    """The results by name, from the Python reference alone."""
    loaded = load(project)
    workings = loaded.model.workings(loaded.project)
    return {result.name: workings[result.name] for result in loaded.model.results}


def build(project: Source, output: str | PathLike[str], *, force: bool = False) -> Report:
    """Write the workbook, once every formula's value has been found equal to the reference.

    From the path of a workbook built earlier, it also carries over the user's own sheets, comments and formulas.
    An existing file is replaced only if we built it and nobody has saved it since, or with `force`.
    Raises InputError or VerificationError, and then writes nothing.
    """
    return build_workbook(load(project), Path(output), force)


def check(workbook: str | PathLike[str], engine: str = DEFAULT_ENGINE) -> Report:
    """Recalculate a workbook and reconcile it with the reference, for the inputs that it holds now.

    `engine` is formualizer, formulas, libreoffice, or all for the findings of the three together.
    Raises InputError for a file that cannot be used, and EngineError if an engine fails.
    """
    names = engine_names(engine)
    checker = Checker(Path(workbook))
    reports = [checker.run(name) for name in names]
    if len(reports) == 1:
        return reports[0]
    return dataclasses.replace(reports[0], engine="all", findings=distinct_findings(reports))
