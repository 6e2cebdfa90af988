"""`check --mark`. The copies are read with openpyxl, which shares no code with what writes them."""

import json
import re
from pathlib import Path

import lxml.etree
import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText
from openpyxl.comments import Comment
from openpyxl.worksheet.cell_range import MultiCellRange

import workbook_builder as wb
from workbook_builder.checking.check import WorkbookChecker
from workbook_builder.xlsx import package

from ..support.built import Formula
from ..support.office import edit_in_libreoffice
from ..support.packages import UsersFile, text_of
from ..support.resave import named, opened
from ..test_frozen import FROZEN
from ..test_samples import validate

RED, ORANGE = "FFFF7C80", "FFFFC000"
THREADS = "http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def faulty(tiny):
    """With a number typed over `boat_cost`."""
    return UsersFile(tiny.edited({"boat_cost": 1}))


def mark(source, name="marked.xlsx"):
    """The copy, which must give the same findings."""
    assert wb.check(source, mark=name).findings == wb.check(name).findings
    return openpyxl.load_workbook(name)


def colour(cell):
    """That of the rule which Excel tries first."""
    formats = cell.parent.conditional_formatting
    rules = [rule for ranges in formats if cell.coordinate in ranges.sqref for rule in ranges.rules]
    first = min(rules, key=lambda rule: rule.priority, default=None)
    return first.dxf.fill.bgColor.rgb if first and "Workbook Builder" in "".join(first.formula) else None


def listed(sheet):
    """Each finding's cell, link, severity and message."""
    rows = [row for row in sheet.iter_rows() if row[1].value in ("error", "warning")]
    return [(a.value, a.hyperlink and a.hyperlink.location, b.value, d.value) for a, b, _, d in rows]


def notes_in(book):
    return {(s.title, c.coordinate): c.comment.text for s in book for row in s.iter_rows() for c in row if c.comment}


def edit(source, change, name="edited.xlsx"):
    change(book := openpyxl.load_workbook(source))
    book.save(name)
    return name


def test_each_fault_is_coloured_commented_and_linked(cli, tiny):
    total = tiny.at("boat_cost")
    other = next(cell for cell in tiny.contents.formulas if cell.sheet == "Calculation")
    source = tiny.save(Path("a.xlsx"), {total: 1, other: Formula(f"=IF(1,{tiny.contents.formulas[other][1:]})")})
    file = UsersFile(source.read_bytes())
    before = file.replace(file.part_of("Input"), "<sheetView ", '<sheetView tabSelected="1" ').save(source).read_bytes()
    run = cli("check", source, "--mark", "marked.xlsx", "--json")
    assert (run.exit_code, len(json.loads(run.stdout)["findings"]), source.read_bytes()) == (1, 2, before)
    book = openpyxl.load_workbook("marked.xlsx")
    assert (book.sheetnames, book.active.title) == (["Findings", *tiny.contents.sheets], "Findings")
    assert not any(sheet.sheet_view.tabSelected for sheet in book.worksheets[1:])
    links = [row[:3] for row in listed(book["Findings"])]
    assert links == [(str(total), str(total), "error"), (str(other), str(other), "warning")]
    cells = [book[cell.sheet][cell.a1()] for cell in (total, other, total._replace(row=total.row + 1))]
    assert list(map(colour, cells)) == [RED, ORANGE, None]
    assert ("1 was typed in" in cells[0].comment.text, len(notes_in(book))) == (True, 2)


def test_only_what_is_needed_changes(faulty):
    faulty.add_sheet("findings", {"A1": "mine", "A2": 2}).add_chart("findings", "findings!$A$2")
    source = faulty.save(Path("a.xlsx"))
    old, new = openpyxl.load_workbook(source), mark(source)
    assert new.sheetnames == ["Findings 2", *old.sheetnames]
    assert [(s.print_area, s.print_title_rows) for s in new.worksheets[1:]] == [
        (s.print_area, s.print_title_rows) for s in old
    ]
    before, after = (package.unpack(path.read_bytes()) for path in (source, Path("marked.xlsx")))
    changed = {name for name in before if before[name] != after[name] and not name.endswith(".rels")}
    sheet = faulty.part_of("Calculation")
    assert changed == {"[Content_Types].xml", "docProps/core.xml", "xl/styles.xml", "xl/workbook.xml", sheet}
    assert re.search(b"<sheetData>.*</sheetData>", before[sheet], re.DOTALL)[0] in after[sheet]


def test_marks_are_replaced_and_a_build_removes_them(faulty, tiny):
    mark(faulty.save(Path("a.xlsx")))
    once = Path("marked.xlsx").read_bytes()
    Path("marked.xlsx").replace("a.xlsx")
    mark("a.xlsx")
    assert Path("marked.xlsx").read_bytes() == once
    assert not [note for note in wb.export("marked.xlsx", "a.toml") if "does not hold" in note]

    notes = wb.build("marked.xlsx", "b.xlsx").notes
    assert [note.split()[0] for note in notes[-2:]] == ["Removed", "Restored"]
    book, fresh = openpyxl.load_workbook("b.xlsx"), opened(tiny.data)
    assert (book.sheetnames, notes_in(book), colour(named(book, "boat_cost"))) == (fresh.sheetnames, {}, None)
    assert (set(book.defined_names), book["Input"].print_area) == (set(fresh.defined_names), fresh["Input"].print_area)
    assert package.unpack(Path("b.xlsx").read_bytes()).keys() == package.unpack(tiny.data).keys()


@pytest.mark.thorough
def test_mended_workbook_loses_its_marks_and_says_so(faulty, tiny):
    mark(faulty.save(Path("a.xlsx")))
    formula = tiny.contents.formulas[tiny.at("boat_cost")]
    book = mark(edit("marked.xlsx", lambda book: setattr(named(book, "boat_cost"), "value", formula)), "again.xlsx")
    assert (book.sheetnames[:2], notes_in(book), colour(named(book, "boat_cost"))) == (
        ["Findings", "Summary"],
        {},
        None,
    )
    assert any(str(cell.value).startswith("OK: all") for cell in book["Findings"]["A"])


def test_users_words_outlast_the_marks(faulty):
    def comment(book):
        named(book, "boat_cost").comment = Comment("From the tender", "Ann")

    def answer(book):
        named(book, "boat_cost").comment.text += "\nAgreed"
        book["Findings"]["F9"] = "Will do"

    note = named(mark(edit(faulty.save(Path("a.xlsx")), comment)), "boat_cost").comment
    assert (note.author, note.text.startswith("From the tender\n\nWorkbook Builder found:")) == ("Ann", True)
    notes = wb.build(edit("marked.xlsx", answer), "b.xlsx").notes
    book = openpyxl.load_workbook("b.xlsx")
    assert (list(notes_in(book).values()), book["Findings"]["F9"].value) == (["From the tender\nAgreed"], "Will do")
    assert any("'Findings' lists the findings of an earlier check" in note for note in notes)


@pytest.mark.thorough
@pytest.mark.parametrize("referred_to", [False, True])
def test_sheet_of_findings_may_be_deleted_or_referred_to(faulty, referred_to):
    def change(book):
        book.create_sheet("Mine").append(["=Findings!A1"]) if referred_to else book.remove(book["Findings"])

    wb.check(faulty.save(Path("a.xlsx")), mark="marked.xlsx")
    book = openpyxl.load_workbook(wb.build(edit("marked.xlsx", change), "b.xlsx").file)
    assert ("Findings" in book, notes_in(book), colour(named(book, "boat_cost"))) == (referred_to, {}, None)


def test_thread_on_a_faulty_cell_gets_a_reply(faulty, tiny):
    kind = "http://schemas.microsoft.com/office/2017/10/relationships/person"
    people = f'<personList xmlns="{THREADS}"/>'
    faulty.add_part("xl/workbook.xml", kind, "xl/persons/person.xml", "application/vnd.ms-excel.person+xml", people)
    mark(faulty.add_thread(tiny.at("boat_cost"), "Why?").save(Path("a.xlsx")))
    thread = text_of(Path("marked.xlsx"), "xl/threadedComments/own.xml")
    assert re.search(r'<text>Why\?</text>.*parentId="{11111111-.*1 was typed in', thread, re.DOTALL)
    assert re.findall('personId="(.*?)"', thread)[1] in text_of(Path("marked.xlsx"), "xl/persons/person.xml")
    assert text_of(Path("marked.xlsx"), "xl/drawings/own.vml") == faulty.parts["xl/drawings/own.vml"]
    rebuilt = wb.build("marked.xlsx", "b.xlsx").file
    assert re.findall("<text>(.*?)</text>", text_of(rebuilt, "xl/threadedComments/own.xml")) == ["Why?"]
    assert list(notes_in(openpyxl.load_workbook(rebuilt)).values()) == ["Why?"]


def test_absent_cell_hidden_sheet_no_cell_and_text_like_a_formula(tiny):
    def damage(book):
        named(book, "boat_cost").value = None
        named(book, "boat_cost").style = "Normal"
        named(book, "premium").value = CellRichText('=HYPERLINK("x")<b>&')
        book["Calculation"].sheet_state = "hidden"
        del book["Checks"]

    book = mark(edit(tiny.save(Path("=a.xlsx")), damage, "=b.xlsx"))
    rows, emptied = {cell: rest for cell, *rest in listed(book["Findings"])}, named(book, "boat_cost")
    assert (rows["(no cell)"][0], book["Calculation"].sheet_state, colour(emptied)) == (None, "hidden", RED)
    assert "Its sheet is hidden" in rows[str(tiny.at("boat_cost"))][2]
    assert "has been emptied" in emptied.comment.text
    assert '("x")<b>&' in named(book, "premium").comment.text.replace("\\", "")
    assert {cell.data_type for row in book["Findings"].iter_rows() for cell in row} <= {"s", "n"}


def test_box_joins_those_of_the_users_notes(faulty, tiny):
    faulty.add_thread(tiny.at("boat_cost")._replace(row=1), "Why?")
    wb.check(faulty.save(Path("a.xlsx")), mark="marked.xlsx")
    boxes = lxml.etree.fromstring(text_of(Path("marked.xlsx"), "xl/drawings/own.vml"))
    assert [row.text for row in boxes.iter("{*}Row")] == ["0", str(tiny.at("boat_cost").row - 1)]


def test_macros_stay(cli, faulty):
    kind = "http://schemas.microsoft.com/office/2006/relationships/vbaProject"
    faulty.add_part("xl/workbook.xml", kind, "xl/vbaProject.bin", "application/vnd.ms-office.vbaProject", "macro")
    source = faulty.save(Path("a.xlsm"))
    assert "Try marked.xlsm" in cli("check", source, "--mark", "marked.xlsx").output
    cli("check", source, "--mark", "marked.xlsm")
    assert text_of(Path("marked.xlsm"), "xl/vbaProject.bin") == "macro"
    assert "macroEnabled" in text_of(Path("marked.xlsm"), "[Content_Types].xml")


@pytest.mark.thorough
def test_earlier_format():
    source = FROZEN / "format_1" / "models" / "install_time.xlsx"
    book = mark(edit(source, lambda book: setattr(named(book, "best_days"), "value", 1)))
    assert (colour(named(book, "best_days")), named(book, "format_version").value) == (RED, 1)
    assert not [note for note in wb.build("marked.xlsx", "b.xlsx").notes if "Not carried" in note]
    assert notes_in(openpyxl.load_workbook("b.xlsx")) == {}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--mark a.xlsx --force", "would replace"),
        ("a.xlsx --mark m.xlsx", "one workbook"),
        ("--mark m.xlsx --report ./m.xlsx", "the same file"),
        ("--mark mine.xlsx", "--force"),
        ("--mark mine.xlsx/m.xlsx", "cannot be written"),
    ],
)
def test_refusals_come_before_the_work(cli, tiny, monkeypatch, arguments, words):
    monkeypatch.setattr(WorkbookChecker, "run", lambda *_: pytest.fail("the work began"))
    Path("mine.xlsx").write_text("mine")
    run = cli("check", tiny.save(Path("a.xlsx")), *arguments.split())
    assert (run.exit_code, words in run.output) == (2, True), run.output
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"a.xlsx": tiny.data, "mine.xlsx": b"mine"}


def test_function_never_replaces_its_source(tiny):
    with pytest.raises(wb.InputError, match="would replace"):
        wb.check(tiny.save(Path("a.xlsx")), mark="a.xlsx", force=True)


@pytest.mark.thorough
def test_sheet_pasted_as_values(baseline):
    pasted = {c: baseline.contents.values[c] for c in baseline.contents.formulas if c.sheet == "Calculation"}
    book = mark(baseline.save(Path("a.xlsx"), pasted))
    assert len(pasted) > 2000
    assert notes_in(book).keys() == {(cell.sheet, cell.a1()) for cell in pasted}
    assert {link for _, link, *_ in listed(book["Findings"])} == set(map(str, pasted))
    ours = (r for r in book["Calculation"].conditional_formatting if "Workbook Builder" in str(r.rules[0].formula))
    coloured = MultiCellRange(" ".join(str(ranges.sqref) for ranges in ours))
    assert sum(len(list(area.cells)) for area in coloured) == len(pasted)
    assert validate(Path("marked.xlsx")) == []


@pytest.mark.libreoffice
def test_marks_are_found_again_after_a_save_in_libreoffice(faulty, tiny, tmp_path):
    wb.check(faulty.save(Path("a.xlsx")), mark="marked.xlsx")
    edit_in_libreoffice(tmp_path / "marked.xlsx", 'SaveAs("saved.xlsx")')
    assert len(notes_in(openpyxl.load_workbook("saved.xlsx"))) == 1
    book = openpyxl.load_workbook(wb.build("saved.xlsx", "b.xlsx").file)
    assert (book.sheetnames, notes_in(book), colour(named(book, "boat_cost"))) == (tiny.contents.sheets, {}, None)
