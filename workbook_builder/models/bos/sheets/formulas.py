"""Pieces of formula that the sheets share."""

from collections.abc import Sequence

from ....layout.blocks import AMOUNT, Look
from ....modelling import Value
from ..inputs.database import ROLES

COMPATIBLE = 'nrel_compatible="yes"'
FLOATING = 'floating="yes"'
PROGRAM = "NREL's program"


def by_kind(monopile: str, jacket: str, spar: str, semisubmersible: str) -> str:
    return f"CHOOSE(kind_number,{monopile},{jacket},{spar},{semisubmersible})"


def crew(role: str, ability: str) -> str:
    return f"{{crews.{ability}[{list(ROLES).index(role) + 1}]}}"


def day_cost(*roles: str) -> str:
    total = "+".join(crew(role, "day_cost") for role in roles)
    return f"({total})" if roles[1:] else total


def transit_kmh(role: str) -> str:
    return f"(kmh_per_knot*MAX({crew(role, 'transit_kn')},1))"


def carrier(cargo: str, ability: str) -> str:
    return f'IF(feeders_used="yes",{crew(f"{cargo}_feeder", ability)},{crew(f"{cargo}_main", ability)})'


def money(name: str, label: str, formula: str, source: str = "", coefficients: Sequence[float] = ()) -> Value:
    look: Look = "total" if name.endswith("_total") else "plain"
    return Value(name, label, formula, "¤", AMOUNT, source=source, look=look, coefficients=coefficients)
