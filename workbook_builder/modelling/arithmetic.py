"""Rounding and tie-breaking that do not depend on the last bits of a float."""

import math

TIE_BREAK = 1e-12
SORT_OFFSET = 100


def whole_loads(amount: float, per_load: float) -> int:
    """Loads needed, a part load counting as a full one. 4.2 / 0.7 is 6, though its float is just above."""
    return math.ceil(_settled(amount / per_load))


def whole_fits(room: float, each: float) -> int:
    return math.floor(_settled(room / each))


def nearest_whole(amount: float) -> int:
    """Half rounds up, as in a spreadsheet."""
    return math.floor(_settled(amount) + 0.5)


def sort_key(cost: float, position: int) -> float:
    """Orders costs so that, of two that differ only by rounding, the one listed first wins."""
    return SORT_OFFSET + cost + position * TIE_BREAK * (SORT_OFFSET + cost)


def adds_up(parts: list[float], total: float) -> bool:
    return math.isclose(math.fsum(parts), total, rel_tol=1e-9)


def _settled(number: float) -> float:
    """To nine places, and to the 15 digits that a spreadsheet keeps."""
    return round(float(f"{number:.15g}"), 9)


def ratio_to_estimate(known: float | None, estimate: float | None) -> float | None:
    """None unless there are both."""
    return known / estimate if known is not None and estimate is not None and estimate > 0 else None


class Difference(float):
    """Of two numbers of the size `scale`. It is only as accurate as they are, however small it is itself."""

    scale: float

    def __new__(cls, value: float, scale: float = 0) -> "Difference":
        difference = super().__new__(cls, value)
        difference.scale = scale
        return difference
