from pathlib import Path

import pandas as pd
import pytest

import workbook_builder as wb

from ..support.built import Formula
from ..test_samples import validate


def test_report_has_findings_first_and_both_values(cli, tiny):
    tiny.save(Path("site.xlsx"), {"fuel_cost": Formula("=turbines*100")})
    run = cli("check", "site.xlsx", "--report", "report.xlsx")
    assert run.exit_code == 1
    assert "'Other costs'!D6  changed-formula (error)" in run.output
    sheets = pd.read_excel("report.xlsx", None, header=None)
    assert list(sheets) == ["Findings", "Cells"]
    findings, cells = sheets["Findings"].set_index(1), sheets["Cells"].set_index(1)[3:]
    assert list(findings.loc["'Other costs'!D6", 2:5]) == ["changed-formula", 6000, 43_200, pytest.approx(-37_200)]
    assert list(cells.loc["'Other costs'!D6", 3:6]) == [6000, 43_200, -37_200, "FAIL"]
    assert (cells[6].iloc[1], cells[6].iloc[-1], (cells[7] == "formualizer").sum()) == (
        "FAIL",
        "OK",
        len(tiny.contents.formulas),
    )
    assert validate(Path("report.xlsx")) == []


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["site.xlsx", "--report", "site.xlsx", "--force"], "would replace"),
        (["site.xlsx", "b.xlsx", "--report", "r.xlsx"], "one workbook"),
    ],
)
def test_report_refusals(arguments, words, cli, tiny):
    tiny.save(Path("site.xlsx"))
    run = cli("check", *arguments)
    assert (run.exit_code, words in run.output, Path("site.xlsx").read_bytes()) == (2, True, tiny.data)


def test_export_then_diff(cli, tiny):
    tiny.save(Path("site.xlsx"), {"fuel_price": Formula("=3*5"), ("boats", 2, "day_rate"): 9500, "work_hours": 1})
    run = cli("export", "site.xlsx")
    assert f"The formula in {tiny.at('fuel_price')} was written as its value." in run.output
    assert "has 1 changed cell among its formulas" in run.output
    assert '[boats."Ferry"]\nday_rate = 9500\n\n' in Path("site.toml").read_text("utf-8")
    assert wb.load_project("site.toml").fuel_price == 15
    assert cli("export", "site.xlsx").exit_code == 2

    assert cli("diff", "site.toml", "site.xlsx").exit_code == 0
    Path("base.toml").write_text('model = "tiny"')
    run = cli("diff", "base.toml", "site.toml")
    lines = [line.split() for line in run.output.splitlines()]
    assert run.exit_code == 1
    assert ["fuel_price", "12", "15", "+10,800.00", "100.0%"] in lines
    assert ["fuel_cost", "43,200", "54,000", "+10,800", "+25.0%"] in lines


def test_diff_lists_the_problems_of_both_sides(cli):
    run = cli("diff", "a.toml", "b.xlsx")
    assert (run.exit_code, run.output.count("no such file")) == (2, 2)


def test_regenerating_without_an_output_never_takes_the_sources_name(cli, tiny):
    tiny.save(Path("site.xlsx"))
    assert "Wrote site_rebuilt.xlsx" in cli("build", "site.xlsx").output
