"""The support-structure model, as the machinery sees it."""

from pathlib import Path

from ...layout.blocks import DECIMAL, PRECISE, TEXT, Text
from ...modelling import Model
from ...modelling.model import Result
from ...templates_folder import TEMPLATES
from .design.tables import designed_for, fill_designed
from .guide import GUIDE
from .inputs import SupportStructureProject
from .reference.comparison import calculate, obstacles
from .sheets.calculation import SITE_MASSES, calculation_sheets
from .sheets.checks import CHECKS, DESIGN_CHECKS
from .sheets.formulas import FINE
from .sheets.regression import UNIT
from .sheets.summary import summary_sheet

_ABOUT = (
    Text(
        "This workbook estimates what it costs to make and install one monopile and one jacket, and finds the water "
        "depth at which they cost the same. Their masses come from curve fits, or from a design for the site's soil, "
        "waves and turbine. To have a design, set mass_source to design and run workbook-builder build.",
        "What it is",
    ),
    Text(
        "The costs are those of J. Gancedo Sustatxa (2011), Cost Analysis of Offshore Wind Turbine Support "
        "Structures, University of Strathclyde, at the prices of that time. Section, table and diagram numbers refer "
        "to that thesis. The masses and equation numbers are from Maness et al. (2017), NREL/TP-6A20-66874."
    ),
    Text(
        "The thesis gives crane rates, weather windows and the size of the scour protection only in diagrams, which "
        "were not available. Those tables on Database are therefore estimates. The masses matter more: Masses "
        "compares them with built projects. Type in your own on Input where you have them. The two "
        "costs are close in shallow water, so small changes move the break-even depth a long way.",
        "The assumed figures",
    ),
    Text(
        "A design is for one extreme load and for the first frequency, as in the thesis. It has no fatigue, no "
        "buckling of the monopile and no check of joints, so it is an estimate of steel and not a drawing to build. "
        "The p-y curves were made for slender piles, and are too stiff at depth for a wide one.",
        "How far a design goes",
    ),
)


MODEL = Model(
    "support-structure",
    title="Cost of offshore wind support structures: monopile against jacket (Gancedo 2011)",
    inputs=SupportStructureProject,
    reference=calculate,
    obstacles=obstacles,
    summary=summary_sheet,
    sheets=calculation_sheets,
    results=(
        Result("cheaper_structure", "Cheaper structure", format=TEXT),
        Result("cheaper_cost", "Cost of the cheaper foundation", "¤"),
        Result("monopile_cost", "Cost of one monopile", "¤"),
        Result("jacket_cost", "Cost of one jacket", "¤"),
        Result("monopile_cost_per_mw", "Cost of a monopile per MW", "¤/MW"),
        Result("jacket_cost_per_mw", "Cost of a jacket per MW", "¤/MW"),
        Result("farm_cost", "Cost of all foundations", "¤"),
        Result("break_even_depth_m", "Break-even depth", "m", DECIMAL),
        Result("capex_printed_meur_per_mw", "Capital cost, as printed", UNIT, PRECISE),
        Result("capex_fitted_meur_per_mw", "Capital cost, by least squares", UNIT, PRECISE),
        *(Result(name, label, "t") for name, (label, *_) in SITE_MASSES.items()),
        Result("monopile_criterion", "The monopile is governed by", format=TEXT),
        Result("jacket_criterion", "The jacket is governed by", format=TEXT),
        Result("monopile_diameter_m", "Diameter of the monopile", "m", PRECISE),
        Result("monopile_wall_mm", "Wall of the monopile", "mm", DECIMAL),
        Result("embedment_m", "The monopile's length in the soil", "m", DECIMAL),
        Result("pile_deflection_m", "The monopile's deflection at the mudline", "m", FINE),
        Result("pile_rotation_deg", "The monopile's tilt at the mudline", "degrees", FINE),
        Result("first_frequency_hz", "The monopile's first frequency", "Hz", FINE),
        Result("jacket_frequency_hz", "The jacket's first frequency", "Hz", FINE),
    ),
    total="cheaper_cost",
    plan=("cheaper_structure",),
    checks=(*CHECKS, *DESIGN_CHECKS),
    about=_ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "support-structure",
    headline=(
        "cheaper_structure",
        "cheaper_cost",
        "monopile_cost",
        "jacket_cost",
        "farm_cost",
        "break_even_depth_m",
        "monopile_mass_t",
        "jacket_mass_t",
    ),
    guide=GUIDE,
    derive=fill_designed,
    moves_stored=designed_for,
)
