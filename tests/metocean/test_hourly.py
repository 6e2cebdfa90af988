import numpy as np
from numpy.testing import assert_array_equal

from workbook_builder.metocean.hourly import held_hours, interpolated_hours
from workbook_builder.metocean.series import Series

GAP = np.nan


def series(waves, winds):
    """Each maps hours to values."""
    (wave_times, wave_m), wind = ((np.array(list(d)) * 3600, np.array(list(d.values()), float)) for d in (waves, winds))
    return Series(seconds=wave_times, wave_m=wave_m, wind=wind, column="hs", notes=[])


def test_interpolation_bridges_six_hours_and_no_more():
    hours = interpolated_hours(series({0: 0, 6: 6, 13: 1}, {0: 5, 2: 7}))
    assert_array_equal(hours.wave_m, [0, 1, 2, 3, 4, 5, 6, *[GAP] * 6, 1])
    assert_array_equal(hours.wind_ms, [5, 6, 7, *[GAP] * 11])


def test_a_wave_is_held_for_its_step_and_a_wind_for_three_hours():
    hours = held_hours(series({0: 1, 2: 2, 4: 3, 8: 4}, {6: 9, 1: 5}))
    assert_array_equal(hours.wave_m, [1, 1, 2, 2, 3, 3, GAP, GAP, 4, 4])
    assert_array_equal(hours.wind_ms, [GAP, 5, 5, 5, GAP, GAP, 9, 9, 9, GAP])
    assert np.flatnonzero(hours.known).tolist() == [1, 2, 3, 8]
