"""A model with one of everything, on which the machinery is quick to test. It is found as any outside model is."""

from collections.abc import Mapping

from workbook_builder.layout.charts import BarChart
from workbook_builder.modelling import (
    REQUIRED,
    CalculatedTable,
    Check,
    Column,
    Input,
    Inputs,
    InputTable,
    Model,
    Record,
    Sheet,
    Value,
)
from workbook_builder.project.schema import Key


class Boat(Record):
    day_rate: float = Input(REQUIRED, "Day rate", "¤/day", low=0, high=1_000_000)
    seats: int = Input(12, "Seats", low=1, high=100)
    available: bool = Input(True, "Available")


class Task(Record):
    hours: float = Input(REQUIRED, "Time at each turbine", "h", low=0, high=100)


class Tiny(Inputs):
    turbines: int = Input(60, "Number of turbines", low=1, high=1000, section="Farm")
    port_distance_km: float = Input(30, "Distance to port", "km", low=0, high=200)
    season: str = Input("summer", "Season", choices=("summer", "winter"))
    winter_factor: float = Input(1.5, "Factor on the days in winter", low=1, high=5)
    # Much is typical, so that tests of the machinery may type any figure without a warning.
    fuel_price: float = Input(12, "Price of fuel", "¤/km", low=0, high=1000, section="Prices", typical=1)
    insured: bool = Input(False, "Insured")
    premium: float = Input(5000, "Insurance premium", "¤", low=0, high=1_000_000, typical=(1, 500_000))
    known_boat_cost: float | None = Input(None, "Known cost of the boat", "¤", low=0, high=1e9, typical=15_000)
    boats: Mapping[str, Boat] = InputTable(
        "Boats", "boat", rows={"Catamaran": {"day_rate": 3000}, "Ferry": {"day_rate": 8000, "seats": 30}}
    )
    # Its rows are fixed, and move down when the boats need another slot.
    tasks: Mapping[str, Task] = InputTable(
        "Tasks", Key("task", "Task", ("1", "2", "3")), rows={"1": {"hours": 3}, "2": {"hours": 4}, "3": {"hours": 1}}
    )


def reference(project):
    hire = {}
    for name, boat in project.boats.items():
        days = -(-project.turbines // boat.seats) * (project.winter_factor if project.season == "winter" else 1)
        hire[name] = {"days": days, "cost": days * boat.day_rate if boat.available else None}
    cheapest = min((row["cost"] for row in hire.values() if row["cost"] is not None), default=0)
    boat_cost = cheapest if project.known_boat_cost is None else project.known_boat_cost
    distance_km = 2 * project.port_distance_km * project.turbines
    fuel_cost = distance_km * project.fuel_price
    return {
        "hire": hire,
        "boat_cost": boat_cost,
        "distance_km": distance_km,
        "fuel_cost": fuel_cost,
        "total_cost": boat_cost + fuel_cost + (project.premium if project.insured else 0),
        "work_hours": project.turbines * sum(task.hours for task in project.tasks.values()),
        "has_boat": any(boat.available for boat in project.boats.values()),
    }


# By hand, for the defaults: 5 days at 3,000 and 3,600 km at 12 are 15,000 + 43,200 = 58,200.
MODEL = Model(
    "tiny",
    inputs=Tiny,
    reference=reference,
    sheets=[
        Sheet(
            "Calculation",
            CalculatedTable(
                "hire",
                "Hire of each boat",
                Column(
                    "days",
                    "Days",
                    'ROUNDUP(ROUND(turbines/{boats.seats},9),0)*IF(season="winter",winter_factor,1)',
                    "days",
                ),
                Column("cost", "Cost", 'IF({boats.available}="yes",{days}*{boats.day_rate},"n/a")', "¤"),
                rows="boats",
            ),
            Value("boat_cost", "Cost of the boat", "IF(ISNUMBER(known_boat_cost),known_boat_cost,MIN(hire_cost))", "¤"),
            Value("work_hours", "Time at the turbines", "turbines*SUM(tasks_hours)", "h"),
            charts=[BarChart("Cost of each boat", "hire", "boat", ["cost"], ("hire", "hire_values"), "#,##0")],
        ),
        Sheet(
            "Other costs",
            Value("distance_km", "Distance sailed", "2*port_distance_km*turbines", "km"),
            Value("fuel_cost", "Cost of fuel", "distance_km*fuel_price", "¤"),
            Value("total_cost", "Total cost", 'boat_cost+fuel_cost+IF(insured="yes",premium,0)', "¤"),
        ),
    ],
    results=["total_cost", "boat_cost", "fuel_cost", "distance_km"],
    checks=[Check("has_boat", "A boat is available", "COUNT(hire_cost)>0", cure="Make one available on Database.")],
)
