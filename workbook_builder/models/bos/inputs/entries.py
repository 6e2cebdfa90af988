"""Short ways to declare the many inputs that come from NREL's program. The symbol is its name there."""

from collections.abc import Iterable, Mapping

from ....project.schema import Entry

_PROGRAM = "NREL's program"


def nrel(label: str, unit: str, low: float, high: float, symbol: str, section: str = "") -> Entry:
    return Entry(label, unit, low, high, "published", _PROGRAM, symbol, section=section)


def hours(label: str, symbol: str, section: str = "") -> Entry:
    return nrel(label, "h", 0, 1000, symbol, section)


def known(label: str, unit: str, low: float, high: float, symbol: str, otherwise: str, section: str = "") -> Entry:
    return Entry(label, unit, low, high, "published", f"If empty, from {otherwise}", symbol, section=section)


def choice(label: str, choices: tuple[str, ...], symbol: str, aliases: Mapping[str, str], section: str = "") -> Entry:
    return Entry(label, "", 0, 0, "published", _PROGRAM, symbol, choices, aliases, section=section)


def bare(choices: Iterable[str]) -> dict[str, str]:
    """Lets 33 stand for 33 kV."""
    return {choice.split()[0]: choice for choice in choices}
