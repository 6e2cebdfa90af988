"""The inputs. Sources are sections, tables and equations of Almasi (2014)."""

from ....modelling import Input, Inputs
from ....project.schema import FRACTION
from .database import LONGEST_LIFE_YEARS, STRATEGIES, WIND_SPEEDS


class FarmInputs(Inputs):
    turbines: int = Input(
        91,
        "Number of turbines",
        low=1,
        high=2000,
        basis="published",
        source="Table 3.1",
        symbol="NU",
        section="Wind farm",
    )
    turbine_rating_mw: float = Input(
        2.3, "Turbine rating", "MW", low=0.5, high=30, basis="published", source="Table 3.1; it scales the power curve"
    )
    hub_height_m: float = Input(
        68, "Hub height", "m", low=20, high=300, basis="published", source="Table 3.1", symbol="H"
    )
    port_distance_km: float = Input(
        32.6, "Distance from port", "km", low=0, high=500, basis="published", source="Table 3.1", symbol="D"
    )
    lifetime_years: int = Input(
        20,
        "Lifetime of the farm",
        "years",
        low=1,
        high=LONGEST_LIFE_YEARS,
        basis="published",
        source="eq. 2.1",
        symbol="n",
    )
    strategy: str = Input(
        STRATEGIES[0],
        "Maintenance strategy",
        basis="assumed",
        source="For the headline; both are calculated",
        choices=STRATEGIES,
        aliases={"preventive": STRATEGIES[1]},
    )

    discount_rate: float = Input(
        0.086,
        "Discount rate",
        FRACTION,
        low=0,
        high=0.3,
        basis="published",
        source="eq. 2.1",
        symbol="WACC",
        section="Money",
    )
    technology_cost_per_mw: float = Input(
        1_767_344.43,
        "Cost of turbines, foundations, grid and development",
        "¤/MW",
        low=0,
        high=1e9,
        basis="fitted",
        source="To the 369,905,190 € of §3.1.6",
    )
    priced_rating_mw: float = Input(
        2.3,
        "Rating that the prices and times are for",
        "MW",
        low=0.5,
        high=30,
        basis="published",
        source="Table 3.1; change it with them",
    )
    labour_rate: float = Input(
        140, "Price of labour", "¤/h", low=0, high=100_000, basis="published", source="§3.1.6 and §3.3.1"
    )
    energy_price: float = Input(
        130, "Price of energy", "¤/MWh", low=0, high=100_000, basis="published", source="§3.3.4"
    )
    count_lost_revenue: bool = Input(
        False,
        "Count lost revenue as a cost",
        basis="assumed",
        source="The thesis does, but it takes the lost energy off too",
    )
    discount_decommissioning: bool = Input(
        False, "Pay decommissioning in the last year", basis="published", source="Eq. 2.1 counts it at the start"
    )

    energy_method: str = Input(
        "wind",
        "Source of the energy yield",
        basis="assumed",
        source="Typed: by year, on Database",
        choices=("wind", "typed"),
        section="Energy",
    )
    weibull_shape: float = Input(
        2.12, "Weibull shape of the wind", low=1, high=5, basis="published", source="§3.2", symbol="k"
    )
    weibull_scale_ms: float = Input(
        11.67, "Weibull scale of the wind", "m/s", low=3, high=20, basis="published", source="§3.2", symbol="λ"
    )
    wind_height_m: float = Input(
        68, "Height at which the wind is given", "m", low=5, high=300, basis="published", source="§3.2", symbol="Href"
    )
    wind_shear: float = Input(
        0.15, "Wind shear exponent", low=0, high=0.4, basis="published", source="eq. 3.2", symbol="α"
    )
    curve_rating_mw: float = Input(
        2.3,
        "Rating that the power curve is for",
        "MW",
        low=0.5,
        high=30,
        basis="published",
        source="Table 3.1; change it with the curve",
    )
    cut_out_ms: int = Input(
        25,
        "Cut-out wind speed",
        "m/s",
        low=10,
        high=WIND_SPEEDS[-1],
        basis="published",
        source="Table 3.6",
        symbol="vo",
    )
    other_losses: float = Input(
        0,
        "Wake and electrical losses",
        FRACTION,
        low=0,
        high=0.5,
        basis="published",
        source="The thesis has none, but real farms do",
    )

    array_cable_km: float = Input(
        70,
        "Length of array cable",
        "km",
        low=0,
        high=5000,
        basis="published",
        source="Table 3.4",
        symbol="CL",
        section="Installation",
    )
    array_lay_km_per_day: float = Input(
        0.3,
        "Speed of laying array cable",
        "km/day",
        low=0.01,
        high=50,
        basis="published",
        source="Table 3.4",
        symbol="RC",
    )
    export_cable_km: float = Input(
        42, "Length of export cable", "km", low=0, high=5000, basis="published", source="Table 3.4", symbol="CL"
    )
    export_lay_km_per_day: float = Input(
        0.7,
        "Speed of laying export cable",
        "km/day",
        low=0.01,
        high=50,
        basis="published",
        source="Table 3.4",
        symbol="RC",
    )
    scour_t_per_turbine: float = Input(
        1250, "Scour protection per turbine", "t", low=0, high=50_000, basis="published", source="§3.1.4", symbol="SU"
    )
    scour_load_t: float = Input(
        1250, "Load of the rock barge", "t", low=10, high=100_000, basis="published", source="§3.1.4", symbol="SVC"
    )
    substations: int = Input(1, "Number of substations", low=0, high=20, basis="published", source="§3.1.5")
    substation_days: float = Input(
        5, "Time to install a substation", "days", low=0, high=365, basis="published", source="§3.1.5", symbol="SD"
    )
    round_times: bool = Input(
        True, "Round to whole hours a trip and whole cable days", basis="published", source="As Tables 3.2 to 3.4 do"
    )

    foundation_removal_days: float = Input(
        3,
        "Time to remove a foundation",
        "days",
        low=0,
        high=100,
        basis="published",
        source="Table 3.17",
        section="Decommissioning",
    )
    remove_cables: bool = Input(True, "Remove the cables", basis="published", source="§3.4.3")
    array_removal_km_per_day: float = Input(
        0.6, "Speed of removing array cable", "km/day", low=0.01, high=50, basis="published", source="Table 3.18"
    )
    export_removal_km_per_day: float = Input(
        1.4, "Speed of removing export cable", "km/day", low=0.01, high=50, basis="published", source="Table 3.18"
    )
    substation_removal_days: float = Input(
        7, "Time to remove a substation", "days", low=0, high=365, basis="published", source="Table 3.19"
    )
    clearance_hours: float = Input(
        1.58241758,
        "Time to clear the site of a turbine",
        "h",
        low=0,
        high=500,
        basis="fitted",
        source="To the 144 h of Table 3.19",
    )

    damage_threshold: float = Input(
        0.8,
        "Damage that calls for a repair",
        FRACTION,
        low=0.4,
        high=1,
        basis="published",
        source="§3.3.5; 1 is failure",
        section="Condition-based maintenance",
    )
    initial_damage: float = Input(
        0.01, "Damage of a new part", FRACTION, low=0.0001, high=0.3, basis="published", source="§3.3.5", symbol="D0"
    )
    damage_exponent: float = Input(
        2, "Damage exponent", low=1, high=4, basis="published", source="eq. 3.9; the coefficients are for 2", symbol="m"
    )
    cycles_per_hour: float = Input(
        360,
        "Load cycles that damage a part",
        "1/h",
        low=1,
        high=10_000,
        basis="published",
        source="eq. 3.9",
        symbol="dN/dt",
    )
    geometry_factor: float = Input(
        1, "Geometry factor of the damage", low=0.1, high=5, basis="published", source="eq. 3.10", symbol="β"
    )
    damage_spread: float = Input(
        0.2,
        "Variation of the damage coefficients",
        FRACTION,
        low=0,
        high=1,
        basis="assumed",
        source="§3.3.5 says lognormal, with no figure",
    )
    use_simulation: bool = Input(
        True,
        "Use the simulated figures of maintenance",
        basis="assumed",
        source="If Database has any; otherwise expected values",
        section="Simulation",
    )
