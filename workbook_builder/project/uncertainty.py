"""Reads and checks the uncertain inputs of a project against the inputs that they name."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..errors import InputError
from .dates import DATE
from .schema import FRACTION, Correlation, Entry, Project, RowKey, Uncertain, narrowed, plain
from .spelling import quote
from .targets import Target, find_target
from .typed_numbers import BadValue, read_number
from .values import Decimals

UNCERTAINTY, RELATIVE = "uncertainty", "relative"
_FACTOR = Entry("", FRACTION, high=100, kind="number")
_FIGURES = ("low", "mode", "high", "mean", "sd")
_NEEDED = {
    "uniform": ("low", "high"),
    "triangular": ("low", "mode", "high"),
    "PERT": ("low", "mode", "high"),
    "normal": ("mean", "sd"),
    "lognormal": ("mean", "sd"),
}


def figure_entry(column: str, uncertain: Entry, relative: bool) -> Entry:
    """Return the entry that says how a figure is spelt: that of the `uncertain` input, unless it is a factor."""
    if relative:
        return _FACTOR
    return replace(uncertain, unit="days") if column == "sd" and uncertain.unit == DATE else uncertain


def read_figure(raw: str | Decimals, entry: Entry, currency: str) -> float:
    """Return the number that a typed figure spells. Its range is checked with the others of its row."""
    text = str(raw).strip()
    if entry is _FACTOR and text.endswith("%") and text.startswith(("+", "-", "\u2212")):
        raise BadValue(f"{quote(text)} is a change, but this is a factor. Write 80% for 20% less, 120% for 20% more.")
    try:
        return read_number(text, entry, currency, raw.mark if isinstance(raw, Decimals) else "")
    except BadValue as problem:
        hint = " For a share of the project's value, set relative to yes." if text.endswith("%") else ""
        raise BadValue(f"{problem}{'' if entry is _FACTOR else hint}") from None


def uncertainty_problems(project: Project) -> Iterator[tuple[tuple[str, RowKey], str]]:
    """Yield each problem, with the table and row that has it.

    None depends on an input's value: a change of that value must not stop the commands that draw no sample.
    """
    seen: set[str] = set()
    for name, row in project.uncertainty.items():
        try:
            target = find_target(project, name)
            if target.key in seen:
                raise InputError(f"{target.key} appears twice. Keep one.")
            seen.add(target.key)
            _check_distribution(target, row)
        except InputError as error:
            yield (UNCERTAINTY, (name,)), str(error)
    pairs: set[frozenset[str]] = set()
    for name, pair in project.correlations.items():
        try:
            keys = frozenset(correlated(project, pair))
            if unknown := keys - seen:
                raise InputError(f"{min(unknown)} has no distribution. Add it to uncertainty.")
            if len(keys) < 2 or keys in pairs:
                raise InputError("a pair needs two different inputs, and may be given once. Correct or remove it.")
            pairs.add(keys)
        except InputError as error:
            yield ("correlations", (name,)), str(error)


def correlated(project: Project, pair: Correlation) -> tuple[str, str]:
    return find_target(project, pair.first).key, find_target(project, pair.second).key


def figures(project: Project, target: Target, row: Uncertain) -> Mapping[str, float]:
    """Return the figures that a row gives, in the input's own unit.

    Raises InputError if they do not suit the input.
    """
    target = replace(target, entry=narrowed(project, target.entry))
    if not row.relative:
        _check_range(target, _given(row), " with the project's choices")
        return _given(row)
    scale: Any = target.value(project)
    if not scale:
        raise InputError(f"{target.key} is empty or 0, so no factor moves it. Give its figures, without relative.")
    # Without rounding, 0.56 × 12.5 would be above 7.
    given = {name: float(f"{scale * factor:.15g}") for name, factor in _given(row).items()}
    if scale < 0:
        mirror = {"low": "high", "high": "low"}
        given = {mirror.get(name, name): abs(value) if name == "sd" else value for name, value in given.items()}
    _check_shape(row.distribution, given)
    _check_range(target, given, f" with the project's value of {plain(scale)}")
    return given


def _given(row: Uncertain) -> dict[str, float]:
    return {name: value for name in _FIGURES if (value := getattr(row, name)) is not None}


def _check_distribution(target: Target, row: Uncertain) -> None:
    if not target.entry.numeric:
        raise InputError(f"{target.key} is not a number. Compare its choices with a sweep.")
    _check_shape(row.distribution, _given(row))
    if not row.relative:
        _check_range(target, _given(row))


def _check_shape(distribution: str, given: Mapping[str, float]) -> None:
    needed = _NEEDED[distribution]
    if missing := [name for name in needed if name not in given]:
        raise InputError(f"a {distribution} distribution needs {', '.join(needed)}. Add {', '.join(missing)}.")
    if extra := [name for name in given if name not in (*needed, "low", "high")]:
        raise InputError(f"a {distribution} distribution has no {extra[0]}. Remove it, or choose another.")
    ordered = [given[name] for name in ("low", "mode", "mean", "high") if name in given]
    if ordered != sorted(ordered) or given.get("low", "low") == given.get("high"):
        order = ", ".join(name for name in ("low", "mode", "mean", "high") if name in given)
        raise InputError(f"{order} must rise in that order. Correct them.")
    if given.get("sd", 1) <= 0 or (distribution == "lognormal" and given["mean"] <= 0):
        raise InputError("sd, and the mean of a lognormal, must be above 0. Both are in the input's own unit.")


def _check_range(target: Target, given: Mapping[str, float], how: str = "") -> None:
    for name, value in given.items():
        if name != "sd" and not target.entry.low <= value <= target.entry.high:
            raise InputError(
                f"its {name} is {plain(value)}{how}, but {quote(target.key)} allows {target.entry.allowed}. Correct it."
            )
