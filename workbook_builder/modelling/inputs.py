"""How a model declares its inputs and the tables on Database. Standard library only, as the references import it."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from ..project.schema import Basis, Entry, Key, Project, Setting, TableSpec

REQUIRED: Any = object()
"""In place of a default, for a column that every row must fill."""
_MOST_ROWS = 50


class Inputs(Project):
    """The inputs of a model. A subclass declares each with `Input`, and each table with `InputTable`."""


def Input(
    default: Setting,
    label: str,
    unit: str = "",
    *,
    low: float = 0,
    high: float = 0,
    choices: Sequence[str] = (),
    basis: Basis = "assumed",
    source: str = "",
    section: str = "",
    typical: float | tuple[float, float] | str = 0,
    **private: Any,
) -> Any:
    """Return the declaration of an input, or of a column of a `Record`. The field's type says what it holds.

    A number needs `low` and `high`. With the default None it may be left empty. `¤` in a unit is the currency.
    Checks compares a price, a rate or a `known_` figure with its default, and with `typical`: a usual figure, the least
    and the most that are usual, or the name of the Value that estimates it.
    """
    required = default is REQUIRED
    return Entry(
        label,
        unit,
        default=None if required else default,
        required=required,
        low=low,
        high=high,
        choices=tuple(choices),
        basis="" if private.get("descriptive") else basis,
        source=source,
        section=section,
        typical=typical,
        **private,
    )


def InputTable(
    title: str,
    key: str | Key,
    *further_keys: Key,
    rows: Mapping[str, Mapping[str, Setting]] | str | PathLike[str] | None = None,
    note: str = "",
    **private: Any,
) -> Any:
    """Return the declaration of a table on Database, for a field of the type `Mapping[str, SomeRecord]`.

    `key` is the column that names the rows, and `rows` holds the default ones or names a CSV file that does.
    """
    if isinstance(key, str):
        key = Key(key, key.replace("_", " ").capitalize())
        private.setdefault("max_rows", _MOST_ROWS)
    defaults = Path(rows) if isinstance(rows, str | PathLike) else rows
    return TableSpec(title, (key, *further_keys), rows=defaults, note=note, **private)
