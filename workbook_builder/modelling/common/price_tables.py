"""The tables on Checks that compare each price, rate and known figure with its default, live."""

from collections.abc import Mapping
from typing import Any

from ...layout.blocks import NUMBER, SEPARATED, Book, Cell, CellId, Column, Row, Table, column_name, lookup
from ...layout.blocks import text_in_formula as quoted
from ...layout.value_lists import Value, value_list
from ...project import schema
from ...project.schema import Project
from ...spreadsheet.cells import Scalar
from .. import prices
from ..currencies import PER_DOLLAR, per_dollar
from ..model import Model
from ..prices import EXCHANGE, FAR_OFF, IN_NAMED, IN_PROJECT, LEFT_BEHIND, PLAIN, GuardedFigure, PriceVerdicts

NAMES = ("guard_faults", "guarded", "guard_terms", "guard_levels", "guard_currencies")
_FAULTS, TABLE, _TERMS, _LEVELS, _CURRENCIES = NAMES


def price_tables(model: Model, outline: Project) -> list[Table]:
    """Return the tables for projects of this outline, of which the first sums up. A model without prices has none."""
    if not model.guarded_figures:
        return []
    return [_faults(), _figures(model, outline), _terms(model), _levels(model), _currencies()]


def price_records(
    model: Model, project: Project, workings: Mapping[str, Any], inputs: Book, typed: Mapping[CellId, Scalar] | None
) -> dict[str, Any]:
    """Return what those tables must show, and the verdicts of their checks. `typed` is as for the watch list."""
    names = None if typed is None else _typed_names(model, inputs, typed)
    found = PriceVerdicts(model.guarded_figures, model.guide, project, workings, names)
    rows = {}
    for figure in model.guarded_figures:
        low, high = found.usual(figure)
        rows[figure.key] = {"now": found.values[figure.key], "status": found.statuses[figure.key]}
        rows[figure.key] |= {"low": low, "high": high}
    faults = {}
    for fault in (FAR_OFF, LEFT_BEHIND):
        keys = [key for key, status in found.statuses.items() if status == fault]
        faults[fault] = {"count": len(keys), "first": keys[0] if keys else ""}
    return {
        **found.checks,
        _FAULTS: faults,
        TABLE: rows,
        _LEVELS: found.levels,
        "guard_per_dollar": found.per_dollar,
        "guard_usual_rate": found.usual_rate,
        "guard_other_currency": found.other_currency,
        "guard_prices_in_use": found.in_use,
        "guard_prices_at_default": found.at_default,
    }


def _typed_names(model: Model, inputs: Book, typed: Mapping[CellId, Scalar]) -> set[tuple[str, str]]:
    names = set()
    for spec, _ in prices.guarded_columns(model.declaration):
        for row in inputs.tables[spec.key].rows:
            name = typed.get(CellId(spec.key, row.key, spec.keys[0].key), row.cells[spec.keys[0].key])
            if isinstance(name, str) or not spec.open:
                names.add((spec.key, str(name).lower()))
    return names


def _faults() -> Table:
    first = lookup(f"{TABLE}_key", "{fault}", f"{TABLE}_status")
    columns = [
        Column("label", "Prices and rates that are"),
        Column("count", "Number", f"COUNTIF({TABLE}_status,{{fault}})", format="0"),
        Column("first", "The first of them", f'IF({{count}}=0,"",{first})', look="bold", span=4),
        Column("fault", "Their status in the full list", look="muted"),
    ]
    labels = {FAR_OFF: "Far from their defaults", LEFT_BEHIND: "Left behind in another currency"}
    rows = [
        Row(fault, {"label": Cell(label, link=f"{TABLE}_status"), "fault": fault}, label=label)
        for fault, label in labels.items()
    ]
    return Table(_FAULTS, "Prices to look at", columns, rows)


def _figures(model: Model, outline: Project) -> Table:
    columns = [
        Column("key", "Figure", width=56),
        Column("status", "Status", look="status"),
        Column("now", "Now", format=SEPARATED),
        Column("default", "Default", format=SEPARATED, look="muted"),
        Column("low", "Usual from", format=SEPARATED, look="muted"),
        Column("high", "Usual to", format=SEPARATED, look="muted"),
        Column("kind", "In", look="muted"),
        Column("row", "Row on Database", look="muted"),
    ]
    rows = []
    for figure in model.guarded_figures:
        cells: dict[str, Scalar | Cell] = {
            "key": Cell(figure.key, link=_name(figure)),
            "status": Cell(formula=_status(figure), look="status"),
            "now": Cell(formula=_now(figure, model, outline), format=SEPARATED),
            "default": figure.default,
            "kind": figure.kind,
            "row": _row_name(figure, model),
        }
        if isinstance(figure.usual, str):
            cells |= dict.fromkeys(("low", "high"), Cell(formula=figure.usual, format=SEPARATED, look="muted"))
        else:
            cells |= dict(zip(("low", "high"), figure.usual, strict=True))
        rows.append(Row(figure.key, cells))
    note = (
        "What is usual is in the currency of the defaults, and is allowed for as the next tables show. A figure that "
        "is empty or idle reads n/a, and a zero passes. Rows of your own count in the lowest and highest of a column."
    )
    return Table(TABLE, "Prices and rates against their defaults", columns, rows, note)


def _name(figure: GuardedFigure) -> str:
    return column_name(figure.table, figure.entry.key) if figure.table else figure.entry.key


def _row_name(figure: GuardedFigure, model: Model) -> Scalar:
    """Return the name as Database holds it. Fixed rows that are numbered have a number there."""
    if figure.row.isdecimal() and not schema.tables(model.declaration)[figure.table].open:
        return int(figure.row)
    return figure.row or None


def _now(figure: GuardedFigure, model: Model, outline: Project) -> str:
    name = _name(figure)
    if figure.extreme:
        value = f'SMALL({name},COUNTIF({name},"<=0")+1)' if figure.extreme == prices.LOWEST else f"MAX({name})"
        conditions = [f'COUNTIF({name},">0")>0']
    else:
        value = name
        if figure.table:
            spec = schema.tables(model.declaration)[figure.table]
            value = lookup(name, "{row}", column_name(spec.key, spec.keys[0].key))
        conditions = [f"ISNUMBER({value})"]
    if figure.kind == EXCHANGE:
        conditions.append(f"{name}<>{{default}},guard_per_dollar>0")
    if isinstance(figure.usual, str):
        conditions.append("ISNUMBER({low}),{low}>0")
    switches = (switch.formula(outline) for switch in model.guide.idling(figure.table or figure.entry.key))
    conditions += (formula for formula in switches if formula != "TRUE")
    given = f"AND({','.join(conditions)})" if conditions[1:] else conditions[0]
    return f'IF({given},{value},"n/a")'


def _status(figure: GuardedFigure) -> str:
    kind = PLAIN if isinstance(figure.usual, str) else figure.kind
    factor, must_differ = (f"{{{_LEVELS}.{column}[{kind}]}}" for column in ("factor", "must_differ"))
    ratio = f"ROUND(MAX({{low}}*{factor}/ABS({{now}}),ABS({{now}})/({{high}}*{factor})),9)"
    size = f'IF({ratio}<guard_factor,"OK","{FAR_OFF}")'
    return f'IF(SUM({{now}})=0,"OK",IF(AND({must_differ}="yes",{{now}}={{default}}),"{LEFT_BEHIND}",{size}))'


def _terms(model: Model) -> Table:
    home = str(schema.entries(model.declaration)["currency"].default)
    rate, same = "1", f"TRIM(currency)={quoted(home)}"
    if listed := next((label for label, figure in PER_DOLLAR.items() if figure == per_dollar(home)), None):
        of_home = f"{{{_CURRENCIES}.per_dollar[{listed}]}}"
        rate, same = f"IF(guard_per_dollar>0,guard_per_dollar/{of_home},1)", f"guard_per_dollar={of_home}"
    in_project = f'({TABLE}_kind="{IN_PROJECT}")*({TABLE}_default>0)'
    values = [
        Value("guard_factor", "A figure is far off by a factor of", prices.FACTOR, source="Assumed"),
        Value(
            "guard_per_dollar",
            "The project's currency for a dollar",
            f"SUMPRODUCT(({_CURRENCIES}_label=TRIM(currency))*{_CURRENCIES}_per_dollar)",
            format=NUMBER,
            source="From the list below, or 0 if it is not there",
        ),
        Value("guard_usual_rate", f"The same for one {home}, the currency of the defaults", rate, format=NUMBER),
        Value("guard_other_currency", "The project has another currency", f'IF({same},"no","yes")', format=NUMBER),
        Value("guard_prices_in_use", "Prices in use", f'SUMPRODUCT({in_project}*({TABLE}_now<>"n/a"))', format="0"),
        Value(
            "guard_prices_at_default",
            "Of those, at their default",
            f"SUMPRODUCT({in_project}*({TABLE}_now={TABLE}_default))",
            format="0",
        ),
    ]
    return value_list(_TERMS, "The currency, for that comparison", values, spans=(1, 4))


def _levels(model: Model) -> Table:
    plain = ("1", '"no"')
    overlooked = 'IF(2*guard_prices_at_default<=guard_prices_in_use,guard_other_currency,"no")'
    levels = {IN_PROJECT: ("guard_usual_rate", overlooked), IN_NAMED: plain, PLAIN: plain}
    if exchange := prices.exchange_rate(model.declaration):
        default = f"{{{TABLE}.default[{exchange.key}]}}"
        unconverted = f"IF({exchange.key}={default},"
        levels |= {
            IN_PROJECT: (
                f"{unconverted}guard_usual_rate,{exchange.key}/{default})",
                f'{unconverted}guard_other_currency,"yes")',
            ),
            IN_NAMED: (f"{unconverted}guard_usual_rate,1)", f'{unconverted}guard_other_currency,"no")'),
            EXCHANGE: ("guard_usual_rate", '"no"'),
        }
    columns = [
        Column("kind", "Figures in"),
        Column("factor", "Factor on what is usual", format=NUMBER),
        Column("must_differ", "A default is in the wrong currency", format=NUMBER),
    ]
    rows = [
        Row(kind, {"factor": Cell(formula=factor, format=NUMBER), "must_differ": Cell(formula=differ, format=NUMBER)})
        for kind, (factor, differ) in levels.items()
    ]
    return Table(_LEVELS, "What the currency allows for", columns, rows)


def _currencies() -> Table:
    columns = [Column("label", "Currency"), Column("per_dollar", "For a dollar", format=NUMBER)]
    rows = [Row(label, {"per_dollar": rate}) for label, rate in PER_DOLLAR.items()]
    note = "These rough figures are assumed. They size the warnings, and convert no price."
    return Table(_CURRENCIES, "Usual exchange rates", columns, rows, note)
