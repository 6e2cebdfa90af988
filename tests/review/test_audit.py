"""What an audit names, what it leaves alone, and what it writes."""

import json
from pathlib import Path

import openpyxl
import pytest
from openpyxl.workbook.properties import CalcProperties

import workbook_builder as wb

from ..support.built import ROOT, Formula
from ..support.own_workbooks import save_workbook
from ..support.packages import UsersFile
from ..test_samples import NAMES, TWINS, sample, validate
from .estimate import saved_estimate


def found(path):
    return [(finding.kind, *finding.cells) for finding in wb.audit(path).findings]


def row(number, formula, columns="BCDEFGHIJK"):
    return {f"Flows!{column}{number}": formula.replace("@", column) for column in columns}


def test_a_sound_estimate_has_no_finding(cli):
    run = cli("audit", saved_estimate(Path("a.xlsx")))
    assert (run.exit_code, run.output) == (0, "a.xlsx: no finding in 84 formulas.\n")


@pytest.mark.parametrize(
    ("changes", "kind", "cells", "words"),
    [
        ({"Flows!F7": -5e7}, "typed-value", "Flows!F7", "-50,000,000 is typed in, but 9 other cells of its row"),
        (dict.fromkeys(row(4, "", "EFG"), -1e7), "typed-value", "Flows!E4:G4", "3 cells in all"),
        # 1.021^9, at the end of its run.
        ({"Flows!K2": 1.25}, "typed-value", "Flows!K2", "That gives 1.20568."),
        ({"Flows!F8": "=F6-F7"}, "broken-run", "Flows!F8", "would have =F6+F7"),
        ({"Flows!F2": "=E2*(1+Inputs!$B$7)+0.0000015"}, "broken-run", "Flows!F2", "gives the same today"),
        ({"Flows!K7": "=-MAX(0,J6)*Inputs!$B$8"}, "broken-run", "Flows!K7", "would have =-MAX(0,K6)"),
        ({"Costs!B7": "=SUM(B2:B5)"}, "short-range", "Costs!B7", "'Port' in Costs!B6, which holds 6,400,000"),
        ({"Costs!B7": "=SUM(B3:B6)"}, "short-range", "Costs!B7", "one row short of its block, B2:B6"),
        ({"Costs!B9": "=NPV(rate,Flows!B8:J8)-B7"}, "short-range", "Costs!B9", "one column short of its block, B8:K8"),
        (row(6, "=SUM(@3:@4)"), "short-range", "Flows!B6:K6", "10 cells in all"),
        (row(6, "=SUM(@3:@4)", "BCDFGHIJK"), "short-range", ("Flows!B6:D6", "Flows!F6:K6"), "9 cells in all"),
        # It also breaks its run, and is still one finding.
        ({"Flows!D6": "=SUM(D3:D4)"}, "short-range", "Flows!D6", "'Vessels"),
        ({"Costs!B8": "=B7/25"}, "typed-number", "Costs!B8", "'Lifetime' in Inputs!B9, which is 25. No formula reads"),
        (row(7, "=-MAX(0,@6)*25.8%"), "typed-number", "Flows!B7:K7", "'Tax rate' in Inputs!B8, which is 25.8%"),
        ({"Flows!E2": "=D2*1.021"}, "typed-number", "Flows!E2", "'Inflation'"),
        ({"Inputs!B9": None}, "error-value", "Costs!B8", "#DIV/0!. It divides by 'Lifetime' in Inputs!B9"),
        ({"Costs!B3": "=Inputs!B2*#REF!"}, "error-value", "Costs!B3", "deleted"),
        ({"Costs!B4": "=IF(B2>0,7e7,#REF!)"}, "error-value", "Costs!B4", "no error today"),
        ({"Costs!B6": "=B8/9"}, "circle", "Costs!B6:B8", "Iteration is off"),
        ({"Costs!B4": "='[Quotes.xlsx]Cables'!B4"}, "link", "Costs!B4", "the file 'Quotes.xlsx'"),
    ],
)
def test_one_slip_is_one_finding(changes, kind, cells, words, tmp_path):
    (finding,) = wb.audit(saved_estimate(tmp_path / "a.xlsx", changes)).findings
    assert (finding.kind, finding.cells) == (kind, (cells,) if isinstance(cells, str) else cells)
    assert words in finding.message


@pytest.mark.parametrize(
    "changes",
    [
        {"Flows!F8": "=+F6 + $F7"},
        {"Flows!L8": "=SUM(B8:K8)"},
        {"Flows!B8": "=B6+B7-Costs!B7"},
        {"Costs!D2": "=SUM(Flows!B8:F8)", "Costs!D3": "=SUM(Flows!G8:K8)", "Costs!D4": "=AVERAGE(Flows!C8:K8)"},
        {"Costs!D2": "=ROUND(B7/1000,2)+VLOOKUP(A2,A2:B6,2,FALSE)/12"},
        {"Inputs!B11": 100, "Inputs!A11": "Share owned", "Costs!D2": "=B7*Inputs!B11/100"},
        {"Costs!B7": "=SUM(B2:B5)", "Costs!D2": "=B7+B6"},
        {"Costs!A7": "Total without the port", "Costs!B7": "=SUM(B2:B5)"},
        {"Costs!D2": "=IF(Inputs!B9=25,B7,0)"},
        {"Costs!D2": "=IF(B2>0,NA(),1)"},
        {"Costs!D2": "=ROW(D2)+COLUMNS($A2:D2)"},
        {"Flows!D2": "=C2*1.3", "Flows!G2": "=F2*1.4", "Flows!J2": "=I2*1.5"},
    ],
    ids=lambda changes: next(iter(changes.values())),
)
def test_what_is_meant_is_left_alone(changes, tmp_path):
    assert found(saved_estimate(tmp_path / "a.xlsx", changes)) == []


def test_findings_are_ranked_by_what_depends_on_them(tmp_path):
    report = wb.audit(saved_estimate(tmp_path / "a.xlsx", {"Costs!B8": "=B7/25", "Flows!I7": -5e7, "Flows!C7": -5e7}))
    # That year's cash flow, the running sums from there on, and the present value.
    assert [(f.cell, f.dependents) for f in report.findings] == [("Flows!C7", 11), ("Flows!I7", 5), ("Costs!B8", 0)]


def test_stale_values_are_one_finding(tmp_path):
    cells = {"A1": 3, "B1": ("=A1*2", 4), "C1": ("=B1+1", 5), "D1": ("=A1^2", 4)}

    def manual(book):
        book.calculation = CalcProperties(calcMode="manual", fullCalcOnLoad=False)

    (finding,) = wb.audit(save_workbook(tmp_path / "a.xlsx", cells, change=manual)).findings
    assert (finding.kind, finding.cells) == ("stale-value", ("'My costs'!B1", "'My costs'!D1"))
    assert "shows 4 where both engines give 6" in finding.message
    assert "manual" in finding.message


def test_circle_in_a_branch_that_is_not_taken_is_none(tmp_path):
    cells = {"A1": 1, "B1": ("=IF(A1=1,5,C1)", 5), "C1": ("=IF(A1=1,B1*2,3)", 10)}
    assert found(save_workbook(tmp_path / "a.xlsx", cells)) == []


def test_iterated_circle_is_a_warning(tmp_path):
    def iterate(book):
        book.calculation = CalcProperties(iterate=True, fullCalcOnLoad=False)

    cells = {"A1": 90, "B1": ("=A1+C1", 100), "C1": ("=B1/10", 10)}
    (finding,) = wb.audit(save_workbook(tmp_path / "a.xlsx", cells, change=iterate)).findings
    assert (finding.kind, finding.severity) == ("circle", "warning")


def test_linked_file_is_named_without_its_folder(tmp_path):
    file = UsersFile(save_workbook(tmp_path / "a.xlsx", {"A1": ("=[1]Prices!B2", 7)}).read_bytes())
    main, links = "http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://schemas.openxmlformats.org"
    part = "xl/externalLinks/externalLink1.xml"
    link = file.add_part("xl/workbook.xml", "externalLink", part, "application/xml", f'<externalLink xmlns="{main}"/>')
    reference = f'<externalReference xmlns:r="{links}/officeDocument/2006/relationships" r:id="{link}"/>'
    file.replace("xl/workbook.xml", "</sheets>", f"</sheets><externalReferences>{reference}</externalReferences>")
    target = r'<Relationship Id="rId1" Type="x/externalLinkPath" Target="file:///C:\Bids\Our%20prices.xlsx"/>'
    rels = f'<Relationships xmlns="{links}/package/2006/relationships">{target}</Relationships>'
    file.parts["xl/externalLinks/_rels/externalLink1.xml.rels"] = rels
    (finding,) = wb.audit(file.save(tmp_path / "a.xlsx")).findings
    assert "the file 'Our prices.xlsx'" in finding.message


def test_in_our_workbooks_a_replaced_formula_needs_no_run(tiny, tmp_path):
    report = wb.audit(tiny.save(tmp_path / "a.xlsx", {"total_cost": 5}))
    assert [(f.kind, f.cell) for f in report.findings] == [("typed-value", str(tiny.at("total_cost")))]
    assert (report.model, report.workbook_status) == ("tiny", "FAIL")
    assert found(tiny.save(tmp_path / "b.xlsx", {"turbines": Formula("=8*12")})) == []


@pytest.mark.thorough
@pytest.mark.parametrize(
    "path",
    [
        *(pytest.param(sample(n), marks=pytest.mark.exhaustive if n in TWINS else ()) for n in NAMES),
        ROOT / "sample_workbooks/studies/comparison.xlsx",
    ],
    ids=lambda path: path.stem,
)
def test_no_finding_in_our_samples(path):
    report = wb.audit(path)
    assert (report.ok, report.notes) == (True, ())


def test_marks_and_report_leave_the_workbook_and_its_findings_alone(cli):
    path = saved_estimate(Path("a.xlsx"), {"Costs!B7": "=SUM(B2:B5)", "Costs!A7": "'=Total"})
    before = path.read_bytes()
    run = cli("audit", path, "--json", "--mark", "marked.xlsx", "--report", "report.xlsx")
    fields = json.loads(run.stdout)
    assert (run.exit_code, fields["ok"], fields["findings"][0]["cell"]) == (1, False, "Costs!B7")
    assert path.read_bytes() == before
    marked = openpyxl.load_workbook("marked.xlsx")
    assert marked.sheetnames[0] == "Findings"
    assert "one row short" in marked["Costs"]["B7"].comment.text
    assert ("Costs!B7", "error", 2) in [line[:3] for line in openpyxl.load_workbook("report.xlsx").active.values]
    assert found("marked.xlsx") == found(path)
    assert wb.diff(path, "marked.xlsx").same


@pytest.mark.thorough
def test_marked_copy_and_report_are_valid(tmp_path):
    wb.audit(ROOT / "examples" / "own_costs.xlsx", mark=tmp_path / "marked.xlsx", report=tmp_path / "report.xlsx")
    assert validate(tmp_path / "report.xlsx") == []
    assert len(validate(tmp_path / "marked.xlsx")) <= len(validate(ROOT / "examples" / "own_costs.xlsx"))


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("none.xlsx", "there is no such file"),
        ("a.toml", "a.toml"),
        ("a.xlsx --mark a.xlsx --force", "would replace the file that it is made from"),
        ("a.xlsx --report a.xlsx --force", "would replace the file that it is made from"),
        ("a.xlsx --mark b.xlsx --report b.xlsx", "the same file"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, arguments, words):
    saved_estimate(Path("a.xlsx"))
    Path("a.toml").write_text('model = "tiny"')
    run = cli("audit", *arguments.split())
    assert (run.exit_code, words in run.output) == (2, True), run.output
