"""What Input and Database show beside the inputs: the headline results, and which are changed, idle or the book's."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from ...layout.blocks import (
    NOT_POSSIBLE,
    NUMBER,
    VALUE,
    WHOLE,
    Cell,
    Column,
    Highlight,
    Row,
    SheetLayout,
    Table,
    text_in_formula,
    unit_cell,
)
from ...project import schema
from ...project.schema import BOOK_BASIS, OWN_BASIS, Entry, Project
from ...spreadsheet.cells import Scalar, is_number
from ..arithmetic import Difference
from ..guide import IDLE, NO_COST, Switch
from ..model import Model, Result, as_cell
from . import price_book_sheet, watch
from .checks_sheet import TOLERANCE, allowed_difference
from .input_sheet import TABLE, entry_format
from .summary_sheet import status_banner
from .watch import or_empty, shown_value

_NOT_ALLOWED = "Not allowed"
_LAST_PRINTED = "default"
_SUBTITLE = (
    "Change the yellow cells; every other sheet follows. Orange ones have changed since the build, and grey ones "
    "are idle."
)
_MAIN_INPUTS = "The bold inputs matter most: click 1 at the top left to fold the others away."
_COLUMNS = (Column("was", "At build", format=NUMBER, width=14), Column("state", "Effect", look="muted", width=48))
_HIGHLIGHTS = (
    Highlight("fault", f'{{state}}="{_NOT_ALLOWED}"', TABLE, (VALUE, "state")),
    Highlight("changed", '{was}<>""', TABLE, (VALUE, "was")),
    Highlight("idle", f'LEFT({{state}},{len(IDLE)})="{IDLE}"', TABLE, ("label", VALUE, "unit", "was", "state")),
    Highlight("faint", f'LEFT({{state}},{len(NO_COST)})="{NO_COST}"', TABLE, (VALUE,)),
)
_ORIGIN = Column("origin", "From", look="muted", width=14)
_ORIGIN_HIGHLIGHTS = (
    Highlight("book", f'{{origin}}="{BOOK_BASIS}"', TABLE, ("origin",)),
    Highlight("own", f'{{origin}}="{OWN_BASIS}"', TABLE, ("origin",)),
    replace(_HIGHLIGHTS[2], columns=("origin",)),
)


class InputGuidance:
    """For the projects of one outline. It holds nothing that depends on their values."""

    def __init__(self, model: Model, outline: Project, has_base: bool) -> None:
        self._model, self._outline, self._has_base = model, outline, has_base
        switches = (switch for switch in model.guide.switches if switch.formula(outline) != "TRUE")
        self._switches = dict(enumerate(switches, 1))
        self._messages = {id(switch): switch.message(model.declaration) for switch in model.guide.switches}
        self._entries = [entry for entry in schema.entries(model.declaration).values() if not entry.descriptive]
        self._cells = {entry.key: self._cells_beside(entry) for entry in self._entries}
        self._pinned = [_headline(model), status_banner("input_status", 6)]
        self.switch_tables = [self._switch_table()] if self._switches else []
        """For Checks."""

    def on_input(self, sheet: SheetLayout) -> SheetLayout:
        (table,) = sheet.tables
        rows = [self._row(row) for row in table.rows]
        beside = (_ORIGIN, *_COLUMNS) if self._has_base else _COLUMNS
        blocks = [*self._pinned, replace(table, columns=[*table.columns[:3], *beside, *table.columns[3:]], rows=rows)]
        highlights = (*_HIGHLIGHTS, *_ORIGIN_HIGHLIGHTS) if self._has_base else _HIGHLIGHTS
        subtitle = f"{_SUBTITLE} {_MAIN_INPUTS}" if self._model.guide.main_inputs else _SUBTITLE
        printed = list(blocks[-1].columns_by_key).index(_LAST_PRINTED) + 1
        return replace(
            sheet,
            blocks=blocks,
            subtitle=subtitle,
            pinned=len(self._pinned),
            highlights=highlights,
            on_a4=True,
            printed_columns=printed,
        )

    def on_database(self, sheet: SheetLayout) -> SheetLayout:
        highlights = [h for table in sheet.tables for h in (*watch.highlights(table), *self._idle_table(table))]
        specs = [schema.tables(self._model.declaration)[table.name] for table in sheet.tables]
        if not self._has_base or any(spec.derived for spec in specs):
            return replace(sheet, highlights=highlights)
        highlights += (highlight for spec in specs for highlight in price_book_sheet.highlights(spec))
        subtitle = sheet.subtitle.replace("yellow", "coloured")
        return replace(sheet, highlights=highlights, subtitle=f"{subtitle} {price_book_sheet.LEGEND}")

    def records(self, project: Project, checks: Mapping[str, Any], origins: Mapping[str, str]) -> dict[str, Any]:
        """Return what the cells beside the inputs must show.

        `checks` holds the records of the Checks sheet, and `origins` says whose each figure was at the build.
        """
        messages = {number: "" if s.is_on(project) else self._message(s) for number, s in self._switches.items()}
        inputs = {}
        for entry in self._entries:
            watched, idle = checks[watch.TABLE][entry.key], self._model.guide.blocking(entry.key, project)
            inputs[entry.key] = {
                "was": shown_value(watched["built"]) if watched["changed"] else "",
                "state": _NOT_ALLOWED if watched["invalid"] else self._message(idle) if idle else "",
                "origin": OWN_BASIS if watched["changed"] else origins.get(entry.key, OWN_BASIS),
            }
        return {
            TABLE: inputs,
            "switches": {number: {"message": message} for number, message in messages.items()},
            "headline": {r.name: _change(r, **checks["python"][r.name]) for r in _headline_results(self._model)},
        }

    def _message(self, switch: Switch) -> str:
        return self._messages[id(switch)]

    def _numbers_of(self, key: str) -> list[int]:
        """Return the numbers of the switches that can leave this input or table idle in this workbook."""
        return [n for switch in self._model.guide.switches_of(key) for n, s in self._switches.items() if s is switch]

    def _cells_beside(self, entry: Entry) -> dict[str, Cell]:
        changed, built, invalid = (f"{{watch.{column}[{entry.key}]}}" for column in ("changed", "built", "invalid"))
        numbers = self._numbers_of(entry.key)
        messages = [f"{{switches.message[{number}]}}" for number in numbers]
        state = messages.pop() if messages else '""'
        for message in reversed(messages):
            state = f'IF({message}="",{state},{message})'
        longest = max((self._message(self._switches[number]) for number in numbers), key=len, default="")
        return {
            "was": Cell(
                formula=f'IF({changed}=1,{or_empty(built)},"")', format=entry_format(entry) if entry.numeric else NUMBER
            ),
            "state": Cell(formula=f'IF({invalid}>0,"{_NOT_ALLOWED}",{state})', look="muted", longest=longest),
            **({"origin": price_book_sheet.origin_cell(entry.key)} if self._has_base else {}),
        }

    def _row(self, row: Row) -> Row:
        if row.name not in self._cells:
            return row
        main = self._model.guide.main_inputs
        label = {"label": Cell(row.label, look="bold")} if row.name in main else {}
        cells = {**row.cells, **self._cells[row.name], **label}
        return replace(row, cells=cells, detail=bool(main) and not label)

    def _idle_table(self, table: Table) -> Iterator[Highlight]:
        inputs = [column.key for column in table.columns if column.entry]
        for switch in (self._switches[number] for number in self._numbers_of(table.name)):
            off = f"NOT({switch.formula(self._outline)})"
            yield Highlight("idle", off, table.name, part="title", remark=self._message(switch))
            yield Highlight("faint" if switch.still_moves else "idle", off, table.name, inputs)

    def _switch_table(self) -> Table:
        rows = []
        for number, switch in self._switches.items():
            text = self._message(switch)
            message = Cell(
                formula=f'IF({switch.formula(self._outline)},"",{text_in_formula(text)})',
                look="muted",
                longest=text,
                wording=True,
            )
            more = f" and {len(switch.keys) - 3} more" if switch.keys[3:] else ""
            rows.append(
                Row(number, {"number": number, "inputs": ", ".join(switch.keys[:3]) + more, "message": message})
            )
        columns = [
            Column("inputs", "Inputs", width=56),
            Column("number", "Switch", format=WHOLE),
            Column("message", "Shown beside them", span=5),
        ]
        return Table("switches", "Choices that leave inputs idle", columns, rows, identity=("number",))


def _headline_results(model: Model) -> list[Result]:
    results = {result.name: result for result in model.results}
    return [results[name] for name in model.guide.headline or [model.total]]


def _headline(model: Model) -> Table:
    share = f'IF(COUNT({{change}})=0,"{NOT_POSSIBLE}",IF({{built}}=0,"{NOT_POSSIBLE}",{{change}}/ABS({{built}})))'
    columns = [
        Column("label", "Result"),
        Column("now", "Now", format=NUMBER),
        Column("unit", "Unit"),
        Column("built", "At build", format=NUMBER),
        Column("change", "Change since the build", format=NUMBER),
        Column("share", "In percent", share, format='+0.0%;-0.0%;"–"'),
    ]
    rows = []
    for result in _headline_results(model):
        difference = f"IF(ABS({{now}}-{{built}})>{allowed_difference(result)},{{now}}-{{built}},0)"
        digits = result.format.split(";")[0]
        cells: dict[str, Scalar | Cell] = {
            "now": Cell(formula=result.name, format=result.format, look="total"),
            "unit": unit_cell(result.unit),
            "built": Cell(formula="{python.built}", format=result.format),
            "change": Cell(
                formula=f'IF(COUNT({{now}},{{built}})=2,{difference},"{NOT_POSSIBLE}")',
                format=f'+{digits};-{digits};"–"',
            ),
        }
        rows.append(Row(result.name, {"label": result.label, **cells}, label=result.label))
    return Table("headline", "", columns, rows)


def _change(result: Result, now: Scalar, built: Scalar, **_: Scalar) -> dict[str, Scalar]:
    change = share = None
    if is_number(now) and is_number(built):
        change = Difference(now - built, max(abs(now), abs(built), result.noise / TOLERANCE))
        share = Difference(change / abs(built), change.scale / abs(built)) if built else None
    return {"now": now, "built": as_cell(built), "change": change, "share": share}
