"""workbook-builder new"""

from collections.abc import Iterator
from pathlib import Path

import click

from ..errors import InputError, ModelError
from ..project.spelling import fold_key, quote, suggest
from ..templates_folder import DEFAULT_TEMPLATE, template_files
from .options import force_option, output_option
from .terminal import reporting_errors


@click.command
@click.argument("template", default=DEFAULT_TEMPLATE, help="The template, or the model, to start from.")
@output_option("The file or folder to write. Default: TEMPLATE.toml")
@click.option("--all", "all_inputs", is_flag=True, help="Write every input, and not only the main ones.")
@click.option("--list", "list_templates", is_flag=True, help="Name the templates and stop.")
@click.option("--from", "workbook", type=Path, metavar="FILE", help="Draft a map of your own workbook instead.")
@click.option("--model", metavar="NAME", help="Write a Python package for a new model instead.")
@force_option
def new(
    template: str,
    output: Path | None,
    all_inputs: bool,
    list_templates: bool,
    workbook: Path | None,
    model: str | None,
    force: bool,
) -> None:
    """Write a starter project with the inputs that matter most."""
    with reporting_errors():
        if list_templates:
            click.echo("\n".join(f"{name:<21} {title}" for name, title in _titles()))
        elif model is not None:
            if workbook or template != DEFAULT_TEMPLATE:
                raise InputError("--model writes a new model, and starts from no template or workbook. Leave one out.")
            _new_model(model, output, force)
        elif workbook:
            from ..mapped.draft import draft_map

            output = output or Path(f"{workbook.stem}.toml")
            _save(output, draft_map(workbook, output).encode(), force)
            click.echo(
                f'Wrote {output}. Edit it, then run: workbook-builder reconcile "{output}" --reference FILE.py:NAME'
            )
        else:
            name, starter = _starter_project(template, all_inputs)
            output = output or Path(f"{name}.toml")
            _save(output, starter, force)
            click.echo(f'Wrote {output}. Edit it, then run: workbook-builder build "{output}"')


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


def _starter_project(name: str, all_inputs: bool) -> tuple[str, bytes]:
    """Return the name and the content of a template, or else of a project with a model's defaults."""
    from ..jobs.starters import template_text
    from ..registry import BUILT_IN, MODELS, model_key

    files, wanted = template_files(), fold_key(name).removesuffix(".toml")
    if wanted in files:
        return wanted, template_text(files[wanted], all_inputs).encode()
    key = model_key(wanted)
    if key not in MODELS:
        known = [*files, *(key for key in MODELS if key not in BUILT_IN)]
        raise InputError(f"There is no template {quote(name)}. {suggest(name, known)}")
    return key, MODELS[key].project_file(MODELS[key].defaults, all_inputs).encode()


def _new_model(name: str, folder: Path | None, force: bool) -> None:
    from ..authoring.starter import write_starter

    key, folder = write_starter(name, folder, force)
    place = folder if folder.is_absolute() else f"./{folder.as_posix()}"  # pip takes a bare name for one on PyPI.
    click.echo(f'Wrote {folder}. Install it, then start a project:\n  pip install --editable "{place}"')
    click.echo(f"  workbook-builder new {key}")


def _save(path: Path, content: bytes, force: bool) -> None:
    from ..jobs.output import check_destination, save_output

    check_destination(path, ".toml", force)
    save_output(path, content, force)
