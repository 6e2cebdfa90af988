"""Pieces of formula that the sheets share."""

from ....layout.formulas import down
from ..inputs.farm import EVERYTHING, FARM
from ..inputs.own_costs import LINK, SUBSTATION

COMPATIBLE = 'orbit_compatible="yes"'
MONOPILE = 'foundation="monopile"'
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
