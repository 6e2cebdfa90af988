"""The table that finds a column's first frequency, for either structure."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....layout.blocks import DECIMAL, PRECISE, Cell, Row, Table
from ....modelling import Column, Value
from ....modelling.common.slots import NUMBER_COLUMN
from ..inputs.method import TOWER_SEGMENTS
from .formulas import FINE, SCIENTIFIC

_RAISED = 'raised_top_mass="yes"'


class Part(NamedTuple):
    """The formulas of one segment. An empty one is a figure of zero."""

    label: str
    length_m: str = ""
    steel_t: str = ""
    water_t: str = ""
    turn: str = ""


def mode_table(name: str, title: str, parts: Sequence[Part], foot: tuple[str, str]) -> Table:
    """Return the table that finds a structure's first mode.

    `parts` run down from the tower's base. `foot` has the deflection and the tilt under a shear @V and a moment @M.
    """
    tower = (
        Part("Tower", "tower_segment_m", steel_t=f"{{tower.steel_t[{n}]}}", water_t="", turn=f"{{tower.turn[{n}]}}")
        for n in range(1, TOWER_SEGMENTS + 1)
    )
    softening = "gravity_ms2/1000*({carried_t}+{steel_t}/2)*{length_m}*(({turn_2}+{turn_2 below})/2)^2"
    columns = [
        NUMBER_COLUMN,
        Column("part", "Part", span=2),
        Column("length_m", "Length", unit="m", format=PRECISE),
        Column("steel_t", "Steel", unit="t", format=DECIMAL),
        Column("water_t", "Water", unit="t", format=DECIMAL),
        Column("turn", "Length over EI", unit="rad/MN m", format=SCIENTIFIC),
        Column("level_m", "Level of its top", "{level_m below}+{length_m}", "m", DECIMAL),
        Column("mass_t", "Mass there", "({steel_t above}+{water_t above}+{steel_t}+{water_t})/2", "t", DECIMAL),
        Column("carried_t", "Carries", "{carried_t above}+{steel_t above}", "t", DECIMAL),
        *_pass(1, "({level_m}/{level_m[1]})^2"),
        *_pass(2, "{y_1}/{y_1[1]}"),
        Column("softening", "Work of the weight", f"IF({_RAISED},{softening},0)", "MN m", SCIENTIFIC),
    ]
    formats = {column.key: column.format for column in columns}
    top = Part("Top mass", f"IF({_RAISED},turbine_top_mass_height_m,0)")
    segments = [part._asdict() for part in (top, *tower, *parts, Part("Mudline"))]
    segments[0] |= {"mass_t": "turbine_top_mass_t", "carried_t": "turbine_top_mass_t", "moment_1": "", "moment_2": ""}
    segments[-1] |= {"level_m": "", "softening": ""}
    for n in (1, 2):
        y, turn = (text.replace("@V", f"{{shear_{n}}}").replace("@M", f"{{moment_{n}}}") for text in foot)
        segments[-1] |= {f"y_{n}": y, f"turn_{n}": turn}
    rows = []
    for number, segment in enumerate(segments, 1):
        label = segment.pop("label")
        cells = {key: Cell(None if text else 0, text, formats[key]) for key, text in segment.items()}
        rows.append(Row(number, {"part": label, **cells}, label=f"{number}, {label.lower()}"))
    note = (
        "Stodola's method. Each mass is pushed in proportion to a parabola, and then to the shape that this gives. "
        "Rayleigh's quotient of the second shape is the frequency."
    )
    return Table(f"{name}_mode", title, columns, rows, note=note)


def _pass(n: int, shape: str) -> Iterator[Column]:
    moment, lower = f"{{moment_{n}}}", f"{{moment_{n} below}}"
    turn = f"{{turn_{n} below}}+{{turn}}*({moment}+{lower})/2"
    y = f"{{y_{n} below}}+{{length_m}}*({{turn_{n} below}}+{{turn}}*({moment}+2*{lower})/6)"
    yield Column(f"force_{n}", f"Force {n}", f"{{mass_t}}/1000*{shape}", "MN", FINE)
    yield Column(f"shear_{n}", f"Shear {n}", f"SUM({{shear_{n} above}})+{{force_{n}}}", "MN", FINE)
    yield Column(
        f"moment_{n}", f"Moment {n}", f"{{moment_{n} above}}+{{shear_{n} above}}*{{length_m above}}", "MN m", PRECISE
    )
    yield Column(f"turn_{n}", f"Tilt {n}", turn, "rad", SCIENTIFIC)
    yield Column(f"y_{n}", f"Deflection {n}", y, "m", FINE)


def mode_frequency(name: str) -> list[Value]:
    table = f"{name}_mode"
    work = f"MAX(0,SUMPRODUCT({table}_force_2,{table}_y_2)-SUM({table}_softening))"
    inertia = f"SUMPRODUCT({table}_mass_t,{table}_y_2,{table}_y_2)"
    formula = f"MAX(least_frequency_hz,SQRT(1000*{work}/{table}_inertia)/(2*PI()))"
    return [
        Value(f"{table}_inertia", "Masses times their deflections squared", inertia, "t m²", SCIENTIFIC),
        Value(f"{table}_hz", "First frequency", formula, "Hz", FINE, source="Rayleigh's quotient", look="total"),
    ]
