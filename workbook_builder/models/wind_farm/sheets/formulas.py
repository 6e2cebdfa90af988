"""Pieces of formula that the sheets share."""

from ..inputs.farm import EVERYTHING, FARM
from ..inputs.own_costs import LINK, SUBSTATION

COMPATIBLE = 'orbit_compatible="yes"'
MONOPILE = 'foundation="monopile"'
AC = 'export="ac"'
ZONED = "SUMPRODUCT(depth_zones_turbines,depth_zones_water_depth_m)>0"
OWN_LINK, OWN_SUBSTATION = f'grid_scope="{EVERYTHING}"', f'grid_scope<>"{FARM}"'
IN_SCOPE = {LINK: OWN_LINK, SUBSTATION: OWN_SUBSTATION}


def if_finished(formula: str) -> str:
    return f'IF(finishes="yes",{formula},"n/a")'
