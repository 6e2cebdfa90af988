"""What a user can say about a series file where the file itself is unclear."""

from dataclasses import dataclass

DATE_ORDERS = ("day-first", "month-first", "year-first")
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048}
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
SUMMER = range(4, 10)
"""April to September (Herman 2002, §5.9)."""


@dataclass(frozen=True, kw_only=True)
class SeriesOptions:
    column: str = ""
    unit: str = ""
    dates: str = ""
    wind_column: str = ""
    good_flags: str = ""
    needs_wind: bool = False
    in_project: bool = False

    def flag(self, option: str) -> str:
        """Return how the user sets an option, for a message."""
        return f"weather_{option}" if self.in_project else f"--{option.replace('_', '-')}"


class KeywordOptions(SeriesOptions):
    """The options of the Python function, which messages name by their keywords."""

    def flag(self, option: str) -> str:
        return option
