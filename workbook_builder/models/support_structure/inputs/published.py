"""Data printed in Gancedo (2011), which no project changes."""

from typing import NamedTuple

STUDIED_DEPTHS_M = {"monopile": (10, 45), "jacket": (25, 85)}
"""Table 3.2."""
STUDIED_MW = (2, 7)
"""From the smallest turbine of Table 3.7 to the largest of Table 3.1."""
BUILT_HUB_HEIGHT_M = 80
"""Assumed: Table 3.7 gives none."""


class Farm(NamedTuple):
    farm: str
    turbines: int
    rating_mw: float
    shore_km: float
    year: int
    cable_km: float
    depth_m: float
    capex: float
    """In million euros per MW."""


class Built(NamedTuple):
    """Each pair is the least and the most within one farm."""

    farm: str
    rating_mw: float
    depth_m: tuple[float, float]
    piles_t: tuple[float, float]
    top_t: tuple[float, float]
    """What stands on the piles: a transition piece, or a jacket."""


FARMS = (
    Farm("Walney Phase 1", 51, 3.6, 19.6, 2011, 89, 21, 3.43),
    Farm("Burbo Bank", 25, 3.6, 8, 2006, 40, 3, 2.01),
    Farm("Gunfleet Sands", 48, 3.6, 7.4, 2010, 43.3, 6.5, 1.98),
    Farm("Inner Dowsing", 27, 3.6, 6.2, 2009, 26, 7, 1.78),
    Farm("Kentish Flats", 30, 3, 9.8, 2005, 30.8, 4, 1.55),
    Farm("Lynn", 27, 3.6, 6.9, 2009, 26, 9, 1.78),
    Farm("North Hoyle", 30, 2, 9.2, 2004, 34, 8.5, 1.53),
    Farm("Rhyl Flats", 25, 3.6, 10.7, 2009, 29, 7.5, 2.53),
    Farm("Robin Rigg", 60, 3, 11.5, 2010, 44.5, 6, 2.53),
    Farm("Thanet", 100, 3, 17.7, 2010, 101.3, 18.5, 3.45),
    Farm("Barrow", 30, 3, 12.8, 2006, 48, 14, 1.78),
    Farm("Scroby Sands", 30, 2, 3.5, 2004, 21.3, 4, 1.45),
    Farm("Horns Rev 2", 91, 2.3, 32.3, 2009, 70, 13, 2.25),
    Farm("Egmond aan Zee", 36, 3, 13.7, 2007, 45, 16.5, 1.85),
    Farm("Prinses Amaliawindpark", 60, 2, 26.4, 2008, 73, 21.5, 2.92),
    Farm("Belwind Phase I", 55, 3, 52, 2010, 90, 41, 3.76),
    Farm("Blyth", 2, 2, 1.1, 2000, 1.5, 5, 1.15),
    Farm("Greater Gabbard", 140, 3.6, 32.5, 2012, 245.5, 20.5, 3.45),
    Farm("Blyth", 2, 2, 1.1, 2000, 1.5, 5, 1.15),
)
"""Table 2.1. It lists Blyth twice, and the thesis counts 19 farms, so both rows stay."""

BUILT_MONOPILES = (
    Built("Belwind", 3, (20, 20), (350, 500), (167, 167)),
    Built("Lincs", 3.6, (8.5, 16), (300, 420), (250, 250)),
    Built("Sheringham Shoal", 3.6, (16, 22), (375, 530), (220, 220)),
    Built("Gunfleet Sands I and II", 3.6, (0, 10), (423, 423), (212, 212)),
    Built("Robin Rigg", 3, (0, 9), (195, 264), (160, 160)),
    Built("Rhyl Flats", 3.6, (6.5, 12.5), (193, 235), (220, 220)),
    Built("Lynn & Inner Dowsing", 3.6, (6, 11), (200, 266), (181, 181)),
    Built("Burbo Bank", 3.6, (3.7, 7.5), (195, 234), (225, 225)),
    Built("Kentish Flats", 3, (6.6, 7.7), (144, 184), (90, 90)),
    Built("Horns Rev", 2, (6, 14), (125, 155), (80, 100)),
)
"""Table 3.7."""

BUILT_JACKETS = (
    Built("Ormonde", 5, (17, 21), (200, 440), (450, 500)),
    Built("Beatrice", 5, (45, 45), (500, 500), (750, 750)),
    Built("Alpha Ventus", 5, (30, 30), (450, 450), (500, 500)),
)
"""Table 3.12."""
