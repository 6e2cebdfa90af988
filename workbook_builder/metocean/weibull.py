"""Two-parameter Weibull fits of the significant wave height."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

_CLASS_WIDTH_M = 0.25
# A class with a handful of records lies far out on these axes, and would tilt the whole line.
_TAIL = 0.01


class Weibull(NamedTuple):
    shape: float
    scale_m: float


def maximum_likelihood(wave_m: NDArray[np.float64]) -> Weibull | None:
    """Return the likeliest fit, or None if the heights do not vary. Zeros, which have no density, are left out."""
    heights, counts = np.unique(wave_m[wave_m > 0], return_counts=True)
    if len(heights) < 2:
        return None
    logs = np.log(heights / heights[-1])  # At most 0, so no power overflows.
    mean_log = np.average(logs, weights=counts)
    shape = 1.0
    # Newton's method on the likelihood equation of the shape. SciPy's general fit takes seconds on 40 years.
    for _ in range(200):
        weights = counts * np.exp(shape * logs)
        centre = np.average(logs, weights=weights)
        step = (centre - mean_log - 1 / shape) / (np.average((logs - centre) ** 2, weights=weights) + shape**-2)
        shape = max(shape - step, shape / 2)
        if abs(step) < 1e-10 * shape:
            break
    return Weibull(float(shape), float(heights[-1] * np.average(np.exp(shape * logs), weights=counts) ** (1 / shape)))


def regression(wave_m: NDArray[np.float64]) -> Weibull | None:
    """Return the fit of a line to ln(-ln(1-P)) against ln(H), at the bounds of height classes (Herman 2002, eq. 56)."""
    bounds = np.arange(_CLASS_WIDTH_M, wave_m.max(), _CLASS_WIDTH_M)
    shares = np.searchsorted(np.sort(wave_m), bounds, side="right") / len(wave_m)
    inside = (shares >= _TAIL) & (shares <= 1 - _TAIL)
    if len(set(shares[inside])) < 2:
        return None
    slope, intercept = np.polyfit(np.log(bounds[inside]), np.log(-np.log1p(-shares[inside])), 1)
    return Weibull(float(slope), float(np.exp(min(-intercept / slope, 700))))
