"""A study's table as CSV. Cells are formatted in blocks, as there may be a million rows."""

import codecs
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby
from typing import Any, Literal

import numpy as np
import orjson
import pandas as pd
from numpy.typing import NDArray

from ..modelling.common.input_sheet import entered
from .csv_text import csv_bytes

_ROWS_AT_ONCE = 10_000


def frame_csv(frame: pd.DataFrame) -> Iterator[bytes]:
    """Yield the CSV file in pieces, as the whole may not fit into memory beside the table."""
    header = csv_bytes(list(frame.columns), []).removeprefix(codecs.BOM_UTF8)
    plain, parts = header.isascii(), list[Callable[[slice], list[bytes]]]()
    for kind, columns in groupby((column for _, column in frame.items()), _kind):
        if kind != "other":
            parts.append(partial(_numbers, [column.to_numpy() for column in columns], kind == "fractions"))
            continue
        for column in columns:
            places, distinct = pd.factorize(column)
            # A gap has the place -1, and so the last word.
            words = [*(_field(entered(value)) for value in distinct.tolist()), b""]
            plain &= all(map(bytes.isascii, words))
            parts.append(partial(_words, np.array(words, object), places.astype(np.int32)))
    yield header if plain else codecs.BOM_UTF8 + header
    for start in range(0, len(frame), _ROWS_AT_ONCE):
        fields = (part(slice(start, start + _ROWS_AT_ONCE)) for part in parts)
        yield b"\r\n".join(map(b",".join, zip(*fields, strict=True))) + b"\r\n"


def _kind(column: "pd.Series[Any]") -> Literal["fractions", "numbers", "other"]:
    """Return what a column holds. Fractions have no gap and no whole number, whose text would need mending."""
    if column.dtype != float:
        return "other"
    values = np.abs(column.to_numpy())
    return "fractions" if (values > np.floor(values)).all() else "numbers"


def _numbers(columns: list[NDArray[Any]], are_fractions: bool, rows: slice) -> list[bytes]:
    """Return the fields of these rows, joined by commas.

    JSON has the same shortest spelling of a number as Python, and orjson finds it many times as fast.
    """
    block = np.column_stack([column[rows] for column in columns]) + 0.0  # Which turns -0 into 0.
    text = orjson.dumps(block, option=orjson.OPT_SERIALIZE_NUMPY)
    if not are_fractions:
        text = text.replace(b"null", b"").replace(b".0,", b",").replace(b".0]", b"]")
    return text[2:-2].split(b"],[")


def _words(words: NDArray[Any], places: NDArray[Any], rows: slice) -> list[bytes]:
    return list(words[places[rows]].tolist())


def _field(value: object) -> bytes:
    """Return a field, quoted and made harmless as in every other CSV file."""
    return csv_bytes([], [[value, ""]]).removeprefix(codecs.BOM_UTF8).removeprefix(b"\r\n").removesuffix(b",\r\n")
