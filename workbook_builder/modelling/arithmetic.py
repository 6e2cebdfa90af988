"""Arithmetic that the references share. Its rounding and tie-breaking do not depend on the last bits of a float."""

import math

TIE_BREAK = 1e-12
SORT_OFFSET = 100


def whole_loads(amount: float, per_load: float) -> int:
    """Return the loads needed, a part load counting as a full one. 4.2 / 0.7 is 6, though its float is just above."""
    return math.ceil(_settled(amount / per_load))


def whole_fits(room: float, each: float) -> int:
    """Return how many whole items of the size `each` fit into `room`."""
    return math.floor(_settled(room / each))


def nearest_whole(amount: float) -> int:
    """Return the nearest whole number. Half rounds up, as in a spreadsheet."""
    return math.floor(_settled(amount) + 0.5)


def suffices(capacity: float, demand: float) -> bool:
    """Return whether a capacity covers a calculated demand. 1,650 covers 1,500 × 1.1, whose float is just above."""
    return round(capacity - demand, 9) >= 0


def sort_key(cost: float, position: int) -> float:
    """Return a key that orders costs so that, of two that differ only by rounding, the one listed first wins."""
    return SORT_OFFSET + cost + position * TIE_BREAK * (SORT_OFFSET + cost)


def adds_up(parts: list[float], total: float) -> bool:
    return math.isclose(math.fsum(parts), total, rel_tol=1e-9)


def _settled(number: float) -> float:
    """Return the number rounded to the 15 digits that a spreadsheet keeps, and to nine places."""
    return round(float(f"{number:.15g}"), 9)


def known_or(known: float | None, estimate: float) -> float:
    """Return the known figure if there is one, even if it is zero, and otherwise the estimate."""
    return estimate if known is None else known


def clamp(value: float, low: float, high: float) -> float:
    """Return the number from `low` to `high` that is nearest to `value`."""
    return min(max(value, low), high)


def ratio(amount: float | None, base: float | None) -> float | None:
    """Return `amount` over `base`, or None if either is missing or the base is zero."""
    return amount / base if base and amount is not None else None


def ratio_to_estimate(known: float | None, estimate: float | None) -> float | None:
    """Return the known figure over its estimate, or None unless there are both."""
    return known / estimate if known is not None and estimate is not None and estimate > 0 else None


def weibull_exceedance(value: float, shape: float, scale: float) -> float:
    """Return the probability that a figure with a Weibull distribution exceeds `value`."""
    return math.exp(-math.pow(value / scale, shape))


class Difference(float):
    """A difference of two numbers of the size `scale`. However small it is, it is only as accurate as they are."""

    scale: float

    def __new__(cls, value: float, scale: float = 0) -> "Difference":
        difference = super().__new__(cls, value)
        difference.scale = scale
        return difference
