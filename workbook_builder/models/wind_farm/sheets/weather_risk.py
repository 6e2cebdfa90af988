"""The Weather risk sheet: the results in each year's weather, their percentiles, and whether they still hold."""

from functools import partial

from ....layout.blocks import AMOUNT, DECIMAL, NUMBER, PERCENT, PRECISE, WHOLE, Cell, Row, Table, text_in_formula
from ....layout.charts import LineChart
from ....layout.formulas import down, number_or, up
from ....layout.value_lists import banner, value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.drift_table import drift_table
from ....project.dates import DATE_FORMAT
from ....project.schema import entries
from ..inputs import WindFarmProject
from ..inputs.installation import REMOBILISED
from ..inputs.weather_years import (
    ENOUGH_YEARS,
    FEWEST_YEARS,
    NO_YEARS,
    RANKS,
    SETTINGS,
    SHEET,
    SLOTS,
    STALE,
    STORED_TOLERANCE,
    Outcome,
)
from .formulas import date_after, if_yes

_RANKED = {
    "completion_days": ("Completed after", "days", DECIMAL),
    "duration_days": ("Work at sea", "days", DECIMAL),
    "installation_cost": ("Installation", "¤", AMOUNT),
}
_WIDTHS = (14, 24, *[15] * 7)
_if_current = partial(if_yes, "years_current")


def weather_risk_sheet(project: WindFarmProject) -> Sheet:
    has_years = bool(project.weather_years)
    blocks = [_verdict(has_years), _percentiles(has_years), _results(has_years)]
    if has_years:
        blocks += [_years(), _curve()]
    subtitle = "The risk of weather alone. Summary sets it beside the model's own error, which is larger."
    return Sheet("Weather risk", *blocks, subtitle=subtitle, widths=_WIDTHS, charts=_charts() if has_years else ())


def stored_years_sheet() -> Sheet:
    subtitle = "Each year's weather and its results. The last two tables tell whether those still fit the inputs."
    return Sheet(SHEET, _comparison(), _settings(), subtitle=subtitle, frozen_columns=2)


def _verdict(has_years: bool) -> Table:
    formula = text_in_formula(NO_YEARS)
    if has_years:
        caught = 'IF(years_caught>0,". A closure holds up "&years_caught,"")'
        formula = f'IF(years_current="yes",year_count&" years "&years_give&{caught},{text_in_formula(STALE)})'
    return banner("weather_verdict", "What the years of weather give", formula, "status", len(_WIDTHS), longest=STALE)


def _percentiles(has_years: bool) -> Table:
    def ranked(column: str) -> str:
        low, high = (f"SMALL(weather_years_{column},{{{end}}})" for end in ("lower", "upper"))
        return f'IFERROR({low}+({{place}}-{{lower}})*({high}-{low}),"n/a")' if has_years else '"n/a"'

    enough = "OR(year_count>=fewest_years,{share}=0,{share}=1)"
    place = f'IF(AND(years_current="yes",year_count>0,{enough}),1+{{share}}*(year_count-1),"n/a")'
    columns = [
        Column("rank", "Rank"),
        Column("share", "Share of the years below it", format="0%"),
        Column("place", "Place among them", place, format=PRECISE, look="muted"),
        Column("lower", "Place before", f'IFERROR({down("{place}")},"n/a")', format=WHOLE, look="muted"),
        Column("upper", "Place after", f'IFERROR({up("{place}")},"n/a")', format=WHOLE, look="muted"),
        *(Column(key, label, ranked(key), unit, format) for key, (label, unit, format) in _RANKED.items()),
        Column("completion", "Completion", date_after("{completion_days}"), format=DATE_FORMAT),
    ]
    note = (
        "Nine years in ten stay below P90. It is interpolated as by PERCENTILE, but a year in which the farm is never "
        "finished counts as the worst. Each column is ranked on its own."
    )
    rows = [Row(rank, {"share": share}) for rank, share in RANKS.items()]
    return Table("percentiles", "1. Percentiles", columns, rows, note=note)


def _results(has_years: bool) -> Table:
    current = 'IF(SUM(stored_results_changed,drift_changed)=0,"yes","no")'
    caught = _if_current('COUNTIF(weather_years_closure_days,">0")')
    values = [
        Value("years_current", "The stored years fit these inputs", current if has_years else '"no"', format=NUMBER),
        Value("years_caught", "Years in which a closure holds piling up", caught if has_years else '"n/a"', format="0"),
    ]
    for rank in ("P50", "P90"):
        date, cost = (f"{{percentiles.{key}[{rank}]}}" for key in ("completion", "installation_cost"))
        values.append(Value(f"completion_{rank.lower()}", f"Completion, {rank}", date, format=DATE_FORMAT))
        values.append(Value(f"installation_cost_{rank.lower()}", f"Installation, {rank}", cost, "¤"))
    rough = 'IF(year_count<enough_years,"give a rough P90","give P50 and P90")'
    values += [
        Value("fewest_years", "P50 and P90 need", FEWEST_YEARS, "years", source="Assumed"),
        Value("enough_years", "P90 is rough below", ENOUGH_YEARS, "years", source="Assumed"),
        Value(
            "years_give",
            "So these years",
            f'IF(year_count<fewest_years,"are too few for P50 and P90",{rough})',
            "",
            NUMBER,
        ),
    ]
    if has_years:
        values.append(Value("stored_tolerance", "A stored result may be off by", STORED_TOLERANCE, format=NUMBER))
    note = "Against NREL's ORBIT, the margin from P50 to P90 comes out about a fifth too small."
    return value_list("weather_results", "2. Results", values, note)


def _years() -> Table:
    def stored(column: str) -> str:
        return _if_current(number_or(f"{{weather_years.{column}}}", '"n/a"'))

    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("year", "Weather of", stored("year"), format="0"),
        *(Column(key, label, stored(key), unit, format) for key, (label, unit, format) in _RANKED.items()),
        Column("closure_days", "Piling held up", stored("closure_days"), "days", DECIMAL),
        Column("completion", "Completion", date_after("{completion_days}"), format=DATE_FORMAT),
    ]
    note = "Type a year into weather_year on Input to see the whole workbook in its weather."
    return Table("each_year", "3. Each year", columns, [Row(slot, label=f"slot {slot}") for slot in SLOTS], note=note)


def _curve() -> Table:
    def nth(column: str) -> str:
        return f'IFERROR(SMALL(each_year_{column},{{drawn}}),"n/a")'

    columns = [
        Column("place", "Place", format=WHOLE, look="muted"),
        Column("drawn", "Drawn as", "MAX(1,MIN({place},COUNT(each_year_completion)))", format=WHOLE, look="muted"),
        Column("share", "Share of the years", "({drawn}-1)/MAX(1,year_count-1)", format=PERCENT),
        Column("completion", "Completion", nth("completion"), format=DATE_FORMAT),
        Column("installation_cost", "Installation", nth("installation_cost"), "¤", AMOUNT),
    ]
    rows = [Row(place, label=f"place {place}") for place in SLOTS]
    return Table("year_curve", "4. The years in order, for the charts", columns, rows)


def _comparison() -> Table:
    def row(key: str, label: str) -> Row:
        cells = (f"{{weather_mean.{key}[1]}}", f"INDEX(weather_years_{key},year_slot)")
        of_mean, of_year = (number_or(cell, '"n/a"') for cell in cells)
        formulas = {"now": key, "stored": f"IF(year_slot=0,{of_mean},{of_year})"}
        return Row(label, {column: Cell(formula=f, format=DECIMAL) for column, f in formulas.items()}, record=key)

    differs = "IF(ABS({now}-{stored})>stored_tolerance+check_tolerance*{stored},1,0)"
    columns = [
        Column("result", "Result", span=2),
        Column("now", "Now", format=DECIMAL),
        Column("stored", "Stored", format=DECIMAL),
        Column("changed", "Changed", f"IF(COUNT({{now}},{{stored}})=2,{differs},COUNT({{now}},{{stored}}))", "", WHOLE),
    ]
    rows = [row(key, entry.label) for key, entry in entries(Outcome).items() if entry.numeric]
    return Table("stored_results", "The stored results of the weather in use, and the live ones", columns, rows)


def _settings() -> Table:
    now = {key: f"SUM({key})" for key in SETTINGS} | {"remobilised": f'IF(closure_hire="{REMOBILISED}",1,0)'}
    return drift_table("Settings that may matter in other years alone", "weather_settings", now, "Stored")


def _charts() -> list[LineChart]:
    curve = partial(LineChart, table="year_curve", series=["share"], kind="lines")
    return [
        curve(
            "Share of the years completed by",
            x="completion",
            x_format="d mmm",
            beside=("percentiles", "weather_results"),
        ),
        curve(
            "Share of the years that cost less than",
            x="installation_cost",
            x_format="#,##0,,",
            x_title="Installation, in millions",
            beside=("each_year", "each_year"),
            height=22,
        ),
    ]
