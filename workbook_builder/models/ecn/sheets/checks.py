"""The ECN model's live checks."""

from ...base import Check
from ...common.checks_sheet import FORMULA_CHANGED
from ..inputs.database import CABLE_GEAR, REMOVAL_GEAR
from .matrix import cross_foots
from .sizing import IN_CLASS, IN_RANGE

CHECKS = (
    Check(
        "vessels_complete",
        "Every vessel has a name, a day rate, a mobilisation and a wave limit",
        "SUM(fleet_gaps)=0",
        "Complete or clear the vessel's row on Database. Until then it is left out.",
    ),
    Check(
        "plan_exists",
        "At least one plan is possible",
        "COUNT(plans_cost)>0",
        "The ranking on Summary says what each plan lacks. Check the capabilities, wave limits and weather.",
    ),
    Check(
        "vessels_capable",
        "Every available vessel can do something",
        'COUNTIFS(fleet_status,"in use",fleet_abilities,0)=0',
        "A vessel without capabilities is never chosen: fill them in.",
        "WARNING",
    ),
    Check(
        "removal_rates_found",
        "Removal equipment finds the rates that it names",
        'COUNTIF(removal_rates_origin,"not found")=0',
        "Its standard rate is used instead. Under Removal equipment, name another vessel or give a day rate.",
        "WARNING",
    ),
    Check(
        "scaling_in_range",
        "Estimated masses come from laws that hold for this rotor",
        IN_RANGE,
        "The laws of 2002 are for 1 to 5 MW, and are far out beyond. Enter the known masses.",
        "WARNING",
    ),
    Check(
        "blades_clear",
        "The blades clear the water",
        "2*hub_height_m>rotor_diameter_m",
        "The known hub height is less than half the rotor's diameter. Correct one of them.",
        "WARNING",
    ),
    Check(
        "walls_in_class",
        "Estimated walls are no thicker than the plate thickness chosen",
        IN_CLASS,
        "Choose a thicker plate, or a larger diameter and pile; or enter the known masses.",
        "WARNING",
    ),
    Check(
        "plan_adds_up",
        "The vessels of the cheapest plan add up to the lowest cost of all plans",
        "ABS(SUM(schedule_cost)-MIN(plans_cost))<=check_tolerance*MIN(plans_cost)",
        FORMULA_CHANGED,
    ),
    Check(
        "cable_matrix_adds_up",
        "Cable costs add up by equipment as they do by step",
        cross_foots("cable_work", CABLE_GEAR, "cable_hire_cost"),
        FORMULA_CHANGED,
    ),
    Check(
        "removal_matrix_adds_up",
        "Removal costs add up by equipment as they do by step",
        cross_foots("removal_work", REMOVAL_GEAR, "removal_cost"),
        FORMULA_CHANGED,
    ),
)
