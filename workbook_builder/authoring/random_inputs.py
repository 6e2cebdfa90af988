"""Seeded settings over the whole range of a model's inputs, drawn towards their limits and defaults."""

import math
from collections.abc import Iterable, Mapping
from random import Random

from ..modelling.model import Model
from ..project import schema
from ..project.schema import SMALLEST, Entry, Setting


def random_value(rng: Random, entry: Entry, rows: Iterable[str] = ()) -> Setting:
    """Return a value that the entry allows. `rows` are the names from which one that names a row may choose."""
    if entry.names_row_of:
        return rng.choice([entry.default, *rows])
    if entry.options:
        return rng.choice(entry.options)
    if entry.optional and rng.random() < 0.5:
        return None
    kind = rng.random()
    if kind < 0.16:
        return rng.choice((entry.low, entry.high))
    if kind < 0.4 and entry.default is not None:
        return entry.default
    least = max(entry.low, entry.high / 1e4, SMALLEST)
    if kind < 0.8 and least < entry.high:
        value = math.exp(rng.uniform(math.log(least), math.log(entry.high)))
    else:
        value = rng.uniform(entry.low if entry.low < 0 else min(least, entry.high), entry.high)
    value = round(value) if entry.kind == "whole" else float(f"{value:.{rng.choice((1, 2, 4, 17))}g}")
    return min(max(value, entry.low), entry.high)


def random_cells(rng: Random, entries: Mapping[str, Entry], share: float) -> dict[str, Setting]:
    """Return random values for about that share of the entries. Free text is left alone."""
    varied = (key for key, entry in entries.items() if entry.kind != "text" and rng.random() < share)
    return {key: random_value(rng, entries[key]) for key in varied}


def random_settings(rng: Random, model: Model) -> dict[str, object]:
    """Return changes to the model's inputs and default rows. At times a table gains a row."""
    # Some projects stay close to the defaults, as most extreme ones have no answer.
    share = rng.choice((0.1, 0.4, 1))
    settings: dict[str, object] = {**random_cells(rng, schema.entries(model.declaration), share)}
    for name, spec in schema.tables(model.declaration).items():
        if spec.optional:
            continue
        rows = {row: random_cells(rng, spec.columns, share) for row in model.database[name]}
        if spec.open and (not rows or rng.random() < 0.3):
            texts = {key: "Text" for key, entry in spec.columns.items() if entry.required and entry.kind == "text"}
            rows["Extra",] = texts | random_cells(rng, spec.columns, 1)
        settings |= {".".join((name, *row, key)): value for row, cells in rows.items() for key, value in cells.items()}
    return settings
