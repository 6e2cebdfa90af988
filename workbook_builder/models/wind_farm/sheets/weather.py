"""Weather: the table of workable shares, and the columns with which other sheets look a share up."""

from ....layout.blocks import NUMBER, PERCENT, WHOLE, Row, Table, lookup
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import NUMBER_COLUMN
from ..inputs import WindFarmProject
from ..inputs.weather import (
    DEFAULT_WEATHER,
    LEAST_COVERAGE,
    LIMITS,
    MONTHS,
    WAVE_LIMITS_M,
    WIND_LIMITS_MS,
    WINDOWS_HOURS,
    default_shares,
    limits_label,
)


def blend_columns(wave: str, wind: str, window: str = "") -> list[Column]:
    """Return the columns that find two rows of the weather table and their weights, for two limits and a window."""
    low, high = "INDEX(weather_steps_wave_m,{wave_step})", "INDEX(weather_steps_wave_m,{wave_step}+1)"
    wave_step = f"MAX(1,MIN(weather_step_count-1,SUMPRODUCT((weather_steps_wave_m<={wave})*1)))"
    wind_step = f"MAX(1,SUMPRODUCT((weather_steps_wind_ms<={wind})*1))"
    longer = f"+MIN(weather_step_count-1,SUMPRODUCT((weather_steps_hours<{window})*1))" if window else ""
    row = f"(({{wave_step}}-1)*weather_step_count+{wind_step}-1)*weather_step_count+1{longer}"
    return [
        Column("wave_step", "Wave step", wave_step, format=WHOLE, look="muted", source="Weather"),
        Column("lower_row", "Row below", row, format=WHOLE, look="muted"),
        Column("upper_row", "Row above", "{lower_row}+weather_step_count^2", format=WHOLE, look="muted"),
        Column("upper_weight", "Weight above", f"MAX(0,MIN(1,({wave}-{low})/({high}-{low})))", "", PERCENT),
        Column("lower_weight", "Weight below", f"MIN(1-{{upper_weight}},{wave}/{low})", "", PERCENT),
    ]


def yearly_share_columns(wave: str, wind: str) -> list[Column]:
    """Return columns for any table, of which the last is `yearly_share`. Both limits must be numbers."""
    lower, upper = (
        f"{{{end}_weight}}*{lookup('yearly_shares_share', f'{{{end}_row}}', 'yearly_shares_row')}"
        for end in ("lower", "upper")
    )
    share = Column("yearly_share", "Workable over the year", f"{lower}+{upper}", "of time", PERCENT, source="Weather")
    return [*blend_columns(wave, wind), share]


def blended(shares: str, lower_row: str, upper_row: str) -> str:
    """Return the formula that mixes two rows of a column of shares, by the weights of this row's task."""
    rows = {"lower": lower_row, "upper": upper_row}
    return "+".join(f"{{task_limits.{end}_weight}}*INDEX({shares},{row})" for end, row in rows.items())


def monthly_share(project: WindFarmProject, month: str, lower_row: str, upper_row: str) -> str:
    """Return the formula for a task's share of a month in the mean weather, from two rows of the weather table."""
    own, default = (blended(f"{name}_{month}", lower_row, upper_row) for name in ("weather_shares", "default_shares"))
    return f"IF({{series_months.{month}[Counted]}}=1,{own},{default})" if project.weather_shares else default


def weather_sheet(project: WindFarmProject) -> Sheet:
    blocks = [_overview(project)]
    if project.weather_shares:
        blocks.append(_series_months())
    blocks += [_steps(), _default_table(), _yearly_table(project)]
    subtitle = "The share of each month that work can fill, by wave limit, wind limit and window."
    return Sheet("Weather", *blocks, subtitle=subtitle, frozen_columns=2, widths=(7, 24, 24, *[11] * 11))


def _overview(project: WindFarmProject) -> Table:
    def of_series(formula: str, otherwise: str) -> str:
        return formula if project.weather_shares else otherwise

    used = of_series('"Series "&{weather_source.file[1]}', f'"{DEFAULT_WEATHER}"')
    values = [
        Value("weather_used", "Weather used", used, format=NUMBER, source="Build with weather_series to replace it"),
        Value("weather_step_count", "Steps of each limit", "COUNT(weather_steps_number)"),
        Value("least_coverage", "Least coverage of a series", LEAST_COVERAGE, "", PERCENT, source="Assumed"),
        Value(
            "series_months_missing",
            "Months missing in a series",
            of_series("COUNTIF({series_months.jan:dec[Counted]},0)", "0"),
            format="0",
        ),
        Value("series_coverage", "Coverage", of_series("SUM({weather_source.coverage[1]})", "1"), "of time", PERCENT),
        Value(
            "wind_counted",
            "Wind is counted",
            of_series('IF({weather_source.has_wind[1]}="yes","yes","no")', '"yes"'),
            format=NUMBER,
        ),
        *_year_values(project),
    ]
    return value_list("weather_overview", "1. The weather in use", values)


def _year_values(project: WindFarmProject) -> list[Value]:
    count, slot, found = "0", "0", '"yes"'
    if project.weather_years:
        count = "COUNT(weather_years_year)"
        slot = "IF(ISNUMBER(weather_year),IFERROR(MATCH(weather_year,weather_years_year,0),0),0)"
    if project.weather_years or project.weather_shares:
        found = 'IF(AND(ISNUMBER(weather_year),year_slot=0),"no","yes")'
    return [
        Value("year_count", "Whole years to choose from", count, format="0"),
        Value("year_slot", "Slot of the chosen year", slot, format="0", source="0 for the mean weather"),
        Value("year_found", "That choice is valid", found, format=NUMBER),
    ]


def _series_months() -> Table:
    columns = [
        Column(month, month.title(), f"IF(COUNT(weather_shares_{month})=COUNT(default_shares_number),1,0)", format="0")
        for month in MONTHS
    ]
    note = "1 where the series is used, and 0 where the default weather stands in."
    return Table(
        "series_months", "Months of the series", [Column("label", "", span=2), *columns], [Row("Counted")], note=note
    )


def _steps() -> Table:
    columns = [
        NUMBER_COLUMN,
        Column("wave_m", "Significant wave height", unit="m", format="0.0"),
        Column("wind_ms", "Wind speed", unit="m/s", format=WHOLE),
        Column("hours", "Window", unit="h", format=WHOLE),
    ]
    steps = enumerate(zip(WAVE_LIMITS_M, WIND_LIMITS_MS, WINDOWS_HOURS, strict=True), 1)
    rows = [Row(number, {"wave_m": wave, "wind_ms": wind, "hours": hours}) for number, (wave, wind, hours) in steps]
    note = (
        "A wave limit is interpolated, a wind limit rounded down and a window rounded up. Beyond these steps the "
        "nearest counts, but below the lowest wave limit the share falls in a line to zero."
    )
    return Table("weather_steps", "2. The limits that were counted", columns, rows, note=note)


def _default_table() -> Table:
    columns = [NUMBER_COLUMN, Column("limits", "Waves, wind and window")]
    columns += [Column(month, month.title(), format=PERCENT) for month in MONTHS]
    rows = [
        Row(number, {"limits": limits_label(*limits), **dict(zip(MONTHS, shares, strict=True))})
        for number, (limits, shares) in enumerate(zip(LIMITS, default_shares(), strict=True), 1)
    ]
    note = (
        "Counted in the years 2010 to 2013 of the example weather of NREL's ORBIT, whose site is not stated. A calm "
        "spell counts for as many whole windows as fit into it."
    )
    return Table("default_shares", "3. Workable share in the default weather", columns, rows, note=note)


def _yearly_table(project: WindFarmProject) -> Table:
    total = "SUM({default_shares.jan:dec})"
    if project.weather_shares:
        counted = "{series_months.jan:dec[Counted]}"
        total = f"SUMPRODUCT({counted},{{weather_shares.jan:dec}})+SUMPRODUCT(1-{counted},{{default_shares.jan:dec}})"
    columns = [
        Column("row", "Row", format=WHOLE, look="muted"),
        Column("limits", "Waves, wind and window"),
        Column("share", "Mean of the months", f"({total})/COUNT({{default_shares.jan:dec}})", "of time", PERCENT),
    ]
    rows = [
        Row(number, {"limits": limits_label(*limits)}, label=limits_label(*limits))
        for number, limits in enumerate(LIMITS, 1)
        if limits[2] == WINDOWS_HOURS[0]
    ]
    return Table("yearly_shares", "4. Calm hours over the year, for maintenance", columns, rows)
