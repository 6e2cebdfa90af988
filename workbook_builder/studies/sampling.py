"""Latin hypercube samples of a project's uncertain inputs, with the rank correlations that it declares."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import scipy  # It loads scipy.special only when that is used.
from numpy.typing import NDArray

from ..errors import InputError
from ..project.schema import Project, narrowed, plain
from ..project.targets import Target, find_target
from ..project.uncertainty import correlated, figures

Numbers = NDArray[np.float64]
_CUT_WORTH_A_NOTE = 0.001
_REFINEMENTS = 4


@dataclass(frozen=True)
class Sample:
    values: Mapping[Target, NDArray[Any]]
    notes: list[str]


def draw(project: Project, size: int, seed: int, source: str) -> Sample:
    targets = [find_target(project, key) for key in project.uncertainty]
    generator = np.random.default_rng(seed)
    strata = _paired(generator, size, _rank_matrix(project, targets), source)
    return columns_at(project, (strata + generator.random(strata.shape)) / size, source)


def columns_at(project: Project, shares: Numbers, source: str) -> Sample:
    """Return each uncertain input's values at these quantiles.

    `shares` has a row for each scenario, and in it each input's chance of staying below its value.
    """
    targets = [find_target(project, key) for key in project.uncertainty]
    values, notes, problems = {}, list[str](), []
    for target, (name, row), column in zip(targets, project.uncertainty.items(), shares.T, strict=True):
        try:
            entry, given = narrowed(project, target.entry), figures(project, target, row)
        except InputError as error:
            problems.append(f"{source}, uncertainty.{name}: {error}")
            continue
        drawn = _quantiles(replace(target, entry=entry), row.distribution, given, column, notes)
        drawn = np.clip(np.floor(drawn + 0.5) if entry.kind == "whole" else drawn, entry.low, entry.high)
        drawn = _twelve_digits(np.where(np.abs(drawn) >= entry.smallest, drawn, max(0, entry.low)))
        values[target] = drawn.astype(int) if entry.kind == "whole" else drawn
    if problems:
        raise InputError(*problems)
    return Sample(values, notes)


def _twelve_digits(values: Numbers) -> Numbers:
    """Return the values rounded to 12 digits, as a project file or a cell would hold them."""
    places = 11 - np.floor(np.log10(np.abs(values) + (values == 0)))
    scale = 10.0 ** np.abs(places)
    return np.asarray(np.where(places < 0, np.rint(values / scale) * scale, np.rint(values * scale) / scale))


def _rank_matrix(project: Project, targets: list[Target]) -> Numbers:
    keys, matrix = [target.key for target in targets], np.eye(len(targets))
    for pair in project.correlations.values():
        first, second = map(keys.index, correlated(project, pair))
        matrix[first, second] = matrix[second, first] = pair.rank
    return matrix


def _paired(generator: np.random.Generator, size: int, ranks: Numbers, source: str) -> Numbers:
    """Return each input's strata, in an order that gives the rank correlations (Iman and Conover 1982)."""
    if np.linalg.eigvalsh(ranks).min() < -1e-9:
        raise InputError(
            f"{source}, correlations: they contradict each other. Pairs that are left out count as 0, and two "
            "inputs that both follow a third must follow each other too. Add such pairs, or weaken the others."
        )
    count = len(ranks)
    scores = scipy.special.ndtri((np.arange(size) + 0.5) / size)
    columns = np.column_stack([generator.permutation(scores) for _ in range(count)])
    # The first pass mixes normal scores, whose correlation must be a little higher than that of their ranks.
    wanted = 2 * np.sin(np.pi * ranks / 6)
    for _ in range(_REFINEMENTS):
        if size > 2 * count:  # Otherwise the chance correlations cannot be undone.
            columns = (columns - columns.mean(0)) @ np.linalg.pinv(_root(np.atleast_2d(np.cov(columns.T))), 1e-6)
        columns = np.column_stack([_ranks(column) for column in (columns @ _root(wanted)).round(9).T])
        wanted = ranks
    return columns


def _ranks(values: Numbers) -> Numbers:
    """Return the rank of each value, from 0.

    Equal values rank in their order. Mending those afterwards is several times as quick as a stable sort.
    """
    order = values.argsort()
    equal = values[order][1:] == values[order][:-1]
    tied = np.flatnonzero(np.append(equal, False) | np.insert(equal, 0, False))
    order[tied] = order[tied][np.lexsort((order[tied], values[order[tied]]))]
    ranks = np.empty(len(values))
    ranks[order] = np.arange(len(values))
    return ranks


def _root(matrix: Numbers) -> Numbers:
    """Return the matrix's square root. Unlike Cholesky's, it exists for a correlation of 1 too."""
    values, vectors = np.linalg.eigh(matrix)
    root: Numbers = vectors * np.sqrt(np.where(values > 1e-12 * values.max(), values, 0)) @ vectors.T
    return root


def _quantiles(
    target: Target, distribution: str, given: Mapping[str, float], shares: Numbers, notes: list[str]
) -> Numbers:
    low, high = given.get("low", target.entry.low), given.get("high", target.entry.high)
    if distribution == "uniform":
        if target.entry.kind == "whole":  # Each whole number gets the same chance, those at the ends too.
            low, high = round(low) - 0.5, round(high) + 0.5
        return low + (high - low) * shares
    if distribution in ("triangular", "PERT"):
        peak = (given["mode"] - low) / (high - low)
        if distribution == "PERT":
            place: Numbers = scipy.special.betaincinv(1 + 4 * peak, 1 + 4 * (1 - peak), shares)
        else:
            place = np.where(shares < peak, np.sqrt(shares * peak), 1 - np.sqrt((1 - shares) * (1 - peak)))
        return low + (high - low) * place
    mean, sd, limits = given["mean"], given["sd"], np.array([low, high], float)
    if distribution == "lognormal":
        sd = float(np.sqrt(np.log1p((sd / mean) ** 2)))
        mean, limits = float(np.log(mean)) - sd**2 / 2, np.log(np.maximum(limits, 1e-300))
    below, within = scipy.special.ndtr((limits - mean) / sd)
    cut = (0 if "low" in given else below) + (0 if "high" in given else 1 - within)
    if cut > _CUT_WORTH_A_NOTE:
        notes.append(
            f"{cut:.1%} of the distribution of {target.key} was cut off, outside {plain(low)} to {plain(high)}."
        )
    normal: Numbers = mean + sd * scipy.special.ndtri(below + (within - below) * shares)
    return np.exp(normal) if distribution == "lognormal" else normal
