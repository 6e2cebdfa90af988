"""Other costs: scour protection and soil research."""

from ....layout.blocks import DECIMAL, PRECISE, Table
from ....layout.formulas import up
from ....layout.value_lists import value_list
from ....modelling import Value
from ..inputs.own_costs import SCOUR, SOIL
from .own_costs import counted


def scour_values() -> Table:
    values = [
        Value(
            "diameter_radius_m",
            "From the diameter: radius",
            "scour_radius_diameters*tower_diameter_m+scour_slope*scour_layer_m",
            "m",
            DECIMAL,
            source="§6.17",
        ),
        Value(
            "diameter_rock_t",
            "From the diameter: rock per turbine",
            "scour_rock_t_per_m2*diameter_radius_m^2",
            "t",
            source="§6.17",
        ),
        Value(
            "diameter_scour_cost",
            "From the diameter: cost",
            "price_factor*(scour_mobilisation+turbines*scour_unit_cost*diameter_rock_t/scour_unit_rock_t)",
            "¤",
            source="§6.17 and Figure 16",
        ),
        Value(
            "depth_radius_m",
            "From the pile depth: radius",
            "pile_depth_m*TAN(RADIANS(scour_cone_angle_deg))",
            "m",
            DECIMAL,
            source="eq. 26",
        ),
        Value(
            "depth_rock_t",
            "From the pile depth: rock per turbine",
            "PI()*depth_radius_m^2*scour_layer_m*rock_density_t_per_m3",
            "t",
            source="eq. 25 and 26",
        ),
        Value(
            "depth_trips",
            "From the pile depth: trips",
            up("turbines*depth_rock_t/scour_vessel_load_t"),
            source="§6.17",
        ),
        Value(
            "depth_trip_days",
            "From the pile depth: time per trip",
            '(2*IF(sailing_time="yes",port_distance_km,shore_distance_km)/scour_vessel_speed_kmh'
            "+scour_loading_hours)/24",
            "days",
            PRECISE,
            source="eq. 24",
        ),
        Value(
            "depth_scour_cost",
            "From the pile depth: cost",
            "price_factor*(turbines*depth_rock_t*rock_cost_per_t+scour_mobilisation"
            "+scour_day_rate*depth_trips*depth_trip_days)",
            "¤",
            source="eq. 23",
        ),
        counted(SCOUR),
    ]
    return value_list("scour", "1. Scour protection", values)


def soil_values() -> Table:
    values = [
        Value("soil_days", "Time", "soil_fixed_days+soil_days_per_point*soil_points", "days", DECIMAL, source="eq. 22"),
        counted(SOIL),
    ]
    return value_list("soil", "2. Soil research", values)
