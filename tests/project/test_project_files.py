"""Project files as people save and type them, and settings from Python."""

import tomllib

import pytest

import workbook_builder as wb
from workbook_builder.jobs import loading
from workbook_builder.project.schema import remarks

CLEAN = """name = "Ærø café"
turbines = 80
weibull_scale_m = 1.5
foundation = "jacket"
[vessels."Jack-up"]
day_rate = 90000
"""
SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "decimal comma": CLEAN.replace("1.5", "1,5").encode(),
    "unit and comment": CLEAN.replace("1.5", "1.5 m  # K13").encode(),
    "thousands": CLEAN.replace("90000", "90 000").encode(),
    "no quotes": CLEAN.replace('"jacket"', "Jacket").replace('"Ærø café"', "Ærø café").encode(),
    "curly quotes": CLEAN.replace('"jacket"', "“jacket”").replace('"Jack-up"', "“Jack–up”").encode(),
    "letter case": CLEAN.replace("turbines", "Turbines").replace('vessels."Jack', 'Vessels." JACK').encode(),
    "no-break spaces": CLEAN.replace(" = ", "\u00a0=\u00a0").encode(),
    "dotted key": CLEAN.replace('[vessels."Jack-up"]\n', "vessels.Jack-up.").encode(),
}


@pytest.fixture
def load(tmp_path):
    def load(content):
        (tmp_path / "site.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return wb.load_project(tmp_path / "site.toml")

    return load


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_same_as_the_clean_file(content, load):
    project = load(content)
    assert (project.name, project.turbines, project.weibull_scale_m, project.foundation) == (
        "Ærø café",
        80,
        1.5,
        "jacket",
    )
    assert (len(project.vessels), project.vessels["Jack-up"].day_rate) == (6, 90_000)


def test_assumed_encoding_is_remarked_on(load):
    assert "read as Windows-1252. If 'Ærø' looks wrong" in remarks(load(SAVED["Windows-1252"]))[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "the file is empty"),
        ("turbines = 80\nturbines = 90", "line 2: cannot read 'turbines = 90': this key is already given"),
        ("turbines = 80\nTurbines = 90", "given twice"),
        ("turbines: 80", "line 1: cannot read 'turbines: 80'"),
        ('name = "open', "line 1"),
        ("crossing_cost = 364.000", "ambiguous"),
        ("crossing_cost = 364,000", "ambiguous"),
        ("x = " + "[" * 5000, "too deeply nested"),
        ('name = "Ветер"'.encode("cp1251"), "line 1: the encoding is neither"),
        ('name = "café"\n'.encode() + b"# \xe9", "the encoding is neither"),
        ("format_version = 99", "Upgrade Workbook Builder"),
        ('format_version = "one"', "is not a version"),
        ('model = "ecm"', "no model 'ecm'"),
        ('[vessels."Jack-up"]\nturbines = 80', "Move the line above the first [table] heading"),
        ('[vessels."Jack-up"]\ndayrate = 1', "vessels.Jack-up.dayrate: unknown column. Did you mean 'day_rate'?"),
        (
            "[vessels.Jackup]\nday_rate = 1",
            "needs mobilisation, max_wave_height_m. Add them. Or did you mean 'Jack-up'?",
        ),
        ('[vessels.New]\nlike = "Jakc-up"', "Did you mean 'Jack-up'?"),
        ('[vessels."N/A"]\nlike = "Jack-up"', "Choose another name"),
        ("[capabilities.Rotr.Jack-up]\nunits_per_trip = 1", "unknown assembly 'Rotr'. Did you mean 'Rotor'?"),
        ("[capabilities.Rotor.Nobody]\nunits_per_trip = 1", "unknown vessel 'Nobody'"),
        ("[capabilities.Rotor]\nunits_per_trip = 1", "Set capabilities.ASSEMBLY.VESSEL.COLUMN"),
        ("vessels = 5", "Set vessels.VESSEL.COLUMN"),
        ("vessels = []", "no feasible vessel"),
        ('vessels = "gone.csv"', "gone.csv: there is no such file"),
        ("[notes]\nturbines = 80", "a note is text in quotes"),
        ("".join(f'[vessels.V{n}]\nlike = "Jack-up"\n' for n in range(45)), "there are 51 rows. Keep at most 50"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_refused(content, words, load):
    with pytest.raises(wb.InputError, match=r"site\.toml") as refusal:
        load(content)
    assert words in str(refusal.value)


@pytest.mark.parametrize("added", [49, 150, 600])
def test_refusal_of_too_many_rows_gives_their_true_count(added):
    names = [f"V{n}" for n in range(added)]
    tables = [
        ({name: {"like": "Jack-up"} for name in names}, added + 6),
        ([{"vessel": name, "like": "Jack-up"} for name in (*names, "W1", "W2")], added + 2),
    ]
    for vessels, count in tables:
        with pytest.raises(wb.InputError) as refusal:
            wb.load_project({"vessels": vessels, f"capabilities.Rotor.{names[-1]}.units_per_trip": 2})
        assert refusal.value.problems == (f"project, vessels: there are {count} rows. Keep at most 50.",)


def test_overrides_reach_names_with_dots_and_apply_to_a_loaded_project():
    project = wb.load_project({"vessels": {"M.V. Sea": {"like": "Sheer leg"}}})
    changed = wb.load_project(
        project, {"vessels.M.V. Sea.day_rate": 5, "capabilities.Rotor.M.V. Sea.units_per_trip": 3}
    )
    assert (changed.vessels["M.V. Sea"].day_rate, changed.capabilities["Rotor", "M.V. Sea"].units_per_trip) == (5, 3)
    assert (project.vessels["M.V. Sea"].day_rate, project.capabilities["Rotor", "M.V. Sea"].installed_per_day) == (
        57_500,
        0.5,
    )


def test_changed_figure_loses_its_mark_and_the_rest_keep_theirs():
    capability = wb.load_project({"capabilities.Monopod.Jack-up.units_per_trip": 8}).capabilities["Monopod", "Jack-up"]
    assert (capability.units_basis, capability.transport_basis) == ("project", "published")


def test_emptied_table_stays_empty_in_its_project_file():
    loaded = loading.load({"model": "support-structure", "cranes": []}, needs_result=False)
    text = loaded.model.project_file(loaded.project)
    assert loading.load(tomllib.loads(text), needs_result=False).project.cranes == {}
