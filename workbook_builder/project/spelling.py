"""Names as people type them: any letter case, stray spaces, and the odd slip."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import groupby

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u00ad"))
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")


def tidy(text: str) -> str:
    """Return the text on one line, with single spaces and without invisible characters."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_INVISIBLE)).split())


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Return the form in which two spellings of one name are equal."""
    return tidy(text).translate(_DASHES).casefold()


@lru_cache(maxsize=4096)
def fold_key(text: str) -> str:
    """Return the form in which two spellings of a key are equal. A space or hyphen serves as an underscore."""
    return re.sub(r"[\s_-]+", "_", fold(unicodedata.normalize("NFKC", text)))


@lru_cache(maxsize=4096)
def words(text: str) -> str:
    """Return a heading as words and signs between single spaces: WindSpeed_m/s is wind speed m / s."""
    parted = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", unicodedata.normalize("NFKC", text))
    return " ".join(re.findall(r"\d+[.,]\d+|[^\W_]+|-(?=\d)|[^\s_()\[\],:-]", fold(parted)))


def find(text: str, names: Iterable[str]) -> str | None:
    """Return the name that `text` spells, as it is properly written."""
    wanted = fold(text)
    return next((name for name in names if fold(name) == wanted), None)


def nearest(text: str, names: Iterable[str], cutoff: float = 0.7) -> str | None:
    folded = {fold_key(name): name for name in names}
    wanted = fold_key(text[:100])
    close = difflib.get_close_matches(wanted, folded, n=1, cutoff=cutoff)
    longer = [name for name in folded if len(wanted) > 3 and name.startswith(wanted)]
    return next((folded[name] for name in close + longer), None)


def suggest(text: str, names: Iterable[str], otherwise: str = "") -> str:
    """Return a sentence that offers the nearest name or, failing that, `otherwise` or the whole list."""
    names = list(names)
    if close := nearest(text, names):
        return f"Did you mean {close!r}?"
    return otherwise or f"Use one of: {', '.join(names)}."


def runs(names: Collection[str], among: Sequence[str]) -> str:
    """Return some of a table's rows for a message, with neighbours joined: 1 to 3, 7."""
    groups = [list(group) for chosen, group in groupby(among, names.__contains__) if chosen]
    return ", ".join(f"{group[0]} to {group[-1]}" if group[2:] else ", ".join(group) for group in groups)


def quote(value: object) -> str:
    """Return a user's value for a message: quoted if it is text, and never long."""
    shown = repr(str(value)) if isinstance(value, str) else str(value)
    return shown if len(shown) <= 70 else shown[:66] + "..."
