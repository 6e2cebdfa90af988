"""The functions, JSON and notebook tables that stand beside the commands."""

import json
from pathlib import Path

import lxml.html
import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.cli.json_output import print_json

from ..metocean.test_series import WORKABLE, table

HOSTILE = "<script>x</script>&"


def rows_of(shown):
    page = lxml.html.fromstring(shown._repr_html_())
    assert not page.xpath("//script")
    return [[cell.text_content() for cell in row] for row in page.iter("tr")]


def test_diff_as_function_json_and_table(cli):
    # Herman 2002, §6.16: 50,000 a point, and 400,000 in all for 7 points.
    Path("a.toml").write_text('name = "A"')
    Path("b.toml").write_text(f'name = "{HOSTILE}"\nsoil_points = 9')
    run = cli("diff", "a.toml", "b.toml", "--json")
    fields = json.loads(run.stdout)
    assert (run.exit_code, fields["same"], fields["model"], fields["total"]) == (1, False, "ecn", "total_cost")
    assert fields["changed_inputs"] == [
        {"name": "soil_points", "a": 7, "b": 9, "effect": approx(100_000)},
        {"name": "name", "a": "A", "b": HOSTILE, "effect": None},
    ]
    assert {"name": "soil_cost", "a": 400_000, "b": 500_000} in fields["changed_results"]
    report = wb.diff({"name": "A"}, "b.toml")
    assert (report.same, report.changed_inputs[0].effect) == (False, approx(100_000))
    assert rows_of(report)[1:3] == [["soil_points", "7", "9", "+100,000", "100.0%"], ["name", "A", HOSTILE, "", ""]]
    run = cli("diff", "a.toml", "a.toml", "--json")
    assert (run.exit_code, json.loads(run.stdout)["same"]) == (0, True)


def test_diff_that_fails(cli):
    run = cli("diff", "a.toml", "b.toml", "--json")
    assert (run.exit_code, json.loads(run.stdout)["error"].count("no such file")) == (2, 2)
    with pytest.raises(wb.InputError, match="A and B are of different models"):
        wb.diff({}, {"model": "install-time"})


def test_build_prints_the_fields_of_check(cli):
    Path("p.toml").write_text('model = "tiny"')
    run = cli("build", "p.toml", "--json")
    built = json.loads(run.stdout)
    assert (run.exit_code, built["file"], built["ok"]) == (0, "p.xlsx", True)
    assert built == json.loads(cli("check", "p.xlsx", "--json").stdout)
    run = cli("build", "p.toml", "--set", "premium=-5", "--json")
    failed = json.loads(run.stdout)
    assert (run.exit_code, failed["ok"], failed["findings"][0]["kind"]) == (2, False, "build-failure")
    assert "premium" in run.stderr


def test_json_is_strict(capsys):
    print_json({"a": [float("nan"), float("-inf"), 0.1, "NaN"]})
    assert capsys.readouterr().out == '{"a": [null, null, 0.1, "NaN"]}\n'


def test_report_as_a_table(tiny, tmp_path):
    rows = rows_of(wb.check(tiny.save(tmp_path / "a.xlsx", {"fuel_cost": HOSTILE})))
    assert (rows[1][:3], HOSTILE in rows[1][4]) == ([str(tiny.at("fuel_cost")), "overwritten", "error"], True)
    assert ["fuel_cost", HOSTILE] in rows


def test_export(tmp_path):
    workbook = wb.build({"model": "tiny", "premium": 123_000}, tmp_path / "a.xlsx").file
    output = tmp_path / "a.toml"
    assert wb.export(workbook, output) == ()
    assert "premium = 123000" in output.read_text("utf-8")
    with pytest.raises(wb.InputError, match="exists already"):
        wb.export(workbook, output)
    with pytest.raises(wb.InputError, match="would replace"):
        wb.export(output, output, force=True)


def test_weather(cli):
    Path("a.csv").write_text(table("time,Hs (m)", lambda time, hs, _: f"{time.isoformat()},{hs}"))
    found = wb.weather("a.csv")
    assert (found["workable_fraction"], found["months"]["Jan"]["records"]) == (approx(WORKABLE), 48)
    assert found == json.loads(cli("weather", "a.csv", "--json").stdout)
    assert wb.weather("a.csv", limit_m=3, window_hours=6)["workable_fraction"] == 1
    with pytest.raises(wb.InputError) as raised:
        wb.weather("a.csv", limit_m=-1, window_hours=None, unit="yards")
    assert [problem.partition(":")[0] for problem in raised.value.problems] == ["limit_m", "window_hours", "unit"]
