"""The rule of trust, by way of a map. The stored and the wanted values are worked out by hand."""

import json
import warnings
from pathlib import Path

import pytest
from openpyxl.chart import BarChart
from openpyxl.worksheet.table import Table

import workbook_builder as wb
from workbook_builder.calculation import calculator
from workbook_builder.calculation.dependencies import Dependencies
from workbook_builder.calculation.engine_copy import EngineCopy
from workbook_builder.spreadsheet import limits
from workbook_builder.spreadsheet.contents import read_contents
from workbook_builder.xlsx import package

from ..support.own_workbooks import UNSETTLED, one_formula

ROW = {"A3": 10, "B3": 20, "C3": 30}
IN_ADVANCE = 0.05 * (1000 - 50 / (1 - 1.05**-10) / 1.05)
"""The interest of the second year on 1,000 at 5% over ten years, paid at the start of each."""


def sweep(mapping, values=(1, 2, 3)):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return wb.sweep(mapping, {"x": list(values)})


def calculated(mapping):
    frame = sweep(mapping)
    assert frame.attrs["findings"] == []
    return list(frame["y"]), " ".join(frame.attrs["notes"])


def setting(name, value):
    return lambda book: setattr(book.calculation, name, value)


def with_table(book):
    book.create_chartsheet().add_chart(BarChart())
    book.active["H1"], book.active["I1"], book.active["H2"], book.active["I2"] = "Unit cost", "Count", 5, 7
    book.active.add_table(Table(displayName="Parts", ref="H1:I2"))


@pytest.mark.parametrize(
    ("formula", "cells", "names", "wanted"),
    [
        ("=IF(ISNUMBER(row),row*A1,0)+SUM(row)", ROW, {"row": "'My costs'!$A$3:$C$3"}, [80, 100, 120]),
        ('=INDIRECT("\'My costs\'!"&CHOOSE(A1,"A","B","C")&3)', ROW | {"F9": ("=TODAY()", 45000)}, {}, [10, 20, 30]),
        ("=INDIRECT(D1)*2", {"D1": ('="C"&A1', "C2"), "C1": 4, "C2": 5, "C3": ("=A1*3", 6)}, {}, [8, 10, 18]),
        ("=SUM(INDIRECT(D1))", {"D1": "row", **ROW, "C3": ("=A1", 2)}, {"row": "'My costs'!$A$3:$C$3"}, [31, 32, 33]),
        ("=IF(A1>9,C1,A1/1E9)", {"C1": ("=IF(A1>9,0,B1)", 2e-9)}, {}, [1e-9, 2e-9, 3e-9]),
        ("=IF(A1>9,unknown+gone,A1*C1)", {"C1": ("=[1]Rates!A1", 7)}, {"gone": "'My costs'!#REF!"}, [7, 14, 21]),
        ("=scaled(5)", {}, {"scaled": "_xlfn.LAMBDA(_xlpm.n,_xlpm.n*'My costs'!$A$1)"}, [5, 10, 15]),
        ("=to_the_left*3", {}, {"to_the_left": "'My costs'!XFD1"}, [3, 6, 9]),
        ("=SUM(Parts[[Unit cost]:[Count]])*A1+ROWS(Parts[#All])", {}, {}, [14, 26, 38]),
        ("=SUM(C1:C2)", {"C1": ("=A3:A4*A1", 20, "C1:C2"), "C2": 8, "A3": 10, "A4": 4}, {}, [14, 28, 42]),
        ("=D3", {"C1": ("=_xlfn.SEQUENCE(A1)", 1, "C1:C2#"), "C2": 2, "D3": ("=C3*10", 0)}, {}, [0, 0, 30]),
        ("=SUM(_xlfn.ANCHORARRAY(C1))", {"C1": ("=_xlfn.SEQUENCE(A1)", 1, "C1:C2#"), "C2": 2}, {}, [1, 3, 6]),
        ("=SUBTOTAL(9,C1:C3)", {"C1": ("=A1", 2), "C2": 5, "C3": ("=SUBTOTAL(9,C2)", 5)}, {}, [6, 7, 8]),
        (
            "=IF(C2>0,1,0)",
            {"C1": ("=A1*10000.1", 20000.2), "C2": ("=C1-D1", 0), "D1": ("=A1*10000+A1/10", 20000.2)},
            {},
            [0, 0, 0],
        ),
    ],
    ids=[
        *("implicit intersection", "indirect", "indirect that moves", "indirect that does not"),
        *("circle of exclusive branches", "link and unknown name", "named lambda", "relative name", "table"),
        *("array formula", "spill that grows", "spill's reference", "nested subtotal", "balance that cancels"),
    ],
)
def test_formula_that_is_followed(tmp_path, formula, cells, names, wanted):
    found, notes = calculated(one_formula(tmp_path, formula, wanted[1], cells, names, with_table))
    assert found == pytest.approx(wanted, rel=1e-12)
    assert "repeated every scenario" in notes


def test_settled_cell_leaves_the_other_engine_checking_what_follows(tmp_path):
    cells = {"C1": ("=IPMT(0.05,2,10,-1000,0,IF(A1=2,0,1))", 0.05 * (1050 - 50 / (1 - 1.05**-10)))}
    frame = sweep(one_formula(tmp_path, f"=C1+IF(A1=3,{UNSETTLED},0)", cells["C1"][1], cells))
    assert (frame["y"][0], list(frame["status"])) == (pytest.approx(IN_ADVANCE), ["ok", "ok", "doubt"])
    assert "differed at 'My costs'!C1" in " ".join(frame.attrs["notes"])


def test_engine_that_reproduces_more_leads(tmp_path):
    mapping = one_formula(tmp_path, "=IPMT(0.05,2,10,-1000*A1,0,1)", 2 * IN_ADVANCE)
    report = wb.reconcile(mapping, lambda x: {"y": x * IN_ADVANCE})
    assert (report.ok, report.engine) == (True, "ironcalc")


def test_doubt_names_its_first_cell_and_blames_no_workbook(cli):
    cells = {"C1": (f"=IF(A1=3,{UNSETTLED},A1)", 2), "C2": ("=A1*10", 20)}
    one_formula(Path(), "=C1+1", 3, cells)
    Path("map.toml").write_text(
        'workbook = "theirs.xlsx"\ninputs.x = {cell = "A1", choices = [1, 2, 3]}\nresults = {y = "B1", z = "C2"}'
    )
    Path("model.py").write_text("def f(x): return {'y': x + 1, 'z': 10 * x}")
    run = cli("sweep", "map.toml", "--vary", "x=all", "-o", "a.csv")
    assert (run.exit_code, "In number 3, 'My costs'!C1 uses DDB, IF and gives" in run.output) == (1, True)
    assert Path("a.csv").read_text().split()[2:] == [
        "1,2,10,ok,,ironcalc",
        "2,3,20,ok,,ironcalc",
        "3,,30,doubt,,ironcalc",
    ]
    run = cli("reconcile", "map.toml", "--reference", "model.py:f", "--json", "--report", "a.xlsx")
    (finding,) = json.loads(run.stdout)["findings"]
    assert (run.exit_code, finding["kind"], finding["cell"], finding["inputs"]) == (
        1,
        "doubt",
        "'My costs'!C1",
        {"x": 3},
    )


@pytest.mark.libreoffice
def test_libreoffice_settles_what_the_table_does_not_and_overrules_nobody(tmp_path):
    """MIRR passes over text and empty cells, so 100 grows to 121 in one period. To LibreOffice alone, TRUE is 1."""
    assert calculated(one_formula(tmp_path, "=IF(A1=3,IF(D1=1,9,A1),A1)", 2, {"D1": True}))[0] == [1, 2, 3]
    formula = "=IF(A1=3,MIRR(C1:C4,0.1,0.1),A1)"
    found, notes = calculated(one_formula(tmp_path, formula, 2, {"C1": -100, "C2": "x", "C4": 121}))
    assert (found, "LibreOffice agrees with" in notes) == (pytest.approx([1, 2, 0.21]), True)


def test_large_study_says_which_scenarios_were_repeated(tmp_path, monkeypatch):
    monkeypatch.setattr(calculator.Calculator.study, "__defaults__", (50,))
    monkeypatch.setattr(calculator.time, "perf_counter", lambda: 0)  # No time is left for more.
    mapping = one_formula(tmp_path, "=A1*2+0/(A1-777)", 4) | {"inputs": {"x": "A1"}}
    frame = sweep(mapping, range(1000))
    assert list(frame["y"].dropna()) == [2 * x for x in range(1000) if x != 777]
    repeated = frame["repeated by"] == "ironcalc"
    assert (repeated[777], repeated.sum() < 200) == (True, True)
    assert "with our arrays" in frame.attrs["notes"][0]
    assert f"ironcalc repeated {repeated.sum()} of the 1,000" in frame.attrs["notes"][0]
    # One difference, and none is taken on trust.
    mapping = one_formula(tmp_path, "=IPMT(0.05,2,10,-1000,0,IF(MOD(A1,10),0,1))", 0.05 * (1050 - 50 / (1 - 1.05**-10)))
    frame = sweep(mapping | {"inputs": {"x": "A1"}}, range(250))
    assert (set(frame["repeated by"]), list(frame["y"][::10])) == ({"ironcalc"}, pytest.approx([IN_ADVANCE] * 25))


def test_circular_interest_is_iterated(tmp_path):
    """Debt is x and 10% on its own average with 0, so x / 0.95. Excel stopped a little short of that."""
    cells = {"C1": ("=0.1*AVERAGE(0,B1)", 0.1052625)}
    found, notes = calculated(one_formula(tmp_path, "=A1+C1", 2.10525, cells, change=setting("iterate", True)))
    assert (found, "was iterated" in notes) == (pytest.approx([x / 0.95 for x in (1, 2, 3)], rel=1e-11), True)
    with pytest.raises(wb.InputError, match="circular reference, and iteration is off"):
        calculated(one_formula(tmp_path, "=A1+C1", 2.10525, cells))
    frame = sweep(one_formula(tmp_path, "=1+B1*A1/3", 3, change=setting("iterate", True)))
    assert (list(frame["status"]), "does not settle" in frame.attrs["findings"][0]) == (["ok", "ok", "doubt"], True)


def test_formula_that_no_input_moves_keeps_its_stored_value_unless_that_is_stale(tmp_path):
    assert calculated(one_formula(tmp_path, "=A1*C1", 14, {"C1": ("=OWN_MACRO()", 7)}))[0] == [7, 14, 21]
    with pytest.raises(wb.InputError, match=r"C1 shows 7 where both engines give 8.*Ctrl"):
        calculated(one_formula(tmp_path, "=A1*C1", 14, {"C1": ("=4*2", 7)}, change=setting("calcMode", "manual")))


@pytest.mark.parametrize("stored", [None, 0])
def test_file_that_a_script_saved_is_calculated_whole(tmp_path, stored):
    mapping = one_formula(tmp_path, "=A1*C1", stored, {"C1": ("=4*2", stored)})
    parts = package.unpack(mapping["workbook"].read_bytes())
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(b"<calcPr ", b'<calcPr fullCalcOnLoad="1" ')
    mapping["workbook"].write_bytes(package.pack(parts))
    found, notes = calculated(mapping)
    assert (found, "no stored value for 2 more" in notes) == ([8, 16, 24], True)


def test_error_that_another_program_stored_as_text_is_an_error(tmp_path):
    mapping = one_formula(tmp_path, "=A1*IFERROR(C1,4)", 8, {"C1": ("=NA()", "#N/A")})
    parts = package.unpack(mapping["workbook"].read_bytes())
    del parts["docProps/app.xml"]
    assert b't="str"' in parts["xl/worksheets/sheet1.xml"]
    mapping["workbook"].write_bytes(package.pack(parts))
    assert calculated(mapping)[0] == [4, 8, 12]


GOOGLE = '=IFERROR(__xludf.DUMMYFUNCTION("SUM(FILTER(A3:C3,A3:C3>A1))"),60)'


@pytest.mark.parametrize(
    ("formula", "names", "message"),
    [
        ("=A1*31", {}, "shows 60 where both engines give 62, so it may be stale"),
        ("=A1+RAND()", {}, "uses RAND"),
        ("=60+0*clock", {"clock": "NOW()"}, "uses NOW"),
        ("=A1*[1]Rates!A1", {}, "reads another file"),
        ("=IFERROR(IF(A1=2,60,OWN_MACRO()),0)", {}, "uses OWN_MACRO, a macro"),
        ('=LEN(CELL("address",A1))', {}, "uses CELL"),
        (GOOGLE, {}, "holds a formula of Google Sheets"),
    ],
)
def test_refusal_names_the_obstacle_and_freezing_gets_past_it(tmp_path, formula, names, message):
    cells = {**ROW, "C1": (formula, 60), "D1": ("=A1*E1", 14), "E1": ("=OTHER_MACRO()", 7)}
    mapping = one_formula(tmp_path, "=C1+D1", 74, cells, names)
    with pytest.raises(wb.InputError, match=f"^[^!]*!C1 {message}"):
        calculated(mapping)
    found, notes = calculated(mapping | {"frozen": ["C1"]})
    assert (found, "The map freezes 'My costs'!C1" in notes) == ([67, 74, 81], True)


def test_obstacle_leaves_the_other_results_and_branches_standing(tmp_path):
    cells = {"C1": ("=IF(A1=3,OWN_MACRO(),A1)", 2), "D1": ("=OTHER_MACRO(A1)", 7)}
    frame = sweep(one_formula(tmp_path, "=A1*2", 4, cells) | {"results": {"y": "B1", "z": "C1", "w": "D1"}})
    assert frame[["y", "z", "w"]].fillna(0).to_numpy().tolist() == [[2, 1, 0], [4, 2, 0], [6, 0, 0]]
    assert ["OTHER_MACRO" in frame.attrs["findings"][0], "OWN_MACRO" in frame.attrs["findings"][1]] == [True, True]


def test_obstacle_that_only_one_scenario_reads_is_not_swallowed(tmp_path):
    cells = {"C1": 4, "C2": 5, "C3": ("=OWN_MACRO(A1)", 6)}
    frame = sweep(one_formula(tmp_path, '=IFERROR(INDIRECT("C"&A1),0)', 5, cells))
    assert (list(frame["y"][:2]), list(frame["status"])) == ([4, 5], ["ok", "ok", "doubt"])


def test_precision_as_displayed_is_refused_by_name(tmp_path):
    with pytest.raises(wb.InputError, match=r"precision as displayed.*Turn that off"):
        calculated(one_formula(tmp_path, "=A1*2", 4, change=setting("fullPrecision", False)))


def test_only_what_the_results_depend_on_is_read_and_calculated(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 200)
    cells = {f"A{row}": (f"=A1+{row}", 2 + row) for row in range(100, 600)}
    found, notes = calculated(one_formula(tmp_path, "=A1*C1", 14, cells | {"C1": ("=3+4", 7)}))
    assert (found, "stored values of 1 formula" in notes) == ([7, 14, 21], True)


def test_long_chain_against_the_order_of_the_sheet(tmp_path):
    cells = {f"C{row}": (f"=C{row + 1}+1", 3002 - row) for row in range(1, 3000)} | {"C3000": ("=A1", 2)}
    assert calculated(one_formula(tmp_path, "=C1", 3001, cells))[0] == [3000, 3001, 3002]


def test_copy_holds_no_macro_link_or_formula_that_fetches(tmp_path):
    path = one_formula(tmp_path, "=A1&far", 2, {"C1": ('=WEBSERVICE("x")', "y")}, {"far": "[1]Rates!$A$1"})["workbook"]
    contents = read_contents(path.read_bytes(), path)
    for kind in ("vbaProject", "externalLink", "connections"):
        contents.parts.add(contents.workbook_part, kind, f"xl/{kind}{{}}.bin", "application/x", b"secret")
    copy = EngineCopy(Dependencies(contents), contents.formulas, {})
    text = b"".join(package.unpack(copy.file_for("libreoffice")).values())
    assert not [word for word in (b"secret", b"vbaProject", b"externalLink", b"WEBSERVICE", b"Rates") if word in text]
