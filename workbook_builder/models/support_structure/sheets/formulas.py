"""Formulas that the sheets of the design share."""

from ....layout.formulas import in_row
from ....project import schema
from ..inputs import SITE, SupportStructureProject

IN_USE = 'design_in_use="yes"'
FINE = '0.0000;-0.0000;"–"'
SCIENTIFIC = '0.000E+00;-0.000E+00;"–"'


def given(table: str, column: str, row: str = "{number}") -> str:
    """Return the formula for a cell of Database."""
    key = schema.tables(SupportStructureProject)[table].keys[0].key
    return in_row(table, key, column, row)


def designed_at_site(structure: str, column: str) -> str:
    return given(f"designed_{structure}s", column, str(SITE))


def area(diameter_m: str, wall_mm: str) -> str:
    return f"PI()*({diameter_m}-{wall_mm}/1000)*{wall_mm}/1000"


def gyration_squared(diameter_m: str, wall_mm: str) -> str:
    """Return the formula for a tube's second moment over its area."""
    return f"(({diameter_m}-{wall_mm}/1000)^2+({wall_mm}/1000)^2)/2^3"


def yield_strength(wall_mm: str) -> str:
    return f"INDEX(steel_yield_mpa,SUMPRODUCT((steel_thicker_mm<{wall_mm})*1))"
