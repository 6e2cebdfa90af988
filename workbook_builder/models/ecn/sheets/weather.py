"""The Weather sheet of a project with a series: from its statistics to each vessel's workability."""

from ....layout.blocks import PERCENT, PRECISE, WHOLE, LineChart, Row, Table
from ....layout.value_lists import value_list
from ....modelling import Column, Sheet, Value
from ....modelling.common.slots import slot_rows
from ..inputs import EcnProject
from ..inputs.weather import LIMITS_M, SEASONS, WINDOWS_HOURS
from .fleet import given

_JOBS = {"transport": "Transport", "install": "Installation"}
_CHARTED_UP_TO_M = 6


def weather_sheet(project: EcnProject) -> Sheet:
    blocks = [_fit_table(), _windows_table(), _choices(), _picked_table(), _vessel_table(project)]
    charted = sum(limit <= _CHARTED_UP_TO_M for limit in LIMITS_M)
    title = "Share of the time at or under a wave height"
    chart = LineChart(
        title, table="fit", x="limit_m", series=("measured", "likeliest", "eq56"), beside=("fit", "fit"), rows=charted
    )
    subtitle = "The statistics of a wave series, then a chart of its fit, then each vessel's workability."
    return Sheet("Weather", *blocks, subtitle=subtitle, charts=[chart], frozen_columns=2, widths=(7, 26))


def _fit_table() -> Table:
    def weibull(suffix: str) -> str:
        shape, scale = f"{{weather_source.shape{suffix}[1]}}", f"{{weather_source.scale_m{suffix}[1]}}"
        return f'IF(COUNT({shape},{scale})=2,1-EXP(-(({{limit_m}}/{scale})^{shape})),"n/a")'

    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("limit_m", "Significant wave height", unit="m", format="0.00"),
        Column("measured", "Series", "{weather_statistics.waves_under}", "of time", PERCENT),
        Column("likeliest", "Weibull, max. likelihood", weibull(""), "of time", PERCENT, source="eq. 55"),
        Column("eq56", "Weibull, eq. 56", weibull("_eq56"), "of time", PERCENT, source="eq. 55"),
    ]
    rows = [Row(n, {"limit_m": limit}, record=limit, label=f"{limit:g} m") for n, limit in enumerate(LIMITS_M, 1)]
    return Table("fit", "1. The Weibull fit, for information", columns, rows)


def _windows_table() -> Table:
    columns = [Column("number", "No.", format=WHOLE, look="muted"), Column("hours", "Window", unit="h", format=WHOLE)]
    rows = [Row(number, {"hours": hours}, label=f"{hours} h") for number, hours in enumerate(WINDOWS_HOURS, 1)]
    return Table("windows", "2. The windows that were counted", columns, rows)


def _choices() -> Table:
    values = []
    for job, label in _JOBS.items():
        shorter = f'COUNTIF(windows_hours,"<"&{job}_window_hours)'
        values += [
            Value(
                f"{job}_window_used",
                f"{label} window",
                f"SMALL(windows_hours,{shorter}+1)",
                "h",
                source="The next one up",
            ),
            Value(
                f"{job}_column",
                f"{label} column",
                f'{shorter}+1+IF(window_method="starts",0,COUNT(windows_hours))',
                source="Of the statistics, from Starts, 3 h",
            ),
        ]
    return value_list("window_choices", "3. The windows used", values)


def _picked_table() -> Table:
    options = ",".join(f"{{weather_statistics.{m}_{hours}h}}" for m in ("starts", "eq59") for hours in WINDOWS_HOURS)
    columns = [
        Column("number", "No.", format=WHOLE, look="muted"),
        Column("season", "Season"),
        Column("limit_m", "Limit", unit="m", format="0.00"),
        *(Column(job, label, f"CHOOSE({job}_column,{options})", "of starts", PERCENT) for job, label in _JOBS.items()),
    ]
    pairs = [(season, limit) for season in SEASONS for limit in LIMITS_M]
    rows = [
        Row(number, {"season": season, "limit_m": limit}, (season, limit), f"{season}, {limit:g} m", group=season)
        for number, (season, limit) in enumerate(pairs, 1)
    ]
    return Table("picked", "4. Workable share for those windows", columns, rows, repeat_header=True)


def _vessel_table(project: EcnProject) -> Table:
    def interpolated(job: str) -> str:
        lower, upper = (
            f"SUMIFS(picked_{job},picked_season,weather_season,picked_limit_m,{{{end}_m}})"
            for end in ("lower", "upper")
        )
        return f"IF({{limit_m}}=0,0,(1-{{weight}})*{lower}+{{weight}}*{upper})"

    limit = given("max_wave_height_m")
    weight = "IF({upper_m}={lower_m},0,({limit_m}-{lower_m})/({upper_m}-{lower_m}))"
    columns = [
        Column("slot", "Slot", format=WHOLE, look="muted"),
        Column("vessel", "Vessel", f"TRIM({given('vessel')})", spare=""),
        Column("limit_m", "Wave limit", f"IF(ISNUMBER({limit}),{limit},0)", "m", PRECISE, spare=0),
        Column(
            "lower_m", "Limit below", 'LARGE(fit_limit_m,COUNTIF(fit_limit_m,">"&{limit_m})+1)', "m", PRECISE, spare=0
        ),
        Column(
            "upper_m", "Limit above", 'SMALL(fit_limit_m,COUNTIF(fit_limit_m,"<"&{limit_m})+1)', "m", PRECISE, spare=0
        ),
        Column("weight", "Share of the step", weight, "", PERCENT, spare=0),
        *(
            Column(job, f"{label} workability", interpolated(job), "of starts", PERCENT, spare=0)
            for job, label in _JOBS.items()
        ),
    ]
    return Table(
        "series_workability", "5. Each vessel's workability, interpolated", columns, slot_rows(project, "vessels")
    )
