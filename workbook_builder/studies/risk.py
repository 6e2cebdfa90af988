"""Monte Carlo over a project's uncertain inputs."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import scipy  # It loads scipy.special only when that is used.
from numpy.typing import NDArray

from ..errors import InputError
from ..layout.blocks import TEXT
from ..modelling.model import Model, Result
from ..project.schema import plain
from ..project.targets import Target
from ..verify.compare import agree
from .mapped_subject import MappedModel, Subject
from .plan import ScenarioPlan
from .sampling import Numbers, draw
from .sobol import Indices, refuse_correlations, sobol_study
from .study import MOST_SCENARIOS, Study, find_result, gap_notes, run_study
from .workers import Workers

CONFIDENCE = 0.95
_FEWEST = 10
_PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}


@dataclass(frozen=True, kw_only=True)
class Risk:
    study: Study
    result: Result
    seed: int
    targets: Sequence[Target]
    frame: pd.DataFrame
    percentiles: dict[str, dict[str, float]]
    """For each numeric result: p10, p50, p90, mean and sd."""
    intervals: dict[str, dict[str, tuple[float, float]]]
    """For the same results and each of those percentiles, the ends of its confidence interval."""
    drivers: dict[str, dict[str, float]]
    """For each uncertain input, the strongest first: its `effect` and `rank_correlation`."""
    sobol: Indices
    """Empty unless they were asked for."""
    wins: dict[str, float]
    """The share of the valid scenarios in which each plan is the best."""
    left_out: dict[str, int]
    """For each result that some scenarios lack: how many do. Its statistics are of the others."""

    @property
    def shown(self) -> dict[str, dict[str, float]]:
        """The percentiles of the chosen result, and of the others that are not the same in every scenario."""
        return {
            name: figures
            for name, figures in self.percentiles.items()
            if figures["sd"] or name in self.left_out or name == self.result.name
        }

    def caveat(self, *names: str) -> str:
        """Return the words to put beside a statistic of these results. Empty if it counts every scenario."""
        count = int(self.study.outcomes[list(names)].isna().any(axis=1).sum())
        return f"without {count:,} of {len(self.frame):,} scenarios" if count else ""


def run_risk(
    subject: Subject,
    size: int,
    seed: int,
    result_name: str | None,
    workers: Workers,
    sobol: bool = False,
) -> Risk:
    model, result = subject.model, find_result(subject.model, result_name)
    _check_request(subject, size, seed)
    if sobol:
        refuse_correlations(subject)
    sample = draw(subject.project, size, seed, subject.name)
    study = run_study(subject, ScenarioPlan.of_columns(sample.values), workers)
    inputs, found = {t.key: values for t, values in sample.values.items()}, study.outcomes[result.name].astype(float)
    if found.isna().all():
        why = " ".join(study.findings) or f"{study.outcomes['status'][0]}."
        raise InputError(f"{subject.name}: {result.name} is n/a in every scenario. {why}")
    study.notes.extend(sample.notes)
    asked = (r for r in model.results if not r.optional or study.outcomes[r.name].notna().any())
    numeric = (r.name for r in asked if r.format != TEXT and r.name not in model.plan)
    names = dict.fromkeys((result.name, *numeric))
    counted = study.outcomes[list(names | dict.fromkeys(model.plan))]
    study.notes.extend(
        gap_notes(counted, "Statistics and charts are of the others alone, and may understate the risk.")
    )
    percentiles, intervals = {}, {}
    for name in names:
        values = np.sort(known_values(study.outcomes[name]))
        if len(values):
            percentiles[name], intervals[name] = _statistics(values), _intervals(values)
    drivers = _drivers(inputs, found)
    indices: Indices = {}
    if sobol:
        further, indices = sobol_study(subject, result, size, seed, workers)
        study.notes.extend(further.notes)
        study.findings.extend(finding for finding in further.findings if finding not in study.findings)
    return Risk(
        study=study,
        result=result,
        seed=seed,
        targets=list(sample.values),
        frame=study.beside(inputs),
        percentiles=percentiles,
        intervals=intervals,
        drivers=drivers,
        sobol=indices,
        wins=_wins(model, study.outcomes),
        left_out={str(name): int(count) for name, count in counted.isna().sum().items() if count},
    )


def known_values(results: "pd.Series[Any]") -> Numbers:
    """Return the results that are not missing.

    If only rounding parts them, which has no drivers, they are made equal.
    """
    values: Numbers = results.dropna().to_numpy(float)
    return np.full(len(values), values.min()) if len(values) and agree(values.min(), values.max()) else values


def _check_request(subject: Subject, size: int, seed: int) -> None:
    if not isinstance(size, int | np.integer) or not _FEWEST <= size <= MOST_SCENARIOS:
        raise InputError(f"samples: {size} is not allowed. Give a whole number from {_FEWEST} to {MOST_SCENARIOS:,}.")
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(f"seed: {seed} is not allowed. Give a whole number from 0 up.")
    if not subject.project.uncertainty:
        raise InputError(
            f"{subject.name}: no input is uncertain. In a project file, add an [uncertainty.KEY] table for each: the "
            "end of a starter file shows how. A workbook gets a Risk sheet from `build --set uncertainty=FILE.csv`."
        )


def _statistics(ordered: Numbers) -> dict[str, float]:
    places = np.array(list(_PERCENTILES.values())) * (len(ordered) - 1)
    figures = dict(zip(_PERCENTILES, np.interp(places, np.arange(len(ordered)), ordered).tolist(), strict=True))
    return figures | {"mean": float(ordered.mean()), "sd": float(ordered.std(ddof=1)) if np.ptp(ordered) else 0.0}


def _intervals(ordered: Numbers) -> dict[str, tuple[float, float]]:
    """Return the confidence interval of each percentile.

    The number of scenarios below a percentile is binomial, so two of them enclose it whatever the distribution.
    """
    size, tails, found = len(ordered), ((1 - CONFIDENCE) / 2, (1 + CONFIDENCE) / 2), {}
    for name, share in _PERCENTILES.items():
        low, high = (bisect_left(range(size), tail, key=partial(_chance, size, share)) for tail in tails)
        found[name] = float(ordered[max(low - 1, 0)]), float(ordered[min(high, size - 1)])
    return found


def _chance(size: int, share: float, at_most: int) -> float:
    return float(scipy.special.bdtr(at_most, size, share))


def _drivers(inputs: Mapping[str, NDArray[Any]], results: "pd.Series[float]") -> dict[str, dict[str, float]]:
    """Return each input's effect and rank correlation, the strongest first.

    The effect is a standardised rank regression coefficient, which an input that only moves with a driver lacks.
    """

    def standardised(values: NDArray[Any]) -> Numbers:
        _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
        centred: Numbers = (counts.cumsum() - (counts + len(values)) / 2)[places]
        return centred / (centred.std() or 1)

    outcome, known = standardised(known_values(results)), results.notna().to_numpy()
    ranks = np.empty((len(inputs), len(outcome)))
    for row, values in zip(ranks, inputs.values(), strict=True):
        row[:] = standardised(values[known])
    # The normal equations need no copy of what may be a million rows.
    correlations = ranks @ outcome / len(outcome)
    effects = np.linalg.lstsq(ranks @ ranks.T / len(outcome), correlations, rcond=1e-12)[0]
    order = np.argsort(-np.abs(effects.round(6)), kind="stable")
    return {
        list(inputs)[n]: {
            "effect": round(float(effects[n]), 6),
            "rank_correlation": round(float(correlations[n]), 6),
        }
        for n in order
    }


def _wins(model: Model | MappedModel, outcomes: pd.DataFrame) -> dict[str, float]:
    def words(choice: Sequence[object]) -> str:
        return ", ".join(plain(part) if isinstance(part, float) else str(part) for part in choice)

    if not model.plan:
        return {}
    shares = (
        outcomes[list(model.plan)].value_counts(normalize=True, sort=False).sort_values(ascending=False, kind="stable")
    )
    return {words(choice): float(share) for *choice, share in shares.reset_index().itertuples(index=False)}
