"""The ECN model's live checks."""

from ....layout.blocks import PRECISE, lookup
from ....modelling import Check
from ....modelling.common.checks_sheet import FORMULA_CHANGED
from ....modelling.common.extra_cost_tables import extra_cost_checks
from ....modelling.common.plausibility import MASS_RATIO, SIZE_RATIO, near_its_estimate, within
from ..inputs.database import CABLE_GEAR, REMOVAL_GEAR
from ..inputs.own_costs import REMOVAL, SCOUR
from .matrix import cross_foots
from .own_costs import is_estimated
from .sizing import IN_CLASS, IN_RANGE, TURBINE_ESTIMATES

_OWN_VESSELS = "Set lift_limits to yes, and enter the cranes, depths and rates of vessels that can do the work."
_PLAUSIBLE = (
    within(
        "unchecked_rating_mw",
        "Without lift limits, the rating in MW is one that the vessels of 2002 handle",
        'IF(lift_limits="yes","n/a",turbine_rating_mw)',
        limits=(0, 5),
        basis="published",
        cure=f"No vessel's cost follows turbine_rating_mw as it is. {_OWN_VESSELS}",
    ),
    within(
        "unchecked_depth_m",
        "The depth in metres suits the foundations and vessels of 2002",
        'IF(AND(lift_limits="yes",ISNUMBER(known_foundation_mass_t)),"n/a",water_depth_m)',
        limits=(0, 40),
        basis="assumed",
        cure="The report's examples stand in 20 m. For this water_depth_m, give known_foundation_mass_t. "
        f"{_OWN_VESSELS}",
        cause="known_foundation_mass_t",
    ),
    within(
        "scour_pile_diameter_m",
        "Scour from the diameter is used on a pile that it suits, in metres",
        f'IF(AND(scour_method="diameter",{is_estimated(SCOUR)}),tower_diameter_m,"n/a")',
        limits=(0, 6),
        basis="assumed",
        cure="Figure 16 is for 4.5 m, and its rock grows with the square of tower_diameter_m. "
        "Set scour_method to pile depth.",
    ),
    within(
        "vessels_per_turbine",
        "There is work for every vessel, as vessels for each turbine",
        "MAX(transport_vessels,install_vessels)/turbines",
        limits=(0, 1),
        basis="assumed",
        cure="Two vessels cannot share one turbine, so the times are too short. Lower transport_vessels or "
        "install_vessels.",
        format=PRECISE,
        cause="install_vessels",
    ),
    # These ratios are those of 220 to 625 W for each m² of rotor, against the estimate's 400.
    near_its_estimate(
        "rotor_diameter_m",
        "rotor diameter",
        TURBINE_ESTIMATES["rotor_diameter_m"],
        limits=(0.8, 1.35),
        against="turbine_rating_mw",
    ),
    near_its_estimate(
        "hub_height_m", "hub height", TURBINE_ESTIMATES["hub_height_m"], limits=SIZE_RATIO, against="the rotor"
    ),
    near_its_estimate(
        "blade_mass_t", "blade mass", TURBINE_ESTIMATES["blade_mass_t"], limits=MASS_RATIO, against="the rotor"
    ),
    near_its_estimate(
        "nacelle_mass_t", "nacelle mass", TURBINE_ESTIMATES["nacelle_mass_t"], limits=MASS_RATIO, against="the rotor"
    ),
    near_its_estimate(
        "tower_mass_t", "tower mass", "tower_estimate_t", limits=MASS_RATIO, against="the hub height and the rotor"
    ),
    # The estimate allows only for strength, so a real foundation is seldom much lighter.
    near_its_estimate(
        "foundation_mass_t",
        "foundation mass",
        lookup("bases_estimate_t", "foundation", "bases_foundation"),
        limits=(SIZE_RATIO[0], MASS_RATIO[1]),
        against="foundation, water_depth_m and the turbine",
    ),
)

CHECKS = (
    Check(
        "vessels_complete",
        "Every vessel has a name, a day rate, a mobilisation and a wave limit",
        "SUM(fleet_gaps)=0",
        "Complete or clear the vessel's row on Database. Until then it is left out.",
        cause="vessels_vessel",
    ),
    Check(
        "plan_exists",
        "At least one plan is possible",
        "COUNT(plans_cost)>0",
        "The ranking on Summary says what each plan lacks. Check the capabilities, wave limits and weather.",
        cause="vessels_vessel",
    ),
    Check(
        "vessels_capable",
        "Every available vessel can do something",
        'COUNTIFS(fleet_status,"in use",fleet_abilities,0)=0',
        "A vessel without capabilities is never chosen: fill them in.",
        severity="WARNING",
        cause="capabilities_units_per_trip",
    ),
    Check(
        "removal_rates_found",
        "Removal equipment finds the rates that it names",
        f'OR(COUNTIF(removal_rates_origin,"not found")=0,NOT({is_estimated(REMOVAL)}))',
        "Its standard rate is used instead. Under Removal equipment, name another vessel or give a day rate.",
        severity="WARNING",
        cause="removal_equipment_rate_from",
    ),
    Check(
        "scaling_in_range",
        "Estimated masses come from laws that hold for this rotor",
        IN_RANGE,
        "The laws of 2002 are for 1 to 5 MW, and are far out beyond. Enter the known masses.",
        severity="WARNING",
        cause="known_blade_mass_t",
    ),
    Check(
        "blades_clear",
        "The blades clear the water",
        "ROUND(2*hub_height_m-rotor_diameter_m,9)>0",
        "The known hub height is less than half the rotor's diameter. Correct one of them.",
        severity="WARNING",
        cause="known_hub_height_m",
    ),
    Check(
        "walls_in_class",
        "Estimated walls are no thicker than the plate thickness chosen",
        IN_CLASS,
        "Choose a thicker plate, or a larger diameter and pile; or enter the known masses.",
        severity="WARNING",
        cause="plate_thickness",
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
        cross_foots("removal_work", REMOVAL_GEAR, "modelled_removal_cost"),
        FORMULA_CHANGED,
    ),
    *_PLAUSIBLE,
    *extra_cost_checks(),
)
