"""Short ways to declare the many inputs that come from NREL's program. The symbol is its name there."""

from collections.abc import Iterable, Mapping
from typing import Any

from ....modelling import Input
from ....project.schema import Setting

_PROGRAM = "NREL's program"


def nrel(default: Setting, label: str, unit: str, low: float, high: float, symbol: str, section: str = "") -> Any:
    return Input(
        default, label, unit, low=low, high=high, basis="published", source=_PROGRAM, symbol=symbol, section=section
    )


def hours(default: Setting, label: str, symbol: str, section: str = "") -> Any:
    return nrel(default, label, "h", 0, 1000, symbol, section)


def known(
    default: Setting, label: str, unit: str, low: float, high: float, symbol: str, otherwise: str, section: str = ""
) -> Any:
    return Input(
        default,
        label,
        unit,
        low=low,
        high=high,
        basis="published",
        source=f"If empty, from {otherwise}",
        symbol=symbol,
        section=section,
    )


def choice(
    default: Setting, label: str, choices: tuple[str, ...], symbol: str, aliases: Mapping[str, str], section: str = ""
) -> Any:
    return Input(
        default,
        label,
        basis="published",
        source=_PROGRAM,
        symbol=symbol,
        choices=choices,
        aliases=aliases,
        section=section,
    )


def bare(choices: Iterable[str]) -> dict[str, str]:
    """Return the choices by their numbers alone, so that 33 may stand for 33 kV."""
    return {choice.split()[0]: choice for choice in choices}
