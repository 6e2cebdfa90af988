"""The difference between two declarations, as a patch that turns the later one into the earlier one.

A patch is a dict that follows the declaration down to what differs, and has the earlier value there:

    {"columns": {"days": {"formula": "{trips}*2"}, "hours": None}}

It names a dataclass's fields, a mapping's keys, and the parts of a list by their own names or keys. In a list or a
mapping, None means that the earlier one lacked the part, and EACH stands for every part. AFTER maps each part of a
list that was removed or has moved to the one that it followed. What a declaration does not have is passed over.
"""

from collections.abc import Mapping, Sequence
from dataclasses import fields, is_dataclass
from difflib import SequenceMatcher
from typing import Any, TypeVar

from ...layout.blocks import Text

EACH, AFTER = "*", "@after"
Patch = dict[str, Any]
_Part = TypeVar("_Part")
_SAME = object()


def patched(part: _Part, patch: Patch) -> _Part:
    """Return a copy of `part` with the patch applied. In one written by hand, a function may stand for a value."""
    earlier: _Part = _apply(part, patch)
    return earlier


def patch_between(later: _Part, earlier: _Part) -> Patch:
    """Return the patch that turns `later` into `earlier`, which is empty if they are the same."""
    patch = _difference(later, earlier)
    return {} if patch is _SAME else patch


def with_fields(kind: type[_Part], values: Mapping[str, Any]) -> _Part:
    """Return a dataclass that has these fields, whatever its constructor takes."""
    made = object.__new__(kind)
    for name, value in values.items():
        object.__setattr__(made, name, value)
    return made


def _apply(value: Any, patch: Any) -> Any:
    if callable(patch):
        return patch(value)
    if not isinstance(patch, dict):
        return patch
    if is_dataclass(value):
        values = {field.name: getattr(value, field.name) for field in fields(value)}
        return with_fields(type(value), values | {name: _apply(values[name], patch[name]) for name in patch})
    if isinstance(value, Mapping):
        return _apply_to_parts(value, patch)
    if (parts := _by_name(value)) is None:
        return value
    parts = _apply_to_parts(parts, patch)
    order = list(parts)
    for name, before in patch.get(AFTER, {}).items():
        if name in parts and (before is None or before in parts):
            order.remove(name)
            order.insert(0 if before is None else order.index(before) + 1, name)
    return type(value)(parts[name] for name in order)  # A table's keys stay a tuple, by which it is cached.


def _apply_to_parts(parts: Mapping[str, Any], patch: Patch) -> dict[str, Any]:
    result = {name: _apply(part, patch[EACH]) for name, part in parts.items()} if EACH in patch else dict(parts)
    for name, change in patch.items():
        if name in (EACH, AFTER):
            continue
        if change is None:
            result.pop(name, None)
        elif name in result or not (isinstance(change, dict) or callable(change)):
            result[name] = _apply(result.get(name), change)
    return result


def _difference(later: Any, earlier: Any) -> Any:
    if is_dataclass(later) and type(later) is type(earlier):
        changes = {f.name: _difference(getattr(later, f.name), getattr(earlier, f.name)) for f in fields(later)}
        return {name: change for name, change in changes.items() if change is not _SAME} or _SAME
    if isinstance(later, Mapping) and isinstance(earlier, Mapping):
        return _difference_of_parts(later, earlier) or _SAME
    later_parts, earlier_parts = _by_name(later), _by_name(earlier)
    if later_parts is not None and earlier_parts is not None:
        patch = _difference_of_parts(later_parts, earlier_parts)
        if moves := _moves(list(later_parts), list(earlier_parts)):
            patch[AFTER] = moves
        return patch or _SAME
    if isinstance(later, list | tuple) and isinstance(earlier, list | tuple) and len(later) == len(earlier):
        same = all(_difference(*pair) is _SAME for pair in zip(later, earlier, strict=True))
        return _SAME if same else earlier
    return _SAME if later == earlier else earlier


def _difference_of_parts(later: Mapping[str, Any], earlier: Mapping[str, Any]) -> Patch:
    changes = {name: _difference(later.get(name), earlier.get(name)) for name in {**later, **earlier}}
    patch = {name: change for name, change in changes.items() if change is not _SAME}
    # One change to every row holds for any number of slots.
    first = next(iter(patch.values()), None)
    if len(patch) == len(changes) > 1 and isinstance(first, dict) and all(other == first for other in patch.values()):
        return {EACH: first}
    return patch


def _moves(later: Sequence[str], earlier: Sequence[str]) -> dict[str, str | None]:
    runs = SequenceMatcher(None, later, earlier, autojunk=False).get_matching_blocks()
    in_order = {name for _, start, length in runs for name in earlier[start : start + length]}
    return {name: before for before, name in zip([None, *earlier], earlier, strict=False) if name not in in_order}


def _by_name(value: Any) -> dict[str, Any] | None:
    """Return the parts of a list by their names, or None for anything else, and if they lack names of their own."""
    if not isinstance(value, list | tuple):
        return None
    names = [
        part.text if isinstance(part, Text) else getattr(part, "key", getattr(part, "name", None)) for part in value
    ]
    parts = {str(name): part for name, part in zip(names, value, strict=True) if name is not None}
    return parts if len(parts) == len(value) else None
