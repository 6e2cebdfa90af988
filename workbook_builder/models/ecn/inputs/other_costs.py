"""The inputs of the other costs. Sources are sections, equations and figures of Herman (2002)."""

from dataclasses import dataclass
from typing import Annotated

from ....project.declarations import MAX_DAY_RATE
from ....project.schema import Entry, Project
from .database import MAX_LUMP_SUM


@dataclass(frozen=True, kw_only=True)
class OtherCostInputs(Project):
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
