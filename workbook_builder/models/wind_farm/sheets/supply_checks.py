"""The live checks of sizing and supply."""

import math
from collections.abc import Iterator

from ....layout.blocks import AMOUNT, PERCENT
from ....modelling import Check
from ....modelling.common.extra_cost_tables import of_line
from ....modelling.common.plausibility import MASS_RATIO, SIZE_RATIO, near_its_estimate, within
from ....modelling.extra_costs import ESTIMATE
from ....project.schema import entries, tables
from ..inputs import WindFarmProject
from ..inputs.farm import DEEPEST_FIXED_M, SHALLOWEST_FLOATING_M, TOO_DEEP, TOO_SHALLOW
from ..inputs.floating import CATENARY, NOT_TAUT, SEMI_TAUT_DEPTHS_M
from ..inputs.supply_tables import TURBINE_SIZES
from .formulas import AC, COMPATIBLE, FIXED, FLOATING, JACKET, MONOPILE, OWN_LINK
from .sizing import BASE_STANDS, HULL_FLOATS, LINES_LISTED

_ESTIMATED = (
    *("pile_diameter_m", "pile_length_m", "pile_mass_t", "transition_piece_mass_t", "scour_mass_t", "jacket_mass_t"),
    *("foundation_deck_m2", "foundation_cost", "array_length_km", "export_circuits", "export_length_km"),
    *("topside_mass_t", "substation_support_mass_t", "hull_mass_t", "line_length_m"),
)
_AT_SEA_ORIGIN = of_line("offshore substation supply", "origin")
_ROWS = {
    "turbine_types": ("turbine_rows", "turbine"),
    "array_cables": ("array_cable_rows", "array cable"),
    "ac_cables": ("ac_cable_rows", "AC cable"),
    "dc_cables": ("dc_cable_rows", "DC cable"),
}


def _complete() -> Iterator[Check]:
    """Yield a check that each table is filled in. Turbines get two, as one formula would be too long."""
    for table, (rows, what) in _ROWS.items():
        spec = tables(WindFarmProject)[table]
        needed = [f"{table}_{key}" for key, entry in spec.columns.items() if entry.required]
        weights = [name for name in needed if name.endswith(("_mass_t", "_deck_m2"))]
        groups = {"figures": [name for name in needed if name not in weights], "masses and deck areas": weights}
        for kind, names in groups.items():
            if names:
                condition = f'COUNT({",".join(names)})={len(names)}*COUNTIF({rows}_usable,">0")'
                label, cure = f"Every {what} has a name and its {kind}", "Fill in the row on Database, or clear it."
                yield Check(f"{rows}_have_{kind.split()[0]}", label, condition, cure, verdict="catalogue_complete")


def _near_estimates() -> Iterator[Check]:
    estimates = {key: f"{{turbine_sizes.estimate[{size.label}]}}" for key, size in TURBINE_SIZES.items()}
    for key, estimate in (estimates | {key: f"estimated_{key}" for key in _ESTIMATED}).items():
        what = entries(WindFarmProject)[f"known_{key}"].label.removeprefix("Known ")
        if key == "tower_sections":
            what = f"number of {what}"
        limits = SIZE_RATIO if key.endswith(("_m", "_ms")) else MASS_RATIO
        sheet = "Supply" if key.endswith("_cost") else "Sizing"
        yield near_its_estimate(key, what, estimate, limits=limits, against=f"the estimate on {sheet}")


CHECKS = (
    Check(
        "base_stands",
        f"A fixed foundation stands in at most {DEEPEST_FIXED_M} m of water",
        f"OR({FLOATING},{BASE_STANDS})",
        TOO_DEEP,
    ),
    Check(
        "hull_floats",
        f"A hull has at least {SHALLOWEST_FLOATING_M} m of water",
        f"OR({FIXED},{HULL_FLOATS})",
        TOO_SHALLOW,
    ),
    Check(
        "lines_listed",
        f"Semi-taut lines have at least {SEMI_TAUT_DEPTHS_M[0]} m of water",
        f"OR({FIXED},{LINES_LISTED})",
        NOT_TAUT,
        cause="mooring",
    ),
    *_complete(),
    Check(
        "turbine_found",
        "Database has the turbine",
        "COUNT(turbine_rows_rating_mw)>0",
        "Give turbine_type a name from turbine_types, or leave it empty and mark a row there as used always.",
        cause="turbine_type",
    ),
    Check(
        "array_cable_found",
        "Database has the array cable",
        "MAX(array_cable_rows_named)>0",
        "Give array_cable a name from array_cables.",
        cause="array_cable",
    ),
    Check(
        "export_cable_found",
        "Database has the export cable",
        f"IF({AC},MAX(ac_cable_rows_named),MAX(dc_cable_rows_named))>0",
        "Give ac_cable a name from ac_cables, or dc_cable one from dc_cables.",
        cause="ac_cable",
    ),
    Check(
        "rating_covered",
        "The turbine's sizes are for its rating",
        "AND(lower_rating_mw<=turbine_rating_mw,turbine_rating_mw<=upper_rating_mw)",
        "They are those of a row with another rating. Set turbine_rating_mw to that of turbine_type, or add a row.",
        severity="WARNING",
        cause="turbine_rating_mw",
    ),
    Check(
        "string_carries_turbine",
        "The array cable carries at least one turbine",
        "array_circuit_mw>=turbine_rating_mw",
        "Choose a larger array_cable.",
        severity="WARNING",
        cause="array_cable",
    ),
    within(
        "monopile_depth_m",
        "The depth suits the sizing of monopiles, in m",
        f'IF(AND({MONOPILE},NOT(ISNUMBER(known_pile_mass_t))),deepest_m,"n/a")',
        limits=(10, 50),
        basis="assumed",
        cure="No built pile that the sizing was set against stands at such a depth. Give known_pile_mass_t, or in deep "
        "water set foundation to jacket or semisubmersible.",
        cause="water_depth_m",
    ),
    within(
        "jacket_depth_m",
        "The depth suits the sizing of jackets, in m",
        f'IF(AND({JACKET},NOT(ISNUMBER(known_jacket_mass_t))),deepest_m,"n/a")',
        limits=(25, 65),
        basis="assumed",
        cure="The mass is scaled from one farm in 59 m. Give known_jacket_mass_t, or set foundation to monopile "
        "in shallow water and to semisubmersible in deep water.",
        cause="water_depth_m",
    ),
    within(
        "floating_depth_m",
        "The least depth suits the sizing of moorings, in m",
        f'IF(AND({FLOATING},NOT(ISNUMBER(known_line_length_m))),shallowest_m,"n/a")',
        limits=(60, math.inf),
        basis="assumed",
        cure="A chain has little room to sag in such water, and may have to be longer. Give known_line_length_m, or "
        "set foundation to monopile or jacket.",
        cause="water_depth_m",
    ),
    within(
        "catenary_depth_m",
        "The depth suits a catenary, in m",
        f'IF(AND({FLOATING},mooring="{CATENARY}",NOT({COMPATIBLE})),deepest_m,"n/a")',
        limits=(0, SEMI_TAUT_DEPTHS_M[0]),
        basis="assumed",
        cure="So long a chain is dear, and the hull is not sized to bear it. Set mooring to by depth or semi-taut.",
        cause="mooring",
    ),
    within(
        "mooring_load",
        "The mooring vessel carries one hull's moorings, as the share of its cargo",
        f'IF({FLOATING},MAX(mooring_set_t,zone_moorings_mooring_set_t)/mooring_cargo_t,"n/a")',
        limits=(0, 1),
        basis="assumed",
        cure="One set goes on a trip all the same. Raise mooring_cargo_t, or lower mooring_lines.",
        format=PERCENT,
        cause="mooring_cargo_t",
    ),
    within(
        "ac_distance_km",
        "The shore is near enough for AC, in km",
        f'IF(AND({AC},{OWN_LINK}),shore_distance_km,"n/a")',
        limits=(0, 100),
        basis="assumed",
        cure="A long AC cable carries less and needs compensation on the way, and neither is priced. Set export to dc.",
        cause="export",
    ),
    within(
        "lump_sum_capacity_mw",
        "The farm is large enough for its substation's price, in MW",
        f'IF(AND({_AT_SEA_ORIGIN}="{ESTIMATE}",COUNT(known_offshore_substation_cost)=0),capacity_mw,"n/a")',
        limits=(300, math.inf),
        basis="assumed",
        cure="A platform is priced as a lump sum for a large farm. Give known_offshore_substation_cost.",
        format=AMOUNT,
        cause="known_offshore_substation_cost",
    ),
    *_near_estimates(),
)
