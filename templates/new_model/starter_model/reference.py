"""The calculation in plain Python. Write it apart from the formulas, or their agreement proves nothing."""

from .inputs import Transfers


def reference(project: Transfers) -> dict[str, object]:
    """Return a value for each Value, CalculatedTable and Check of the model, by its name."""
    fuel_per_visit = 2 * project.port_distance_km * project.fuel_price
    trips = {
        name: {"hire": boat.visits * boat.day_rate, "fuel": boat.visits * fuel_per_visit}
        for name, boat in project.boats.items()
    }
    hire_cost = sum(row["hire"] for row in trips.values())
    fuel_cost = sum(row["fuel"] for row in trips.values())
    visits = sum(boat.visits for boat in project.boats.values())
    return {
        "trips": trips,
        "hire_cost": hire_cost,
        "fuel_cost": fuel_cost,
        "total_cost": hire_cost + fuel_cost,
        "has_visits": visits > 0,
    }
