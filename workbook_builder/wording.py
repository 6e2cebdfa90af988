"""Plurals and lists for messages."""

from collections.abc import Sequence

_NAMED = 5


def plural(number: int, noun: str) -> str:
    """Return the noun as it reads beside that number: "cell" for one, and otherwise "cells"."""
    return noun if number == 1 else f"{noun}s"


def counted(number: int, noun: str) -> str:
    """Return the number with its noun, such as "1 cell" or "2,000 cells"."""
    return f"{number:,} {plural(number, noun)}"


def listed(verb: str, items: Sequence[str], most: int = 20) -> list[str]:
    """Return a sentence for each of the first `most` items, and one that counts the rest."""
    more = [f"... and {len(items) - most:,} more like that."] if len(items) > most else []
    return [f"{verb} {item}." for item in items[:most]] + more


def some(items: Sequence[object]) -> str:
    """Return the first few items joined by commas, with a count of the rest."""
    more = f" and {len(items) - _NAMED:,} more" if len(items) > _NAMED else ""
    return ", ".join(map(str, items[:_NAMED])) + more


def duration(seconds: float) -> str:
    """Return an estimate of a time, no more exact than it can be: "about 40 seconds" or "about 3 minutes"."""
    if seconds < 90:
        return f"about {max(5, 5 * round(seconds / 5))} seconds"
    if seconds < 90 * 60:
        return f"about {round(seconds / 60)} minutes"
    return f"about {round(seconds / 3600)} hours"
