"""Which inputs have changed since figures were stored at build time."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..project.declarations import SettingUsed

_TOLERANCE = 1e-12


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
