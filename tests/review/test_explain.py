"""Each figure of an explanation is its cell's, its sums add up, and it follows the branch that was taken."""

import json
from pathlib import Path

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.registry import MODELS
from workbook_builder.spreadsheet.cells import is_number

from ..support.own_workbooks import save_workbook
from ..support.packages import at, saved
from ..test_samples import NAMES, TWINS, sample
from .estimate import saved_estimate


def steps_of(step):
    yield step
    for part in step.parts:
        yield from steps_of(part)


def assert_true_to(tree, contents):
    """Returns the number of sums."""
    sums = 0
    for step in steps_of(tree):
        if step.cell and ":" not in step.cell and is_number(step.value):
            assert step.value == contents.values[at(step.cell)]
            if step.shown[-1].isdigit() and step.shown.count("-") < 2:
                assert float(step.shown.replace(",", "")) == approx(step.value, rel=1e-5)
            elif step.shown.endswith("%"):
                assert float(step.shown[:-1].replace(",", "")) == approx(100 * step.value, rel=1e-5)
        if parts := [part.contribution for part in step.parts if part.contribution is not None]:
            assert sum(parts) == approx(step.value, abs=1e-9 * max(map(abs, parts)))
            assert [abs(part) for part in parts[:9]] == sorted(map(abs, parts[:9]), reverse=True)
            assert [abs(part.value) for part in step.parts] == list(map(abs, parts))
            sums += 1
    return sums


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(
            n, marks=[] if n == "install_time" else pytest.mark.exhaustive if n in TWINS else pytest.mark.thorough
        )
        for n in NAMES
    ],
)
def test_on_every_sample_the_figures_are_the_cells_and_sums_add_up(name):
    explanation = wb.explain(sample(name), depth=40)
    assert explanation.notes == ()
    assert assert_true_to(explanation.tree, saved(sample(name))) > 0
    assert any(step.origin for step in steps_of(explanation.tree))
    assert all(step.source for step in steps_of(explanation.tree) if step.formula and "Summary" not in step.cell)
    assert len(explanation.inputs) > 3


def test_a_teams_workbook_without_stored_values(cli):
    path = saved_estimate(Path("a.xlsx"))
    run = cli("explain", path, "total investment", "--depth", 1)
    # 48 × 9,350,000 and 48 × 4,125,000, and the three that are typed.
    assert run.output.splitlines()[:5] == [
        "Total investment = 842,200,000   (Costs!B7)",
        "    = SUM([Turbines to Port])",
        "    + Turbines = 448,800,000, 53%   (Costs!B2) ...",
        "    + Foundations = 198,000,000, 24%   (Costs!B3) ...",
        "    + Substation = 118,000,000, 14%   (Costs!B5)",
    ]
    assert "Tax rate = 25.8%" in cli("explain", path, "flows!b7").output
    fields = json.loads(cli("explain", path, "Costs!B9", "--json").output)
    assert [part["contribution"] < 0 for part in fields["tree"]["parts"]] == [False, True]
    assert (fields["model"], fields["inputs"]) == (None, [])


TABLE = {"A1": "Depth", "B1": 30, "A2": "Kind", "B2": "jacket", "A3": "Case", "B3": 2}
TABLE |= {"D1": "pile", "E1": 5, "F1": 2, "D2": "jacket", "E2": 8, "F2": 3, "D3": "jacket", "E3": 13, "F3": 0, "F5": 4}


@pytest.mark.parametrize(
    ("formula", "value", "cells", "because"),
    [
        ("=IF(B1>40,E1,E2)", 8, ["E2"], "[Depth] <= 40"),
        ('=IF(AND(B1>20,B2="pile"),E1,E3)', 13, ["E3"], '[Kind] <> "pile"'),
        ("=_xlfn.IFS(B1<10,E1,B1<50,E2)", 8, ["E2"], "[Depth] >= 10, and [Depth] < 50"),
        ('=_xlfn.SWITCH(B2,"pile",E1,E3)', 13, ["E3"], '[Kind] <> "pile"'),
        ("=CHOOSE(B3,E3,E1)", 5, ["E1"], "[Case] is 2"),
        ("=IFERROR(E1/F3,E2)", 8, ["E2"], "is an error"),
        ("=VLOOKUP(B2,D1:F3,3,FALSE)", 3, ["F2"], "looked up by [Kind], which is 'jacket'"),
        ("=INDEX(E1:E3,MATCH(B2,D1:D3,0))*B1", 240, ["E2", "B1"], "looked up by [Kind]"),
        ("=LOOKUP(9,E1:E3,F1:F3)", 3, ["F2"], ""),
        ("=MIN(E2:E3,B1)", 8, ["E2"], "what counts in MIN("),
        ("=OFFSET(E1,B3,0)", 13, ["E3"], ""),
        ('=INDIRECT("E"&B3)', 8, ["E2"], ""),
        ("=_xlfn.LET(_xlpm.x,E1,_xlpm.x+B1)", 35, ["B1", "E1"], ""),
        ("=SUMIFS(E1:E3,D1:D3,B2)", 21, ["E3", "E2"], ""),
        ("=SUMPRODUCT(E1:E3,F1:F3)", 34, ["E2", "F2", "E1", "F1"], ""),
        ("=F5:F6*B1", 120, ["F5", "B1"], ""),
        ("=IF(COUNTIF(2:2,3)=1,E1,E2)", 5, ["E1"], "= 1"),
        ("=SUM(E:E)-B1", -4, ["B1", "E3", "E2", "E1"], ""),
    ],
)
def test_only_what_counts_is_followed(formula, value, cells, because, tmp_path):
    path = save_workbook(tmp_path / "a.xlsx", {**TABLE, "H5": (formula, value)})
    explanation = wb.explain(path, "H5")
    assert [step.cell.partition("!")[2] for step in steps_of(explanation.tree) if step.cell] == ["H5", *cells]
    assert because in ", and ".join(explanation.tree.because)
    assert explanation.notes == ()
    assert_true_to(explanation.tree, saved(path))


def test_a_stale_sum_is_not_said_to_add_up(tmp_path):
    explanation = wb.explain(save_workbook(tmp_path / "a.xlsx", {"A1": 1, "A2": 2, "A3": ("=A1+A2", 7)}), "A3")
    assert [part.contribution for part in explanation.tree.parts] == [None, None]
    assert "shows 7 where both engines give 3" in explanation.notes[0]


def test_circles_and_long_chains_end(tmp_path):
    cells = {f"A{row}": (f"=A{row - 1}", 1) for row in range(2, 2000)} | {"A1": ("=A1999", 1)}
    assert "..." in str(wb.explain(save_workbook(tmp_path / "a.xlsx", cells), "A1999", depth=40))
    cells = {"A1": 90, "B1": ("=A1+C1", 100), "C1": ("=B1/10", 10)}
    assert "see above" in str(wb.explain(save_workbook(tmp_path / "b.xlsx", cells), "B1"))


@pytest.mark.thorough
def test_inputs_that_matter_say_whose_they_are():
    """Soil research is 50,000 to mobilise and 50,000 for each of 7 points (Herman 2002, §8.3), before the changes."""
    project = {"base": {"soil_cost_per_point": 60_000}, "soil_points": 10}
    explanation = wb.explain(project, "soil_cost")
    assert explanation.tree.value == 650_000
    assert {d.name: (d.origin, d.result_low, d.result_high) for d in explanation.inputs} == {
        "soil_points": ("project", 590_000, 710_000),
        "soil_cost_per_point": ("price book", 590_000, 710_000),
        "soil_mobilisation": ("default", 645_000, 655_000),
    }
    assert explanation.inputs[-1].name == "soil_mobilisation"


def test_an_edit_in_excel_is_the_projects_own(tiny, cli):
    run = cli("explain", tiny.save(Path("a.xlsx"), {"turbines": 77}))
    assert run.exit_code == 0
    assert any(line.startswith("turbines") and "the project's own" in line for line in run.output.splitlines())
    day_rate = MODELS["tiny"].defaults.boats["Ferry"].day_rate
    assert wb.explain("a.xlsx", "boats.Ferry.day_rate").tree.value == day_rate


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "say which cell"),
        (["Total investmnet"], "Did you mean"),
        (["Cost!B7"], "there is no sheet"),
        (["B7"], "needs its sheet"),
        (["Costs!B2:B6"], "is a range"),
        (["Costs!Z9"], "is empty"),
        (["Turbines"], "Give the address of one"),
        (["rate", "--depth", "0"], "from 1 to 40"),
    ],
)
def test_what_cannot_be_explained_is_refused(cli, arguments, words):
    run = cli("explain", saved_estimate(Path("a.xlsx")), *arguments)
    assert (run.exit_code, words in run.output) == (2, True), run.output
