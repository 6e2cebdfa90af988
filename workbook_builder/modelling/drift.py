"""Which inputs have changed since figures were stored at build time."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..project.schema import Record
from .inputs import Input

_TOLERANCE = 1e-12


class SettingUsed(Record):
    """An input as it was when figures were stored at build time."""

    used: float = Input(0, "Value used", low=0, high=1e6)


@dataclass(frozen=True)
class Drift:
    now: float
    then: float
    changed: int


def drift(now: Mapping[str, float], stored: Mapping[str, SettingUsed]) -> dict[str, Drift]:
    return {
        key: Drift(now[key], row.used, int(abs(now[key] - row.used) > _TOLERANCE * row.used))
        for key, row in stored.items()
    }
