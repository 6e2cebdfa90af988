"""Files that we cannot use, or will not: one clear line, quickly, and never a traceback."""

import io
import random
import re
import subprocess
import sys

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.engines import ENGINES
from workbook_builder.spreadsheet import limits
from workbook_builder.templates_folder import TEMPLATES
from workbook_builder.version import FORMAT_VERSION
from workbook_builder.xlsx import package

from ..support.oversized import OVERSIZED
from ..support.resave import opened, with_part

COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)


def foreign_workbook():
    stream = io.BytesIO()
    openpyxl.Workbook().save(stream)
    return stream.getvalue()


def strict(data):
    usual, other = b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
    return package.pack({name: part.replace(usual, other) for name, part in package.unpack(data).items()})


UNUSABLE = {
    "not ours": (lambda built: foreign_workbook(), "not built by Workbook Builder"),
    "truncated": (lambda built: built.data[:20_000], "damaged or incomplete"),
    "empty": (lambda built: b"", "empty"),
    "text": (lambda built: b"a,b\n1,2\n", "not an Excel workbook"),
    "password": (lambda built: COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "Remove the password"),
    "xls": (lambda built: COMPOUND_FILE, "Save As"),
    "ods": (lambda built: package.pack({"mimetype": b"application/vnd.oasis"}), "Save As"),
    "xlsb": (lambda built: package.pack({"xl/workbook.bin": b""}), "Save As"),
    "strict": (lambda built: strict(built.data), "Strict Open XML Spreadsheet. Open it and use Save As"),
    "newer": (
        lambda built: built.edited({"format_version": FORMAT_VERSION + 1}, recalculate=False),
        "Upgrade Workbook Builder",
    ),
    "broken sheet": (lambda built: with_part(built.data, "xl/worksheets/sheet2.xml", lambda x: x[:3000]), "damaged"),
    "entities": (lambda built: with_part(built.data, "xl/styles.xml", lambda x: b"<!DOCTYPE a []>" + x), "entities"),
}


@pytest.mark.parametrize(("make", "words"), UNUSABLE.values(), ids=UNUSABLE)
def test_one_line_with_the_cure(make, words, tiny, tmp_path):
    path = tmp_path / "file.xlsx"
    path.write_bytes(make(tiny))
    for read in (wb.check, wb.load_project):
        with pytest.raises(wb.InputError) as refusal:
            read(path)
        (problem,) = refusal.value.problems
        assert problem.startswith(str(path))
        assert words in problem


@pytest.mark.parametrize("limit", OVERSIZED)
def test_file_past_a_limit_is_refused(limit, tiny, tmp_path, monkeypatch):
    """benchmarks/limits.py measures how quickly."""
    for name in ("FILE_BYTES", "UNPACKED_BYTES"):
        monkeypatch.setattr(limits, name, getattr(limits, name) // 100)
    path = tmp_path / "file.xlsx"
    path.write_bytes(OVERSIZED[limit](tiny.data))
    with pytest.raises(wb.WorkbookBuilderError, match=r"than the limit of"):
        wb.check(path)


def test_cell_in_the_far_corner_costs_nothing(tiny, tmp_path):
    workbook = opened(tiny.data)
    workbook.create_sheet("Mine")["XFD1048576"] = "=1+1"
    workbook.save(tmp_path / "corner.xlsx")
    assert wb.check(tmp_path / "corner.xlsx").ok
    assert wb.build(tmp_path / "corner.xlsx", tmp_path / "new.xlsx").ok


@pytest.mark.parametrize("engine", ["formualizer", pytest.param("libreoffice", marks=pytest.mark.libreoffice)])
def test_link_to_another_file_is_not_followed(engine, tiny, tmp_path):
    other = openpyxl.Workbook()
    other.active["A1"] = 5
    other.save(tmp_path / "other.xlsx")
    data = tiny.edited({"turbines": 50})
    link = f"<f>'{tmp_path}/[other.xlsx]Sheet'!A1</f>".encode()
    cell = re.compile(rb'(<c r="%b"[^>]*>)' % tiny.at("turbines").a1().encode())
    path = tmp_path / "linked.xlsx"
    path.write_bytes(with_part(data, "xl/worksheets/sheet2.xml", lambda xml: cell.sub(lambda c: c[1] + link, xml)))
    report = wb.check(path, engine)
    assert (report.findings, report.results["distance_km"]) == ((), 2 * 30 * 50)
    assert "the value that Excel stored, 50" in report.notes[0]


def test_macro_workbook_is_read_and_its_macros_reach_no_engine(tiny, tmp_path, monkeypatch):
    data = with_part(tiny.data, "xl/vbaProject.bin", lambda _: b"macro")
    sheet_type, macro_type = (
        b"openxmlformats-officedocument.spreadsheetml.sheet.main",
        b"ms-excel.sheet.macroEnabled.main",
    )
    path = tmp_path / "macros.xlsm"
    path.write_bytes(with_part(data, "[Content_Types].xml", lambda xml: xml.replace(sheet_type, macro_type)))
    given = []
    monkeypatch.setitem(
        ENGINES, "libreoffice", lambda data, cells: given.append(data) or ENGINES["formualizer"](data, cells)
    )
    assert wb.check(path, "libreoffice").ok
    assert "xl/vbaProject.bin" not in package.unpack(given[0])
    assert wb.build(path, tmp_path / "new.xlsx").notes[-1].startswith("Not carried: macros.")


def damage(rng, data):
    """Cut, repeat, garble or insert, at a few places."""
    data = bytearray(data)
    for _ in range(rng.choice((1, 1, 3))):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice((0, 1, 1, 5, 60))
        junk = (
            b"",
            data[start:end] * 3,
            rng.randbytes(2),
            b'"',
            b"-1",
            b"1e999",
            b"9" * 30,
            b"\n",
            b"=",
            b"[",
            b",",
            b".",
        )
        data[start:end] = rng.choice(junk)
    return bytes(data)


def damage_inside(rng, xml):
    """Leaves the XML well-formed, so that the damage gets past the parser."""
    spots = list(re.finditer(rb'(?<==")[^"<]*(?=")|(?<=>)[^<]+(?=<)', xml))
    junk = (
        b"",
        b"0",
        b"-1",
        b"1e999",
        b"nan",
        b"x",
        b"#REF!",
        b"A1",
        b"Input!$A:$A",
        b"Input!$1:$9",
        b"e",
        b"b",
        b"s",
        b"(",
    )
    for spot in sorted(rng.sample(spots, min(len(spots), rng.choice((1, 2, 8)))), key=lambda spot: -spot.start()):
        xml = xml[: spot.start()] + rng.choice((*junk, rng.choice(spots)[0])) + xml[spot.end() :]
    return xml


def test_damaged_text_files_give_no_traceback(tmp_path, thorough):
    rng, refused = random.Random(0), 0
    project, table = (TEMPLATES / "ecn_jacket.toml").read_bytes(), (TEMPLATES / "ecn" / "vessels.csv").read_bytes()
    project = re.sub(rb"(?m)^#.*\n", b"", project)
    for _ in range(800 if thorough else 100):
        (tmp_path / "site.toml").write_bytes(damage(rng, project))
        (tmp_path / "fleet.csv").write_bytes(damage(rng, table))
        for source in (tmp_path / "site.toml", {"vessels": tmp_path / "fleet.csv"}):
            try:
                assert wb.calculate(source)["total_cost"] > 0
            except wb.InputError:
                refused += 1
    assert refused > 50


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.exhaustive)])
def test_damaged_workbooks_give_no_traceback(seed, tiny, tmp_path, thorough):
    rng, path, refused = random.Random(seed), tmp_path / "damaged.xlsx", 0
    parts = ["xl/workbook.xml", "xl/worksheets/sheet2.xml", "xl/worksheets/sheet3.xml"] * 5 + list(tiny.contents.parts)
    for number in range(24 if thorough else 4):
        spoil = (None, damage, damage_inside)[min(number % 5, 2)]
        data = (
            with_part(tiny.data, rng.choice(parts), lambda xml, s=spoil: s(rng, xml))
            if spoil
            else damage(rng, tiny.data)
        )
        path.write_bytes(data)
        try:
            wb.check(path)
            if number % 2:
                wb.build(path, tmp_path / "new.xlsx")
        except (wb.InputError, wb.EngineError):
            refused += 1
    assert refused


def test_build_killed_while_writing_leaves_the_earlier_output_whole(tiny, tmp_path):
    output = tiny.save(tmp_path / "site.xlsx")
    dying = "import os, sys, workbook_builder as wb; os.fsync = lambda _: os._exit(9)\n"
    dying += "wb.build({'model': 'tiny', 'turbines': 5}, sys.argv[1])"
    assert subprocess.run([sys.executable, "-c", dying, output], check=False).returncode == 9
    assert output.read_bytes() == tiny.data
    assert list(tmp_path.glob("*.xlsx")) == [output]


def test_output_that_is_open_in_excel(tiny, tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    output = tiny.save(tmp_path / "site.xlsx")
    monkeypatch.setattr(type(output), "replace", locked)
    with pytest.raises(wb.InputError, match="If it is open in Excel, close it"):
        wb.build({"model": "tiny", "turbines": 5}, output)
    assert (list(tmp_path.iterdir()), output.read_bytes()) == ([output], tiny.data)
