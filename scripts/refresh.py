"""Rewrite everything that is generated from the code: templates, sample workbooks and studies, inputs pages.

python scripts/refresh.py [--skip-studies] [--freeze]

--freeze also rewrites the frozen examples of today's format. Use it only while that format is unreleased.
"""

import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import workbook_builder as wb
from workbook_builder.files import write_file
from workbook_builder.jobs.loading import open_source
from workbook_builder.modelling.model import Model
from workbook_builder.project import schema
from workbook_builder.project.schema import Entry
from workbook_builder.project.toml_writer import to_toml
from workbook_builder.registry import BUILT_IN, MODELS
from workbook_builder.templates_folder import template_files
from workbook_builder.version import FORMAT_VERSION

ROOT = Path(__file__).parent.parent
STUDIES = ROOT / "sample_workbooks" / "studies"


def generated_texts() -> dict[Path, str]:
    texts = {ROOT / "docs" / f"{key}-inputs.md": inputs_page(MODELS[key]) for key in BUILT_IN}
    for path in template_files().values():
        project = open_source(path).draft.finish(path.name)  # A template leaves its designs to the build.
        model = MODELS[project.model]
        texts[ROOT / "templates" / path.name] = to_toml(project, model.title, model.database)
    return texts


def example_commands() -> dict[str, list[str]]:
    """The commands of examples/README.md without their output, by the name of its sample."""
    commands = {}
    for line in re.findall(r"^workbook-builder (.*)", (ROOT / "examples" / "README.md").read_text("utf-8"), re.M):
        command, source, *options, _, output = shlex.split(line)
        commands[f"{output}_summary.xlsx" if command == "batch" else output] = [command, str(ROOT / source), *options]
    return commands


def write_studies() -> None:
    for sample, arguments in example_commands().items():
        with tempfile.TemporaryDirectory() as folder:
            made = Path(folder, "summary.xlsx")
            output = folder if arguments[0] == "batch" else made
            subprocess.run([sys.executable, "-m", "workbook_builder", *arguments, "-o", output], check=True)
            STUDIES.mkdir(exist_ok=True)
            shutil.copyfile(made, STUDIES / sample)


def freeze() -> None:
    """The projects of the first format's examples and of newer templates, and their workbooks, in today's format."""
    first, folder = (ROOT / "tests" / "frozen" / f"format_{number}" for number in (1, FORMAT_VERSION))
    projects = {folder / source.relative_to(first): wb.load_project(source) for source in first.glob("**/*.toml")}
    for name, source in template_files().items():
        if (project := wb.load_project(source)).model not in {frozen.model for frozen in projects.values()}:
            projects[folder / "models" / f"{name}.toml"] = project
    for path, project in projects.items():
        model = MODELS[project.model]
        write_file(path, to_toml(project, model.title, model.database).encode())
        wb.build(path, path.with_name(f"{path.stem.replace('project', 'workbook')}.xlsx"), force=True)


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
        default = f"[the default rows](../templates/{model.key}/{name}.csv)"
        origin = (
            f"worked out at build time, on the {spec.shown_on or spec.sheet} sheet"
            if spec.derived
            else f"with {rows}: see {default}"
        )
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
    for path, text in generated_texts().items():
        write_file(path, text.encode())
    for name, path in template_files().items():
        wb.build(path, ROOT / "sample_workbooks" / f"{name}.xlsx", force=True)
    if "--freeze" in sys.argv:
        freeze()
    if "--skip-studies" not in sys.argv:
        write_studies()
