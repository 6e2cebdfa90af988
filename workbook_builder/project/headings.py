"""What a table's headings say: the column's name, and a unit wherever it stands."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from .schema import Entry
from .spelling import fold_key, quote, words
from .units import unit_fits
from .values import is_blank

_HEADING = re.compile(r"(?P<name>.*?)\s*(?:[(\[](?P<unit>[^()\[\]]*)[)\]])?\s*", re.DOTALL)
_NO_UNIT = ("1", "#", "no.", "number", "count", "pcs", "name")
_UNITS_ROW_NAMES = ("", "_", "#", "unit", "units")
_STARTS_AS_NUMBER = re.compile(r"\W*\d(?!/)|[a-z]{3} ?\d", re.IGNORECASE)


def heading(cell: object) -> tuple[str, str]:
    """Return a column's name as a key, and the unit in brackets after it."""
    parts = _HEADING.fullmatch("" if cell is None else str(cell)[:200])
    assert parts  # every part of the pattern is optional
    return fold_key(parts["name"].lstrip("# ")), parts["unit"] or ""


def entry_named(text: str, entries: Mapping[str, Entry], currency: str) -> tuple[str, str]:
    """Return the key of the one entry that `text` names by its key, label or alias, and the unit that it states.

    Both are empty if there is none. A unit in brackets is returned even if it does not fit.
    """
    for name, unit in ((fold_key(text), ""), heading(text)):
        if name in entries:
            return name, unit
        labelled = [
            key for key, entry in entries.items() if name and name in map(fold_key, (entry.label, *entry.headings))
        ]
        if len(labelled) == 1:
            return labelled[0], unit
    worded = [
        (key, found[1])
        for key, entry in entries.items()
        if (found := named_within(text, [entry]))
        and (states_unit(found[1], entry, currency) if entry.unit else not found[1])
    ]
    return worded[0] if len(worded) == 1 else ("", "")


def key_named(text: str, entries: Mapping[str, Entry], currency: str) -> str:
    """Return the key of the entry that `text` names, with its own unit if with any. Otherwise return `text` folded."""
    key, unit = entry_named(text, entries, currency)
    fits = key and (not unit or not entries[key].numeric or states_unit(unit, entries[key], currency))
    return key if fits else fold_key(text)


def named_within(cell: object, entries: Iterable[Entry]) -> tuple[Entry, str] | None:
    """Return the entry with the longest name that stands anywhere in a heading, and the heading's other words."""
    text = f" {words(str(cell)[:200])} "
    found = [(name, entry) for entry in entries for name in _names(entry) if name and f" {name} " in text]
    if not found:
        return None
    name, entry = max(found, key=lambda pair: (len(pair[0]), bool(pair[1].unit)))
    return entry, text.replace(f" {name} ", " ", 1).replace(" in ", " ").strip()


def states_unit(text: str, entry: Entry, currency: str) -> bool:
    """Return whether a heading may give this as the entry's unit, as in `Power / kW` and `Hours (h)`."""
    if not entry.unit:
        return text.lower() in _NO_UNIT or unit_fits(text, replace(entry, unit=entry.key), currency)
    return any(unit_fits(unit, entry, currency) for unit in (text, text.removeprefix("/")))


def other_unit(said: object, entry: Entry, currency: str) -> str:
    """Return the cause and cure for a heading that says more than an entry's name and unit."""
    unit = entry.unit_in(currency)
    cause = f"another unit than {unit}" if unit else "a unit, where there is none"
    return (
        f"{quote(said)} seems to give {entry.key} {cause}, or to mean something else. "
        f"Convert the figures if need be, and head the column {entry.key} alone."
    )


def units_in(
    row: Mapping[str, object], entries: Mapping[str, Entry], name: str, currency: str
) -> dict[str, str] | None:
    """Return the units of the numeric columns, right or wrong, if this is a row of units.

    The column `name` names rows.
    """
    cells = {key: str(cell).strip(" ()[]") for key, cell in row.items() if not is_blank(cell)}
    units = {key: cell for key, cell in cells.items() if entries[key].numeric}
    fitting = [unit for key, unit in units.items() if unit_fits(unit, entries[key], currency)]
    if any(_STARTS_AS_NUMBER.match(unit) for unit in units.values() if unit not in fitting):
        return None
    nameless = name in units or fold_key(cells.get(name, "")) in _UNITS_ROW_NAMES
    only_dashes = set(cells.values()) <= {"", "-"}
    names_a_unit = bool(set(fitting) - {"", "-"})
    return units if only_dashes or names_a_unit or (nameless and units) else None


def _names(entry: Entry) -> Iterator[str]:
    """Yield an entry's names, and each also without the unit that it ends in: power_kw is power."""
    for name in map(words, (entry.key, entry.label, *entry.headings)):
        yield name
        parts = name.split()
        for cut in range(1, len(parts) if entry.unit else 0):
            if unit_fits(" ".join(parts[cut:]), entry, ""):
                yield " ".join(parts[:cut]).removesuffix(" in")
