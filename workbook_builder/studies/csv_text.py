"""CSV files that Excel opens as they were meant."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(map(_field, header))
    writer.writerows(map(_field, row) for row in rows)
    text = stream.getvalue()
    # Excel needs the mark to read UTF-8; other readers are better off without it.
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode("utf-8", "replace")


def _field(value: object) -> object:
    if isinstance(value, str) and value.lstrip(" ").startswith(_FORMULA_STARTS):
        return f"'{value}"
    return int(value) if isinstance(value, float) and value.is_integer() else value
