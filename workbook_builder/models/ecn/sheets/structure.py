"""Sizing: the tower, the monopod, the tripod and their anodes."""

from ....layout.blocks import AMOUNT, DECIMAL, PRECISE, Table
from ....layout.formulas import known_or, up
from ....layout.value_lists import value_list
from ....modelling import Column, Value
from .loads import at_level, case_columns, case_rows, thickest

# Tonnes of steel for a tube's diameter in m, wall in mm and length in m.
_STEEL = "PI()*steel_density_kg_per_m3/1000000"


def tower_values() -> Table:
    middle = "(tower_diameter_m+tower_top_diameter_m)*(tower_base_wall_mm+tower_top_wall_mm)"
    ends = "tower_diameter_m*tower_base_wall_mm+tower_top_diameter_m*tower_top_wall_mm"
    values = [
        Value(
            "tower_top_wall_mm",
            "Wall at the top",
            "1000*tower_top_diameter_m/max_slenderness",
            "mm",
            DECIMAL,
            source="§A.2",
        ),
        Value("tower_base_wall_mm", "Wall at the base", thickest("Tower base"), "mm", DECIMAL, source="§A.2"),
        Value(
            "tower_section_m2",
            "Mean section of the steel",
            f"PI()*({ends}+{middle})/6/1000",
            "m²",
            "0.000",
            source="§A.2",
        ),
        Value(
            "tower_estimate_t",
            "Estimated mass",
            "steel_density_kg_per_m3*tower_section_m2*tower_length_m/1000+tower_fittings_t",
            "t",
            source="Diameter and wall vary linearly",
        ),
        Value(
            "tower_mass_t",
            "Tower mass",
            known_or("tower_mass_t", "tower_estimate_t"),
            "t",
            look="total",
        ),
    ]
    return value_list("tower", "4. Tower", values)


def monopod_tables() -> list[Table]:
    soil = "soil_pressure_coefficient*water_density_kg_per_m3*gravity_m_per_s2*pile_diameter_m/1000"
    root = "2*SQRT({linear_term}/3)*IF({ratio}>1,COSH(ACOSH({ratio})/3),COS(ACOS({ratio})/3))"
    columns = [
        *case_columns(),
        Column("linear_term", "p", f"6*{at_level('force', 'Seabed')}/soil_stress", "m²", DECIMAL, source="eq. 48"),
        Column("constant_term", "q", f"6*{at_level('moment', 'Seabed')}/soil_stress", "m³", DECIMAL, source="eq. 48"),
        Column(
            "ratio",
            "Ratio in the closed form",
            "3*{constant_term}/(2*{linear_term})*SQRT(3/{linear_term})",
            "",
            PRECISE,
        ),
        Column("depth_m", "Least depth", root, "m", DECIMAL, source="eq. 48"),
    ]
    above = "(foundation_top_wall_mm+monopod_wall_mm)/2*(water_depth_m+flange_height_m)"
    mass = f"{_STEEL}*pile_diameter_m*({above}+monopod_wall_mm*monopod_depth_m)+foundation_fittings_t"
    values = [
        Value(
            "monopod_depth_m",
            "Depth in the seabed",
            "pile_depth_factor*MAX(piles_depth_m)",
            "m",
            DECIMAL,
            source="§A.3.3",
        ),
        Value("monopod_length_m", "Length", "flange_height_m+water_depth_m+monopod_depth_m", "m", DECIMAL),
        Value(
            "foundation_top_wall_mm",
            "Wall at the top",
            f"{thickest('Foundation top')}+corrosion_allowance_mm",
            "mm",
            DECIMAL,
            source="§A.3.1",
        ),
        Value(
            "monopod_wall_mm",
            "Wall at and in the seabed",
            f"{thickest('Seabed')}+corrosion_allowance_mm",
            "mm",
            DECIMAL,
            source="§A.3.1",
        ),
        Value("monopod_mass_t", "Monopod mass", mass, "t", source="§A.3.1", look="total"),
    ]
    return [
        value_list(
            "seabed", "5. Monopod: soil", [Value("soil_stress", "Reference stress", soil, "kN/m²", source="eq. 49")]
        ),
        Table(
            "piles",
            "6. Monopod: depth",
            columns,
            case_rows(),
            note="Eq. 48 is the cubic h³ = p·h + q, solved in closed form.",
        ),
        value_list("monopod", "7. Monopod: mass", values),
    ]


def tripod_tables() -> list[Table]:
    def member_wall(ratio: str, force: str) -> str:
        size = f"{ratio}*pile_diameter_m"
        return f"MAX({force}/(PI()*{size}*allowable_stress),1000*{size}/max_slenderness)+corrosion_allowance_mm"

    upper = "(foundation_top_wall_mm+column_wall_mm)/2*(water_depth_m+flange_height_m-node_height_m)"
    buoyancy = "water_density_kg_per_m3*PI()*pile_diameter_m^2/4*water_depth_m/1000"
    column = [
        Value(
            "column_wall_mm",
            "Wall at and below the node",
            f"{thickest('Tripod node')}+corrosion_allowance_mm",
            "mm",
            DECIMAL,
            source="§A.3.2",
        ),
        Value(
            "column_mass_t",
            "Mass of the column",
            f"{_STEEL}*pile_diameter_m*({upper}+column_wall_mm*node_height_m)",
            "t",
        ),
        Value(
            "effective_weight",
            "Weight less buoyancy",
            f"(rotor_mass_t+nacelle_mass_t+tower_mass_t+column_mass_t-{buoyancy})*gravity_m_per_s2",
            "kN",
            source="eq. 42",
        ),
        Value("brace_length_m", "Length of a brace", "SQRT(tripod_radius_m^2+node_height_m^2)", "m", DECIMAL),
    ]
    # With braces 120° apart, cos β is a half.
    sideways = f"{at_level('force', 'Tripod node')}+{{couple}}-effective_weight*tripod_radius_m/node_height_m"
    columns = [
        *case_columns(),
        Column(
            "couple",
            "Couple at the node",
            f"{at_level('moment', 'Tripod node')}/node_height_m",
            "kN",
            AMOUNT,
            source="eq. 39",
        ),
        Column(
            "pair_force",
            "In each of two braces",
            f"({sideways})*brace_length_m/(3*tripod_radius_m)",
            "kN",
            AMOUNT,
            source="eq. 43",
        ),
        Column(
            "single_force",
            "In the third brace",
            "2*{pair_force}+effective_weight*brace_length_m/node_height_m",
            "kN",
            AMOUNT,
            source="eq. 44",
        ),
        Column("base_force", "In a base brace", "4*{couple}/3", "kN", AMOUNT, source="eq. 47"),
    ]
    largest = "MAX(MAX(braces_pair_force,braces_single_force),-MIN(braces_pair_force,braces_single_force))"
    members = "brace_ratio*brace_wall_mm*brace_length_m+base_brace_ratio*base_brace_wall_mm*tripod_radius_m"
    masses = [
        Value("brace_force", "Largest force in a brace", largest, "kN", source="eq. 43 and 44; push or pull"),
        Value(
            "brace_wall_mm",
            "Wall of a brace",
            member_wall("brace_ratio", "brace_force"),
            "mm",
            DECIMAL,
            source="§A.3.2",
        ),
        Value(
            "base_brace_wall_mm",
            "Wall of a base brace",
            member_wall("base_brace_ratio", "MAX(braces_base_force)"),
            "mm",
            DECIMAL,
            source="§A.3.2",
        ),
        Value(
            "tripod_mass_t",
            "Tripod mass, without piles",
            f"column_mass_t+3*{_STEEL}*pile_diameter_m*({members})+foundation_fittings_t",
            "t",
            look="total",
        ),
        Value(
            "tripod_piles_mass_t",
            "Its three piles",
            f"3*{_STEEL}*tripod_pile_diameter_m*tripod_pile_wall_mm*tripod_pile_depth_m",
            "t",
            source="§A.3.3",
        ),
    ]
    return [
        value_list("column", "8. Tripod: central column", column),
        Table("braces", "9. Tripod: forces in the braces", columns, case_rows()),
        value_list("tripod", "10. Tripod: mass", masses),
    ]


def anode_values() -> Table:
    def by_foundation(pile: str, jacket: str) -> str:
        return f'IF(foundation="gravity base",0,IF(foundation="jacket",{jacket},{pile}))'

    column = "PI()*pile_diameter_m*(water_depth_m+flange_height_m)"
    braces = "3*PI()*pile_diameter_m*(brace_ratio*brace_length_m+base_brace_ratio*tripod_radius_m)"
    submerged = by_foundation("column_area", "column_area+braces_area")
    buried = f"PI()*{by_foundation('pile_diameter_m*monopod_depth_m', '3*tripod_pile_diameter_m*tripod_pile_depth_m')}"
    resistance = "anode_resistivity_ohm_m/(2*PI()*anode_length_m)*(LN(4*anode_length_m/SQRT(anode_section_m2/PI()))-1)"
    count = up("(sea_current_a_per_m2*submerged_area+seabed_current_a_per_m2*buried_area)/anode_current")
    mass = "anodes*anode_life_years*anode_current*8760/anode_capacity_ah_per_kg*anode_safety_factor/1000"
    values = [
        Value("column_area", "Pile or column, seabed to flange", column, "m²", source="eq. 50"),
        Value("braces_area", "The six braces of a tripod", braces, "m²", source="eq. 50"),
        Value("submerged_area", "Steel in the sea and splash zone", submerged, "m²", source="eq. 50"),
        Value("buried_area", "Steel in the seabed", buried, "m²", source="eq. 50"),
        Value("anode_resistance", "Resistance of an anode", resistance, "Ω", "0.0000", source="eq. 51"),
        Value(
            "anode_current",
            "Current from an anode",
            "anode_potential_v/anode_resistance",
            "A",
            PRECISE,
            source="eq. 50",
        ),
        Value("anodes", "Anodes", count, source="eq. 50", look="total"),
        Value("anodes_mass_t", "Their mass", mass, "t", DECIMAL, source="eq. 52; neither priced nor lifted"),
    ]
    return value_list("protection", "11. Anodes for one foundation", values)
