"""Whatever the user has added stays, and where nothing of the model moves it stays to the byte."""

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.jobs.export import export_project
from workbook_builder.jobs.loading import load
from workbook_builder.xlsx import package

from ..support.built import Formula
from ..support.packages import MAIN, OFFICE, UsersFile, at, saved, text_of
from ..support.resave import as_excel_saves

ONE_MORE_SLOT = {"boats.New.day_rate": 2500}
PIVOT = (
    f'<pivotCacheDefinition xmlns="{MAIN}"><cacheSource type="worksheet">'
    '<worksheetSource ref="B16:C19" sheet="Database"/></cacheSource>'
    '<cacheFields count="1"><cacheField name="Method2" databaseField="0"><fieldGroup base="0">'
    '<groupItems count="1"><s v="Group1"/></groupItems></fieldGroup></cacheField></cacheFields></pivotCacheDefinition>'
)
AROUND_THE_CELLS = (
    '<conditionalFormatting sqref="A1"><cfRule type="expression" dxfId="0" priority="1"><formula>A1&gt;Database!$C$18'
    '</formula></cfRule></conditionalFormatting><hyperlinks><hyperlink ref="A1" location="Database!C17"/></hyperlinks>'
    '<pageSetup scale="60"/><headerFooter><oddHeader>&amp;CDraft</oddHeader></headerFooter>'
)
EXTENSIONS = (
    '<extLst><ext uri="{CCE6A557-97BC-4b89-ADB6-D9C93CAAB3DF}"><x14:dataValidations count="1">'
    '<x14:dataValidation type="list"><x14:formula1><xm:f>Database!$B$17:$B$19</xm:f></x14:formula1>'
    "<xm:sqref>B17</xm:sqref></x14:dataValidation>"
    '</x14:dataValidations></ext><ext uri="{05C60535-1F16-4fd2-B633-F4F36F0B64E0}">'
    "<x14:sparklineGroups><x14:sparklineGroup><x14:sparklines><x14:sparkline><xm:f>Database!C17:C19</xm:f>"
    "<xm:sqref>C17</xm:sqref></x14:sparkline></x14:sparklines></x14:sparklineGroup></x14:sparklineGroups></ext>"
    '<ext uri="{00000000-0000-0000-0000-000000000000}"><future xmlns="urn:not-yet-invented" keep="me"/></ext></extLst>'
)
ROWS = (
    '<row r="1"><c r="A1" t="inlineStr"><is><r><rPr><strike/></rPr><t>95000</t></r><r><t>90000</t></r></is></c></row>'
    '<row r="2" outlineLevel="1" hidden="1"><c r="A2" cm="1"><f t="array" ref="A2:A3">Database!A17:A18</f><v>1</v></c>'
    '<c r="B2"><f t="shared" ref="B2:B3" si="0">Database!A12*2</f><v>12</v></c></row>'
    '<row r="3"><c r="A3"><v>2</v></c><c r="B3"><f t="shared" si="0"/><v>0</v></c></row>'
    '<row r="4"><c r="A4"><f>SUM(_xlfn.ANCHORARRAY(A2))</f><v>3</v></c>'
    '<c r="B4"><f>SUM(Database!A17:A19)</f><v>6</v></c>'
    '<c r="C4" t="str"><f>"Database!C17"</f><v>Database!C17</v></c></row>'
)


@pytest.fixture
def busy(tiny):
    """With a formula typed over, so that there is something to repair."""
    file = UsersFile(as_excel_saves(tiny.edited({"work_hours": 480})))
    file.add_sheet("Mine", ROWS, AROUND_THE_CELLS).add_chart("Mine", "Database!$C$17:$C$19").append("Mine", EXTENSIONS)
    file.add_name("my_lifts", "Database!$C$17:$C$19").add_thread(at("Database!C18"), "Is that so?")
    file.add_part("xl/workbook.xml", "pivotCacheDefinition", "xl/pivotCache/own.xml", f"{OFFICE}pivot+xml", PIVOT)
    file.add_part("", "custom-properties", "docProps/custom.xml", f"{OFFICE}custom-properties+xml", "<MSIP_Label/>")
    file.add_part("xl/workbook.xml", "customXml", "customXml/item1.xml", "application/xml", "<a>Database!C17</a>")
    file.replace("xl/workbook.xml", 'fullCalcOnLoad="1"', 'calcMode="manual" iterate="1"')
    return file


def losses(report):
    return [note for note in report.notes if note.startswith("Not carried")]


def test_only_the_broken_sheet_changes(busy, rebuild):
    report = rebuild(busy)
    old, new = package.unpack(busy.data), package.unpack(report.file.read_bytes())
    assert {part for part in old if old[part] != new[part]} == {
        "docProps/core.xml",
        "xl/workbook.xml",
        busy.part_of("Calculation"),
    }
    assert 'calcMode="manual" iterate="1" fullCalcOnLoad="1"' in new["xl/workbook.xml"].decode()
    assert report.notes == ("Restored Calculation!D16, Time at the turbines, which held 480.",)
    assert wb.check(report.file).ok


def test_every_reference_follows_cells_that_move(busy, rebuild):
    report = rebuild(busy, ONE_MORE_SLOT)  # Row 13 of Database is new.
    mine, contents = text_of(report.file, busy.part_of("Mine")), saved(report.file)
    assert [contents.formulas[at(f"Mine!{cell}")] for cell in ("A2", "B2", "B3", "B4", "C4")] == [
        "=Database!A18:A19",
        "=Database!A12*2",
        "=Database!A14*2",
        "=SUM(Database!A18:A20)",
        '="Database!C17"',
    ]
    for moved in ("A1&gt;Database!$C$19", '"Database!C18"', "Database!$B$18:$B$20", "Database!C18:C20"):
        assert moved in mine
    for kept in (
        "<xm:sqref>B17<",
        "<strike/>",
        'outlineLevel="1"',
        'cm="1"',
        'ref="A2:A3"',
        'keep="me"',
        "&amp;CDraft",
    ):
        assert kept in mine
    assert contents.names["my_lifts"] == "Database!$C$18:$C$20"
    for part, words in {
        "xl/charts/own.xml": "Database!$C$18:$C$20",
        "xl/pivotCache/own.xml": 'ref="B17:C20"',
        "xl/comments1.xml": 'ref="C19"',
        "xl/threadedComments/own.xml": 'ref="C19"',
        "xl/drawings/own.vml": "9, 15, 19, 10, 11, 15, 23, 4</x:Anchor><x:Row>18<",
        "customXml/item1.xml": "Database!C17",
    }.items():
        assert words in text_of(report.file, part)
    assert losses(report) == []
    assert wb.check(report.file).ok


def test_what_stands_on_the_models_sheets_moves_with_them(tiny, rebuild):
    file = UsersFile(tiny.data).put(at("Database!J18"), ("=C18*2", 8)).put(at("Database!J7"), "Ask Ann")
    file.put(at("Input!J19"), "Broker offer 4711").put(at("Input!N19"), "agreed")
    file.add_chart("Database", "Database!$C$7:$C$12", row=17)
    report = rebuild(file, ONE_MORE_SLOT)
    contents = saved(report.file)
    assert contents.formulas[at("Database!J19")] == "=C19*2"
    assert [contents.values.get(at(cell)) for cell in ("Database!J7", "Input!J19", "Input!N19", "Input!L19")] == [
        "Ask Ann",
        "Broker offer 4711",
        "agreed",
        None,
    ]
    assert "<xdr:row>17</xdr:row>" in text_of(report.file, "xl/drawings/own.xml")
    assert losses(report) == []
    assert wb.load_project(report.file).notes == {"premium": "agreed"}


@pytest.mark.parametrize(("header", "settings"), [(6, None), (6, ONE_MORE_SLOT), (5, None)])
def test_table_over_the_database(header, settings, tiny, rebuild):
    """Format as Table takes the row above the figures for its header, and fills it with names."""
    file, names = UsersFile(tiny.data), ["Column1", "Column2", "P", "Column4", "Column5"]
    for column, name in zip("ABCDE", names, strict=True):
        file.put(at(f"Database!{column}{header}"), name)
    file.add_table("Database", "Boats", f"A{header}:E12", names).add_sheet("Mine", {"A1": ("=MAX(Boats[P])", 8000)})
    report = rebuild(file, settings)
    contents = saved(report.file)
    assert [contents.values[at(f"Database!{column}{header}")] for column in "ABCDE"] == names
    assert (contents.tables["boats"].area.a1(), contents.values[at("Mine!A1")]) == (
        f"A{header}:E{12 + bool(settings)}",
        8000,
    )
    assert (losses(report), wb.check(report.file).findings) == ([], ())


@pytest.mark.parametrize("left_behind", [None, "see Mine", ("=Mine!B2", 90_000)])
def test_input_that_was_cut_to_another_sheet_still_drives_the_model(left_behind, tiny, rebuild, tmp_path):
    file = UsersFile(tiny.edited({"premium": 90_000})).put(at("Input!B19"), left_behind)
    file.add_sheet("Mine", {"B2": 90_000, "C2": ("=B2*2", 180_000)}).add_name("premium", "Mine!$B$2")
    assert wb.check(file.save(tmp_path / "cut.xlsx")).findings == ()
    report = rebuild(file, {"premium": 50_000, "insured": True} | ONE_MORE_SLOT)
    contents = saved(report.file)
    assert (contents.names["premium"], contents.values[at("Mine!B2")]) == ("Mine!$B$2", 50_000)
    assert contents.values[at("Mine!C2")] == 100_000
    assert report.results["total_cost"] == approx(5 * 2500 + 43_200 + 50_000)  # The new boat is the cheapest.


def column_cut_away(tiny):
    file = UsersFile(tiny.data)
    rates = {row: tiny.contents.values.get(at(f"Database!C{row + 6}")) for row in range(1, 7)}
    for row in rates:
        file.put(at(f"Database!C{row + 6}"), None)
    cells = {f"B{row}": rate for row, rate in rates.items()} | {"D1": ("=B2*2", 2 * rates[2])}
    return file.add_sheet("Mine", cells).add_name("boats_day_rate", "Mine!$B$1:$B$6")


def test_column_that_was_cut_to_another_sheet_still_drives_the_model(tiny, rebuild, tmp_path):
    report = rebuild(column_cut_away(tiny), {"boats.Catamaran.day_rate": 2100})
    assert wb.check(tmp_path / "old.xlsx").findings == ()
    assert (saved(report.file).values[at("Mine!B1")], report.notes) == (2100, ())
    assert report.results == approx(wb.calculate({"model": "tiny", "boats.Catamaran.day_rate": 2100}))


def test_cut_column_comes_back_when_its_table_grows(tiny, rebuild):
    report = rebuild(column_cut_away(tiny), ONE_MORE_SLOT)
    assert saved(report.file).formulas[at("Mine!D1")] == "=Database!C8*2"
    assert report.notes == ("Moved back into its table the column in Mine!$B$1:$B$6.",)
    assert wb.load_project(report.file) == wb.load_project({"model": "tiny"} | ONE_MORE_SLOT)


def test_column_whose_name_points_nobody_knows_where_is_not_guessed(tiny, rebuild):
    with pytest.raises(wb.InputError, match="boats_day_rate: the column is gone"):
        rebuild(column_cut_away(tiny).add_name("boats_day_rate", "Mine!$B$1:$B$20"))


def test_array_formula_beside_a_growing_table_stays_whole(tiny, rebuild):
    file = UsersFile(tiny.data).put(at("Database!J12"), ("=C7:C8", 3000, 't="array" ref="J12:J14"'))
    file.put(at("Database!J14"), 7)
    contents = saved(rebuild(file, ONE_MORE_SLOT).file)
    assert (contents.arrays[at("Database!J12")].a1(), contents.values[at("Database!J14")]) == ("J12:J14", 7)


def test_total_under_a_table_is_no_finding(tiny, tmp_path):
    total = '<row r="13"><c r="C13"><f>SUM(C7:C12)</f><v>11000</v></c></row><row r="14"'
    file = UsersFile(tiny.data).replace("xl/worksheets/sheet3.xml", '<row r="14"', total)
    assert wb.check(file.save(tmp_path / "a.xlsx")).findings == ()


def test_figures_in_a_slot_without_a_name_stay(tiny, rebuild):
    report = rebuild(UsersFile(tiny.edited({("boats", 5, "notes"): "ask for a barge"})))
    assert saved(report.file).values[tiny.at(("boats", 5, "notes"))] == "ask for a barge"
    assert wb.check(report.file).ok


def test_input_inside_an_array_formula(tiny, rebuild):
    array = ("={200;1}", 200, 't="array" ref="B12:B13"')
    file = UsersFile(tiny.data).put(at("Input!B12"), array)
    assert saved(rebuild(file, name="kept.xlsx").file).formulas[at("Input!B13")] == "={200;1}"
    report = rebuild(file, {"port_distance_km": 2})
    project = wb.load_project(report.file)
    assert (project.turbines, project.port_distance_km) == (200, 2)
    assert at("Input!B12") not in saved(report.file).formulas
    assert any("{200;1}" in note for note in losses(report))


def test_text_that_looks_like_a_formula_stays_text(tiny, rebuild):
    report = rebuild(UsersFile(tiny.edited({"premium": Formula("=1+1")})), {"name": "=1+1"})
    contents = saved(report.file)
    assert (contents.named_value("name"), tiny.at("name") in contents.formulas) == ("=1+1", False)
    assert 'quotePrefix="1"' in text_of(report.file, "xl/styles.xml")


@pytest.fixture
def with_macros(tiny):
    file = UsersFile(tiny.data)
    kind = "http://schemas.microsoft.com/office/2006/relationships/vbaProject"
    file.add_part("xl/workbook.xml", kind, "xl/vbaProject.bin", "application/vnd.ms-office.vbaProject", "macro")
    return file.replace(
        "[Content_Types].xml", f"{OFFICE}spreadsheetml.sheet.main", "application/vnd.ms-excel.sheet.macroEnabled.main"
    )


def test_macros_stay_in_an_output_that_is_named_for_them(with_macros, rebuild):
    report = rebuild(with_macros, name="new.xlsm")
    assert (text_of(report.file, "xl/vbaProject.bin"), report.notes) == ("macro", ())
    assert "macroEnabled" in text_of(report.file, "[Content_Types].xml")


def test_macros_are_named_where_the_output_cannot_hold_them(with_macros, rebuild):
    report = rebuild(with_macros)
    assert report.notes == ("Not carried: macros. To keep them, build this workbook as new.xlsm.",)
    assert not any(
        b"vbaProject" in part or b"macroEnabled" in part for part in package.unpack(report.file.read_bytes()).values()
    )


def test_styles_that_other_readers_refuse_are_no_damage(tiny, rebuild, tmp_path):
    file = UsersFile(tiny.data).replace("xl/styles.xml", "</fills>", "<fill/></fills>")
    assert wb.check(rebuild(file, ONE_MORE_SLOT).file).ok
    assert export_project(load(tmp_path / "old.xlsx"), tmp_path / "old.toml", force=False) == ("OK", [])


def test_list_of_formulas_goes_once_it_could_be_wrong(tiny, rebuild):
    file = UsersFile(tiny.data)
    file.add_part(
        "xl/workbook.xml", "calcChain", "xl/calcChain.xml", f"{OFFICE}spreadsheetml.calcChain+xml", "<calcChain/>"
    )
    report = rebuild(file, ONE_MORE_SLOT)
    assert not any(b"calcChain" in part for part in package.unpack(report.file.read_bytes()).values())
    assert losses(report) == []
