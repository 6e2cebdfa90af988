"""The weather table, from a series or by default."""

from datetime import datetime, timedelta

import pytest

from workbook_builder.models.wind_farm.inputs.weather import limits_label

from .farms import both_ways, farm, figures, warnings_of


def series(path, days=365, step_hours=1, wind=True):
    """Each day has waves of 0.5 m until 10:00, and of 2.2 m after. The wind is 5 m/s, and 18 m/s from 20:00."""
    times = (datetime(2021, 1, 1) + timedelta(hours=hour) for hour in range(0, 24 * days, step_hours))
    rows = [("time", "hs (m)", "wind speed (m/s)")]
    rows += [(f"{t:%Y-%m-%d %H:%M}", "0.5" if t.hour < 10 else "2.2", "5" if t.hour < 20 else "18") for t in times]
    path.write_text("\n".join(",".join(row[: 2 + wind]) for row in rows))
    return str(path)


def test_share_is_what_whole_windows_fill(tmp_path):
    shares = farm(weather_series=series(tmp_path / "sea.csv")).weather_shares
    hours_a_day = {(2, 25, 1): 10, (2, 25, 3): 9, (2, 25, 6): 6, (2, 25, 12): 0, (2.5, 15, 6): 18, (2.5, 20, 1): 24}
    assert {limits: 24 * shares[limits_label(*limits)].jun for limits in hours_a_day} == pytest.approx(
        hours_a_day, abs=0.002
    )


def test_series_replaces_the_default_weather(tmp_path):
    """Nothing stops the jack-up but the wind for its lifts, which leaves 18 h a day for windows of 3 h."""
    result = figures(weather_series=series(tmp_path / "sea.csv"), turbines=10)
    lost_days = result["task_limits"]["Monopile lifts"].calm * (24 / 18 - 1) / 24
    assert result["foundation_days"] == pytest.approx(result["phase_days"]["foundation"]["calm"] + lost_days, rel=2e-3)


@pytest.mark.parametrize(
    ("options", "warning"),
    [({"days": 100}, "A weather series has every month"), ({"wind": False}, "A weather series has wind")],
)
def test_series_that_falls_short_warns(options, warning, tmp_path):
    assert warning in warnings_of(weather_series=series(tmp_path / "short.csv", **options))
    assert warning not in warnings_of(weather_series=series(tmp_path / "whole.csv"))


@both_ways
def test_waves_are_interpolated_wind_is_rounded_down_and_the_window_up(read):
    task = {"window_hours": 4, "max_wave_height_m": 2.1, "max_wind_ms": 14}
    result = read({"tasks": {"Turbine lifts": task}})
    # Counted apart in ORBIT's example weather: January's shares at 12 m/s and 6 h, for waves of 2 and 2.5 m.
    assert result(("task_shares", "Turbine lifts", "jan")) == pytest.approx(0.8 * 0.4561 + 0.2 * 0.4883, abs=0.003)
