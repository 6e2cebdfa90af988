"""The ECN model's inputs. Sources are sections, equations and figures of Herman (2002)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

from ...project.schema import FRACTION, Entry, Project
from . import database as db
from .database import MAX_DAY_RATE, MAX_LUMP_SUM


@dataclass(frozen=True, kw_only=True)
class EcnProject(Project):
    model: ClassVar[str] = "ecn"

    turbines: Annotated[
        int, Entry("Number of turbines", "", 1, 2000, "published", "Figure 16", "Nowec", section="Wind farm")
    ] = 100
    foundation: Annotated[
        str,
        Entry(
            "Foundation",
            basis="published",
            source="Figure 16",
            choices=db.FOUNDATION_TYPES,
            aliases={"monopile": "monopod", "tripod": "jacket"},
        ),
    ] = "monopod"
    shore_distance_km: Annotated[
        float, Entry("Distance to shore", "km", 0, 500, "published", "Figure 16; for cables and scour only", "Dshore")
    ] = 40

    transport_vessels: Annotated[
        int,
        Entry(
            "Transport vessels at a time",
            "",
            1,
            50,
            "published",
            "Figure 16; eq. 14",
            "Nvess_tr",
            section="Transport and installation",
        ),
    ] = 1
    install_vessels: Annotated[
        int, Entry("Installation vessels at a time", "", 1, 50, "published", "Figure 16; eq. 20 and 21", "Nvess_inst")
    ] = 1
    fixed_transport_days: Annotated[
        float, Entry("Fixed time per transport trip", "days", 0, 30, "published", "§5.7", "t_fix_tr")
    ] = 1.5
    fixed_install_days: Annotated[
        float, Entry("Fixed time per installation trip", "days", 0, 30, "published", "§6.7", "t_fix_inst")
    ] = 2

    weibull_shape: Annotated[
        float,
        Entry(
            "Weibull shape of the wave height",
            "",
            0.5,
            5,
            "published",
            "Figure 16; eq. 55",
            "Kweibull",
            section="Weather",
        ),
    ] = 2
    weibull_scale_m: Annotated[
        float, Entry("Weibull scale of the wave height", "m", 0.1, 10, "published", "Figure 16; eq. 55", "Cweibull")
    ] = 1.6
    benign_transport: Annotated[
        float,
        Entry(
            "Chance of a long enough window, transport",
            FRACTION,
            0.01,
            1,
            "published",
            "Figure 16; eq. 5",
            "P(benign)_tr",
        ),
    ] = 0.7
    benign_install: Annotated[
        float,
        Entry(
            "Chance of a long enough window, installation",
            FRACTION,
            0.01,
            1,
            "published",
            "Figure 16; eq. 15",
            "P(benign)_inst",
        ),
    ] = 0.75
    shared_wave_limit: Annotated[
        bool,
        Entry(
            "Installation also waits for the transport vessel",
            basis="fitted",
            source="§6.9 says yes, but the results of §8.2 need no",
        ),
    ] = False
    minimum_workability: Annotated[
        float,
        Entry(
            "Least workability of a usable vessel",
            FRACTION,
            0.0001,
            1,
            "assumed",
            "A vessel that can work less often reads n/a",
        ),
    ] = 0.001

    scour_method: Annotated[
        str,
        Entry(
            "Scour method",
            basis="published",
            source="§6.17; Figure 16 uses the diameter",
            choices=("diameter", "pile depth"),
            section="Scour protection",
        ),
    ] = "diameter"
    scour_mobilisation: Annotated[
        float, Entry("Mobilisation of scour equipment", "¤", 0, MAX_LUMP_SUM, "published", "Figure 16", "Mob_scour")
    ] = 165_000
    scour_layer_m: Annotated[
        float, Entry("Thickness of the rock layer", "m", 0, 10, "published", "§6.17", "t_layer")
    ] = 1.5

    tower_diameter_m: Annotated[
        float,
        Entry(
            "Tower or pile diameter",
            "m",
            0.5,
            30,
            "published",
            "Figure 16",
            "d_tower",
            section="Scour protection from the diameter",
        ),
    ] = 4.5
    scour_radius_diameters: Annotated[float, Entry("Protected radius", "diameters", 0, 20, "published", "§6.17")] = 6
    scour_slope: Annotated[float, Entry("Width of the slope per metre of layer", "", 0, 10, "published", "§6.17")] = 3
    scour_rock_t_per_m2: Annotated[
        float,
        Entry("Rock per radius squared", "t/m²", 0, 200, "published", "§6.17; it includes π and a layer of 1.5 m"),
    ] = 10.5
    scour_unit_cost: Annotated[
        float, Entry("Cost of placing one unit of rock", "¤", 0, MAX_LUMP_SUM, "published", "Figure 16", "Q_scour")
    ] = 375_000
    scour_unit_rock_t: Annotated[float, Entry("Rock in one unit", "t", 1, 100_000, "published", "Figure 16")] = 6500

    pile_depth_m: Annotated[
        float,
        Entry(
            "Pile length in the seabed",
            "m",
            0,
            150,
            "published",
            "§A.3.3, for a 5 MW monopod",
            "L_pile",
            section="Scour protection from the pile depth",
        ),
    ] = 22
    scour_cone_angle_deg: Annotated[float, Entry("Angle of the protected cone", "°", 0, 80, "published", "Eq. 26")] = 35
    rock_density_t_per_m3: Annotated[
        float, Entry("Density of the rock", "t/m³", 0.5, 5, "published", "Eq. 25", "ρ_rocks")
    ] = 2.2
    rock_cost_per_t: Annotated[
        float,
        Entry("Price of the rock", "¤/t", 0, 100_000, "assumed", "Eq. 25; the report withholds it", "rocks_price"),
    ] = 45
    scour_day_rate: Annotated[
        float,
        Entry(
            "Day rate of the stone vessel", "¤/day", 0, MAX_DAY_RATE, "assumed", "Eq. 23; the report withholds it", "Q"
        ),
    ] = 25_000
    scour_vessel_load_t: Annotated[float, Entry("Load of the stone vessel", "t", 10, 100_000, "published", "§6.17")] = (
        980
    )
    scour_vessel_speed_kmh: Annotated[
        float,
        Entry("Speed of the stone vessel", "km/h", 1, 60, "assumed", "Eq. 24; the 6 knots of §9.1", "vessel_speed"),
    ] = 11.11
    scour_loading_hours: Annotated[
        float, Entry("Loading time of the stone vessel", "h", 0, 240, "published", "Eq. 24", "loading_time")
    ] = 3.5

    soil_points: Annotated[
        int, Entry("Points investigated", "", 0, 2000, "published", "§6.16", "p", section="Soil research")
    ] = 7
    soil_mobilisation: Annotated[
        float,
        Entry(
            "Mobilisation for soil research",
            "¤",
            0,
            MAX_LUMP_SUM,
            "assumed",
            "Eq. 22; only the total of 400,000 is printed",
            "Mob",
        ),
    ] = 50_000
    soil_cost_per_point: Annotated[
        float, Entry("Cost per point", "¤", 0, MAX_DAY_RATE, "fitted", "Eq. 22; to give that total", "Q")
    ] = 50_000
    soil_fixed_days: Annotated[float, Entry("Fixed time of soil research", "days", 0, 365, "published", "Eq. 22")] = 2
    soil_days_per_point: Annotated[float, Entry("Time per point", "days", 0, 30, "published", "Eq. 22")] = 3

    export_cables: Annotated[
        int, Entry("Cables to shore", "", 1, 30, "published", "Figure 16", "Ncable", section="Cables")
    ] = 1
    turbines_per_string: Annotated[
        int, Entry("Turbines per string", "", 1, 200, "published", "Figure 16", "Ncluster")
    ] = 10
    export_route_factor: Annotated[
        float, Entry("Route length over the distance to shore", "", 1, 5, "published", "§6.18")
    ] = 1.25
    cable_crossings: Annotated[
        int, Entry("Crossings on the route to shore", "", 0, 100, "published", "Figure 16", "Ncross")
    ] = 3
    crossing_cost: Annotated[
        float, Entry("Cost of one crossing of one cable", "¤", 0, MAX_LUMP_SUM, "fitted", "To the results of §8.4")
    ] = 364_000

    rotor_removal: Annotated[
        str,
        Entry(
            "Rotor is removed in",
            basis="published",
            source="Table 9; the example in §6.14",
            choices=("one piece", "parts"),
            aliases={"blades": "parts"},
            section="Removal",
        ),
    ] = "one piece"
    nacelle_removal: Annotated[
        str,
        Entry(
            "Nacelle is removed in",
            basis="published",
            source="Table 9; the example in §6.14",
            choices=("one piece", "parts"),
            aliases={"components": "parts"},
        ),
    ] = "one piece"
    tower_pieces: Annotated[
        int, Entry("Pieces that the tower is removed in", "", 1, 20, "published", "Table 9; the example in §6.14")
    ] = 1

    vessels: Annotated[Mapping[str, db.Vessel], db.VESSELS]
    cable_equipment: Annotated[Mapping[str, db.CableEquipment], db.CABLE_EQUIPMENT]
    cable_steps: Annotated[Mapping[str, db.CableStep], db.CABLE_STEPS]
    removal_equipment: Annotated[Mapping[str, db.RemovalEquipment], db.REMOVAL_EQUIPMENT]
    removal_steps: Annotated[Mapping[str, db.RemovalStep], db.REMOVAL_STEPS]
    foundations: Annotated[Mapping[str, db.Foundation], db.FOUNDATIONS]
    capabilities: Annotated[Mapping[tuple[str, str], db.Capability], db.CAPABILITIES]
