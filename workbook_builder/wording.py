"""Lists that stay readable however much there is to say."""

from collections.abc import Sequence

_NAMED = 5


def listed(verb: str, items: Sequence[str], most: int = 20) -> list[str]:
    """A note for each item."""
    more = [f"... and {len(items) - most:,} more like that."] if len(items) > most else []
    return [f"{verb} {item}." for item in items[:most]] + more


def some(items: Sequence[object]) -> str:
    """The items within one note."""
    more = f" and {len(items) - _NAMED:,} more" if len(items) > _NAMED else ""
    return ", ".join(map(str, items[:_NAMED])) + more
