"""A workbook remembers its base, and takes a new one without losing what is its own."""

import random
import re
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.engines import libreoffice
from workbook_builder.xlsx import package

from ..support.built import ROOT, Built, Formula, spare_boat
from ..support.resave import as_excel_saves, named, opened

OLD = """model = "tiny"
fuel_price = 10
premium = 7000
winter_factor = 2
notes.fuel_price = "Contract of 2024"
boats.Catamaran = { day_rate = 2000, notes = "Rate of 2024" }
boats.Launch = { day_rate = 900, seats = 4 }
tasks.2.hours = 5
"""
# It drops winter_factor and the launch, and adds port_distance_km and a tender.
NEW = """model = "tiny"
fuel_price = 11
premium = 7000
port_distance_km = 40
notes.fuel_price = "Contract of 2025"
boats.Catamaran = { day_rate = 2200, notes = "Rate of 2025" }
boats.Tender = { day_rate = 5000, seats = 20 }
tasks.2.hours = 6
"""


@pytest.fixture(autouse=True)
def books(cli):
    Path("old.toml").write_text(OLD)
    Path("new.toml").write_text(NEW)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    path = tmp_path_factory.mktemp("secret-folder") / "old.toml"
    path.write_text(OLD)
    built = Built.from_project({"base": path})
    path.unlink()
    return built


def rebased(source, base="new.toml", **options):
    """The project after the merge, and what the notes say was kept against the book."""
    report = wb.build(source, "out.xlsx", base=base, force=True, **options)
    return wb.load_project("out.xlsx"), kept(" ".join(report.notes))


def kept(notes):
    return sorted(re.findall(r"Kept (.+?)(?: at | out,|, although)", notes))


def origins(path):
    rows = opened(Path(path).read_bytes(), data_only=True)["Input"].iter_rows(values_only=True)
    return {row[-2]: row[3] for row in rows if row[3] in ("book", "default", "project")}


def test_untouched_workbook_becomes_a_project_of_the_new_book(site):
    report = wb.build(site.save(Path("site.xlsx")), "out.xlsx", base="new.toml")
    assert wb.load_project("out.xlsx") == wb.load_project({"base": "new.toml"})
    # 5 days at 2,000 and 3,600 km at 10 become 5 days at 2,200 and 4,800 km at 11.
    assert "total_cost is now 63,800 EUR instead of 46,000 (+17,800, +38.7%)." in report.notes
    assert "Changed winter_factor from 2 to 1.5." in report.notes
    assert not [note for note in report.notes if note.startswith(("Kept", "Not carried", "Restored"))]
    assert wb.check("out.xlsx").findings == ()


def test_input_shows_whose_each_figure_is_as_it_is_typed(site):
    site.save(Path("site.xlsx"), {"premium": 7500, "turbines": 61})
    shown = origins("site.xlsx")
    assert [shown[key] for key in ("fuel_price", "premium", "turbines", "season")] == [
        *("book", "project", "project", "default")
    ]
    assert wb.check("site.xlsx").findings == ()
    wb.build("site.xlsx", "again.xlsx")
    assert origins("again.xlsx") == shown


def test_memory_holds_no_path_and_outlasts_a_plain_build_without_the_book(site):
    assert not any(b"secret-folder" in part for part in package.unpack(site.data).values())
    Path("old.toml").unlink()
    Path("site.xlsx").write_bytes(as_excel_saves(site.edited({"premium": 7500})))
    wb.build("site.xlsx", "again.xlsx")
    project, conflicts = rebased("again.xlsx")
    assert (project.fuel_price, project.premium, conflicts) == (11, 7500, [])


def test_value_that_was_set_on_purpose_stays_although_it_equals_the_old_book_or_our_default():
    wb.build({"base": "old.toml", "fuel_price": 10, "port_distance_km": 30, "tasks.2.hours": 5}, "site.xlsx")
    project, conflicts = rebased("site.xlsx")
    assert (project.fuel_price, project.port_distance_km, project.tasks["2"].hours) == (10, 30, 5)
    assert conflicts == ["fuel_price", "port_distance_km", "tasks.2.hours"]


def test_own_figure_stays_its_own_when_a_book_happens_to_agree_until_it_is_handed_back(site):
    assert rebased(site.save(Path("site.xlsx"), {"fuel_price": 11}))[1] == []
    Path("out.xlsx").replace("site.xlsx")
    assert rebased("site.xlsx", "old.toml")[0].fuel_price == 11
    book = openpyxl.load_workbook("site.xlsx")
    next(row for row in book["Price book"].rows if row[1].value == "fuel_price")[2].value = "Book"
    book.save("site.xlsx")
    assert rebased("site.xlsx", "old.toml")[0].fuel_price == 10


def test_formula_in_an_input_stays_and_follows_what_it_reads(site):
    edits = {"fuel_price": Formula("=2*5"), "premium": Formula("=100*port_distance_km")}
    project, conflicts = rebased(site.save(Path("site.xlsx"), edits))
    assert (project.fuel_price, project.premium, conflicts) == (10, 4000, ["fuel_price"])
    assert named(openpyxl.load_workbook("out.xlsx"), "fuel_price").value == "=2*5"


LAUNCH, CATAMARAN = (
    {("boats", slot, key): None for key in ("boat", "day_rate", "seats", "available", "notes")} for slot in (3, 1)
)


@pytest.mark.parametrize(
    ("edits", "rates", "conflicts"),
    [
        ({("boats", 3, "seats"): 5}, {"Catamaran": 2200, "Launch": 900, "Tender": 5000}, ["boats.Launch"]),
        ({("boats", 3, "notes"): "Booked"}, {"Catamaran": 2200, "Launch": 900, "Tender": 5000}, ["boats.Launch"]),
        (LAUNCH, {"Catamaran": 2200, "Tender": 5000}, []),
        (CATAMARAN, {"Tender": 5000}, ["boats.Catamaran"]),
        ({("boats", 1, "boat"): "Sea Cat"}, {"Sea Cat": 2000, "Tender": 5000}, ["boats.Catamaran"]),
        (
            spare_boat(4, "TENDER", 4000),
            {"Catamaran": 2200, "TENDER": 4000},
            ["boats.TENDER.day_rate", "boats.TENDER.seats"],
        ),
    ],
    ids=["edited", "noted", "both removed", "removed", "renamed", "both added"],
)
def test_rows(site, edits, rates, conflicts):
    project, listed = rebased(site.save(Path("site.xlsx"), edits))
    assert {name: boat.day_rate for name, boat in project.boats.items()} == {"Ferry": 8000, **rates}
    assert listed == conflicts
    assert "Rate of 2024" not in [boat.notes for boat in project.boats.values()]
    Path("out.xlsx").replace("site.xlsx")
    assert rebased("site.xlsx") == (project, [])


def test_sorted_table_and_sorted_memory(site):
    book = opened(site.data)
    for name, count in (("boats_number", 3), ("price_book_number", 20)):
        first = named(book, name)
        rows = list(first.parent.iter_rows(first.row, first.row + count - 1, max_col=6))
        for row, values in zip(rows, [[cell.value for cell in row] for row in rows[::-1]], strict=True):
            for cell, value in zip(row, values, strict=True):
                cell.value = value
    book.save("site.xlsx")
    assert wb.check("site.xlsx").findings == ()
    assert rebased("site.xlsx") == (wb.load_project({"base": "new.toml"}), [])


def test_notes_of_the_book_follow_and_remarks_beside_them_stay_once(site):
    book = opened(site.edited({("inputs", "premium", "notes"): "Ask Bo"}))
    cell = named(book, "fuel_price")
    cell.parent.cell(cell.row, 20, "Checked by Ann")
    book.save("site.xlsx")
    notes = wb.build("site.xlsx", "out.xlsx", base="new.toml").notes
    assert 'fuel_price follows the base. See if its note still holds: "Checked by Ann".' in notes
    assert wb.load_project("out.xlsx").notes == {"fuel_price": "Contract of 2025 | Checked by Ann", "premium": "Ask Bo"}


def test_rows_grow_to_hold_the_new_books_notes(site):
    note = "From the framework agreement with the harbour's supplier, which runs until the end of 2026. " * 3
    Path("new.toml").write_text(NEW.replace("Contract of 2025", note.strip()))
    rebased(site.save(Path("site.xlsx")))
    book = openpyxl.load_workbook("out.xlsx")
    for sheet in (book["Input"], book["Price book"]):
        row = next(cell.row for cells in sheet.rows for cell in cells if cell.value == note.strip())
        assert sheet.row_dimensions[row].height > 36  # Three lines of 12 points, in a column of at most 80 characters


@pytest.mark.thorough
def test_two_key_table_and_named_rows():
    def book(name, units):
        return {
            f"vessels.{name}.like": "Jack-up",
            f"capabilities.Jacket.{name}.units_per_trip": 3,
            "capabilities.Jacket.Jack-up.units_per_trip": units,
            "capabilities.Rotor.Jack-up.units_per_trip": units,
        }

    wb.build({"base": book("Old", 5), "capabilities.Rotor.Jack-up.units_per_trip": 9}, "site.xlsx")
    project, conflicts = rebased("site.xlsx", book("New", 7))
    units = {key: row.units_per_trip for key, row in project.capabilities.items()}
    assert (units["Jacket", "Jack-up"], units["Rotor", "Jack-up"], units["Jacket", "New"]) == (7, 9, 3)
    assert ("Jacket", "Old") not in units
    assert conflicts == ["capabilities.Rotor.Jack-up.units_per_trip"]
    risk = {"vessels.Old.day_rate": {"distribution": "uniform", "low": 1, "high": 9}}
    for own in ({"capabilities.Rotor.Old.units_per_trip": 1}, {"uncertainty": risk}):
        before = wb.load_project({"base": book("Old", 5), **own})
        assert wb.load_project(before, base=book("New", 7)).capabilities["Jacket", "Old"].units_per_trip == 3


def test_own_quote_keeps_its_currency_and_exchange_rate():
    def book(rate, currency):
        lines = {name: {"rate": rate, "currency": currency} for name in ("Surveys", "Guards")}
        return {"model": "wind-farm", "extra_costs": lines, "exchange_rates": {currency: 1.2}}

    before = wb.load_project({"base": book(2e6, "GBP"), "extra_costs": {"Surveys": 5e6, "Guards": {"quantity": 2}}})
    after = wb.load_project(before, base=book(3e6, "EUR"))
    lines = [(line.rate, line.currency, line.quantity) for line in after.extra_costs.values()]
    assert (lines, list(after.exchange_rates)) == ([(5e6, "GBP", 1), (3e6, "EUR", 2)], ["GBP", "EUR"])
    with pytest.raises(wb.InputError, match=r"in USD and the project in EUR, and nothing converts extra_costs\.Fee"):
        wb.load_project({"base": {"model": "wind-farm", "extra_costs": {"Fee": 1e6}}, "currency": "EUR"})


def test_workbook_without_a_memory_follows_where_it_has_our_default_or_the_named_old_base(tiny):
    tiny.save(Path("site.xlsx"), {"fuel_price": 10, ("tasks", 2, "hours"): 9})
    project, conflicts = rebased("site.xlsx")
    assert (project.fuel_price, project.premium, conflicts) == (10, 7000, ["fuel_price", "tasks.2.hours"])
    assert (wb.check("out.xlsx").findings, origins("out.xlsx")["premium"]) == ((), "book")
    project, conflicts = rebased("site.xlsx", old_base={"model": "tiny", "fuel_price": 10})
    assert (project.fuel_price, conflicts) == (11, ["tasks.2.hours"])


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.thorough
def test_released_workbook_takes_a_book(version):
    source = ROOT / "tests" / "frozen" / f"format_{version}" / "modern.xlsx"
    before = wb.load_project(source)
    old = {"turbines": before.turbines, "currency": "USD"}
    project, _ = rebased(source, old | {"turbines": 77, "vessels.Spare.like": "Jack-up"}, old_base=old)
    assert (project.turbines, "Spare" in project.vessels) == (77, True)
    assert wb.check("out.xlsx").findings == ()


def test_lost_sheet_is_said_and_mended_with_the_old_base(site):
    book = opened(site.data)
    del book["Price book"]
    book.save("site.xlsx")
    assert "The sheet Price book is gone" in " ".join(wb.build("site.xlsx", "out.xlsx").notes)
    assert rebased("site.xlsx")[0].fuel_price == 10
    assert rebased("site.xlsx", old_base="old.toml") == (wb.load_project({"base": "new.toml"}), [])
    assert wb.check("out.xlsx").findings == ()


@pytest.mark.parametrize(
    ("edits", "base", "words"),
    [
        ({"currency": "GBP"}, "new.toml", "site.xlsx: new.toml is in EUR and the project in GBP"),
        ({"premium": 1}, {"model": "tiny", "currency": "GBP"}, "nothing converts its own premium"),
        ({}, "north_sea_prices", "of the model tiny, and north_sea_prices of wind-farm"),
        ({}, "gone.toml", "--base: there is no file gone.toml"),
    ],
)
def test_book_that_does_not_fit(site, edits, base, words):
    with pytest.raises(wb.InputError, match=words):
        rebased(site.save(Path("site.xlsx"), edits), base)


def test_set_wins_over_the_new_book_and_stays(site, cli):
    site.save(Path("site.xlsx"))
    assert cli("build", "site.xlsx", "--base", "new.toml", "--set", "fuel_price=11").exit_code == 0
    assert rebased("site_rebuilt.xlsx", "old.toml")[0].fuel_price == 11


def test_export_names_the_base_and_says_if_it_differs(site):
    site.save(Path("site.xlsx"), {"premium": 7500})
    assert wb.export("site.xlsx", "site.toml") == ()
    assert wb.diff("site.toml", "site.xlsx").same
    assert "lies on old.toml, which cannot be read" in wb.export("site.xlsx", "away/site.toml")[0]
    Path("old.toml").write_text(NEW)
    assert (wb.load_project("site.toml").fuel_price, wb.load_project("site.toml").premium) == (11, 7500)
    assert "old.toml has changed since" in wb.export("site.xlsx", "other.toml")[0]


def test_study_of_a_workbook_with_a_base(site):
    frame = wb.sweep(site.save(Path("site.xlsx")), {"fuel_price": [1, 2]}, jobs=1)
    assert list(frame["total_cost"]) == [10_000 + 3600, 10_000 + 7200]


def test_dry_run_writes_nothing_and_shows_each_change(site, cli):
    Path("in").mkdir()
    site.save(Path("in/a.xlsx"), {"fuel_price": 20})
    Path("in/b.toml").write_text('base = "../old.toml"\nturbines = 12')
    before = {path: path.stat().st_mtime_ns for path in (Path(), *Path().rglob("*"))}
    one = cli("build", "in/a.xlsx", "--base", "new.toml", "--dry-run")
    both = cli("batch", "in", "--base", "new.toml", "--dry-run", "-j", 1)
    assert {path: path.stat().st_mtime_ns for path in (Path(), *Path().rglob("*"))} == before
    for run in (one, both):
        assert run.exit_code == 0
        assert "Would change boats.Catamaran.day_rate from 2000 to 2200." in run.output
        assert "Kept fuel_price at 20, although the base has gone from 10 to 11." in run.output
        assert "total_cost would be 107,000 EUR instead of 82,000" in run.output  # 11,000 + 4,800 × 20
    assert "total_cost would be 12,760 EUR instead of 9,200" in both.output  # 2,200 + 960 × 11


def test_batch_passes_over_the_books_in_its_folder_and_rebuilds_when_one_changes(site, cli):
    site.save(Path("a.xlsx"))
    Path("b.toml").write_text('base = "new.toml"')
    assert "others' bases: new.toml, old.toml." in cli("batch", ".", "-o", "out", "-j", 1).output
    Path("new.toml").write_text(NEW.replace("fuel_price = 11", "fuel_price = 12"))
    assert "1 built, 1 unchanged" in cli("batch", ".", "-o", "out", "-j", 1).output
    for price, tally in ((13, "2 built"), (13, "2 unchanged"), (14, "2 built")):
        Path("new.toml").write_text(NEW.replace("fuel_price = 11", f"fuel_price = {price}"))
        assert f"out: {tally}." in cli("batch", ".", "-o", "out", "--base", "new.toml", "-j", 1).output
        assert wb.load_project("out/a.xlsx").fuel_price == price


def test_rows_of_a_table_remember_the_base(cli):
    Path("t.csv").write_text("name,premium\nA,7000\n")
    wb.batch("t.csv", "built", base="old.toml", jobs=1)
    wb.build({"name": "A", "premium": 7000}, "alone.xlsx", base="old.toml")
    assert Path("built/A.xlsx").read_bytes() == Path("alone.xlsx").read_bytes()
    project, conflicts = rebased("built/A.xlsx", {"model": "tiny", "premium": 1, "fuel_price": 2})
    assert (project.premium, project.fuel_price, conflicts) == (7000, 2, ["premium"])


# Each figure's cell, its value on the new book, and whether the book has changed it.
FIGURES = {
    "fuel_price": ("fuel_price", 11, True),
    "premium": ("premium", 7000, False),
    "winter_factor": ("winter_factor", 1.5, True),
    "port_distance_km": ("port_distance_km", 40, True),
    "turbines": ("turbines", 60, False),
    "boats.Catamaran.day_rate": (("boats", 1, "day_rate"), 2200, True),
    "boats.Ferry.day_rate": (("boats", 2, "day_rate"), 8000, False),
    "tasks.2.hours": (("tasks", 2, "hours"), 6, True),
}


def figure(project, key):
    table, *cell = key.split(".")
    return getattr(getattr(project, table)[cell[0]], cell[1]) if cell else getattr(project, key)


@pytest.mark.parametrize("count", [4, pytest.param(20, marks=pytest.mark.libreoffice)])
@pytest.mark.thorough
def test_workbooks_with_seeded_edits_take_a_new_book(site, count):
    generator, planted = random.Random(1), {}
    Path("in").mkdir()
    for number in range(count):
        edits = {key: generator.choice((3, 4)) for key in generator.sample(list(FIGURES), generator.randint(1, 4))}
        book = opened(site.data)
        typed = {FIGURES[key][0]: value for key, value in edits.items()} | {("inputs", "season", "notes"): "=Ask Bo"}
        for cell, value in typed.items():
            book[site.at(cell).sheet][site.at(cell).a1()] = value
        book["Input"][site.at(("inputs", "season", "notes")).a1()].data_type = "s"
        book.create_sheet("Bid")["A1"] = "=2*total_cost"
        book.save(path := Path(f"in/{number}.xlsx"))
        if count > 4 and number % 7 == 0:
            path.write_bytes(libreoffice.convert(path.read_bytes(), "xlsx"))
        planted[path.name] = edits
    summary = wb.batch("in", "once", base="new.toml", jobs=1).set_index("file")
    assert wb.batch("once", "twice", base="new.toml", jobs=1).attrs["ok"]
    for file, edits in planted.items():
        project, data = wb.load_project(f"once/{file}"), Path("once", file).read_bytes()
        assert {key: figure(project, key) for key in FIGURES} == {
            key: new for key, (_, new, _) in FIGURES.items()
        } | edits
        assert kept(summary["message"][file]) == sorted(key for key in edits if FIGURES[key][2])
        assert (list(project.boats), project.notes["season"]) == (["Catamaran", "Ferry", "Tender"], "=Ask Bo")
        assert opened(data, data_only=True)["Bid"]["A1"].value == pytest.approx(2 * summary["total_cost"][file])
        assert Path("twice", file).read_bytes() == data
