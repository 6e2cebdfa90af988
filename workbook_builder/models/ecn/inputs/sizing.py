"""The inputs of the Sizing sheet. Sources are sections and equations of Herman (2002)."""

from ....modelling import REQUIRED, Input, Inputs, InputTable, Record
from ....project.declarations import mark
from ....project.schema import Key

CASES = ("Operation", "Extreme wind")
PLATES = tuple(f"up to {thickness} mm" for thickness in (16, 40, 63, 80, 100, 150))
# The report's laws come from turbines of 1 to 5 MW, whose rotors these are (§4.4 and §5.2).
SMALLEST_ROTOR_M, LARGEST_ROTOR_M = 56, 127


class SizingInputs(Inputs):
    known_rotor_diameter_m: float | None = Input(
        None,
        "Known rotor diameter",
        "m",
        low=20,
        high=400,
        basis="assumed",
        source="Empty: from the rating",
        section="Turbine sizes, where known",
    )
    known_hub_height_m: float | None = Input(
        None, "Known hub height above sea level", "m", low=20, high=300, basis="assumed", source="Empty: from the rotor"
    )
    known_blade_mass_t: float | None = Input(
        None, "Known mass of one blade", "t", low=0.1, high=500, basis="assumed", source="Empty: eq. 53"
    )
    known_nacelle_mass_t: float | None = Input(
        None, "Known mass of the nacelle", "t", low=1, high=5000, basis="assumed", source="Empty: §4.4"
    )
    known_tower_mass_t: float | None = Input(
        None, "Known mass of the tower", "t", low=1, high=5000, basis="assumed", source="Empty: §A.2"
    )
    known_foundation_mass_t: float | None = Input(
        None, "Known mass of the foundation, as lifted", "t", low=1, high=50_000, basis="assumed", source="Empty: §A.3"
    )

    specific_power_w_per_m2: float = Input(
        400,
        "Rated power per rotor area",
        "W/m²",
        low=100,
        high=1000,
        basis="published",
        source="§4.4",
        section="Sizing: the turbine",
    )
    tip_clearance_m: float = Input(
        29,
        "Height of the blade tip above sea level",
        "m",
        low=10,
        high=100,
        basis="fitted",
        source="To chapter 2's hub heights; §4.4 says 20",
    )
    blades: int = Input(3, "Number of blades", low=1, high=4, basis="published", source="§4.4")
    blade_mass_factor_kg: float = Input(
        0.1, "Blade mass: factor", "kg", low=0.01, high=10, basis="published", source="Eq. 53"
    )
    blade_mass_exponent: float = Input(
        2.63, "Blade mass: exponent of the rotor diameter", low=1.5, high=3, basis="published", source="Eq. 53"
    )
    hub_mass_t: float = Input(
        0, "Mass of the hub", "t", low=0, high=1000, basis="published", source="§A.4 leaves it out"
    )
    nacelle_mass_factor_kg: float = Input(
        2.6, "Nacelle mass: factor", "kg", low=0.1, high=100, basis="published", source="§4.4; eq. 54 is misprinted"
    )
    nacelle_mass_exponent: float = Input(
        2.4, "Nacelle mass: exponent of the rotor diameter", low=1.5, high=3, basis="published", source="§4.4"
    )
    rigging_height_m: float = Input(
        13,
        "Height of the crane hook above the load",
        "m",
        low=0,
        high=50,
        basis="fitted",
        source="§2.10: a hook at 105 m for a hub at 92 m",
    )

    reference_rotor_m: float = Input(
        62,
        "Diameter of the reference rotor",
        "m",
        low=20,
        high=400,
        basis="assumed",
        source="Eq. 27; its loads are on Database",
        symbol="D_rotor_ref",
        section="Sizing: loads",
    )
    current_speed_ms: float = Input(
        1, "Speed of the sea current", "m/s", low=0, high=5, basis="published", source="Eq. 37", symbol="V_current"
    )
    drag_coefficient: float = Input(
        1.2,
        "Drag coefficient in wind and current",
        low=0.1,
        high=3,
        basis="published",
        source="Eq. 28 and 37",
        symbol="C_D",
    )
    wave_drag_coefficient: float = Input(
        1.25, "Drag coefficient in waves", low=0, high=3, basis="published", source="Eq. 33", symbol="C_D"
    )
    wave_inertia_coefficient: float = Input(
        2, "Inertia coefficient in waves", low=0, high=3, basis="published", source="Eq. 33", symbol="C_m"
    )
    air_density_kg_per_m3: float = Input(
        1.225, "Density of air", "kg/m³", low=1, high=1.5, basis="published", source="Eq. 28", symbol="ρ_air"
    )
    water_density_kg_per_m3: float = Input(
        1025, "Density of sea water", "kg/m³", low=990, high=1050, basis="published", source="Eq. 36", symbol="ρ_water"
    )
    gravity_m_per_s2: float = Input(
        9.81, "Acceleration of gravity", "m/s²", low=9.7, high=9.9, basis="published", source="Eq. 36", symbol="g"
    )

    steel_grade: str = Input(
        "S355",
        "Steel grade",
        basis="published",
        source="§4.1; Appendix B",
        choices=("S235", "S275", "S355"),
        aliases={f"{g}J2G3": g for g in ("S235", "S275", "S355")},
        section="Sizing: tower and monopod",
    )
    plate_thickness: str = Input(
        "up to 63 mm", "Plate thickness, for the yield stress", basis="published", source="§4.1", choices=PLATES
    )
    material_factor: float = Input(
        1.15, "Material factor on steel", low=1, high=2, basis="published", source="Eq. 32", symbol="f_mat"
    )
    usage_factor: float = Input(
        0.8, "Usage factor of steel", low=0.1, high=1, basis="published", source="Eq. 32", symbol="η"
    )
    max_slenderness: float = Input(
        175,
        "Greatest diameter over wall thickness of tower and pile",
        low=20,
        high=400,
        basis="published",
        source="§A.2, against buckling",
        symbol="D/wt",
    )
    steel_density_kg_per_m3: float = Input(
        7850, "Density of steel", "kg/m³", low=7000, high=9000, basis="published", source="§A.2", symbol="ρ_steel"
    )
    tower_taper: float = Input(
        0.65, "Tower diameter at the top over that at the base", low=0.2, high=1, basis="assumed", source="Not printed"
    )
    flange_height_m: float = Input(
        5.4,
        "Height of the tower base above sea level",
        "m",
        low=1,
        high=15,
        basis="fitted",
        source="To the tower lengths of Table 1",
    )
    tower_fittings_t: float = Input(
        58,
        "Mass of the tower's platforms and ladders",
        "t",
        low=0,
        high=1000,
        basis="fitted",
        source="§A.2; to Table 1",
    )
    foundation_fittings_t: float = Input(
        76,
        "Mass of the foundation's boat landing and fittings",
        "t",
        low=0,
        high=2000,
        basis="fitted",
        source="To Table 1 and §2.9",
    )
    corrosion_allowance_mm: float = Input(
        3, "Corrosion allowance of the foundation", "mm", low=0, high=20, basis="published", source="§A.3.1"
    )
    max_pile_diameter_m: float = Input(
        4.5,
        "Diameter of the largest pile that can be driven",
        "m",
        low=0.5,
        high=30,
        basis="published",
        source="§A.3.1",
    )
    soil_pressure_coefficient: float = Input(
        6, "Passive less active soil pressure", low=1, high=20, basis="published", source="Eq. 49", symbol="Kp−Ka"
    )
    pile_depth_factor: float = Input(
        1.3, "Factor on the least depth of a pile", low=1, high=2, basis="published", source="§A.3.3"
    )
    gravity_base_mass_t: float = Input(
        2500, "Mass of a gravity base", "t", low=1, high=50_000, basis="assumed", source="The report does not size one"
    )

    tripod_radius_m: float = Input(
        8,
        "Distance from a tripod's column to a pile",
        "m",
        low=2,
        high=50,
        basis="published",
        source="§5.2",
        section="Sizing: tripod",
    )
    node_shallow_depth_m: float = Input(
        10,
        "Water depth up to which a tripod's node is lowest",
        "m",
        low=2,
        high=25,
        basis="assumed",
        source="Eq. 38",
        symbol="WD_ref_min",
    )
    node_deep_depth_m: float = Input(
        40,
        "Water depth from which a tripod's node is highest",
        "m",
        low=26,
        high=100,
        basis="assumed",
        source="Eq. 38",
        symbol="WD_ref_max",
    )
    node_low_m: float = Input(
        6,
        "Least height of a tripod's node above the seabed",
        "m",
        low=1,
        high=50,
        basis="assumed",
        source="Eq. 38",
        symbol="H_min_n",
    )
    node_high_m: float = Input(
        24,
        "Greatest height of a tripod's node above the seabed",
        "m",
        low=1,
        high=80,
        basis="assumed",
        source="Eq. 38",
        symbol="H_max_n",
    )
    brace_ratio: float = Input(
        0.5, "Diameter of a tripod's brace over its column's", low=0.1, high=1, basis="published", source="§A.3.2"
    )
    base_brace_ratio: float = Input(
        0.375,
        "Diameter of a tripod's base brace over its column's",
        low=0.1,
        high=1,
        basis="published",
        source="§A.3.2",
    )
    tripod_pile_diameter_m: float = Input(
        1.5, "Diameter of a tripod pile", "m", low=0.3, high=10, basis="published", source="§A.3.3"
    )
    tripod_pile_wall_mm: float = Input(
        40, "Wall thickness of a tripod pile", "mm", low=5, high=200, basis="published", source="§A.3.3"
    )
    tripod_pile_depth_m: float = Input(
        15, "Depth of a tripod pile", "m", low=1, high=150, basis="published", source="§A.3.3"
    )

    sea_current_a_per_m2: float = Input(
        0.13,
        "Anodes' protective current in the sea",
        "A/m²",
        low=0,
        high=1,
        basis="published",
        source="Eq. 50",
        section="Sizing: anodes",
    )
    seabed_current_a_per_m2: float = Input(
        0.03, "Anodes' protective current in the seabed", "A/m²", low=0, high=1, basis="published", source="Eq. 50"
    )
    anode_potential_v: float = Input(
        0.2,
        "Potential of an anode",
        "V",
        low=0.05,
        high=1,
        basis="published",
        source="Eq. 50, for zinc and aluminium",
        symbol="p_el",
    )
    anode_resistivity_ohm_m: float = Input(
        0.3,
        "Specific resistance around an anode",
        "Ω·m",
        low=0.05,
        high=10,
        basis="assumed",
        source="Eq. 51",
        symbol="ρ_el",
    )
    anode_length_m: float = Input(
        2, "Length of an anode", "m", low=0.5, high=5, basis="assumed", source="Eq. 51", symbol="l_anode"
    )
    anode_section_m2: float = Input(
        0.04, "Cross-section of an anode", "m²", low=0.001, high=0.5, basis="assumed", source="Eq. 51", symbol="A_anode"
    )
    anode_capacity_ah_per_kg: float = Input(
        2000,
        "Capacity of the anode metal",
        "Ah/kg",
        low=500,
        high=3000,
        basis="assumed",
        source="Eq. 52 gives 950 to 2,800 for aluminium",
        symbol="c_anode",
    )
    anode_life_years: float = Input(
        20, "Life of the anodes", "years", low=1, high=60, basis="published", source="§A.3.4", symbol="t_life"
    )
    anode_safety_factor: float = Input(
        1.2, "Safety factor on the anode mass", low=1, high=3, basis="published", source="Eq. 52"
    )


class LoadCase(Record):
    wind_speed_ms: float = Input(REQUIRED, "Wind at the hub", "m/s", low=1, high=100, symbol="V_hub")
    wind_shear: float = Input(REQUIRED, "Wind shear exponent", low=0, high=0.5)
    reference_load_kn: float = Input(REQUIRED, "Load on the reference rotor", "kN", low=0, high=10_000)
    wave_height_m: float = Input(REQUIRED, "Significant wave height", "m", low=0, high=20, symbol="Hs")
    wave_period_s: float = Input(REQUIRED, "Wave period", "s", low=3, high=25, symbol="Tz")
    height_factor: float = Input(REQUIRED, "Design wave over Hs", low=1, high=2.5)
    period_factor: float = Input(REQUIRED, "Design period over Tz", low=1, high=2)
    current_angle_deg: float = Input(REQUIRED, "Current off the wind", "°", low=0, high=89)
    basis: str = mark("Sea state is", "wave_height_m", "wave_period_s")
    rotor_basis: str = mark("Rotor load is", "reference_load_kn")


class Steel(Record):
    thickest_mm: float = Input(REQUIRED, "Thickest plate", "mm", low=1, high=500)
    s235: float = Input(REQUIRED, "S235", "N/mm²", low=100, high=1000)
    s275: float = Input(REQUIRED, "S275", "N/mm²", low=100, high=1000)
    s355: float = Input(REQUIRED, "S355", "N/mm²", low=100, high=1000)
    basis: str = mark("Row is", "thickest_mm", "s235", "s275", "s355")


LOAD_CASES = InputTable(
    "Load cases",
    Key("case", "Case", CASES),
    note="For Sizing (§4.3, §A.2 and §A.3). The wind shear in operation is assumed; so are the figures marked as such. "
    "The rest are published.",
    example=("Extreme wind", "wave_height_m", 8),
)
STEEL = InputTable(
    "Yield stress of steel",
    Key("plate", "Plate", PLATES),
    note="For Sizing (Appendix B; S235 from EN 10025-2, Table 7).",
    example=("up to 63 mm", "s355", 340),
)
