"""Wave series in the layouts that people download."""

import json
import random
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from workbook_builder.metocean import weibull
from workbook_builder.metocean.windows import benign

from ..spreadsheet.test_unusable_files import damage

# Four days from 30 January. The third is rough, and the wind is strong in the last hour of the first.
RECORDS = [
    (datetime(2020, 1, 30) + timedelta(hours=n), 2.5 if 48 <= n < 72 else 1.5, 20 if n == 23 else 5) for n in range(96)
]
# Of 73 starts with a whole day ahead, those at hours 0 to 24 and at hour 72 are calm throughout.
WORKABLE = 26 / 73


def table(header, line, records=RECORDS, end="\n"):
    return end.join([header, *(line(*record) for record in records)]) + end


def ndbc(time, hs, wind):
    return "\n".join(
        f"{time:%Y %m %d %H} {m:02} 231 {wind:4.1f} {hs if m == 10 else 99:5.2f}" for m in range(0, 60, 10)
    )


WATERINFO = "MEETPUNT;GROOTHEID_ CODE;EENHEID_CODE;WAARNEMINGDATUM;WAARNEMINGTIJD (MET/CET);NUMERIEKEWAARDE;HOOGTE;X;Y"
LAYOUTS = {
    "plain": table("time,hs", lambda t, h, w: f"{t},{h}"),
    "coastDat": table(
        "time(YYYY-MM-DD-HH);1-hour mean wind speed at 90m(m/s);Significant wave height(m)",
        lambda t, h, w: f"{t:%Y-%m-%d-%H};{w};{h}",
        end="\r\n",
    ),
    "month first": table("datetime,windspeed,waveheight", lambda t, h, w: f"{t.month}/{t.day}/20 {t.hour}:00,{w},{h}"),
    "NDBC": table("#YY  MM DD hh mm WDIR WSPD WVHT\n#yr  mo dy hr mn degT m/s  m", ndbc),
    "NDBC, real time": table(
        "#YY  MM DD hh mm WDIR WSPD WVHT\n#yr  mo dy hr mn degT m/s  m", ndbc, RECORDS[::-1]
    ).replace("99.00", "   MM"),
    "Waterinfo": table(
        WATERINFO,
        lambda t, h, w: (
            f"K13;Hm0;cm;{t:%d-%m-%Y;%H:%M:%S};{h * 100:.0f};-999999999;1,5;2\rK13;T;s;{t:%d-%m-%Y;%H:%M:%S};7;0;1;2"
        ),
        end="\r",
    ),
    "comments and look-alikes": table(
        "# Copernicus\n# from 2020-01-30\ntime,hs_swell,VHM0,VHM0_WW", lambda t, h, w: f"{t:%Y-%m-%dT%H:%MZ},9,{h},0"
    ),
    "title, decimal commas": table(
        "Buoy 7\n\nDatum;Tijd;swh [m]", lambda t, h, w: f"{t:%d.%m.%Y;%H:%M};{h}".replace(".5", ",5")
    ),
    "newest first": table("time\tHs", lambda t, h, w: f"{t:%Y%m%d%H}\t{h}", RECORDS[::-1]),
    "feet, AM and PM": table('"Date","Hm0 (ft)"', lambda t, h, w: f'"{t:%d-%b-%Y %I:%M %p}",{h / 0.3048 - 1e-7}'),
    "aligned": table("time hs", lambda t, h, w: f"{t:%Y-%m-%d %H:%M}   {h}"),
    "pandas index": table(",hs", lambda t, h, w: f"{t}+00:00,{h}"),
    "trailing commas": table("time,hs", lambda t, h, w: f"{t},{h},"),
    "unit in the name": table("time,Hs cm", lambda t, h, w: f"{t},{h * 100}"),
    "repeated records": table("time,hs", lambda t, h, w: f"{t},{h}", RECORDS + RECORDS[:30]),
}


@pytest.fixture
def weather(cli):
    def weather(content, *options):
        Path("waves.txt").write_bytes(content if isinstance(content, bytes) else content.encode())
        run = cli("weather", "waves.txt", "--json", *options)
        return json.loads(run.stdout) if run.exit_code == 0 else (run.exit_code, run.output)

    return weather


@pytest.mark.parametrize("content", [*LAYOUTS.values(), LAYOUTS["plain"].encode("utf-16")], ids=[*LAYOUTS, "UTF-16"])
def test_layout(content, weather):
    found = weather(content)
    assert (found["records"], found["gaps"], found["start"][:13]) == (96, 0, "2020-01-30T00")
    assert (found["mean_hs_m"], found["workable_fraction"]) == (approx(1.75), approx(WORKABLE))


def test_by_month_and_season(weather):
    found = weather(LAYOUTS["plain"])
    assert [found["months"][month]["workable_fraction"] for month in ("Jan", "Feb", "Mar")] == [25 / 48, 1 / 25, None]
    assert (found["seasons"]["winter"]["starts"], found["seasons"]["summer"]["starts"]) == (73, 0)
    # Calm 75% of the time, in spells of 48 and 24 h.
    assert found["workable_fraction_eq59"] == approx(0.75 * (0.5 + 0) / 2)


def test_three_hourly(weather):
    found = weather(table("time,hs", lambda t, h, w: f"{t},{h}", RECORDS[::3]))
    assert (found["step_hours"], found["workable_fraction"]) == (3, approx(10 / 25))


@pytest.mark.parametrize("layout", ["coastDat", "NDBC"])
def test_wind_limit(layout, weather):
    assert weather(LAYOUTS[layout], "--wind-limit", "15")["workable_fraction"] == approx(2 / 73)


@pytest.mark.parametrize("filler", [None, "", "MM", "99.00", "-999", "9.99", "NaN", "sensor fault"])
def test_gap_is_reported_and_never_calm(filler, weather):
    """Without hour 23, the 24 starts before it cannot be judged. Taken for calm, they would count as workable."""
    records = [(t, h if n != 23 else filler, w) for n, (t, h, w) in enumerate(RECORDS) if n != 23 or filler is not None]
    found = weather(table("time,hs", lambda t, h, w: f"{t},{h}", records))
    assert (found["gaps"], found["longest_gap_hours"], found["starts"]) == (1, 1, 49)
    assert found["workable_fraction"] == approx(2 / 49)
    assert any("1 gap" in note for note in found["notes"])


@pytest.mark.parametrize(
    ("header", "good", "bad"),
    [("time,VHM0,VHM0_QC", "{},{},1", "{},0.1,4"), ("date time hs current", "{} {} 0.4", "{}     0.4")],
    ids=["flagged", "blank between spaces"],
)
def test_bad_record_is_a_gap(header, good, bad, weather):
    found = weather(table(header, lambda t, h, w: (bad if w > 15 else good).format(t, h)))
    assert (found["gaps"], found["workable_fraction"]) == (1, approx(2 / 49))


def test_coarser_part_of_a_series_counts_by_its_time(weather):
    """Ten calm days by the hour, then ten rough ones by three hours."""
    hours = [*range(240), *range(240, 480, 3)]
    records = [(datetime(2020, 3, 1) + timedelta(hours=n), 1 if n < 240 else 3, 0) for n in hours]
    found = weather(table("time,hs", lambda t, h, w: f"{t},{h}", records), "--window", "1")
    assert (found["gaps"], found["workable_fraction"]) == (0, approx(0.5, abs=0.005))


def test_wind_counts_in_its_own_unit_and_between_wave_records(weather):
    def record(time, hs, wind):
        return f"{time},{hs},9\n{time + timedelta(minutes=30)},,{wind * 1.94}"

    assert weather(table("time,hs,wind_speed_kn", record), "--wind-limit", "15")["workable_fraction"] == approx(2 / 73)


FIRST_DAYS = [(datetime(2020, 3, 1) + timedelta(hours=n), 1, 5) for n in range(48)]
UNCLEAR = {
    "day or month": (table("time,hs", lambda t, h, w: f"{t:%d/%m/%Y %H:%M},{h}", FIRST_DAYS), "--dates", "day-first"),
    "year first": (table("time,hs", lambda t, h, w: f"{t:%y-%m-%d %H:%M},{h}", FIRST_DAYS), "--dates", "year-first"),
    "two wave columns": (table("time,hs,swh", lambda t, h, w: f"{t},{h},9", FIRST_DAYS), "--column", "HS"),
    "only look-alikes": (
        table("time,hs_total,hs_swell", lambda t, h, w: f"{t},{h},9", FIRST_DAYS),
        "--column",
        "hs_total",
    ),
    "centimetres": (table("time,hs", lambda t, h, w: f"{t},{h * 100}", FIRST_DAYS), "--unit", "cm"),
}


@pytest.mark.parametrize(("content", "flag", "answer"), UNCLEAR.values(), ids=UNCLEAR)
def test_unclear_file_gets_a_message_and_a_flag_that_settles_it(content, flag, answer, weather):
    status, message = weather(content)
    assert (status, flag in message) == (2, True)
    found = weather(content, flag, answer)
    assert (found["mean_hs_m"], found["end"]) == (1, "2020-03-02T23:00:00")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (LAYOUTS["Waterinfo"].replace("Hm0", "WATHTE"), "holds water levels (WATHTE), not waves"),
        (LAYOUTS["plain"].replace("2020-01-31 05", "2020-01-32 05"), "line 31: '2020-01-32 05:00:00' is not a date"),
        (LAYOUTS["plain"].replace("05:00:00,1.5", "05:00:00,1,5"), "line 7: the values do not fit"),
        (LAYOUTS["plain"] + LAYOUTS["plain"].replace(".5", ".7")[8:], "may hold several stations"),
        (LAYOUTS["plain"].replace("hs", "hs (s)"), "not a known unit"),
        ("time,hs\n2020-01-01 00:00,1\n", "one record is not a series"),
        ("1.5\n1.6\n", "no table of times and wave heights"),
        (b"CDF\x01", "save it as CSV"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_refused(content, words, weather):
    status, message = weather(content)
    assert (status, words in message) == (2, True), message


def test_damaged_series_gives_no_traceback(weather, thorough):
    rng, layouts = random.Random(0), list(LAYOUTS.values())
    outcomes = [weather(damage(rng, rng.choice(layouts).encode()[:900])) for _ in range(900 if thorough else 60)]
    assert {outcome[0] for outcome in outcomes if isinstance(outcome, tuple)} == {2}


def test_text_output(cli):
    Path("waves.csv").write_text(LAYOUTS["plain"])
    assert (
        "Starts with 12 h at or under 1.5 m: 58.8%"
        in cli("weather", "waves.csv", "--limit", "1,5 m", "--window", 12).output
    )


def test_equation_59_gives_the_reports_example():
    spells = np.repeat([1.0, 2, 3, 4, 5], [19, 25, 20, 15, 12])  # Herman 2002, Appendix C
    assert round(benign(spells, 2), 2) == 0.23


def test_both_fits_recover_a_known_distribution():
    heights = 1.6 * (-np.log1p(-(np.arange(20_000) + 0.5) / 20_000)) ** (1 / 1.4)
    assert weibull.maximum_likelihood(heights) == approx((1.4, 1.6), rel=1e-3)
    assert weibull.regression(heights) == approx((1.4, 1.6), rel=1e-3)


def test_likelihood_fit_equals_scipys():
    from scipy.stats import weibull_min

    heights = np.random.default_rng(0).gamma(3, 0.5, 500).round(2)
    shape, _, scale = weibull_min.fit(heights, floc=0)
    assert weibull.maximum_likelihood(heights) == approx((shape, scale), rel=1e-4)
