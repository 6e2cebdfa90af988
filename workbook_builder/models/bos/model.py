"""The balance-of-system model, as the machinery sees it."""

from collections.abc import Iterator
from pathlib import Path

from ...layout.blocks import TEXT, WHOLE, Text
from ...modelling import Model
from ...modelling.model import Result
from ...templates_folder import TEMPLATES
from .guide import GUIDE
from .inputs import BosProject
from .reference.totals import calculate, obstacles
from .sheets.checks import CHECKS
from .sheets.summary import CAPITAL, DURATIONS, SOFT, calculation_sheets, summary_sheet

_ABOUT = (
    Text(
        "This workbook estimates all that an offshore wind plant costs but its turbines: substructures, cables and "
        "substations, installation, the port, development, and soft costs. It covers monopiles, jackets, spars and "
        "semisubmersibles.",
        "What it is",
    ),
    Text(
        "The method is that of M. Maness, B. Maples and A. Smith (2017), NREL Offshore Balance-of-System Model, report "
        "NREL/TP-6A20-66874. Equation numbers refer to it. Where it is silent or misprinted, the workbook follows "
        "NREL's program in the System Advisor Model, whose names are in the Symbol column. The prices are the "
        "program's, in US dollars of no stated year."
    ),
    Text(
        "Six defects of that program are corrected, unless Input says to reproduce it. Soft costs count the whole "
        "price of the turbines. Interest runs from the year of spending. Substations share the plant, and each is "
        "installed. Every export cable is laid. Tows use km/h, and floating assembly is not shortened by the "
        "fastening time. No array cable is subtracted when both sizes carry as many turbines.",
        "Corrections",
    ),
)


def _hints(project: BosProject) -> Iterator[str]:
    if project.known_substructure_mass_t is not None and project.known_substructure_cost is None:
        yield "known_substructure_mass_t changes only the shipping. Give known_substructure_cost too."


MODEL = Model(
    "bos",
    title="Offshore wind balance-of-system costs, after NREL's model (Maness, Maples and Smith 2017)",
    inputs=BosProject,
    reference=calculate,
    obstacles=obstacles,
    summary=summary_sheet,
    sheets=calculation_sheets,
    results=(
        *(Result(f"{key}_cost", label, "¤") for key, label in CAPITAL.items()),
        Result("bos_capex", "Balance-of-system capital", "¤"),
        *(Result(f"{key}_cost", label, "¤") for key, label in SOFT.items()),
        Result("total_bos_cost", "Total with soft costs", "¤"),
        Result("cost_per_kw", "Total per kW", "¤/kW"),
        *(Result(name, label, "days", WHOLE) for name, (label, _) in DURATIONS.items()),
        Result("array_cable_1_used", "Array cable 1", format=TEXT),
        Result("array_cable_2_used", "Array cable 2", format=TEXT),
        Result("export_cable_used", "Export cable", format=TEXT),
    ),
    total="total_bos_cost",
    plan=("array_cable_1_used", "array_cable_2_used", "export_cable_used"),
    checks=CHECKS,
    about=_ABOUT,
    history=Path(__file__).with_name("history"),
    tables_folder=TEMPLATES / "bos",
    headline=(
        "total_bos_cost",
        "cost_per_kw",
        "development_cost",
        "substructure_cost",
        "electrical_cost",
        "installation_cost",
        "port_cost",
        "bos_capex",
        "installation_days",
    ),
    guide=GUIDE,
    hints=_hints,
)
