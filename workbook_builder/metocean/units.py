"""The unit of a column of wave heights or wind speeds, wherever its heading states it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from ..project.spelling import words
from .options import METRES

_PER = r" ?(?:/|per|p|\.)? ?"
_SECOND = rf"{_PER}s(?:ec(?:onds?)?)?(?: [*^ ]*- 1)?"
_HOUR = rf"{_PER}(?:h(?:ou)?r?|u)(?: [*^ ]*- 1)?"
_METRE = r"m(?:et(?:er|re)s?)?"
_FOOT = r"f(?:ee|oo)?t"
# Where the instrument is: `at 10 m`, but not `0.1 m` or `10 m/s`.
_HEIGHT = re.compile(
    rf"(?<![^ ])(?<!/ )(?:at |@ )?[1-9][\d.]* ?(?:{_METRE}|{_FOOT})(?!{_SECOND}\b)(?: height)?(?![^ ])"
)
_GLUED = re.compile(r"(speed|height|^hs|^swh|^hm0|^wind)(?=[a-z])")


@dataclass(frozen=True)
class Unit:
    name: str
    factor: float
    power: float = 1
    """A value is raised to this first."""


@dataclass(frozen=True)
class Quantity:
    spellings: Mapping[str, Unit]
    """By pattern, in a heading's `words`. The first is the unit to calculate in."""

    @property
    def usual(self) -> Unit:
        return next(iter(self.spellings.values()))

    def units_in(self, text: str) -> Iterator[Unit]:
        """Yield the units that a text names, from left to right. KNMI's `0.1 m/s` is a unit too."""
        for found in re.finditer(self._pattern, _without_heights(text)):
            unit = list(self.spellings.values())[(found.lastindex or 0) - 2]
            scale = float(found[1].replace(",", ".")) if found[1] else None
            yield Unit(f"{scale} {unit.name}", scale * unit.factor) if scale else unit

    def other_words(self, text: str) -> str:
        """Return what a heading says besides units and heights."""
        return " ".join(re.sub(self._pattern, "", _without_heights(text)).split())

    @property
    def _pattern(self) -> str:
        units = "|".join(f"({spelling})" for spelling in self.spellings)
        return rf"(?<![^ ])(?:in )?(?:(0[.,]0*1) )?(?:{units})(?![^ ])"


def _without_heights(text: str) -> str:
    return _HEIGHT.sub("", _GLUED.sub(r"\1 ", words(text)))


LENGTH = Quantity(
    {
        _METRE: Unit("m", METRES["m"]),
        rf"cm|centi{_METRE}": Unit("cm", METRES["cm"]),
        rf"mm|milli{_METRE}": Unit("mm", METRES["mm"]),
        rf"dm|deci{_METRE}": Unit("dm", 0.1),
        _FOOT: Unit("ft", METRES["ft"]),
    }
)
SPEED = Quantity(
    {
        _METRE + _SECOND: Unit("m/s", 1),
        r"kn|kts?|knots?|knopen|knoten": Unit("knots", 1852 / 3600),
        rf"(?:km|kilo{_METRE}){_HOUR}|kph": Unit("km/h", 1 / 3.6),
        rf"mph|mi(?:les?)?{_HOUR}": Unit("mph", 0.44704),
        rf"cm{_SECOND}": Unit("cm/s", 0.01),
        rf"{_FOOT}{_SECOND}|fps": Unit("ft/s", METRES["ft"]),
        # The scale's defining formula: v = 0.836 B^1.5
        r"bft|beaufort": Unit("Beaufort", 0.836, 1.5),
    }
)
