"""The options that several commands share, and the reading of their values."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import click

from ..errors import InputError

_Command = TypeVar("_Command", bound=Callable[..., None])


def whole_number(typed: str | int) -> int:
    """Return a whole number in any spelling that an input may have, such as 10,000 or 1e4."""
    with suppress(ValueError):
        return int(typed)
    from ..project.schema import Entry
    from ..project.typed_numbers import BadValue
    from ..project.values import read_value

    try:
        return int(read_value(typed, Entry("", high=1e15, kind="whole")) or 0)
    except BadValue as problem:
        raise click.BadParameter(str(problem)) from None


def key_values(given: Sequence[str], flag: str) -> dict[str, object]:
    pairs = [text.partition("=") for text in given]
    if malformed := [key for key, equals, _ in pairs if not equals]:
        raise InputError(*(f"{flag} {key}: the value is missing. Write {flag} KEY=VALUE." for key in malformed))
    keys = [key.strip() for key, _, _ in pairs]
    twice = [key for key in keys if keys.count(key) > 1]
    if twice and flag != "--set":
        raise InputError(f"{flag} {twice[0]}: given twice. List all its values in one.")
    return {key: value for key, (_, _, value) in zip(keys, pairs, strict=True)}


def count_option(*flags: str, default: int | None, help: str) -> Callable[[_Command], _Command]:
    return click.option(*flags, type=whole_number, default=default, show_default=True, metavar="N", help=help)


def output_option(help: str) -> Callable[[_Command], _Command]:
    return click.option("--output", "-o", type=Path, metavar="PATH", help=help)


force_option = click.option(
    "--force", is_flag=True, help="Replace the output even if it has been edited or is not ours."
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
all_results_option = click.option(
    "--all", "all_results", is_flag=True, help="Print every result, and not only the main ones."
)
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="Change an input, or a table cell such as vessels.Jack-up.day_rate.",
)
base_option = click.option(
    "--base",
    metavar="BOOK",
    help="A price book or project that gives whatever a project leaves out. A workbook keeps its own figures.",
)
old_base_option = click.option(
    "--old-base", metavar="BOOK", help="What a workbook was built on, if it remembers no base."
)
dry_run_option = click.option("--dry-run", is_flag=True, help="Write nothing, and show what would change.")
jobs_option = count_option("--jobs", "-j", default=None, help="The number of cores to use. Default: all.")
seed_option = count_option("--seed", default=0, help="The same seed gives the same scenarios.")
report_option = click.option(
    "--report", "report_path", type=Path, metavar="FILE", help="Also write the findings as a workbook (.xlsx)."
)
mark_option = click.option(
    "--mark", type=Path, metavar="FILE", help="Also write a copy with each faulty cell coloured and commented."
)
scheduler_option = click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler instead.")
