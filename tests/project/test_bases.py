"""A project that lies on a base."""

import tomllib
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.project import schema
from workbook_builder.registry import MODELS
from workbook_builder.templates_folder import price_books, template_files

BOOK = """model = "tiny"
name = "Company prices"
fuel_price = 10
premium = 7000
[notes]
fuel_price = "Contract of May"
[boats.Catamaran]
day_rate = 2000
notes = "Framework rate"
[boats.Launch]
day_rate = 900
seats = 4
"""


@pytest.fixture(autouse=True)
def book(cli):
    Path("books").mkdir()
    Path("books/company.toml").write_text(BOOK)


def project(text):
    Path("site.toml").write_text(text)
    return wb.load_project("site.toml")


def test_base_of_a_base_is_found_from_the_file_that_names_it():
    Path("books/north.toml").write_text("Base = company.toml\npremium = 8000\nport_distance_km = 50\n")
    site = project('base = "books\\north.toml"\nturbines = 24\n')
    assert (site.model, site.name, site.premium) == ("tiny", "Unnamed project", 8000)
    # 2 days at 2,000, and 2 × 50 × 24 km at 10
    assert wb.calculate(site)["total_cost"] == 4000 + 24_000
    assert wb.load_project({"base": "books/north.toml", "turbines": 24}) == site


def test_books_note_goes_with_the_figure_that_the_project_replaces():
    kept = project('base = "books/company.toml"\n[boats.Catamaran]\nseats = 20\n')
    assert (kept.notes, kept.boats["Catamaran"].notes) == ({"fuel_price": "Contract of May"}, "Framework rate")
    own = wb.load_project(kept, {"fuel_price": 9, "boats.Catamaran.day_rate": 2500})
    assert (own.notes, own.boats["Catamaran"].notes) == ({}, "")
    copied = project('base = "books/company.toml"\n[boats.Twin]\nlike = "Catamaran"\nday_rate = 5\n')
    assert copied.boats["Twin"].notes == ""


def test_whole_table_takes_from_the_base_what_it_leaves_out():
    site = wb.load_project({"base": "books/company.toml", "boats": [{"boat": "Catamaran"}, {"boat": "Launch"}]})
    assert {name: boat.day_rate for name, boat in site.boats.items()} == {"Catamaran": 2000, "Launch": 900}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('base = "gone.toml"', "site.toml, base: there is no file gone.toml to take as the base. Check its name"),
        ('base = "books/company"', "Did you mean 'books/company.toml'?"),
        ('base = "north_sea_price"', "Did you mean 'north_sea_prices'?"),
        ('base = "books"', "there is no file books"),
        ("base = [1, 2]", "is no file name"),
        ('base = "site.toml"', "in a circle: site.toml lies on site.toml."),
        ('base = "loop.toml"', "loop.toml, base: the bases go round in a circle: site.toml lies on loop.toml lies on"),
        ('base = "books/company.toml"\nmodel = "ecn"', "of the model ecn, and books/company.toml of tiny"),
        ('base = "books/company.toml"\ncurrency = "GBP"', "company.toml is in EUR and the project in GBP"),
        ('base = "slip.toml"', "slip.toml, fuel_prise: unknown key"),
        ('model = "tiny"\n[boats.Ferry]\nbase = "slip.toml"', "Move the line above the first [table] heading"),
    ],
)
def test_base_that_cannot_be_used(text, words):
    Path("loop.toml").write_text('base = "site.toml"')
    Path("slip.toml").write_text('model = "tiny"\nfuel_prise = 3')
    with pytest.raises(wb.InputError) as error:
        project(text)
    assert words in str(error.value).replace("\\", "/")


def test_base_is_no_override(cli):
    project('model = "tiny"')
    assert "Give it as --base" in cli("build", "site.toml", "--set", "base=books/company.toml").output


def test_starter_project_that_hides_its_base_says_so(cli):
    cli("new", "tiny", "-o", "site.toml")
    output = cli("build", "site.toml", "--base", "books/company.toml").output
    assert "our default in place of the figure of company.toml for fuel_price, premium." in output


def test_idle_price_is_remarked_on_only_if_it_is_the_projects():
    model = MODELS["wind-farm"]
    jacket = wb.load_project({"base": "north_sea_prices", "foundation": "jacket"})
    assert not [remark for remark in model.remarks(jacket) if "No cost depends" in remark]
    remarks = model.remarks(wb.load_project(jacket, {"monopile_price": 2000}))
    assert "No cost depends on monopile_price while foundation is jacket." in remarks


def test_exported_project_goes_on_following_its_base():
    site = project(
        'base = "books/company.toml"\npremium = 7000\nturbines = 24\n[boats.Launch]\nseats = 4\n'
        '[boats.Catamaran]\nday_rate = 2100\n[boats.Rib]\nday_rate = 5000\n[notes]\nfuel_price = ""\n'
    )
    Path("out").mkdir()
    assert wb.export("site.toml", "out/copy.toml") == ()
    assert wb.load_project("out/copy.toml") == site
    written = tomllib.loads(Path("out/copy.toml").read_text("utf-8"))
    assert {key: written[key] for key in written.keys() - {"format_version", "model", "model_revision", "name"}} == {
        "base": "../books/company.toml",
        "turbines": 24,
        "premium": 7000,
        "boats": {
            "Catamaran": {"day_rate": 2100},
            "Launch": {"seats": 4},
            "Rib": {"day_rate": 5000, "seats": 12, "available": True},
        },
        "notes": {"fuel_price": ""},
    }
    with pytest.raises(wb.InputError, match="would replace the file that it is made from"):
        wb.export("site.toml", "books/company.toml", force=True)


def test_own_day_rate_is_not_multiplied_by_the_factor_on_installation():
    site = wb.load_project({"base": "north_sea_prices", "vessels.Large jack-up.day_rate": 450_000})
    own, books = site.vessels["Large jack-up"], site.vessels["Jack-up"]
    assert (own.day_rate, own.price_basis, "1.873" in own.notes) == (450_000, "project", False)
    assert (books.day_rate, books.price_basis, "1.873" in books.notes) == (400_000 * 1.873, "fitted", True)


def test_every_shipped_price_says_where_it_comes_from():
    book = tomllib.loads(price_books()["north_sea_prices"].read_text("utf-8"))
    prices = [key for key, value in book.items() if isinstance(value, int | float) and key != "format_version"]
    rows = [row for table in ("vessels", "array_cables", "ac_cables") for row in book[table].values()]
    notes = [*(book["notes"][key] for key in prices), *(row["notes"] for row in rows)]
    assert len(notes) == 35
    assert all(note.startswith(("Fitted to BVG", "Assumed, after BVG")) for note in notes)


def test_north_sea_template_is_in_euros_and_needs_no_note():
    site = wb.load_project(template_files()["north_sea"])
    schedule = {"weather_series": "horns_rev_3", "ac_commissioning_months": 4, "turbine_commissioning_days": 14}
    dollars = wb.calculate({"base": "north_sea_prices", **schedule})
    for name in ("capex", "net_present_value"):
        assert wb.calculate(site)[name] == pytest.approx(dollars[name] / 1.0824, rel=1e-3)
    model = MODELS["wind-farm"]
    workings = model.workings(site)
    assert [check.name for check in model.checks if not workings[check.name]] == []
    assert (*schema.remarks(site), *model.remarks(site)) == ()
