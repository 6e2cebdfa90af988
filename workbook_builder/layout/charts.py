"""What a chart is declared with.

Excel draws text as zero, be it n/a or empty, and leaves out only empty cells and #N/A. So a live line gets a table of
its own, in which the last point that exists is repeated in place of those that do not.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class BarChart:
    """Drawn to the right of the tables, level with those from `beside[0]` to `beside[1]`."""

    title: str
    table: str
    categories: str
    series: Sequence[str]
    beside: tuple[str, str]
    format: str = '#,##0;-#,##0;"–"'
    rows: int | None = None
    """How many of the table's rows to draw, if not all."""
    height: int = 0
    """In rows of the sheet, if it is not to end with `beside[1]`."""
    kind: Literal["bars", "tornado", "columns", "histogram", "stacked", "bridge"] = "bars"
    """A bridge is stacked, and its series are what holds a bar off the axis, then totals, rises and falls."""
    x_title: str = ""

    def __post_init__(self) -> None:
        vars(self)["series"] = tuple(self.series)  # So that it equals the same chart from a model's history.

    @property
    def columns(self) -> list[str]:
        return [self.categories, *self.series]


@dataclass(frozen=True)
class LineChart:
    """Curves over a numeric axis. It is placed like a BarChart."""

    title: str
    table: str
    x: str | tuple[str, ...]
    """One column for all series, or one for each."""
    series: Sequence[str]
    beside: tuple[str, str]
    format: str = ""
    """Of the vertical axis, if not that of the cells."""
    rows: int | None = None
    height: int = 0
    kind: Literal["fit", "lines", "curve", "gantt"] = "fit"
    """A fit has its first series as points and the rest as curves. Lines have a marker on every point.

    A Gantt chart draws each series as a thick bar with its name, from its first point to its second.
    """
    x_title: str = ""
    x_format: str = "General"
    logarithmic: bool = False
    x_range: tuple[float, float | None] | None = None
    """Without an upper end, the axis follows the cells."""
    y_logarithmic: bool = False
    y_range: tuple[float, float] | None = None
    names_in: str = ""
    """A row beyond `rows` that holds the series' names, if they are to follow the inputs."""

    def __post_init__(self) -> None:
        vars(self)["series"] = tuple(self.series)

    @property
    def x_columns(self) -> tuple[str, ...]:
        return (self.x,) * len(self.series) if isinstance(self.x, str) else self.x

    @property
    def columns(self) -> list[str]:
        return [*self.x_columns, *self.series]
