"""The live checks of vessels, weather and the calendar."""

from ....modelling import Check
from ..inputs.installation import FINISH_SOONER, HALF_A_CLOSURE
from ..inputs.weather import LEAST_COVERAGE
from ..inputs.weather_years import UNKNOWN_YEAR
from .calendar import is_closed

_NEEDED = ("day_rate", "mobilisation_days", "speed_kmh", "max_wave_height_m", "max_wind_ms", "cargo_capacity_t")
_LISTED = 'COUNTIF(fleet_usable,">0")'
_LAST = "{phase_times.last[Foundations]}"
_OTHERWISE = "Vessels shows the job. Name another vessel for it on Input, or add one on Database."


def _fits(name: str, column: str, label: str, cure: str) -> Check:
    return Check(
        f"vessels_{name}", label, f'COUNTIF(chosen_{column},"no")=0', f"{cure} {_OTHERWISE}", severity="WARNING"
    )


def _clear_of_closure() -> str:
    follows_one = f"AND({_LAST}>{{starts.first[Foundations]}},{is_closed(f'start_month+{_LAST}-2')})"
    return f'IF(finishes="yes",NOT(OR({is_closed(f"start_month+{_LAST}")},{follows_one})),TRUE)'


CHECKS = (
    Check(
        "vessels_complete",
        "Every vessel has a name, a kind, its prices, speed, limits and cargo",
        f"COUNT({','.join(f'vessels_{key}' for key in _NEEDED)})+COUNTA(vessels_kind)={len(_NEEDED) + 1}*{_LISTED}",
        "Fill in the row on Database, or clear it.",
        cause="vessels_vessel",
    ),
    Check(
        "vessels_found",
        "Database has a vessel for every job",
        'COUNTIF(chosen_found,"no")=0',
        f"A name is not on Database, or no vessel of the kind is available. {_OTHERWISE}",
    ),
    Check(
        "closure_has_both_ends",
        "A closed season has both ends",
        "COUNT(closed_from_month,closed_to_month)<>1",
        HALF_A_CLOSURE,
    ),
    Check(
        "finishes_in_time",
        "The farm is finished within ten years",
        'OR(finishes="yes",buildable="no")',
        f"Calendar shows which phase has no last month, or how long commissioning takes. {FINISH_SOONER}",
        cause="phase_times_last",
    ),
    _fits("suit", "suits", "Every vessel is of the kind that its job needs", "It is hired all the same."),
    _fits("lift", "lifts", "Every crane can lift its load", "The load is heavier, with lift_margin."),
    _fits("reach", "reaches", "Every hook is high enough", "The load needs more, with rigging_height_m."),
    _fits("carry", "carries", "Every vessel can carry one set", "Its cargo or deck is too small, but one set goes."),
    _fits("stand", "stands", "Every vessel suits the depth", "The water is deeper than its limit."),
    Check(
        "clear_of_closure",
        "Piling ends more than a month from a closure",
        _clear_of_closure(),
        "A little more or less weather would then add or save the whole closure. Try another start_month, or a "
        "second vessel in foundation_vessel_count.",
        severity="WARNING",
        cause="closed_from_month",
    ),
    Check(
        "limits_counted",
        "The weather table covers every task's limits and window",
        "SUMPRODUCT((task_limits_calm>0)*((task_limits_wave_m<MIN(weather_steps_wave_m))"
        "+(task_limits_wind_ms<MIN(weather_steps_wind_ms))+(task_limits_window_hours>MAX(weather_steps_hours))))=0",
        "A task asks for calmer weather, or a longer spell, than was counted, so it may take longer than shown. Look "
        "at the tables vessels and tasks, and at port_distance_km if there are feeders or tows.",
        severity="WARNING",
        cause="task_limits_wave_m",
    ),
    Check(
        "weather_year_found",
        "The year of weather is one of the series",
        'year_found="yes"',
        f"The mean weather stands in. {UNKNOWN_YEAR}",
        cause="weather_year",
    ),
    Check(
        "series_has_every_month",
        "A weather series has every month",
        "series_months_missing=0",
        "The default weather stands in for those that it lacks. Give a longer weather_series.",
        severity="WARNING",
    ),
    Check(
        "series_has_wind",
        "A weather series has wind",
        'wind_counted="yes"',
        "Only waves stop the work, so lifts come out too short. Give a weather_series with wind speeds.",
        severity="WARNING",
    ),
    Check(
        "series_has_few_gaps",
        f"A weather series covers {LEAST_COVERAGE:.0%} of its period",
        "series_coverage>=least_coverage",
        "A gap ends a calm spell, so long windows come out too rare. Give a fuller weather_series.",
        severity="WARNING",
    ),
)
