"""Pieces of formula that the sheets share."""

COMPATIBLE = 'orbit_compatible="yes"'
MONOPILE = 'foundation="monopile"'
AC = 'export="ac"'


def if_finished(formula: str) -> str:
    return f'IF(finishes="yes",{formula},"n/a")'
