"""The proof in Excel. These files only carry the marks that Excel leaves: none has been through it."""

import pytest

import workbook_builder as wb
from workbook_builder.xlsx import package

PROOF = "Excel calculated and saved this file"
# As in workbooks that Excel 365 has saved.
FILE_VERSION = b'<fileVersion appName="xl" lastEdited="7" lowestEdited="7" rupBuild="27328"/><workbookPr'


def saved(data, path, settings=b""):
    parts = package.unpack(data)
    book = parts["xl/workbook.xml"].replace(b' fullCalcOnLoad="1"', settings).replace(b"<workbookPr", FILE_VERSION)
    path.write_bytes(package.pack(parts | {"xl/workbook.xml": book}))
    return path


def test_agreement_of_excels_own_values_is_said(tiny, tmp_path):
    report = wb.check(saved(tiny.edited({"turbines": 80}), tmp_path / "proof.xlsx"))
    assert report.ok
    assert f"{PROOF}, and its {report.cells_compared:,} stored values agree too." in report.notes


def test_file_that_excel_has_not_saved_proves_nothing(tiny, tmp_path):
    assert not any(PROOF in note for note in wb.check(tiny.save(tmp_path / "fresh.xlsx")).notes)


@pytest.mark.parametrize(
    ("settings", "kind"),
    [
        (b"", "excel-differs"),
        (b' calcMode="manual"', "stale-value"),
        (b' calcCompleted="0"', "stale-value"),
        (b' fullPrecision="0"', "stale-value"),
        (b' fullCalcOnLoad="1"', "stale-value"),
    ],
)
def test_other_values_are_excels_only_after_a_full_recalculation(settings, kind, tiny, tmp_path):
    report = wb.check(saved(tiny.edited({"fuel_price": 7}, recalculate=False), tmp_path / "proof.xlsx", settings))
    (finding,) = report.findings
    assert (finding.kind, "out of date" in finding.message) == (kind, kind == "stale-value")
    assert not any(PROOF in note for note in report.notes)
    if kind == "excel-differs":
        assert "fuel_price" in finding.found_formula  # The first cell that differs, and not one that follows it.
