"""Files as their publishers lay them out: headings, quality flags, and wind as components. The records are made up."""

from datetime import datetime, timedelta

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.metocean.options import SeriesOptions
from workbook_builder.metocean.series import read_series
from workbook_builder.project.schema import remarks

START = datetime(2021, 11, 20)


@pytest.fixture
def write(tmp_path):
    def write(header, lines):
        """Write hourly records. In a line, {t} is the time."""
        records = (line.format(t=START + timedelta(hours=hour)) for hour, line in enumerate(lines))
        (tmp_path / "site.csv").write_text("\n".join([header, *records]), "utf-8")
        return tmp_path / "site.csv"

    return write


@pytest.fixture
def read(write):
    return lambda header, lines, **options: read_series(write(header, lines), SeriesOptions(**options))


def flagged(line, flags):
    """Return a line for each flag, at {f}. The height at {h} is 1.0 m for the first, 1.1 m for the next, and so on."""
    return [line.replace("{f}", flag).replace("{h}", f"1.{place}") for place, flag in enumerate(flags)]


def places(series):
    return "".join(str(round(10 * height - 10)) for height in series.wave_m)


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Date/Time (GMT)\tHs (Hm0)(m)", "  {t:%d-%b-%Y %H:%M:%S}\t1.5"),
        ('"Date/Time (GMT)","Hs (Hm0)(m)"', '"  {t:%d-%b-%Y %H:%M:%S}","1.5"'),
        ("Date/Time (GMT) Hs (Hm0)(m) Tp (s)", "{t:%d-%b-%Y %H:%M:%S} 1.5 8"),
        ("Time (GMT),Significant wave height (Hm0) (m)", "{t},1.5"),
        ("Date & time,Significant wave height (Hm0)", "{t},1.5"),
        ("Boje 7;\nDatum/Uhrzeit;Hs", "{t:%d.%m.%Y %H:%M};1,5"),
        ('waveTime,waveHs[unit="centimeter"]', "{t:%Y-%m-%dT%H:%M:%SZ},150"),
        ("STN_ID,DATE,VCAR,", "C1,{t:%m/%d/%Y %H:%M},1.5"),
        ("Jour;Heure;Hs", "{t:%d/%m/%Y;%H:%M};1.5"),
        ("Station,Start date\nK13,2020-01-01\nDate/Time,Hs", "{t},1.5"),
        ("time,VCAR,hs", "{t},9,1.5"),
        ("Wave height,\ntime,hs", "{t},1.5"),
        ("Parameter,Hs\ntime,hs", "{t},1.5"),
    ],
)
def test_headings(header, line, read):
    series = read(header, [line] * 3)
    assert series.seconds.astype("datetime64[s]").tolist() == [START + timedelta(hours=n) for n in range(3)]
    assert (list(series.wave_m), series.notes) == ([1.5] * 3, [])


def test_choice_among_columns_of_dates_is_shown(read):
    series = read("Serial,Deployed,Observed,Hs", ["20010203,2020-01-01 00:00,{t},1.5"] * 3)
    assert series.seconds[0].astype("datetime64[s]") == START
    assert "several columns hold dates, and 'Observed' was read" in series.notes[0]


def test_unusual_headings_need_only_the_wave_column(read):
    with pytest.raises(wb.InputError, match="name that of the wave heights with --column"):
        read("Fecha (GMT),Altura (cm)", ["{t},150"] * 3)
    assert list(read("Fecha (GMT),Altura (cm)", ["{t},150"] * 3, column="Altura").wave_m) == [1.5] * 3


COASTAL = "Date/Time (GMT)\tLatitude\tLongitude\tFlag\tHs (Hm0)(m)", "{t}\t50\t-4\t{f}\t{h}"
HEIGHT = "sea_surface_wave_significant_height"
# The flags 0 to 9 in turn, and those that count by the publisher's table. One that the table lacks counts too.
SCHEMES = {
    "Channel Coastal": (*COASTAL, "0234568"),
    "Copernicus": ("VHM0_QC,TIME,VHM0,VTPK,VTPK_QC", "{f}.0,{t},{h},8,4", "0125678"),
    "Copernicus Marine": ("variable,time,value,value_qc", "VTPK,{t},8,1\nVHM0,{t},{h},{f}", "0125678"),
    "QARTOD": (f"time,{HEIGHT},{HEIGHT}_qc_agg,{HEIGHT}_qc_tests\nUTC,m,,", "{t},{h},{f},2212", "0125678"),
    "IODE": ("time,waveHs,waveFlagPrimary,waveFlagSecondary", "{t},{h},{f},0", "0125678"),
    "MEDS": ("STN_ID,DATE,Q_FLAG,VCAR,VWH$,", "C1,{t:%m/%d/%Y %H:%M},{f},{h},9", "012568"),
    "no scheme": ("time,hs,hs_qc", "{t},{h},{f}", "0125678"),
}


@pytest.mark.parametrize("publisher", SCHEMES)
def test_published_flags(publisher, read):
    header, line, counted = SCHEMES[publisher]
    series = read(header, flagged(line, "0123456789"))
    assert (places(series), [publisher in note for note in series.notes]) == (counted, [True])


def test_waterinfo_gap(read):
    header = "GROOTHEID_ CODE;EENHEID_CODE;WAARNEMINGDATUM;NUMERIEKEWAARDE;KWALITEITSOORDEEL_CODE"
    flags = ["Normale waarde", "Hiaat waarde", "00", "99"]
    assert places(read(header, flagged("Hm0;m;{t};{h};{f}", flags))) == "02"


def test_value_that_a_scheme_lacks_is_named(read):
    (note,) = read("time,waveHs,waveFlagPrimary", flagged("{t},{h},{f}", "115")).notes
    assert "Not understood, and counted as good: '5' (1 record, typically 1.2)" in note


def test_dead_buoy_is_no_calm(write):
    lines = [COASTAL[1].format(t="{t}", f=flag, h=height) for flag, height in ((0, 1), (5, 2), (0, 3), (1, 0.01))]
    found = wb.weather(write(COASTAL[0], lines), limit_m=1.5, window_hours=1)
    # Three records count. Their mean is (1 + 2 + 3) / 3 m, and one of them is under the limit.
    assert (found["records"], found["mean_hs_m"], found["workable_fraction"]) == (3, 2, approx(1 / 3))


@pytest.mark.parametrize(("heading", "codes"), [("Calidad", "0010"), ("Hs_F", "GGGB"), ("Remarks", ["", "", "adrift"])])
def test_codes_under_any_heading_are_named(heading, codes, read):
    (note,) = read(f"time,hs,{heading}", flagged("{t},{h},{f}", codes)).notes
    assert f"the codes in '{heading}' were not used" in note


@pytest.mark.parametrize(
    "heading",
    ["Flag", "QC", "Q_FLAG", "qc_flag", "flag1", "Quality code", "HsQC", "ind_hs", "Buoy status", "valid", "Kvalitet"],
)
def test_unknown_flag_is_named_and_the_option_settles_it(heading, write):
    path = write(f"time,hs,{heading}", ["{t},2,0"] * 3 + ["{t},0.01,1"] * 2)
    found = wb.weather(path, window_hours=1)
    assert found["records"] == 5
    for words in (heading, "'0' (3 records, typically 2), '1' (2 records, typically 0.01)", "good_flags"):
        assert words in found["notes"][0]
    found = wb.weather(path, window_hours=1, good_flags="0")
    assert (found["records"], found["workable_fraction"]) == (3, 0)


@pytest.mark.parametrize(
    ("header", "line", "flags", "good", "counted"),
    [
        ("time,hs,quality", "{t},{h},{f}", ["Good", "BAD", "ok", "suspect", "bad_data", "missing"], "", "02"),
        ("time,hs,flag", "{t},{h},{f}", ["", "X", "02", "a"], "blank, 2,A", "023"),
        ("time,Tp,Flag,Hs,Flag", "{t},8,1,{h},{f}", "010", "0", "02"),
        ("time,Flag,Hs,Flag,Tp", "{t},{f},{h},0,8", "010", "0", "02"),
        (*COASTAL, "0210", "0", "03"),
    ],
)
def test_words_and_stated_flags(header, line, flags, good, counted, read):
    assert places(read(header, flagged(line, flags), good_flags=good)) == counted


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("valid_time,hs,Tp (s),Tp flag,wind,wind_qc", "{t},1,8,4,9,4"),
        ("time,VHM0,VHM0_QC,TIME_QC", "{t},1,1,1"),
        ("time,hs,flag", "{t},1,"),
        ("time,hs,site,hour,Tp (s)", "{t},1,North,{t.hour},{t.hour}"),
    ],
)
def test_flags_that_call_for_no_note(header, line, read):
    assert read(header, [line] * 3).notes == []


def test_flags_that_leave_nothing(read):
    assert "may rest on bad records alone" in read(COASTAL[0], flagged(COASTAL[1], "111")).notes[0]
    assert "were not applied" in read("time,VHM0,POSITION_QC", ["{t},1,9"] * 3).notes[0]
    with pytest.raises(wb.InputError, match=r"leave no series: '4' \(3 records"):
        read("time,VHM0,VHM0_QC", ["{t},1,4"] * 3)
    with pytest.raises(wb.InputError, match="list the good values with --good-flags"):
        read("time,hs,flag", ["{t},1,0"] * 3, good_flags="1")


def test_good_flags_without_a_flag(write, cli):
    assert "--good-flags is not used" in cli("weather", write("time,hs", ["{t},1"] * 3), "--good-flags", "0").output


def test_wind_has_its_own_flag(read):
    series = read("time,hs,wind_speed,wind_speed_qc_agg", flagged("{t},1,{h},{f}", "141"), needs_wind=True)
    assert (len(series.wave_m), list(series.wind[1])) == (3, [1.0, 1.2])


@pytest.mark.parametrize(
    ("headings", "named", "speed"),
    [
        *(
            (headings, "", 5)
            for headings in (
                "u10,v10",
                "V100,U100",
                "10u,10v",
                "10m_u_component_of_wind,10m_v_component_of_wind",
                "10 metre U wind component [m s**-1],10 metre V wind component [m s**-1]",
                "eastward_wind,northward_wind",
                "x_wind_10m,y_wind_10m",
                "wind_speed_u,wind_speed_v",
                "uwnd,vwnd",
                "WSPE,WSPN",
            )
        ),
        ("u10,v10", "v10", 5),
        ("u,v", "u", 5),
        ("u10 (knots),v10 (knots)", "", 5 * 1852 / 3600),
    ],
)
def test_wind_components(headings, named, speed, read):
    # √(3² + 4²) = 5. The last two records lack a component.
    lines = ["{t},1,-3,4", "{t},1,4,-3", "{t},1,-999,3", "{t},1,3,"]
    series = read(f"time,swh,{headings}", lines, needs_wind=True, wind_column=named)
    assert list(series.wind[1]) == approx([speed] * 2)
    assert "from its components" in series.notes[-1]


@pytest.mark.parametrize(
    ("headings", "words"),
    [
        ("u10,v10,u100,v100", "each of 'u10', 'u100' could be"),
        ("u,v,eastward_wind_stress,northward_wind_stress", "none of"),
    ],
)
def test_unclear_components(headings, words, read):
    with pytest.raises(wb.InputError, match=words):
        read(f"time,swh,{headings}", ["{t},1,3,4,6,8"] * 3, needs_wind=True)


@pytest.mark.parametrize("headings", ["wind_speed,u10,v10", "wind_speed,wind_speed_of_gust,x", "WSPD,GSPD,WSPD"])
def test_mean_speed_comes_first(headings, read):
    assert read(f"time,hs,{headings}", ["{t},1,7,3,4"] * 3, needs_wind=True).wind[1][0] == 7


@pytest.mark.parametrize(
    ("headings", "words"),
    [("wind_speed_east,wind_speed_north", "two instruments"), ("wind_speed_of_gust,Tp", "not seem to be its mean")],
)
def test_doubtful_wind_is_named(headings, words, read):
    assert words in " ".join(read(f"time,hs,{headings}", ["{t},1,7,8"] * 3, needs_wind=True).notes)


@pytest.mark.parametrize(("heading", "value"), [("u10", 3), ("wind", -3)])
def test_lone_component_is_named(heading, value, read):
    series = read(f"time,hs,{heading}", ["{t},1,5", f"{{t}},1,{value}"], needs_wind=True, wind_column=heading)
    assert "only one component" in series.notes[-1]


@pytest.mark.parametrize(
    "settings",
    [
        {"model": "ecn", "weather_wind_limit_ms": 12},
        {"model": "wind-farm"},
        {"model": "lifecycle", "corrective_lifetimes": 2, "condition_lifetimes": 2},
    ],
    ids=lambda settings: settings["model"],
)
def test_notes_reach_a_project(settings, write):
    path = write("time,swh,u100,v100,flag", ["{t},0.5,-3,4,7"] * 800)
    notes = " ".join(remarks(wb.load_project({**settings, "weather_series": path})))
    assert "components 'u100' and 'v100'" in notes
    assert "'7' (800 records" in notes
    assert "list the good values with weather_good_flags" in notes
    assert "list the good values" not in " ".join(
        remarks(wb.load_project({**settings, "weather_series": path, "weather_good_flags": 7}))
    )
    assert ("measured at 100 m" in notes) == (settings["model"] == "lifecycle")
