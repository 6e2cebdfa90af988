"""What a build says of a wind farm that is valid, but could be cheaper."""

from collections.abc import Iterator

from .inputs import WindFarmProject
from .inputs.fleet import LEAST_SAVING
from .reference.other_vessels import savings_by_trial
from .reference.supply import supply


def cheaper_vessels(project: WindFarmProject) -> Iterator[str]:
    """Yield a remark if other vessels would lower the cost of installation. Each is tried in full.

    It has no figure, so that a study says it once for all its scenarios.
    """
    savings = savings_by_trial(project, supply(project))
    if sum(advice.saving for advice in savings.values()) >= LEAST_SAVING:
        names = " or ".join(f'{role}_vessel = "{best.vessel}"' for role, best in savings.items())
        yield (
            f"Installation would be cheaper with {names}. A job takes the vessel with the lowest day rate that fits, "
            "so a harder site can cost less by ruling a slow one out."
        )
