"""Finds the file that a project names as its base, moves a project to a new one, and says where they do not fit."""

import os.path
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from ..errors import InputError
from ..modelling.currencies import per_dollar
from ..modelling.prices import kind_of
from ..project import origins
from ..project.draft import Draft
from ..project.file_names import resolve
from ..project.merge import merge
from ..project.schema import MONEY, Base
from ..project.settings import BASE
from ..project.spelling import fold, fold_key, nearest, quote
from ..project.targets import find_entry, split_key
from ..project.values import is_blank
from ..templates_folder import price_books
from ..wording import listed, some


@dataclass(frozen=True)
class NewBase:
    """A base for a project that holds every figure already, as a workbook does. It is plain data, for a worker."""

    model: str
    base: Base
    old: Base | None = None
    """For a project that remembers none."""
    remarks: tuple[str, ...] = ()

    def merge_into(self, draft: Draft, place: str, remembers: bool) -> None:
        """Merge three ways, and remark on what stays although the base has changed."""
        require_model(draft.model, self.model, title(self.base), place)
        old = (draft.base if remembers else self.old) or draft.default_base()
        kept = merge(draft, old, self.base)
        draft.remarks += (*self.remarks, *listed("Kept", kept, len(kept)))
        if remembers and self.old:
            draft.remarks.append("The project remembers its base, so --old-base was passed over.")
        elif kept and not remembers and not self.old:
            draft.remarks.append(
                "The project remembers no base, so only what was at our default has followed. If it was built on one, "
                "name that with --old-base."
            )


def require_model(model: str, base_model: str, base: str, place: str) -> None:
    if model != base_model:
        raise InputError(
            f"{place}: the project is of the model {model}, and {base} of {base_model}. "
            f'Take a base that says model = "{model}".'
        )


def split_base(settings: Mapping[str, object], source: str) -> tuple[object, dict[str, object]]:
    """Return the base that the settings name, or None, and the other settings."""
    named = [value for key, value in settings.items() if fold_key(str(key)) == BASE]
    if named[1:]:
        raise InputError(f"{source}, {BASE}: given twice, in two spellings. Keep one.")
    others = {key: value for key, value in settings.items() if fold_key(str(key)) != BASE}
    return named[0] if named and not is_blank(named[0]) else None, others


def find_base(name: object, folder: Path, place: str) -> Path:
    """Return the file of this name in `folder`, or else our price book of that name."""
    if not isinstance(name, str | PathLike):
        raise InputError(f'{place}: {quote(name)} is no file name. Name one file: {BASE} = "company.toml".')
    path, ours = resolve(name, folder), price_books()
    if os.path.isfile(path):  # noqa: PTH113 (it never raises)
        return path
    if fold_key(str(name)) in ours:
        return ours[fold_key(str(name))]
    with_suffix = [f"{name}.toml"] if os.path.isfile(f"{path}.toml") else []  # noqa: PTH113
    close = nearest(str(name), [*with_suffix, *ours])
    cure = f"Did you mean {close!r}?" if close else f"Check its name and folder, or use one of ours: {', '.join(ours)}."
    raise InputError(f"{place}: there is no file {path} to take as the base. {cure}")


def base_name(path: Path) -> str:
    """Return what a project file calls this base, if both are in one folder."""
    return path.stem if path in price_books().values() else path.name


def same_currency(first: object, second: object) -> bool:
    return fold(str(first)) == fold(str(second)) or per_dollar(str(first)) == per_dollar(str(second)) != 0


def in_money(draft: Draft, key: str) -> bool:
    """Return whether the figure of this key is in the project's currency."""
    entry = find_entry(draft.declaration, key, draft.currency)
    if entry and entry.currency_column:
        table, *row, _ = split_key(draft.declaration, key)
        return not draft.rows[table].get(tuple(row), {}).get(entry.currency_column)
    return entry is not None and MONEY in entry.unit


def currency_clashes(draft: Draft) -> Iterator[str]:
    """Yield a sentence if the project takes prices from a base that is in another currency."""
    base = draft.base
    if base is None or same_currency(base.values["currency"], draft.currency):
        return
    own, given = set(draft.own_keys(base)), origins.figures(draft.declaration, base.values, base.tables)
    if taken := [key for key in base.given if key not in own and given.get(key) and in_money(draft, key)]:
        yield (
            f"{title(base)} is in {base.values['currency']} and the project in {draft.currency}, and nothing converts "
            f"{some(taken)}. Give both the same currency, with their prices in it."
        )


def own_prices_relabelled(draft: Draft, currency: str, overridden: Collection[str]) -> Iterator[str]:
    """Yield a sentence if a new base would change the `currency` of prices that the project has set."""
    if draft.base is None or "currency" in overridden or same_currency(currency, draft.currency):
        return
    now = origins.figures(draft.declaration, draft.values, draft.rows)
    own = (key for key in draft.own_keys(draft.base) if key not in overridden)
    if prices := [key for key in own if now.get(key) and in_money(draft, key)]:
        yield (
            f"{title(draft.base)} is in {draft.currency} and the project in {currency}, and nothing converts its own "
            f"{some(prices)}. Take a base in {currency}, or give these in {draft.currency} with --set."
        )


def defaults_over_base(draft: Draft) -> Iterator[str]:
    """Yield a remark on the prices that hide those of the base although they are only our defaults.

    That is what becomes of a starter project, which spells out every input, once it gets a base.
    """
    if draft.base is None:
        return
    prices = (key for key, entry in draft.inputs.items() if kind_of(entry) and key in draft.pinned)
    if hiding := [key for key in prices if draft.values[key] == draft.inputs[key].default != draft.base.values[key]]:
        yield (
            f"The project sets our default in place of the figure of {title(draft.base)} for {some(hiding)}. "
            "Leave out what the base is to give."
        )


def title(base: Base) -> str:
    """Return what a message calls a base."""
    return base.name or "the base"
