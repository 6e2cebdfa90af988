"""Which inputs have changed since the simulations were run."""

from dataclasses import dataclass

from ..inputs import LifecycleProject
from ..inputs.simulated import SETTINGS

_TOLERANCE = 1e-12


@dataclass(frozen=True)
class Drift:
    now: float
    then: float
    changed: int


def settings(project: LifecycleProject) -> dict[str, float]:
    """What the simulations depend on, as numbers."""
    found = {}
    for key in SETTINGS:
        table, *path = key.split(".")
        value = getattr(getattr(project, table)[path[0]], path[1]) if path else getattr(project, key)
        found[key] = float(value == "major" if isinstance(value, str) else value)
    return found


def drift(project: LifecycleProject) -> dict[str, Drift]:
    now, then = settings(project), {key: row.used for key, row in project.simulated_settings.items()}
    return {key: Drift(now[key], used, int(abs(now[key] - used) > _TOLERANCE * used)) for key, used in then.items()}
