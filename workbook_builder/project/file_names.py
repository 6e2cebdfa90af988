"""The files that a project names, which may have been written on Windows."""

import os
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

# Between double quotes, TOML and Python take the \r of "data\rates.csv" for a carriage return.
_ESCAPES = {ord(control): f"/{letter}" for control, letter in zip("\a\b\t\n\v\f\r\x1b", "abtnvfre", strict=True)}


def resolve(name: str | PathLike[str], folder: Path) -> Path:
    """Return the first reading of `name` that exists, or else the likeliest."""
    readings = [folder / reading for reading in _readings(str(name).replace("\\", "/"))]
    # Unlike Path.exists, this never raises.
    return next(filter(os.path.exists, readings), readings[0])


def _readings(name: str) -> Iterator[str]:
    restored = name.rstrip().translate(_ESCAPES).strip()
    yield restored
    yield name.strip()
    if restored.startswith("/") and restored != name.strip():
        yield f"/{restored}"  # The two backslashes of \\server became one as well.
    for letter in dict.fromkeys(restored):
        if not letter.isascii():
            yield from (restored.replace(letter, f"/u{ord(letter):04{case}}") for case in "xX")
