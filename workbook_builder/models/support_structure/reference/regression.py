"""The capital cost of a whole farm on monopiles, in million euros per MW (§2.3.1)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement
from statistics import fmean

from ..inputs import SupportStructureProject
from ..inputs.published import FARMS

PRINTED = (-231.43, 0.116, 0.01, 0.035)
"""The constant, and the coefficients of year, cable length and depth."""
_COLUMNS = {"year": "year", "cable": "cable_km", "depth": "depth_m", "capex": "capex"}


@dataclass(frozen=True, kw_only=True)
class Regression:
    capex_printed_meur_per_mw: float | None
    capex_fitted_meur_per_mw: float | None
    equations: dict[str, dict[str, float]]
    farms: dict[int, dict[str, float]]
    moments: dict[str, dict[str, float]]
    year_in_data: bool
    site_in_data: bool


def predict(coefficients: Sequence[float], year: float, cable_km: float, depth_m: float) -> float:
    return sum(factor * value for factor, value in zip(coefficients, (1, year, cable_km, depth_m), strict=True))


@cache
def least_squares() -> tuple[tuple[float, ...], float]:
    """Return the fitted coefficients, and the determinant of the factors about their means.

    The normal equations are solved by Gauss-Jordan elimination, in exact fractions. The determinant is the product of
    the pivots after the constant's.
    """
    data = [[Fraction(value) for value in (1, farm.year, farm.cable_km, farm.depth_m, farm.capex)] for farm in FARMS]
    rows = [[sum((line[i] * line[j] for line in data), Fraction()) for j in range(5)] for i in range(4)]
    pivots = []
    for i in range(4):
        pivots.append(rows[i][i])
        pivot = [value / rows[i][i] for value in rows[i]]
        rows = [[value - row[i] * unit for value, unit in zip(row, pivot, strict=True)] for row in rows]
        rows[i] = pivot
    return tuple(float(row[-1]) for row in rows), float(math.prod(pivots[1:]))


def regression(project: SupportStructureProject) -> Regression:
    solution, determinant = least_squares()
    both = {"printed": PRINTED, "fitted": solution}
    columns = {name: [getattr(farm, field) for farm in FARMS] for name, field in _COLUMNS.items()}
    means = {name: fmean(values) for name, values in columns.items()}
    offsets = {name: [value - means[name] for value in values] for name, values in columns.items()}
    farms = {}
    for index, farm in enumerate(FARMS):
        row = {f"{name}_offset": values[index] for name, values in offsets.items()}
        for name, coefficients in both.items():
            row[name] = predict(coefficients, farm.year, farm.cable_km, farm.depth_m)
            row[f"{name}_error"] = abs(row[name] - farm.capex) / farm.capex
        farms[index + 1] = row
    equations = {
        name: dict(zip(("constant", "year", "cable", "depth"), coefficients, strict=True))
        | {"error": fmean(row[f"{name}_error"] for row in farms.values())}
        for name, coefficients in both.items()
    }
    moments: dict[str, dict[str, float]] = {name: {} for name in offsets}
    for first, second in combinations_with_replacement(offsets, 2):
        products = (a * b for a, b in zip(offsets[first], offsets[second], strict=True))
        moments[first][second] = moments[second][first] = sum(products)
    for name in ("year", "cable", "depth"):
        moments[name] |= {"numerator": equations["fitted"][name] * determinant, "denominator": determinant}
    site = {"year": project.online_year, "cable": project.cable_length_km, "depth": project.water_depth_m}
    printed, fitted = (predict(coefficients, *site.values()) for coefficients in both.values())
    within = {name: min(columns[name]) <= value <= max(columns[name]) for name, value in site.items()}
    return Regression(
        capex_printed_meur_per_mw=printed if printed > 0 else None,
        capex_fitted_meur_per_mw=fitted if fitted > 0 else None,
        equations=equations,
        farms=farms,
        moments=moments,
        year_in_data=within["year"],
        site_in_data=within["cable"] and within["depth"],
    )
