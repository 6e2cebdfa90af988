"""A matrix of steps and equipment, as the cable and removal costs both use."""

from collections.abc import Mapping

from ....modelling.arithmetic import adds_up

Matrix = dict[str, dict[str, float]]


def step_costs(quantity: float, days_each: float, step: object, day_rates: Mapping[str, float]) -> dict[str, float]:
    """Return one row: the cost of each piece of equipment, which `step` counts under the same names."""
    days = days_each * quantity
    costs = {gear: rate * getattr(step, gear) * days for gear, rate in day_rates.items()}
    return {"quantity": quantity, "days": days, **costs, "cost": sum(costs.values())}


def column_total(matrix: Matrix, column: str) -> float:
    return sum(row[column] for row in matrix.values())


def cross_foots(matrix: Matrix, gear: Mapping[str, str]) -> bool:
    """Return whether the total by equipment equals the total by step."""
    return adds_up([column_total(matrix, column) for column in gear], column_total(matrix, "cost"))
