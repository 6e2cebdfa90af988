"""The list on Summary of the inputs and figures that have changed since the build, and its lookups on Checks."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from ...layout.blocks import ANY_VALUE, WHOLE, Cell, Column, Row, Table, lookup
from ...layout.value_lists import Value, spans_for
from ...spreadsheet.cells import Scalar
from . import database_figures
from .watch import CHECKSUM_LABEL, differs, or_empty, shown_value

_LISTED = range(1, 11)
_BEFORE, _AFTER = "other figures", "see the table"
_UNCHANGED = "No input has changed since the build"
_CHANGED = "Inputs changed since the build, listed below: "


def changes_line(count: str = "MAX(inputs_changed,changes_watched+changes_of_figures)") -> Cell:
    formula = f'IF(inputs_changed=0,"{_UNCHANGED}","{_CHANGED}"&{count})'
    return Cell(formula=formula, shows="changes_line", link="changed_inputs_label")


def change_counts(has_figures: bool) -> list[Value]:
    figures = f"IF(inputs_changed=0,0,SUMPRODUCT({database_figures.IS_CHANGED}*1))" if has_figures else 0
    return [
        Value("changes_watched", "Changes to list, other than of figures on Database", "MAX(watch_count)", format="0"),
        Value("changes_of_figures", "Figures changed on Database", figures, format="0"),
    ]


@cache
def first_changes(has_figures: bool, watched: str = "changes_watched") -> Table:
    """Return the first changes: the `watched` ones of the watch list, and after them those of figures on Database."""

    def of_a_figure(column: str) -> str:
        table = database_figures.TABLE
        return f'IF({{figure}}="","",INDEX({table}_{column},{{figure}}))' if has_figures else '""'

    def found(column: str) -> str:
        in_watch = or_empty(lookup(f"watch_{column}", "{number}", "watch_count"))
        absent = f"{{number}}>{watched}" if has_figures else '{label}=""'
        return f"IF({absent},{of_a_figure(column)},{in_watch})"

    label = f"IF({{number}}>{watched},{of_a_figure('label')},{lookup('watch_label', '{number}', 'watch_count')})"
    columns = [
        Column("number", "Change", format=WHOLE),
        Column("built", "At build", found("built"), format=ANY_VALUE, width=20),
        Column("now", "Now", found("now"), format=ANY_VALUE, width=20),
        Column("label", "Input", label, span=4),
    ]
    if has_figures:
        from_last = f"{watched}+changes_of_figures+1-{{number}}"
        number = f"SUMPRODUCT(LARGE({database_figures.IS_CHANGED}*{database_figures.TABLE}_number,{from_last}))"
        figure = f'IF(OR({{number}}<={watched},{from_last}<1),"",{number})'
        columns.append(Column("figure", "No. of the figure", figure, format=WHOLE, look="muted"))
    return Table("first_changes", "The first changes, for Summary", columns, [Row(number) for number in _LISTED])


def changes_list(widths: Sequence[float]) -> Table:
    def shown(column: str, of_a_checksum: str) -> str:
        return f'IF({{label}}={{first_changes.label}},{{first_changes.{column}}},"{of_a_checksum}")'

    label, built, now = spans_for(widths, 45, 14, 14)
    columns = [
        Column("label", "Input", f'SUBSTITUTE({{first_changes.label}},"{CHECKSUM_LABEL}","")', span=label),
        Column("built", "At build", shown("built", _BEFORE), format=ANY_VALUE, span=built, width=14),
        Column("now", "Now", shown("now", _AFTER), format=ANY_VALUE, span=now, width=14),
    ]
    rows = [Row(number, label=f"change {number}") for number in _LISTED]
    title = f"Inputs changed since the build: the first {len(rows)}"
    return Table("changed_inputs", title, columns, rows)


def change_records(
    watched: Mapping[str, Mapping[str, Scalar]], figures: Mapping[int, Mapping[str, Scalar]]
) -> dict[str, Any]:
    """Return what the lists of changes must show, given the records of the watch list and of the figures."""
    changes: list[Mapping[str, Scalar]] = []
    for record in watched.values():
        if record["count"] != len(changes):
            changes.append({"figure": "", **{key: shown_value(record[key]) for key in ("label", "built", "now")}})
    of_figures = [
        {"figure": number, **record}
        for number, record in figures.items()
        if record["now"] != record["built"] and differs(record["now"], record["built"], tolerance=0)
    ]
    first = dict.fromkeys(_LISTED, dict.fromkeys(("label", "built", "now", "figure"), ""))
    listed: dict[int, Mapping[str, Scalar]] = first | dict(zip(_LISTED, [*changes, *of_figures], strict=False))
    on_summary = dict(listed)
    for number, record in listed.items():
        label = str(record["label"])
        if CHECKSUM_LABEL in label:
            on_summary[number] = {"label": label.replace(CHECKSUM_LABEL, ""), "built": _BEFORE, "now": _AFTER}
    count = max(sum(record["changed"] == 1 for record in watched.values()), len(changes) + len(of_figures))
    return {
        "first_changes": listed,
        "changed_inputs": on_summary,
        "changes_watched": len(changes),
        "changes_of_figures": len(of_figures),
        "changes_line": f"{_CHANGED}{count}" if count else _UNCHANGED,
    }
