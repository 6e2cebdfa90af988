"""Rewrite what is generated from a model: its history, templates, samples, frozen example and inputs page."""

import argparse
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import workbook_builder as wb
from workbook_builder.authoring.revise import revise
from workbook_builder.files import write_file
from workbook_builder.jobs.loading import open_source
from workbook_builder.jobs.starters import template_text
from workbook_builder.modelling.model import Model
from workbook_builder.project import schema
from workbook_builder.project.schema import Entry, Project
from workbook_builder.registry import BUILT_IN, DEFAULT_MODEL, MODELS
from workbook_builder.templates_folder import template_files
from workbook_builder.version import FORMAT_VERSION
from workbook_builder.xlsx import package

ROOT = Path(__file__).parent.parent
FROZEN = ROOT / "tests" / "frozen"
STUDIES = ROOT / "sample_workbooks" / "studies"


def templates_of(key: str) -> dict[Path, Project]:
    # A template leaves its designs to the build.
    opened = {path: open_source(path) for path in template_files().values()}
    return {path: source.draft.finish(path.name) for path, source in opened.items() if source.model.key == key}


def generated_texts(model: Model) -> dict[Path, str]:
    texts = {path: template_text(path, all_inputs=True) for path in templates_of(model.key)}
    return texts | {ROOT / "docs" / f"{model.key}-inputs.md": inputs_page(model)}


def example_commands() -> dict[str, list[str]]:
    """The commands of examples/README.md without their output, by the name of its sample."""
    commands = {}
    for line in re.findall(r"^workbook-builder (.*)", (ROOT / "examples" / "README.md").read_text("utf-8"), re.M):
        *words, _, output = shlex.split(line)
        arguments = [str(ROOT / word) if word.endswith((".toml", ".csv")) else word for word in words]
        commands[f"{output}_summary.xlsx" if words[0] == "batch" else output] = arguments
    return commands


def write_studies(keys: list[str]) -> None:
    for sample, arguments in example_commands().items():
        if (DEFAULT_MODEL if arguments[0] == "batch" else open_source(arguments[1]).model.key) not in keys:
            continue
        with tempfile.TemporaryDirectory() as folder:
            made = Path(folder, "summary.xlsx")
            output = folder if arguments[0] == "batch" else made
            subprocess.run([sys.executable, "-m", "workbook_builder", *arguments, "-o", output], check=True)
            STUDIES.mkdir(exist_ok=True)
            shutil.copyfile(made, STUDIES / sample)


def write_returned_example() -> None:
    """Write the workbook that the tutorial's colleague sends back, for readers who have no Excel."""
    sys.path.insert(0, str(ROOT))
    from tests.support.built import Built

    facts = {"name": "Sandbank East", "turbines": 60, "water_depth_m": 38, "port_distance_km": 120}
    site = Built.from_project(wb.load_project(template_files()["north_sea"], facts))
    edits = {"port_distance_km": 150, ("vessels", 2, "day_rate"): 820_000, "array_supply_cost": 70_000_000}
    write_file(ROOT / "examples" / "returned.xlsx", package.pack(package.unpack(site.edited(edits))))


def freeze(model: Model, again: bool) -> None:
    """Keep a project file and a workbook of today's format and revision, with every optional sheet."""
    path = FROZEN / f"format_{FORMAT_VERSION}" / f"{model.key}_revision_{model.revision}.toml"
    if again or not path.exists():
        earlier = (
            FROZEN
            / "format_2"
            / ("modern.toml" if model.key == "ecn" else f"models/{model.key.replace('-', '_')}.toml")
        )
        project = wb.load_project(earlier if earlier.exists() else next(iter(templates_of(model.key))))
        write_file(path, model.project_file(project).encode())
        wb.build(path, path.with_suffix(".xlsx"), force=True)


def refresh(model: Model, amend: bool, freeze_again: bool) -> None:
    print(revise(model, amend))
    vars(model).pop("revision", None)  # It may have risen.
    for path, text in generated_texts(model).items():
        write_file(path, text.encode())
    for path in templates_of(model.key):
        wb.build(path, ROOT / "sample_workbooks" / f"{path.stem}.xlsx", force=True)
    if model.key == "wind-farm":
        write_returned_example()
    freeze(model, amend or freeze_again)


def inputs_page(model: Model) -> str:
    lines = [
        f"# Inputs and results of the model `{model.key}`",
        "",
        "<!-- Written by scripts/refresh.py from the model's declaration. -->",
        "",
        "Each name is the TOML key, the `--set` key, the Excel defined name and the Python attribute.",
        f"Sources are explained in [the model]({model.key}-model.md), and the syntax in "
        "[project files](project-files.md).",
    ]
    for heading, entries in schema.sections(model.declaration).items():
        lines += ["", f"## {heading}", ""]
        lines += _table(
            ("Name", "Meaning", "Unit", "Allowed", "Default", "Default is", "Source", "Symbol"),
            [(*_described(entry), _default(entry), entry.basis, entry.source, entry.symbol) for entry in entries],
        )
    if file_options := schema.file_options(model.declaration):
        lines += ["", "## Keys that name a file", "", "These are project keys only, with no cell on Input.", ""]
        lines += _table(("Name", "Meaning", "Unit", "Allowed"), list(map(_described, file_options)))
    for name, spec in schema.tables(model.declaration).items():
        keys = " and ".join(f"`{key.key}`" for key in spec.keys)
        rows = f"up to {spec.max_rows} rows" if spec.open else "fixed rows"
        if spec.sheet == schema.RISK:
            continue
        if spec.derived:
            origin = f"worked out at build time, on the {spec.shown_on or spec.sheet} sheet"
        elif model.database.get(name):
            origin = f"with {rows}: see [the default rows](../templates/{model.key}/{name}.csv)"
        else:
            origin = f"with {rows}, and none by default"
        lines += ["", f"## Table `{name}`", "", f"By {keys}, {origin}.", ""]
        lines += _table(
            ("Column", "Meaning", "Unit", "Allowed", "Required"),
            [(*_described(entry), "yes" if entry.required else "") for entry in spec.columns.values()],
        )
    lines += ["", "## Results", ""]
    lines += _table(
        ("Name", "Meaning", "Unit"),
        [(f"`{result.name}`", result.label, _unit(result.unit)) for result in model.results],
    )
    return "\n".join(lines) + "\n"


def _described(entry: Entry) -> tuple[str, ...]:
    aliases = "".join(f"; {word} means {meaning}" for word, meaning in entry.aliases.items())
    return f"`{entry.key}`", entry.label, _unit(entry.unit), entry.allowed + aliases


def _default(entry: Entry) -> str:
    if entry.kind == "switch":
        return "yes" if entry.default else "no"
    return "" if entry.default is None else str(entry.default)


def _unit(unit: str) -> str:
    return unit.replace(schema.MONEY, "currency")


def _table(header: tuple[str, ...], rows: list[tuple[str, ...]]) -> list[str]:
    return [f"| {' | '.join(row)} |" for row in (header, ("---",) * len(header), *rows)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", metavar="MODEL", help="Default: all.")
    parser.add_argument("--amend", action="store_true", help="Add the changes to the models' unreleased revisions.")
    parser.add_argument("--freeze", action="store_true", help="Rewrite the frozen examples of an unreleased format.")
    parser.add_argument("--skip-studies", action="store_true")
    options = parser.parse_args()
    if options.amend and not options.models:
        parser.error("name the models whose latest revision is unreleased")
    for key in options.models or BUILT_IN:
        refresh(MODELS[key], options.amend, options.freeze)
    if not options.skip_studies:
        write_studies(options.models or list(BUILT_IN))
