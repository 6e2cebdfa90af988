"""The inputs of the other costs. Sources are sections, equations and figures of Herman (2002)."""

from ....modelling import Input, Inputs
from ....project.declarations import MAX_DAY_RATE
from ....project.schema import FRACTION
from .database import MAX_LUMP_SUM


class OtherCostInputs(Inputs):
    include_scour: bool = Input(
        True,
        "Include scour protection",
        basis="assumed",
        source="§6.17 prices it",
        section="Scope and margin",
    )
    include_soil: bool = Input(True, "Include soil research", basis="assumed", source="§6.16 prices it")
    include_cables: bool = Input(True, "Include cable installation", basis="assumed", source="§6.18 prices it")
    include_removal: bool = Input(True, "Include removal", basis="assumed", source="§6.14 prices it")
    margin_rate: float = Input(
        0,
        "Margin on all costs",
        FRACTION,
        low=0,
        high=1,
        basis="assumed",
        source="A share of the costs, not of the price",
        typical=(0.02, 0.2),  # Assumed.
    )

    scour_method: str = Input(
        "diameter",
        "Scour method",
        basis="published",
        source="§6.17; Figure 16 uses the diameter",
        choices=("diameter", "pile depth"),
        section="Scour protection",
    )
    scour_mobilisation: float = Input(
        165_000,
        "Cost of mobilising scour equipment",
        "¤",
        low=0,
        high=MAX_LUMP_SUM,
        basis="published",
        source="Figure 16",
        symbol="Mob_scour",
    )
    scour_layer_m: float = Input(
        1.5,
        "Thickness of the scour protection",
        "m",
        low=0,
        high=10,
        basis="published",
        source="§6.17",
        symbol="t_layer",
    )

    tower_diameter_m: float = Input(
        4.5,
        "Tower or pile diameter, for scour protection",
        "m",
        low=0.5,
        high=30,
        basis="published",
        source="Figure 16",
        symbol="d_tower",
        section="Scour protection from the diameter",
    )
    scour_radius_diameters: float = Input(
        6, "Radius protected against scour", "diameters", low=0, high=20, basis="published", source="§6.17"
    )
    scour_slope: float = Input(
        3, "Width of the scour rock's slope per metre of layer", low=0, high=10, basis="published", source="§6.17"
    )
    scour_rock_t_per_m2: float = Input(
        10.5,
        "Scour rock per radius squared",
        "t/m²",
        low=0,
        high=200,
        basis="published",
        source="§6.17; it includes π and a layer of 1.5 m",
    )
    scour_unit_cost: float = Input(
        375_000,
        "Cost of placing one unit of scour rock",
        "¤",
        low=0,
        high=MAX_LUMP_SUM,
        basis="published",
        source="Figure 16",
        symbol="Q_scour",
    )
    scour_unit_rock_t: float = Input(
        6500, "Scour rock in one unit", "t", low=1, high=100_000, basis="published", source="Figure 16"
    )

    pile_depth_m: float = Input(
        22,
        "Pile length in the seabed",
        "m",
        low=0,
        high=150,
        basis="published",
        source="§A.3.3, for a 5 MW monopod",
        symbol="L_pile",
        section="Scour protection from the pile depth",
    )
    scour_cone_angle_deg: float = Input(
        35, "Angle of the cone protected against scour", "°", low=0, high=80, basis="published", source="Eq. 26"
    )
    rock_density_t_per_m3: float = Input(
        2.2, "Density of scour rock", "t/m³", low=0.5, high=5, basis="published", source="Eq. 25", symbol="ρ_rocks"
    )
    rock_cost_per_t: float = Input(
        45,
        "Price of scour rock",
        "¤/t",
        low=0,
        high=100_000,
        basis="assumed",
        source="Eq. 25; the report withholds it",
        symbol="rocks_price",
    )
    scour_day_rate: float = Input(
        25_000,
        "Day rate of the stone vessel",
        "¤/day",
        low=0,
        high=MAX_DAY_RATE,
        basis="assumed",
        source="Eq. 23; the report withholds it",
        symbol="Q",
    )
    scour_vessel_load_t: float = Input(
        980, "Load of the stone vessel", "t", low=10, high=100_000, basis="published", source="§6.17"
    )
    scour_vessel_speed_kmh: float = Input(
        11.11,
        "Speed of the stone vessel",
        "km/h",
        low=1,
        high=60,
        basis="assumed",
        source="Eq. 24; the 6 knots of §9.1",
        symbol="vessel_speed",
    )
    scour_loading_hours: float = Input(
        3.5,
        "Loading time of the stone vessel",
        "h",
        low=0,
        high=240,
        basis="published",
        source="Eq. 24",
        symbol="loading_time",
    )

    soil_points: int = Input(
        7,
        "Number of points of soil research",
        low=0,
        high=2000,
        basis="published",
        source="§6.16",
        symbol="p",
        section="Soil research",
    )
    soil_mobilisation: float = Input(
        50_000,
        "Cost of mobilising for soil research",
        "¤",
        low=0,
        high=MAX_LUMP_SUM,
        basis="assumed",
        source="Eq. 22; only the total of 400,000 is printed",
        symbol="Mob",
        typical=860_000,  # Seven days of ORBIT's support vessel, as in the modern template.
    )
    soil_cost_per_point: float = Input(
        50_000,
        "Cost of soil research per point",
        "¤",
        low=0,
        high=MAX_DAY_RATE,
        basis="fitted",
        source="Eq. 22; to give that total",
        symbol="Q",
    )
    soil_fixed_days: float = Input(
        2, "Fixed time of soil research", "days", low=0, high=365, basis="published", source="Eq. 22"
    )
    soil_days_per_point: float = Input(
        3, "Time of soil research per point", "days", low=0, high=30, basis="published", source="Eq. 22"
    )

    export_cables: int = Input(
        1,
        "Number of cables to shore",
        low=1,
        high=30,
        basis="published",
        source="Figure 16",
        symbol="Ncable",
        section="Cables",
    )
    turbines_per_string: int = Input(
        10, "Turbines per string", low=1, high=200, basis="published", source="Figure 16", symbol="Ncluster"
    )
    export_route_factor: float = Input(
        1.25, "Cable route's length over the distance to shore", low=1, high=5, basis="published", source="§6.18"
    )
    cable_crossings: int = Input(
        3,
        "Crossings on the cable route to shore",
        low=0,
        high=100,
        basis="published",
        source="Figure 16",
        symbol="Ncross",
    )
    crossing_cost: float = Input(
        364_000,
        "Cost of one crossing of one cable",
        "¤",
        low=0,
        high=MAX_LUMP_SUM,
        basis="fitted",
        source="To the results of §8.4",
    )

    rotor_removal: str = Input(
        "one piece",
        "Pieces that the rotor is removed in",
        basis="published",
        source="Table 9; the example in §6.14",
        choices=("one piece", "parts"),
        aliases={"blades": "parts"},
        section="Removal",
    )
    nacelle_removal: str = Input(
        "one piece",
        "Pieces that the nacelle is removed in",
        basis="published",
        source="Table 9; the example in §6.14",
        choices=("one piece", "parts"),
        aliases={"components": "parts"},
    )
    tower_pieces: int = Input(
        1,
        "Pieces that the tower is removed in",
        low=1,
        high=20,
        basis="published",
        source="Table 9; the example in §6.14",
    )
