"""The inputs that the simulations depend on."""

from ..inputs import LifecycleProject
from ..inputs.simulated import SETTINGS


def settings(project: LifecycleProject) -> dict[str, float]:
    """Return what the simulations depend on, as numbers."""
    found = {}
    for key in SETTINGS:
        table, *path = key.split(".")
        value = getattr(getattr(project, table)[path[0]], path[1]) if path else getattr(project, key)
        found[key] = float(value == "major" if isinstance(value, str) else value)
    return found
