"""The sheet Depth zones: the foundation of Sizing once more for the depth of each zone, and the means."""

import re

from ....layout.blocks import AMOUNT, DECIMAL, PERCENT, Table
from ....layout.formula_text import names_in
from ....layout.value_lists import value_list
from ....modelling import CalculatedTable, Check, Column, Sheet, Value
from .formulas import ZONED
from .sizing import foundation_values

CHECKS = (
    Check(
        "zones_complete",
        "Every depth zone has a name, its turbines and its depth",
        "COUNT(depth_zones_turbines)+COUNT(depth_zones_water_depth_m)=2*COUNT(zones_in_use)",
        "Fill in the row on Database, or clear it.",
    ),
    Check(
        "zones_add_up",
        "The depth zones hold all the turbines",
        "OR(COUNT(depth_zones_turbines)=0,SUM(depth_zones_turbines)=turbines)",
        "Their turbines on Database must add up to the number on Input.",
    ),
)
_MEANS = (
    ("pile_length_m", "Length of a pile", "m", DECIMAL),
    ("pile_mass_t", "Mass of a pile", "t", AMOUNT),
    ("transition_piece_mass_t", "Mass of a transition piece", "t", AMOUNT),
    ("scour_mass_t", "Rock around a pile", "t", AMOUNT),
    ("jacket_mass_t", "Mass of a jacket", "t", AMOUNT),
    ("foundation_mass_t", "Mass of a foundation", "t", AMOUNT),
    ("foundation_deck_m2", "Deck for a foundation", "m²", AMOUNT),
)
_MOORING_MEANS = (
    ("mooring_set_t", "Mass of a hull's moorings", "t", AMOUNT),
    ("mooring_set_price", "Price of a hull's moorings", "USD", AMOUNT),
)


def zones_sheet() -> Sheet:
    share = [
        Column("in_use", "In use", "1", format="0", look="muted"),
        Column("share", "Share of the turbines", "{depth_zones.turbines}/SUM(depth_zones_turbines)", "", PERCENT),
    ]
    bases = _by_depth("monopile_sizes", "foundation_sizes")
    blocks = (
        CalculatedTable("zones", "1. Each zone", *share, *bases, rows="depth_zones"),
        CalculatedTable("zone_moorings", "2. Its moorings", *_by_depth("mooring_sizes"), rows="depth_zones"),
        _means(),
    )
    subtitle = "Sizing has the deepest foundation. Here is that of each zone, and the mean that is bought and carried."
    return Sheet("Depth zones", *blocks, subtitle=subtitle, frozen_columns=2, widths=(8, 26, *[13] * 27))


def _by_depth(*lists: str) -> list[Column]:
    """Return a column for every figure of these lists on Sizing that follows the depth, with its coefficients there."""
    columns, own = [], {"deepest_m": "{depth_zones.water_depth_m}"}
    for table, value in foundation_values(*lists):
        if isinstance(value.formula, str) and not names_in(value.formula).isdisjoint(own):
            formula = re.sub(r"\{(\w)\}", rf"{{{table}.\1[{value.name}]}}", value.formula)
            formula = re.sub(r"(?<![\w\[])\w+", lambda name: own.get(name[0], name[0]), formula)
            columns.append(Column(value.name, value.label, formula, value.unit, value.format or AMOUNT))
            own[value.name] = f"{{{value.name}}}"
    return columns


def _means() -> Table:
    values = [
        Value(f"mean_{name}", label, f"IF({ZONED},SUMPRODUCT(zones_share,{table}_{name}),{name})", unit, format)
        for table, means in (("zones", _MEANS), ("zone_moorings", _MOORING_MEANS))
        for name, label, unit, format in means
    ]
    return value_list("zone_means", "3. The mean foundation", values, "Without zones, it is that of Sizing.")
