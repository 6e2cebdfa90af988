"""Live warnings of figures that cannot be right, or that lie outside what a model and its prices were made for."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from ...layout.blocks import NUMBER, PRECISE, Cell, Column, Row, Table
from ..model import Check, PlausibleRange

TABLE = "plausibility"
MASS_RATIO, SIZE_RATIO = (0.33, 3), (0.67, 1.5)
"""How far a known figure may be from its estimate. Both are assumed: published laws miss real masses twofold."""


def within(
    name: str,
    label: str,
    figure: str,
    limits: tuple[float, float],
    basis: str,
    cure: str,
    format: str = NUMBER,
    cause: str = "",
) -> Check:
    """Return a warning for a figure outside `limits`. The reference gives it as `name`, or None where it is n/a."""
    plausible = PlausibleRange(name, figure, low=limits[0], high=limits[1], basis=basis, format=format)
    return Check(f"{name}_plausible", label, "", cure, "WARNING", plausible=plausible, cause=cause)


def near_its_estimate(
    key: str, what: str, estimate: str, limits: tuple[float, float], against: str, used: str = ""
) -> Check:
    """Return a warning for a `known_KEY` far from its estimate. The reference gives the ratio as `known_KEY_ratio`."""
    known = f"known_{key}"
    given = f"AND({used},ISNUMBER({known}))" if used else f"ISNUMBER({known})"
    ratio = f'IF({given},IFERROR(IF({estimate}>0,{known}/({estimate}),"n/a"),"n/a"),"n/a")'
    cure = f"It overrides the estimate, whatever else changes. Compare {known} with {against}."
    label = f"The known {what} is near its estimate, as a ratio"
    return within(f"{known}_ratio", label, ratio, limits, "assumed", cure, PRECISE, known)


def plausibility_tables(checks: Sequence[Check]) -> list[Table]:
    inside = 'AND(ROUND({figure},9)>={low},OR({high}="",ROUND({figure},9)<={high}))'
    status = f'IFERROR(IF({{figure}}="n/a","OK",IF({inside},"OK","WARNING")),"WARNING")'
    columns = [
        Column("label", "Check", width=56),
        Column("status", "Status", status, look="status"),
        Column("figure", "Figure", format=NUMBER),
        Column("low", "Lowest", format=NUMBER, look="muted"),
        Column("high", "Highest", format=NUMBER, look="muted"),
        Column("basis", "Range is", look="muted"),
        Column("cure", "If it does not pass", look="muted", width=52),
    ]
    rows = []
    for check in checks:
        if limits := check.plausible:
            low, high = (
                Cell(limit if limit < math.inf else None, format=limits.format, look="muted")
                for limit in (limits.low, limits.high)
            )
            figure = Cell(formula=limits.formula, format=limits.format)
            cells = {"label": Cell(check.label, link=check.link), "figure": figure, "low": low, "high": high}
            rows.append(Row(check.name, {**cells, "basis": limits.basis, "cure": check.cure}, label=check.label))
    note = "A figure that does not apply to this project reads n/a."
    return [Table(TABLE, "Plausible figures", columns, rows, note)] if rows else []


def plausibility_records(checks: Sequence[Check], workings: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    return {
        check.name: {
            "figure": workings[check.plausible.name],
            "status": "OK" if workings[check.name] else check.severity,
        }
        for check in checks
        if check.plausible
    }
