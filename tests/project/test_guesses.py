"""What a reader has to guess, it says."""

import pytest

import workbook_builder as wb
from workbook_builder.project.schema import remarks
from workbook_builder.registry import MODELS
from workbook_builder.studies.batch.table import read_projects

FIFTEEN_MW = {"model": "lifecycle", "turbine_rating_mw": 15, "curve_rating_mw": 15}


@pytest.fixture
def load(tmp_path):
    def load(table, content, **settings):
        (tmp_path / "own.csv").write_text(content, "utf-8")
        project = wb.load_project({**settings, table: tmp_path / "own.csv"})
        return project, " ".join(remarks(project))

    return load


@pytest.mark.parametrize(
    ("typed", "wave", "rate", "words"),
    [
        ("90.000", "2.5", 90, "line 2, day_rate: '90.000' was read as 90, not 90000"),
        ("90,000", "2,5", 90, "'90,000' was read as 90, not 90000"),
        ("90.000", "2,5", 90_000, "'90.000' was read as 90000, not 90"),
    ],
)
def test_separator_settled_by_other_numbers(typed, wave, rate, words, load):
    rows = "".join(f"{vessel};{typed};300000;{wave}\n" for vessel in ("Jack-up", "Cargo barge"))
    project, said = load("vessels", f"vessel;day_rate;mobilisation;max_wave_height_m\n{rows}")
    assert project.vessels["Jack-up"].day_rate == rate
    assert words in said
    assert "The same goes for 1 more of day_rate" in said


def test_separator_that_the_range_settles_is_no_guess(load):
    project, said = load("vessels", "vessel;day_rate;max_wave_height_m\nJack-up;90000.5;2.125\n")
    assert (project.vessels["Jack-up"].max_wave_height_m, "was read as" in said) == (2.125, False)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("vessel,day_rate,mobilisation\nJack-up,90,000\n", "line 2: 90,000 was read as two values"),
        ("vessel,day_rate,notes\nJack-up,62,500,\nCargo barge,9000,\n", "line 2: 62,500 was read as two values"),
        ("Rates in kEUR\nvessel,day_rate\nJack-up,90\n", "line 1 says 'kEUR'"),
    ],
)
def test_signs_of_a_misread_table(content, words, load):
    assert words in load("vessels", content)[1]


def curve(project):
    return [row.power_kw for row in project.power_curve.values()]


@pytest.mark.parametrize(
    "header",
    ["wind_m_s,power_kw,cp", "Wind Speed [m/s],Power [kW],Power coefficient", "v,P / kW,ct\nm/s,kW,-"],
)
def test_curve_at_any_speeds(header, load):
    project, said = load(
        "power_curve", f"{header}\n0,0,0\n2.5,0,0\n4.5,2000,1\n10.5,14000,1\n12.0,15000,1", **FIFTEEN_MW
    )
    # 1000 kW per m/s up to 4.5, then 2000 up to 10.5, then 1000 in 1.5 m/s.
    assert curve(project) == [0, 0, 500, 1500, 3000, 5000, 7000, 9000, 11_000, 13_000, 14_333.333, *[15_000] * 19]
    assert "At 1 to 11 m/s it is interpolated" in said
    assert "Above 12 m/s it stays at 15000 kW" in said


def test_short_curve_takes_nothing_from_the_default_turbine():
    rows = [{"wind_m_s": speed, "power_kw": power} for speed, power in ((25, 15_000), (6, 5000), (8, 15_000))]
    project = wb.load_project({**FIFTEEN_MW, "power_curve": rows})
    assert curve(project) == [0] * 5 + [5000, 10_000] + [15_000] * 23
    assert "Below 6 m/s it is taken as 0. At 7, 9 to 24 m/s it is interpolated" in remarks(project)[0]


@pytest.mark.parametrize("changed", [{5: 170, 6: 340}, {24: 2100, 25: 2000}])
def test_table_of_a_few_rows_changes_the_default_curve(changed):
    rows = [{"wind_m_s": speed, "power_kw": power} for speed, power in changed.items()]
    project, default = (wb.load_project({"model": "lifecycle"} | given) for given in ({"power_curve": rows}, {}))
    assert curve(project) == [changed.get(speed, power) for speed, power in enumerate(curve(default), 1)]
    assert "keep their defaults" in remarks(project)[0]


def test_single_rows_of_a_larger_turbine_leave_a_mixed_curve():
    project = wb.load_project({**FIFTEEN_MW, **{f"power_curve.{v}.0.power_kw": 15_000 for v in range(4, 14)}})
    assert curve(project)[12:14] == [15_000, 2296]
    assert "its rows 14 to 25 are still those of the default curve" in remarks(project)[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Wind speed (knots),Power (kW)\n20,2300", "'Wind speed (knots)' seems to give wind_m_s another unit than m/s"),
        ("wind_m_s,power_mw\n12,2.3", "'power_mw' seems to give power_kw another unit than kW"),
        ("wind_m_s,power_kw\nkm/h,kW\n40,2300", "line 2: 'km/h' seems to give wind_m_s another unit"),
        ("wind_m_s,power_kw\n12,2300\n12.0,0", "line 3: 12 m/s appears twice"),
    ],
)
def test_refused_curve(content, words, load):
    with pytest.raises(wb.InputError) as refusal:
        load("power_curve", content, model="lifecycle")
    assert words in str(refusal.value)


def test_doubtful_unit_of_the_rows_names(load):
    said = load("scour", "depth_m (ft),thickness_m\n20,1", model="support-structure")[1]
    assert "the column 'depth_m (ft)' was read in m" in said


@pytest.mark.parametrize(
    "name", ["rates.csv", "table.csv", "new.csv", "boats.csv", "fleet.csv", "u2026.csv", "users.csv", "O'Neil.csv"]
)
def test_backslash_in_a_file_name(name, tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / name).write_text("vessel,day_rate\nJack-up,80000\n")
    (tmp_path / "site.toml").write_text(f'vessels = "data\\{name}"  # ours\n[notes]\nturbines = "a\\nb"')
    project = wb.load_project(tmp_path / "site.toml")
    assert (project.vessels["Jack-up"].day_rate, project.notes["turbines"]) == (80_000, "a\nb")


def test_missing_file_is_named_as_it_was_meant():
    with pytest.raises(wb.InputError, match=r"data[/\\]rates\.csv: there is no such file"):
        wb.load_project({"weather_series": "data\rates.csv"})


@pytest.fixture
def batch(tmp_path):
    def batch(content):
        (tmp_path / "projects.csv").write_text(content, "utf-8")
        return read_projects(tmp_path / "projects.csv", MODELS["ecn"].declaration, "EUR")[0]

    return batch


def test_batch_row_carries_its_guess(batch):
    rows = batch("name;vessels.Jack-up.day_rate;shore_distance_km\nDotted;90.000;42.5\nPlain;90000;42.5\n")
    dotted, plain = (wb.load_project(row.settings) for row in rows)
    assert (dotted.vessels["Jack-up"].day_rate, plain.vessels["Jack-up"].day_rate, remarks(plain)) == (90, 90_000, ())
    assert "'90.000' was read as 90, not 90000" in remarks(dotted)[0]


def test_batch_units_anywhere(batch):
    (row,) = batch("name,Shore distance in km,vessels.Jack-up.day_rate EUR/day\n,km,€/day\nA,40,90 000\n")
    assert (row.settings, row.problems) == (
        {"name": "A", "shore_distance_km": 40, "vessels.Jack-up.day_rate": 90_000},
        (),
    )
    (row,) = batch("name,shore_distance_km\n,miles\nA,40\n")
    assert "shore_distance_km is in miles, but needs km" in row.problems[0]
    with pytest.raises(wb.InputError, match="another unit than km"):
        batch("name,shore_distance_nm\nA,40\n")


@pytest.mark.parametrize(
    "typed", ["1 250,5", "1,250.5", "1.250,50", "1'250.5", "€ 1250.5", "1.2505E+03", "１２５０.５"]
)
def test_one_spelling_serves_everywhere(typed, batch, load, tmp_path):
    from workbook_builder.studies.axes import read_axes

    key = "vessels.Jack-up.mobilisation"
    (tmp_path / "site.toml").write_text(f"{key} = {typed}", "utf-8")
    projects = [
        wb.load_project(tmp_path / "site.toml"),
        wb.load_project({}, {key: typed}),
        load("vessels", f"vessel;mobilisation\nJack-up;{typed}")[0],
        wb.load_project(batch(f"name;{key}\nA;{typed}")[0].settings),
    ]
    assert [project.vessels["Jack-up"].mobilisation for project in projects] == [1250.5] * 4
    for values in (f"{typed}; 2000", f"{typed}:2000:749,5"):
        assert read_axes(projects[0], {key: values}, grid=True)[0].values == [1250.5, 2000]
