"""One workbook against another."""

from pathlib import Path

import pytest

import workbook_builder as wb

from ..support.own_workbooks import UNSETTLED, save_workbook

INPUTS = {"turbines": {"cell": "A1", "low": 10, "high": 200, "whole": True}}


def maps(folder, formula, stored=30):
    """The second has its cells elsewhere, another number of turbines, and its cost in thousands."""
    first = save_workbook(folder / "ours.xlsx", {"A1": 50, "B1": ("=A1*500", 25_000)})
    second = save_workbook(folder / "theirs.xlsx", {"C3": 60, "D9": (formula, stored)})
    return (
        {"workbook": first, "inputs": INPUTS, "results": {"cost": "B1"}},
        {"workbook": second, "inputs": {"turbines": "C3"}, "results": {"cost": {"cell": "D9", "factor": 1000}}},
    )


def test_two_workbooks_agree_whatever_their_layout(tmp_path):
    report = wb.reconcile(*maps(tmp_path, "=C3/2"), samples=10)
    assert report.ok
    assert "turbines is 60 in theirs.xlsx, and was set to the first's 50." in report.notes


def test_where_they_part_is_found(cli):
    maps(Path(), "=MIN(C3,150)/2")
    head = 'workbook = "{}.xlsx"\n[inputs.turbines]\ncell = "{}"\nlow = 10\nhigh = 200\nwhole = true\n[results.cost]\n'
    Path("a.toml").write_text(head.format("ours", "A1") + 'cell = "B1"')
    Path("b.toml").write_text(head.format("theirs", "C3") + 'cell = "D9"\nfactor = 1000')
    run = cli("reconcile", "a.toml", "--reference", "b.toml", "-n", 10, "--report", "report.xlsx")
    assert run.exit_code == 1
    assert "100,000 where theirs.xlsx gives 75,000. It agrees up to turbines = 150" in run.output
    assert (
        "would replace"
        in cli("reconcile", "a.toml", "--reference", "b.toml", "--report", "theirs.xlsx", "--force").output
    )


def test_a_doubt_in_the_second_blames_neither(tmp_path):
    report = wb.reconcile(*maps(tmp_path, f"=IF(C3>190,{UNSETTLED},C3/2)"), samples=10)
    assert [finding.kind for finding in report.findings] == ["doubt"]
    assert "D9 of theirs.xlsx" in report.findings[0].message


@pytest.mark.parametrize(
    ("change", "words"),
    [({"inputs": {"turbine": "C3"}}, "no input turbines"), ({"results": {"costs": "D9"}}, "no result cost")],
)
def test_maps_that_do_not_fit_are_refused(change, words, tmp_path):
    first, second = maps(tmp_path, "=C3/2")
    with pytest.raises(wb.InputError, match=words):
        wb.reconcile(first, second | change)
