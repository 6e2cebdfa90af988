"""The live checks."""

from ....layout.blocks import DECIMAL, PERCENT, PRECISE
from ....layout.formulas import known_or
from ....modelling import Check
from ....modelling.common.checks_sheet import FORMULA_CHANGED
from ....modelling.common.plausibility import MASS_RATIO, near_its_estimate, within
from ..inputs import STRUCTURES
from ..inputs.design import DESIGN
from ..inputs.method import NEAR_BREAKING, TRUSS_MARGIN
from . import masses
from .calculation import at_site
from .formulas import IN_USE
from .summary import PARTS, TOTAL

_BUILD_AGAIN = "Run workbook-builder build on this file, which designs both structures and keeps your edits."


def _within(value: str, low: str, high: str) -> str:
    return f"AND({value}>={low},{value}<={high})"


def _in_data(value: str, column: str) -> str:
    return _within(value, f"MIN(farms_{column})", f"MAX(farms_{column})")


def _for_both(condition: str) -> str:
    return f"AND({','.join(condition.replace('@', name) for name in STRUCTURES)})"


_LATTICE = known_or("jacket_mass_t", at_site("relations", "lattice_t"))
_PARTS = "+".join(f"{{parts.@[{label}]}}" for label in PARTS.values())
_PARTS_ADD_UP = f'IF(@_cost="n/a",TRUE,ABS({_PARTS}-{{parts.@[{TOTAL}]}})<=check_tolerance*@_cost)'
CHECKS = (
    Check(
        "cranes_complete",
        "Every crane vessel has a name, a lift and a rate",
        "SUM(fleet_gaps)=0",
        "Complete or clear its row on Database. Until then it is left out.",
        cause="cranes_vessel",
    ),
    Check(
        "structure_exists",
        "At least one structure has a cost",
        'cheaper_structure<>"n/a"',
        "Add a larger crane vessel on Database.",
        cause="cranes_capacity_t",
    ),
    Check(
        "lifts_possible",
        "A crane vessel can lift each structure",
        _for_both(f'OR({at_site("@s", "lift_t")}="n/a",{at_site("@s", "able")}>0)'),
        "The one that is too heavy reads n/a. Add a larger crane vessel on Database.",
        severity="WARNING",
        cause="cranes_capacity_t",
    ),
    Check(
        "jacket_mass_exists",
        "The jacket's transition piece has a mass",
        f'OR({at_site("jackets", "top_t")}<>"n/a",{IN_USE})',
        "Its relation turns negative for very large turbines, so the jacket reads n/a. Set "
        "known_jacket_transition_mass_t on Input.",
        severity="WARNING",
        cause="known_jacket_transition_mass_t",
    ),
    Check(
        "barge_suffices",
        "The barge can carry the heaviest piece",
        f"MAX({at_site('monopiles', 'lift_t')},{at_site('jackets', 'lift_t')})<=barge_payload_t",
        "Set the payload and day rate of a larger barge on Input.",
        severity="WARNING",
        cause="barge_payload_t",
    ),
    Check(
        "depth_studied",
        "The thesis covers the cheaper structure at this depth",
        _for_both(f'OR(cheaper_structure<>"@",{_within("water_depth_m", "shallowest_@_m", "deepest_@_m")})'),
        "It covers monopiles from 10 to 45 m and jackets from 25 to 85 m. Check the masses.",
        severity="WARNING",
        cause="water_depth_m",
    ),
    Check(
        "rating_studied",
        "The rating is within those of the thesis",
        _within("turbine_rating_mw", "smallest_studied_mw", "largest_studied_mw"),
        "Its turbines have 2 to 7 MW. Set your own masses, pile diameter and prices on Input.",
        severity="WARNING",
    ),
    Check(
        "year_in_data",
        "The year is within the regression's data",
        _in_data("online_year", "year"),
        "The data run from 2000 to 2012: do not use the capital cost outside them. No foundation cost depends on it.",
        severity="WARNING",
    ),
    Check(
        "site_in_data",
        "The depth and the cable are within the regression's data",
        f"AND({_in_data('water_depth_m', 'depth_m')},{_in_data('cable_length_km', 'cable_km')})",
        "The data reach from 3 to 41 m, and from 1.5 to 245.5 km. Only the capital cost is affected.",
        severity="WARNING",
    ),
    *(
        Check(
            f"{name}_parts_add_up",
            f"The parts on Summary add up to the {name}'s cost",
            _PARTS_ADD_UP.replace("@", name),
            FORMULA_CHANGED,
        )
        for name in STRUCTURES
    ),
    *(
        near_its_estimate(
            f"{key}_mass_t", what, estimate, limits=MASS_RATIO, against="turbine_rating_mw and water_depth_m"
        )
        for key, what, estimate in (
            ("rotor_nacelle", "mass of rotor and nacelle", masses.rotor_nacelle("turbine_rating_mw")),
            ("monopile", "mass of the pile", at_site("relations", "pile_t")),
            ("monopile_transition", "mass of its transition piece", at_site("relations", "monopile_transition_t")),
            ("jacket", "mass of the lattice", at_site("relations", "lattice_t")),
            ("jacket_transition", "mass of the jacket's transition piece", at_site("relations", "jacket_transition_t")),
            ("jacket_piles", "mass of the jacket's piles", f"piles_a*{_LATTICE}^piles_b"),
        )
    ),
)

DESIGN_CHECKS = (
    Check(
        "is_designed",
        "Masses by design have a design",
        f'OR(mass_source<>"{DESIGN}",{IN_USE})',
        f"This workbook has none, so the masses are still those of the curve fits. {_BUILD_AGAIN}",
        finding="stale-design",
        cause="mass_source",
    ),
    Check(
        "design_current",
        "The designs in use were made for these inputs",
        "stale_settings=0",
        f"The stored sizes are checked with today's inputs, but they may not be the lightest. {_BUILD_AGAIN}",
        severity="WARNING",
        finding="stale-design",
    ),
    Check(
        "designs_exist",
        "Each structure has a design at the site",
        'AND(monopile_fault="",jacket_fault="")',
        "Summary says why one reads n/a. Look at the soil, the frequencies and the known sizes.",
        severity="WARNING",
    ),
    within(
        "pile_utilisation",
        "The monopile meets every criterion, as its highest utilisation",
        "pile_utilisation",
        limits=(0, 1),
        basis="published",
        cure="The sheet Monopile shows which it fails. It is priced all the same. Enlarge it, or clear its known "
        "sizes.",
        format=PERCENT,
    ),
    within(
        "truss_utilisation",
        "The jacket holds as a truss, as its highest utilisation",
        "truss_utilisation",
        limits=(0, TRUSS_MARGIN),
        basis="assumed",
        cure=f"The sheet Jacket shows where it does not. {_BUILD_AGAIN}",
        format=PERCENT,
    ),
    within(
        "wave_breaking",
        "The design wave is not near breaking, as its steepness over Miche's limit",
        "wave_breaking",
        limits=(0, NEAR_BREAKING),
        basis="assumed",
        cure="Airy's theory may then give too small a load. Give known_mudline_shear_mn and known_mudline_moment_mnm "
        "from a better wave, or raise load_factor.",
        format=PERCENT,
        cause="sea",
    ),
    within(
        "turbine_rating_ratio",
        "The turbine that is designed for has the farm's rating, as a ratio",
        "turbine_rating_ratio",
        limits=(0.95, 1.05),
        basis="assumed",
        cure="Set turbine_rating_mw to that of design_turbine. Or choose own, and fill in its row on Database.",
        format=PRECISE,
        cause="design_turbine",
    ),
    within(
        "toe_below_layers_m",
        "The soil layers reach the monopile's toe, as the m that they fall short",
        "toe_below_layers_m",
        limits=(0, 0),
        basis="assumed",
        cure="The last layer was taken to go on. Make it thicker on Database if it does, or add the next.",
        format=DECIMAL,
        cause="soil_layers_thickness_m",
    ),
)
