"""Finding turbines, cables and vessels on Database."""

from dataclasses import dataclass
from typing import Any

from ....project.schema import slots
from ..inputs import WindFarmProject


@dataclass(frozen=True)
class Listing:
    """A row of Database. `usable` is its slot, and so is `named` if Input names the row; otherwise that is 0."""

    name: str
    usable: int
    named: int


@dataclass(frozen=True)
class Pick:
    listings: dict[str, Listing]
    slot: int
    """Of the row that Input names. Failing that it is the last row's, so that every figure is still a number."""
    row: Any
    found: bool


def numbered(project: WindFarmProject, table: str) -> dict[str, int]:
    """Return the slot of each row of a table, counted from 1."""
    return {name: slot for slot, name in enumerate(slots(project, table), 1) if name is not None}


def same_name(first: str, second: str) -> bool:
    """Return whether a spreadsheet takes two names for the same, whatever their case and spacing."""
    return first.lower().split() == second.lower().split()


def pick(project: WindFarmProject, table: str, wanted: str) -> Pick:
    """Return the row of a table that has the wanted name, or else its last row."""
    numbers = numbered(project, table)
    matches = [name for name in numbers if same_name(name, wanted)]
    chosen = (matches or list(numbers))[-1]
    listings = {name: Listing(name, slot, named=slot if name in matches else 0) for name, slot in numbers.items()}
    return Pick(listings, numbers[chosen], getattr(project, table)[chosen], bool(matches))
