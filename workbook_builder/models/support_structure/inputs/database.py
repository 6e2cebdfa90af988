"""The tables that stand in for the thesis's diagrams. Their default rows are in templates/support-structure."""

from ....modelling import REQUIRED, Input, InputTable, Record
from ....project.declarations import MAX_DAY_RATE, mark
from ....project.schema import FRACTION, Key

STRUCTURES = ("monopile", "jacket")
SITE = 0
"""The number of the case at the site's own depth."""
DEPTH_ROWS = range(1, 16)
"""The numbers of the cases in the table over depth."""
WAVE_LIMITS_CM = range(50, 301, 50)
SCOUR_DEPTHS_M = range(0, 121, 20)


class Crane(Record):
    capacity_t: float = Input(REQUIRED, "Usable lift", "t", low=10, high=20_000)
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=MAX_DAY_RATE)
    basis: str = mark("Row is", "capacity_t", "day_rate")


class Window(Record):
    workable: float = Input(REQUIRED, "Workable time", FRACTION, low=0.01, high=1)
    basis: str = mark("Time is", "workable")


class Scour(Record):
    thickness_m: float = Input(REQUIRED, "Thickness", "m", low=0, high=10)
    extent: float = Input(REQUIRED, "Extent from the pile", "diameters", low=1, high=10, symbol="λ")
    basis: str = mark("Row is", "thickness_m", "extent")


CRANE_TABLE = InputTable(
    "Crane vessels",
    Key("vessel", "Vessel"),
    note="Estimates in place of Diagram 3.11. Each structure hires the smallest vessel that can do its heaviest "
    "lift; of "
    "equals, the one in the first slot. To add one, fill an empty slot.",
    example=("1200 t class", "day_rate", 180_000),
    max_rows=30,
)
WINDOW_TABLE = InputTable(
    "Weather windows",
    Key("wave_limit_cm", "Wave limit in cm", tuple(map(str, WAVE_LIMITS_CM))),
    note="Estimates in place of Diagram 3.12: the share of the year in spells of at least 6 hours below a significant "
    "wave height. Limits in between are interpolated.",
    example=("150", "workable", 0.7),
)
SCOUR_TABLE = InputTable(
    "Scour protection of a monopile",
    Key("depth_m", "Water depth in m", tuple(map(str, SCOUR_DEPTHS_M))),
    note="Estimates in place of Diagrams 3.8 and 3.9. Depths in between are interpolated.",
    example=("20", "thickness_m", 1.8),
)
