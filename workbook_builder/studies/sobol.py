"""Sobol indices: the share of a result's variance that each uncertain input causes, alone and with the others."""

import numpy as np

from ..errors import InputError
from ..modelling.model import Result
from .mapped_subject import Subject
from .plan import ScenarioPlan
from .sampling import columns_at
from .study import MOST_SCENARIOS, Study, run_study
from .workers import Workers

Indices = dict[str, dict[str, float]]
"""For each input, the strongest first: its `first_order` and `total` index."""
_FEWEST_POINTS = 64


def refuse_correlations(subject: Subject) -> None:
    if any(pair.rank for pair in subject.project.correlations.values()):
        raise InputError(
            f"{subject.name}, correlations: Sobol indices assume independent inputs. Remove the correlations, or do "
            "without the indices: the drivers allow for correlated inputs."
        )


def sobol_study(subject: Subject, result: Result, samples: int, seed: int, workers: Workers) -> tuple[Study, Indices]:
    """Return the further scenarios that the indices need, and the indices.

    Saltelli's design: two sets of points, and for each input the first set with that input from the second.
    """
    from scipy import stats  # It is slow to import.

    count = len(subject.project.uncertainty)
    power = min(int(max(samples, _FEWEST_POINTS) - 1).bit_length(), (MOST_SCENARIOS // (count + 2)).bit_length() - 1)
    first, second = np.hsplit(stats.qmc.Sobol(2 * count, seed=seed).random_base2(power) + 2**-31, 2)
    shares = np.vstack([first, second, *(np.where(own, second, first) for own in np.eye(count, dtype=bool))])
    columns = columns_at(subject.project, shares, subject.name).values
    study = run_study(subject, ScenarioPlan.of_columns(columns), workers)
    values = study.outcomes[result.name].to_numpy(float, na_value=np.nan)
    if missing := int(np.isnan(values).sum()):
        raise InputError(
            f"{subject.name}: {missing:,} of {len(values):,} scenarios have no {result.name}, and Sobol indices need "
            "all. Narrow the inputs' ranges; a risk study without the indices says which check fails."
        )
    alone = together = np.zeros(count)
    if np.ptp(values) > 1e-9 * np.abs(values).max():
        # SciPy needs two outputs to keep the axis of a single input.
        sets = np.repeat(values.reshape(count + 2, 1, -1), 2, axis=1)
        found = stats.sobol_indices(func={"f_A": sets[0], "f_B": sets[1], "f_AB": sets[2:]}, n=2**power)
        alone, together = (np.reshape(index, (2, -1))[0] for index in (found.first_order, found.total_order))
    study.notes[:] = [f"The Sobol indices are from {len(values):,} further scenarios."]
    targets = list(columns)
    return study, {
        targets[n].key: {"first_order": round(float(alone[n]), 6), "total": round(float(together[n]), 6)}
        for n in np.argsort(-together.round(6), kind="stable")
    }
