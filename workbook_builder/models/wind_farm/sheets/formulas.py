"""Pieces of formula that the sheets share."""

from collections.abc import Sequence
from dataclasses import replace

from ....layout.blocks import Cell, Row
from ....layout.formulas import down, known_or
from ....modelling import Value
from ..inputs.farm import EVERYTHING, FARM, SEMISUBMERSIBLE
from ..inputs.fleet import BARS, FLOATING_PHASES
from ..inputs.own_costs import LINK, SUBSTATION

COMPATIBLE = 'orbit_compatible="yes"'
MONOPILE = 'foundation="monopile"'
JACKET = 'foundation="jacket"'
FLOATING, FIXED = f'foundation="{SEMISUBMERSIBLE}"', f'foundation<>"{SEMISUBMERSIBLE}"'
AC = 'export="ac"'
ZONED = "SUMPRODUCT(depth_zones_turbines,depth_zones_water_depth_m)>0"
OWN_LINK, OWN_SUBSTATION = f'grid_scope="{EVERYTHING}"', f'grid_scope<>"{FARM}"'
IN_SCOPE = {LINK: OWN_LINK, SUBSTATION: OWN_SUBSTATION}


def if_yes(name: str, formula: str) -> str:
    """Return the formula where the cell `name` says yes, and n/a elsewhere."""
    return f'IF({name}="yes",{formula},"n/a")'


def if_finished(formula: str) -> str:
    return if_yes("finishes", formula)


def date_after(days: str) -> str:
    """Return the date that lies so many days after the start of work at sea, or n/a if they are."""
    return f'IF(ISNUMBER({days}),start_date+{down(days)},"n/a")'


def or_known(
    name: str, label: str, formula: str, unit: str, format: str, source: str, coefficients: Sequence[float] = ()
) -> list[Value]:
    """Return an estimate, and the figure that counts: the input known_NAME if it is given."""
    return [
        Value(
            f"estimated_{name}", f"{label}, estimated", formula, unit, format, source=source, coefficients=coefficients
        ),
        Value(
            name,
            label,
            known_or(name, f"estimated_{name}"),
            unit,
            format,
            source="The known figure, if any",
            look="bold",
        ),
    ]


def only_if(condition: str, values: list[Value]) -> list[Value]:
    """Return the values, each of which is zero unless the condition holds."""
    return [replace(value, formula=f"IF({condition},{value.formula},0)") for value in values]


def by_kind(fixed: str, floating: str, shows: str) -> Cell:
    """Return a label that follows the kind of farm. `shows` is the reference's name for it."""
    return Cell(formula=f'IF({FLOATING},"{floating}","{fixed}")', shows=shows)


def phase_row(phase: str, cells: dict[str, Cell], name: str = "") -> Row:
    """Return the row of a phase, whose column `phase` names it for what it is in this farm."""
    if phase in FLOATING_PHASES:
        cells = {"phase": by_kind(BARS[phase], FLOATING_PHASES[phase], f"{phase}_phase_name"), **cells}
    return Row(BARS[phase], cells, record=phase, name=name)
