"""What earlier formats of the support-structure workbook had otherwise."""

import re

from ...layout.changes import Added, Change, Changed
from ...layout.charts import BarChart

_STRUCTURES = ("monopile", "jacket")
_CHARTS_OF_FORMAT_1 = [
    BarChart(
        "Cost of one foundation at this site", "parts", "item", _STRUCTURES, ("key_figures", "lifts"), "#,##0;;", 7
    ),
    BarChart(
        "Cost of one foundation over depth",
        "depths",
        "depth_m",
        _STRUCTURES,
        ("depths", "depths"),
        "#,##0",
        kind="columns",
        x_title="Water depth, m",
    ),
]
_VERDICT = (
    'IF(COUNT(monopile_cost,jacket_cost)=2,"The "&cheaper_structure&" is cheaper at this site",'
    'IF(cheaper_structure="n/a","Neither has a cost.","Only the "&cheaper_structure&" has a cost.")'
    '&IF(monopile_cost="n/a"," No crane vessel can lift the monopile.","")'
    '&IF({jackets.top_t[0]}="n/a"," Type in the mass of the jacket\'s transition piece.",'
    'IF(jacket_cost="n/a"," No crane vessel can lift the jacket.","")))'
)
_ADDS_UP = (
    'IF(@_cost="n/a",TRUE,ABS({parts.@[Fabrication]}+{parts.@[Scour protection]}+{parts.@[Transport]}'
    "+{parts.@[Crane vessel]}+{parts.@[Hammer]}+{parts.@[Waiting for weather]}+{parts.@[Mobilisation]}"
    "-{parts.@[One foundation]})<=check_tolerance*@_cost)"
)
_BOTH_ADD_UP = ",".join(_ADDS_UP.replace("@", name) for name in _STRUCTURES)
_MONOPILE_CHECK = "The parts on Summary add up to the monopile's cost"
_BOTH_CHECK = "The parts on Summary add up to each cost"

_DESIGN_INPUTS = (
    r"Masses come from|Turbine|Sea|Soil|(Lowest|Highest) first frequency|Design at every .*|Known (?!mass).*|Current"
    r"|(Drag|Inertia) coefficient|Safety factor .*|Greatest .*|Young's .*|Resistance of clay|Count the top .*|Least .*"
    r"|Corrosion .*"
)
_DESIGN_CHECKS = r"Masses by design .*|The designs in use .*|Each structure has a design .*"
_DESIGN_RESULTS = r"Mass of .*|.* is governed by|.* of the monopile|Its .*|The jacket's first frequency"
_WHAT_IT_WAS = (
    "This workbook estimates what it costs to make and install one monopile and one jacket, and finds the water "
    "depth at which they cost the same. It designs neither: soil and wave loads play no part."
)
_ASSUMED_FIGURES = (
    "The thesis gives crane rates, weather windows and the size of the scour protection only in diagrams, which "
    "were not available. Every figure on Database is therefore an estimate. The masses matter more: Masses "
    "compares them with built projects. Type in your own on Input where you have them. The two "
    "costs are close in shallow water, so small changes move the break-even depth a long way."
)

AFTER_FORMAT_1: list[Change] = [
    Added(table="inputs", row=re.compile(_DESIGN_INPUTS)),
    *(Added(table=name) for name in ("design_turbines", "seas", "clays", "soil_layers")),
    *(Added(table=name) for name in ("site_masses", "design_results")),
    Added(table="checks", row=re.compile(_DESIGN_CHECKS)),
    Added(table="python", row=re.compile(_DESIGN_RESULTS)),
    Changed(
        table="checks",
        row="The jacket's transition piece has a mass",
        column="status",
        was={"formula": 'IFERROR(IF({jackets.top_t[0]}<>"n/a","OK","WARNING"),"FAIL")'},
    ),
    Changed(sheet="About", text=re.compile("This workbook estimates what it costs .*"), was={"text": _WHAT_IT_WAS}),
    Changed(sheet="About", text=re.compile("The thesis gives crane rates.*"), was={"text": _ASSUMED_FIGURES}),
    Added(sheet="About", text=re.compile("A design is for one extreme load.*")),
    Changed(sheet="Summary", was={"charts": _CHARTS_OF_FORMAT_1}),
    Added(table="curves"),
    Changed(table="verdict", row="The answer", column="value", was={"formula": _VERDICT}),
    Added(table="obstacles"),
    Added(table="checks", row="The parts on Summary add up to the jacket's cost"),
    Changed(
        table="checks",
        row=_MONOPILE_CHECK,
        column="status",
        was={"formula": f'IFERROR(IF(AND({_BOTH_ADD_UP}),"OK","FAIL"),"FAIL")'},
    ),
    Changed(table="checks", row=_MONOPILE_CHECK, column="label", was={"value": _BOTH_CHECK}),
    Changed(table="checks", row=_MONOPILE_CHECK, was={"key": _BOTH_CHECK}),
]
