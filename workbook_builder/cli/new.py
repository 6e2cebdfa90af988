"""workbook-builder new"""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError, ModelError
from ..files import read_file
from ..project.spelling import fold_key, quote, suggest
from ..spreadsheet.limits import TEXT_FILE_BYTES
from ..templates_folder import DEFAULT_TEMPLATE, template_files
from .terminal import Force, reporting_errors


def new(
    template: Annotated[str, typer.Argument(help="The template, or the model, to start from.")] = DEFAULT_TEMPLATE,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file or folder to write. Default: TEMPLATE.toml")
    ] = None,
    list_templates: Annotated[bool, typer.Option("--list", help="Name the templates and stop.")] = False,
    workbook: Annotated[
        Path | None, typer.Option("--from", metavar="FILE", help="Draft a map of your own workbook instead.")
    ] = None,
    model: Annotated[
        str | None, typer.Option("--model", metavar="NAME", help="Write a Python package for a new model instead.")
    ] = None,
    force: Force = False,
) -> None:
    """Write a commented starter project."""
    with reporting_errors():
        if list_templates:
            typer.echo("\n".join(f"{name:<21} {title}" for name, title in _titles()))
        elif model is not None:
            if workbook or template != DEFAULT_TEMPLATE:
                raise InputError("--model writes a new model, and starts from no template or workbook. Leave one out.")
            _new_model(model, output, force)
        elif workbook:
            from ..mapped.draft import draft_map

            output = output or Path(f"{workbook.stem}.toml")
            _save(output, draft_map(workbook, output).encode(), force)
            typer.echo(
                f'Wrote {output}. Edit it, then run: workbook-builder reconcile "{output}" --reference FILE.py:NAME'
            )
        else:
            name, starter = _starter_project(template)
            output = output or Path(f"{name}.toml")
            _save(output, starter, force)
            typer.echo(f'Wrote {output}. Edit it, then run: workbook-builder build "{output}"')


def _titles() -> Iterator[tuple[str, object]]:
    from ..jobs.loading import open_source
    from ..registry import BUILT_IN, MODELS

    for name, path in template_files().items():
        yield name, open_source(path).draft.values["name"]
    for key in (key for key in MODELS if key not in BUILT_IN):
        try:
            yield key, MODELS[key].title
        except ModelError as error:
            yield key, error


def _starter_project(name: str) -> tuple[str, bytes]:
    """Return the name and the content of a template, or else of a project with a model's defaults."""
    from ..registry import BUILT_IN, MODELS, model_key

    files, wanted = template_files(), fold_key(name).removesuffix(".toml")
    if wanted in files:
        return wanted, read_file(files[wanted], TEXT_FILE_BYTES)
    key = model_key(wanted)
    if key not in MODELS:
        known = [*files, *(key for key in MODELS if key not in BUILT_IN)]
        raise InputError(f"There is no template {quote(name)}. {suggest(name, known)}")
    return key, MODELS[key].project_file(MODELS[key].defaults).encode()


def _new_model(name: str, folder: Path | None, force: bool) -> None:
    from ..authoring.starter import write_starter

    key, folder = write_starter(name, folder, force)
    place = folder if folder.is_absolute() else f"./{folder.as_posix()}"  # pip takes a bare name for one on PyPI.
    typer.echo(f'Wrote {folder}. Install it, then start a project:\n  pip install --editable "{place}"')
    typer.echo(f"  workbook-builder new {key}")


def _save(path: Path, content: bytes, force: bool) -> None:
    from ..jobs.output import check_destination, save_output

    check_destination(path, ".toml", force)
    save_output(path, content, force)
