"""The inputs of the Sizing sheet. Sources are sections and equations of Herman (2002)."""

from dataclasses import dataclass
from typing import Annotated

from ....project.declarations import mark
from ....project.schema import NOTE, Entry, Key, Project, TableSpec

CASES = ("Operation", "Extreme wind")
PLATES = tuple(f"up to {thickness} mm" for thickness in (16, 40, 63, 80, 100, 150))
# The report's laws come from turbines of 1 to 5 MW, whose rotors these are (§4.4 and §5.2).
SMALLEST_ROTOR_M, LARGEST_ROTOR_M = 56, 127


@dataclass(frozen=True, kw_only=True)
class SizingInputs(Project):
    known_rotor_diameter_m: Annotated[
        float | None,
        Entry(
            "Known rotor diameter",
            "m",
            20,
            400,
            "assumed",
            "Empty: from the rating",
            section="Turbine sizes, where known",
        ),
    ] = None
    known_hub_height_m: Annotated[
        float | None, Entry("Known hub height above sea level", "m", 20, 300, "assumed", "Empty: from the rotor")
    ] = None
    known_blade_mass_t: Annotated[
        float | None, Entry("Known mass of one blade", "t", 0.1, 500, "assumed", "Empty: eq. 53")
    ] = None
    known_nacelle_mass_t: Annotated[
        float | None, Entry("Known mass of the nacelle", "t", 1, 5000, "assumed", "Empty: §4.4")
    ] = None
    known_tower_mass_t: Annotated[
        float | None, Entry("Known mass of the tower", "t", 1, 5000, "assumed", "Empty: §A.2")
    ] = None
    known_foundation_mass_t: Annotated[
        float | None, Entry("Known mass of the foundation, as lifted", "t", 1, 50_000, "assumed", "Empty: §A.3")
    ] = None

    specific_power_w_per_m2: Annotated[
        float,
        Entry("Rated power per rotor area", "W/m²", 100, 1000, "published", "§4.4", section="Sizing: the turbine"),
    ] = 400
    tip_clearance_m: Annotated[
        float, Entry("Blade tip above sea level", "m", 10, 100, "fitted", "To chapter 2's hub heights; §4.4 says 20")
    ] = 29
    blades: Annotated[int, Entry("Blades", "", 1, 4, "published", "§4.4")] = 3
    blade_mass_factor_kg: Annotated[float, Entry("Blade mass: factor", "kg", 0.01, 10, "published", "Eq. 53")] = 0.1
    blade_mass_exponent: Annotated[
        float, Entry("Blade mass: exponent of the rotor diameter", "", 1.5, 3, "published", "Eq. 53")
    ] = 2.63
    hub_mass_t: Annotated[float, Entry("Mass of the hub", "t", 0, 1000, "published", "§A.4 leaves it out")] = 0
    nacelle_mass_factor_kg: Annotated[
        float, Entry("Nacelle mass: factor", "kg", 0.1, 100, "published", "§4.4; eq. 54 is misprinted")
    ] = 2.6
    nacelle_mass_exponent: Annotated[
        float, Entry("Nacelle mass: exponent of the rotor diameter", "", 1.5, 3, "published", "§4.4")
    ] = 2.4
    rigging_height_m: Annotated[
        float, Entry("Crane hook above the load", "m", 0, 50, "fitted", "§2.10: a hook at 105 m for a hub at 92 m")
    ] = 13

    reference_rotor_m: Annotated[
        float,
        Entry(
            "Diameter of the reference rotor",
            "m",
            20,
            400,
            "assumed",
            "Eq. 27; its loads are on Database",
            "D_rotor_ref",
            section="Sizing: loads",
        ),
    ] = 62
    current_speed_ms: Annotated[
        float, Entry("Speed of the current", "m/s", 0, 5, "published", "Eq. 37", "V_current")
    ] = 1
    drag_coefficient: Annotated[
        float, Entry("Drag coefficient in wind and current", "", 0.1, 3, "published", "Eq. 28 and 37", "C_D")
    ] = 1.2
    wave_drag_coefficient: Annotated[
        float, Entry("Drag coefficient in waves", "", 0, 3, "published", "Eq. 33", "C_D")
    ] = 1.25
    wave_inertia_coefficient: Annotated[
        float, Entry("Inertia coefficient in waves", "", 0, 3, "published", "Eq. 33", "C_m")
    ] = 2
    air_density_kg_per_m3: Annotated[
        float, Entry("Density of air", "kg/m³", 1, 1.5, "published", "Eq. 28", "ρ_air")
    ] = 1.225
    water_density_kg_per_m3: Annotated[
        float, Entry("Density of sea water", "kg/m³", 990, 1050, "published", "Eq. 36", "ρ_water")
    ] = 1025
    gravity_m_per_s2: Annotated[float, Entry("Gravity", "m/s²", 9.7, 9.9, "published", "Eq. 36", "g")] = 9.81

    steel_grade: Annotated[
        str,
        Entry(
            "Steel grade",
            basis="published",
            source="§4.1; Appendix B",
            choices=("S235", "S275", "S355"),
            aliases={f"{g}J2G3": g for g in ("S235", "S275", "S355")},
            section="Sizing: tower and monopod",
        ),
    ] = "S355"
    plate_thickness: Annotated[
        str, Entry("Plate thickness, for the yield stress", basis="published", source="§4.1", choices=PLATES)
    ] = "up to 63 mm"
    material_factor: Annotated[float, Entry("Material factor", "", 1, 2, "published", "Eq. 32", "f_mat")] = 1.15
    usage_factor: Annotated[float, Entry("Usage factor", "", 0.1, 1, "published", "Eq. 32", "η")] = 0.8
    max_slenderness: Annotated[
        float,
        Entry("Greatest diameter over wall thickness", "", 20, 400, "published", "§A.2, against buckling", "D/wt"),
    ] = 175
    steel_density_kg_per_m3: Annotated[
        float, Entry("Density of steel", "kg/m³", 7000, 9000, "published", "§A.2", "ρ_steel")
    ] = 7850
    tower_taper: Annotated[
        float, Entry("Tower diameter at the top over that at the base", "", 0.2, 1, "assumed", "Not printed")
    ] = 0.65
    flange_height_m: Annotated[
        float, Entry("Tower base above sea level", "m", 1, 15, "fitted", "To the tower lengths of Table 1")
    ] = 5.4
    tower_fittings_t: Annotated[
        float, Entry("Platforms and ladders of the tower", "t", 0, 1000, "fitted", "§A.2; to Table 1")
    ] = 58
    foundation_fittings_t: Annotated[
        float, Entry("Boat landing and fittings of the foundation", "t", 0, 2000, "fitted", "To Table 1 and §2.9")
    ] = 76
    corrosion_allowance_mm: Annotated[
        float, Entry("Corrosion allowance of the foundation", "mm", 0, 20, "published", "§A.3.1")
    ] = 3
    max_pile_diameter_m: Annotated[
        float, Entry("Largest pile that can be driven", "m", 0.5, 30, "published", "§A.3.1")
    ] = 4.5
    soil_pressure_coefficient: Annotated[
        float, Entry("Passive less active soil pressure", "", 1, 20, "published", "Eq. 49", "Kp−Ka")
    ] = 6
    pile_depth_factor: Annotated[float, Entry("Pile depth over the least one", "", 1, 2, "published", "§A.3.3")] = 1.3
    gravity_base_mass_t: Annotated[
        float, Entry("Mass of a gravity base", "t", 1, 50_000, "assumed", "The report does not size one")
    ] = 2500

    tripod_radius_m: Annotated[
        float, Entry("From the column to a pile", "m", 2, 50, "published", "§5.2", section="Sizing: tripod")
    ] = 8
    node_shallow_depth_m: Annotated[
        float, Entry("Water depth up to which the node is lowest", "m", 2, 25, "assumed", "Eq. 38", "WD_ref_min")
    ] = 10
    node_deep_depth_m: Annotated[
        float, Entry("Water depth from which the node is highest", "m", 26, 100, "assumed", "Eq. 38", "WD_ref_max")
    ] = 40
    node_low_m: Annotated[float, Entry("Lowest node above the seabed", "m", 1, 50, "assumed", "Eq. 38", "H_min_n")] = 6
    node_high_m: Annotated[
        float, Entry("Highest node above the seabed", "m", 1, 80, "assumed", "Eq. 38", "H_max_n")
    ] = 24
    brace_ratio: Annotated[float, Entry("Diameter of a brace over the column's", "", 0.1, 1, "published", "§A.3.2")] = (
        0.5
    )
    base_brace_ratio: Annotated[
        float, Entry("Diameter of a base brace over the column's", "", 0.1, 1, "published", "§A.3.2")
    ] = 0.375
    tripod_pile_diameter_m: Annotated[
        float, Entry("Diameter of a tripod pile", "m", 0.3, 10, "published", "§A.3.3")
    ] = 1.5
    tripod_pile_wall_mm: Annotated[float, Entry("Wall of a tripod pile", "mm", 5, 200, "published", "§A.3.3")] = 40
    tripod_pile_depth_m: Annotated[float, Entry("Depth of a tripod pile", "m", 1, 150, "published", "§A.3.3")] = 15

    sea_current_a_per_m2: Annotated[
        float, Entry("Protective current in the sea", "A/m²", 0, 1, "published", "Eq. 50", section="Sizing: anodes")
    ] = 0.13
    seabed_current_a_per_m2: Annotated[
        float, Entry("Protective current in the seabed", "A/m²", 0, 1, "published", "Eq. 50")
    ] = 0.03
    anode_potential_v: Annotated[
        float, Entry("Potential of an anode", "V", 0.05, 1, "published", "Eq. 50, for zinc and aluminium", "p_el")
    ] = 0.2
    anode_resistivity_ohm_m: Annotated[
        float, Entry("Specific resistance around an anode", "Ω·m", 0.05, 10, "assumed", "Eq. 51", "ρ_el")
    ] = 0.3
    anode_length_m: Annotated[float, Entry("Length of an anode", "m", 0.5, 5, "assumed", "Eq. 51", "l_anode")] = 2
    anode_section_m2: Annotated[
        float, Entry("Cross-section of an anode", "m²", 0.001, 0.5, "assumed", "Eq. 51", "A_anode")
    ] = 0.04
    anode_capacity_ah_per_kg: Annotated[
        float,
        Entry(
            "Capacity of the anode metal",
            "Ah/kg",
            500,
            3000,
            "assumed",
            "Eq. 52 gives 950 to 2,800 for aluminium",
            "c_anode",
        ),
    ] = 2000
    anode_life_years: Annotated[
        float, Entry("Life of the protection", "years", 1, 60, "published", "§A.3.4", "t_life")
    ] = 20
    anode_safety_factor: Annotated[float, Entry("Safety factor on the anode mass", "", 1, 3, "published", "Eq. 52")] = (
        1.2
    )


@dataclass(frozen=True)
class LoadCase:
    wind_speed_ms: Annotated[float, Entry("Wind at the hub", "m/s", 1, 100, symbol="V_hub")]
    wind_shear: Annotated[float, Entry("Wind shear exponent", "", 0, 0.5)]
    reference_load_kn: Annotated[float, Entry("Load on the reference rotor", "kN", 0, 10_000)]
    wave_height_m: Annotated[float, Entry("Significant wave height", "m", 0, 20, symbol="Hs")]
    wave_period_s: Annotated[float, Entry("Wave period", "s", 3, 25, symbol="Tz")]
    height_factor: Annotated[float, Entry("Design wave over Hs", "", 1, 2.5)]
    period_factor: Annotated[float, Entry("Design period over Tz", "", 1, 2)]
    current_angle_deg: Annotated[float, Entry("Current off the wind", "°", 0, 89)]
    basis: Annotated[str, mark("Sea state is", "wave_height_m", "wave_period_s")] = ""
    rotor_basis: Annotated[str, mark("Rotor load is", "reference_load_kn")] = ""
    notes: Annotated[str, NOTE] = ""


@dataclass(frozen=True)
class Steel:
    thickest_mm: Annotated[float, Entry("Thickest plate", "mm", 1, 500)]
    s235: Annotated[float, Entry("S235", "N/mm²", 100, 1000)]
    s275: Annotated[float, Entry("S275", "N/mm²", 100, 1000)]
    s355: Annotated[float, Entry("S355", "N/mm²", 100, 1000)]
    basis: Annotated[str, mark("Row is", "thickest_mm", "s235", "s275", "s355")] = ""
    notes: Annotated[str, NOTE] = ""


LOAD_CASES = TableSpec(
    "Load cases",
    "For Sizing (§4.3, §A.2 and §A.3). The wind shear in operation is assumed; so are the figures marked as such. "
    "The rest are published.",
    (Key("case", "Case", CASES),),
    example=("Extreme wind", "wave_height_m", 8),
)
STEEL = TableSpec(
    "Yield stress of steel",
    "For Sizing (Appendix B; S235 from EN 10025-2, Table 7).",
    (Key("plate", "Plate", PLATES),),
    example=("up to 63 mm", "s355", 340),
)
