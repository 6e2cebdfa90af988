"""The sheets between Database and Checks, and the live checks."""

from ....layout.blocks import PERCENT, PRECISE, TEXT, Table
from ....layout.value_lists import value_list
from ....modelling import Check, Sheet, Value
from ....modelling.common.checks_sheet import FORMULA_CHANGED
from ....modelling.common.plausibility import MASS_RATIO, within
from ..inputs import LifecycleProject
from ..inputs.database import PREFIXES
from .cash import cash_sheet
from .drift import drift_sheets, simulation_values
from .energy import energy_tables
from .maintenance import maintenance_tables
from .works import works_sheet

_LISTED = "{present.corrective[Total]}"
_LOST = "{present.corrective[Lost revenue, if counted]}"

CHECKS = (
    Check(
        "energy_typed",
        "If energy is typed, every year of the lifetime has it",
        'OR(energy_method="wind",COUNTIF(timeline_gross_gwh,">0")=lifetime_years)',
        "Fill in Typed energy on Database. A missing year counts as no energy.",
        cause="years_gross_gwh",
    ),
    Check(
        "energy_produced",
        "The farm produces energy",
        "COUNT(lcoe_corrective,lcoe_condition_based)=2",
        "Check the power curve, and the failures and their downtime.",
        cause="power_curve_power_kw",
    ),
    Check(
        "net_within_gross",
        "No typed net energy exceeds that without downtime",
        "SUMPRODUCT((corrective_flow_energy_gwh>timeline_gross_gwh)+(condition_flow_energy_gwh>timeline_gross_gwh))=0",
        "Correct Typed energy on Database.",
        severity="WARNING",
        cause="years_corrective_gwh",
    ),
    Check(
        "curve_rises",
        "The power curve does not dip before its peak",
        "SUM(bins_dip)=0",
        "Correct the power curve on Database.",
        severity="WARNING",
        cause="power_curve_power_kw",
    ),
    Check(
        "curve_rated",
        "The power curve peaks near the rating that it is said to be for",
        'OR(energy_method="typed",ROUND(ABS(peak_kw/1000/curve_rating_mw-1),9)<=peak_tolerance)',
        "On Input, give the rating of the turbine that the curve is for.",
        cause="curve_rating_mw",
    ),
    Check(
        "simulation_current",
        "The simulated figures in use were made with these inputs",
        "stale_settings=0",
        "Simulate again: workbook-builder build FILE --set weather_series=SERIES. Or set use_simulation to no.",
        severity="WARNING",
        finding="stale-simulation",
        cause="use_simulation",
    ),
    Check(
        "cash_adds_up",
        "The parts of the cost of energy add up to the cash flow's costs",
        f"ABS(present_outgoings+{_LOST}-{_LISTED})<=check_tolerance*(present_outgoings+ABS({_LOST}))",
        FORMULA_CHANGED,
    ),
    within(
        "best_capacity_factor",
        "The capacity factor of the best year is one that a wind farm can have",
        "1000*MAX(timeline_gross_gwh)/(8760*turbines*turbine_rating_mw)",
        limits=(0.1, 0.8),
        basis="assumed",
        cure="Typed energy is in GWh, for all the turbines together. Otherwise check weibull_scale_ms and the "
        "power curve.",
        format=PERCENT,
        cause="energy_method",
    ),
    within(
        "rating_over_priced",
        "The rating is near the one that the prices and times are for, as a ratio",
        "turbine_rating_mw/priced_rating_mw",
        limits=(0.5, 2),
        basis="assumed",
        cure="Spare parts, vessels and installation do not follow turbine_rating_mw. Enter your own on Database, "
        "and then set priced_rating_mw.",
        format=PRECISE,
        cause="priced_rating_mw",
    ),
    *(
        within(
            f"{prefix}_known_ratio",
            f"The known cost of {strategy} maintenance is near the calculated one, as a ratio",
            f'IFERROR({{strategies.cost[{number}]}}/SUM({prefix}_spares,{prefix}_vessels,{prefix}_crew),"n/a")',
            limits=MASS_RATIO,
            basis="assumed",
            cure="It overrides the calculation, whatever else changes. Compare known_costs with turbines.",
            format=PRECISE,
            cause="known_costs_spares",
        )
        for number, (strategy, prefix) in enumerate(PREFIXES.items(), 1)
    ),
)


def _wording() -> Table:
    methods = (
        '"energy "&IF(energy_method="typed","as typed","from the wind")'
        '&"; maintenance "&IF(simulation_in_use="yes","as simulated","from expected values")'
    )
    return value_list("wording", "Words for Summary", [Value("methods_used", "Methods", methods, format=TEXT)])


def calculation_sheets(project: LifecycleProject) -> list[Sheet]:
    blocks = [simulation_values(project), *energy_tables(), *maintenance_tables(project), _wording()]
    subtitle = "Energy and maintenance. Equations are those of Almasi (2014)."
    calculation = Sheet("Calculation", *blocks, subtitle=subtitle, frozen_columns=2, widths=(7, 27))
    return [calculation, works_sheet(), cash_sheet(), *drift_sheets(project)]
