"""Batches from tables and folders: what is written, what is skipped, and what is left alone."""

from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.studies.batch.names import file_names
from workbook_builder.verify import factory

from ..support.built import Formula
from ..support.studies import TINY, files_in, read_csv

TABLE = "name,turbines,season,boats.Ferry.day_rate\nA,100,,\nB,250,winter,\nC,30,,90000\n"


@pytest.fixture
def batch(cli):
    Path("tiny.toml").write_text(TINY)

    def run(table, *options):
        Path("t.csv").write_text(table, "utf-8")
        return cli("batch", "t.csv", "-o", "out", "--base", "tiny.toml", "--jobs", 1, *options)

    return run


def statuses():
    return {row["name"]: row["status"] for row in read_csv("out/summary.csv")}


def write_table(path, rows):
    keys = list({key: None for row in rows for key in row})
    lines = [keys, *([str(row.get(key, "")) for key in keys] for row in rows)]
    path.write_text("\n".join(map(",".join, lines)))
    return path


def test_rows_give_the_published_costs_and_leave_no_trace_in_the_next(baseline, tmp_path):
    rows = [
        {"name": "B", "turbines": 250, "foundation": "jacket"},
        {"name": "E", "cost_year": 2030, "weather_site": "IJmuiden", "lift_limits": "yes"},
        {"name": baseline.plan.project.name, "turbines": 100},
    ]
    summary = wb.batch(write_table(tmp_path / "t.csv", rows), tmp_path / "out", jobs=1)
    assert list(summary["status"]) == ["ok"] * 3
    # Herman 2002, §8.2
    assert list(summary["transport_install_cost"][::2]) == pytest.approx([146.0e6, 65.0e6], abs=0.05e6)
    assert (tmp_path / "out" / summary["file"][2]).read_bytes() == baseline.data


def test_each_row_gives_the_workbook_that_build_gives(tmp_path):
    rows = [
        {"name": "A", "turbines": 100},
        {"name": "B", "turbines": 250, "season": "winter"},
        {
            "name": "=C <&>",
            "turbines": 1,
            "currency": "+x",
            "known_boat_cost": 2030,
            "notes.turbines": "a long note " * 20,
        },
        {"name": "D", "boats.=New.like": "Ferry", "boats.=New.day_rate": 1000},
        {"name": "E", "tasks.2.hours": 9, "insured": "yes", "boats.Ferry.notes": "=1+1"},
    ]
    rows = [row | {"model": "tiny"} for row in rows]
    summary = wb.batch(write_table(tmp_path / "t.csv", rows), tmp_path / "out", jobs=1)
    assert list(summary["status"]) == ["ok"] * 5
    for row, file in zip(rows, summary["file"], strict=True):
        wb.build(row, tmp_path / "alone.xlsx")
        assert (tmp_path / "out" / file).read_bytes() == (tmp_path / "alone.xlsx").read_bytes(), file
    assert wb.check(tmp_path / "out" / summary["file"][2]).ok
    assert read_csv(tmp_path / "out" / "summary.csv")[2]["name"] == "'=C <&>"
    sheet = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx").active
    assert [cell.data_type for row in sheet.rows for cell in row if cell.value == "=C <&>"] == ["s"]


def test_bad_rows_are_named_and_the_rest_are_built(batch):
    run = batch("name,turbines,season\nA,-5,\nB,20,\n,30,\nD,1,500,winter\nE,20,floating\nF,20\n")
    assert run.exit_code == 1
    assert statuses() == {"A": "failed", "B": "ok", "": "failed", "D": "failed", "E": "failed", "F": "failed"}
    for words in ("line 2, turbines: -5 is out of range", "line 4: the project has no name", "line 5: 'winter' has no"):
        assert words in run.output
    assert sorted(files_in("out")) == ["B.xlsx", "summary.csv", "summary.xlsx"]


def test_row_that_fails_its_verification_is_not_written(batch, monkeypatch):
    values_in = factory.EngineSession.values_in
    calls = iter("ABC")

    def off(session, areas):
        first, *values = values_in(session, areas)
        return [1.0 if next(calls) == "B" else first, *values]

    monkeypatch.setattr(factory.EngineSession, "values_in", off)
    assert "B.xlsx was not written" in batch(TABLE).output
    assert statuses() == {"A": "ok", "B": "failed", "C": "ok"}


def test_second_run_builds_only_what_changed(batch):
    batch(TABLE)
    before, written = files_in("out"), Path("out/A.xlsx").stat().st_mtime_ns
    assert "3 unchanged" in batch(TABLE).output
    assert files_in("out") == before
    Path("out/B.xlsx").unlink()
    assert "2 built, 1 unchanged" in batch(TABLE.replace("90000", "91000")).output
    assert Path("out/A.xlsx").stat().st_mtime_ns == written
    Path("tiny.toml").write_text("fuel_price = 9\n" + TINY)
    assert "3 built" in batch(TABLE).output
    run = batch("name,turbines\nA,0\nB,5\n")
    assert "A.xlsx is not from this run" in run.output
    assert "left in out: C.xlsx" in run.output


@pytest.mark.parametrize("record", ["kept", "lost"])
def test_edited_files_are_replaced_only_when_forced(batch, record):
    batch(TABLE)
    workbook = openpyxl.load_workbook("out/C.xlsx")
    workbook.create_sheet("Mine")
    workbook.save("out/C.xlsx")
    Path("out/summary.csv").write_text("my own remarks")
    if record == "lost":
        Path("out/.workbook-builder/record.jsonl").write_text('["A.xlsx", "half a li')
    edited = files_in("out")
    run = batch(TABLE.replace("90000", "91000"))
    assert (run.exit_code, "1 edited" in run.output) == (1, True)
    assert all(files_in("out")[name] == edited[name] for name in ("C.xlsx", "summary.csv"))
    assert batch(TABLE, "--force").exit_code == 0
    assert "Mine" not in openpyxl.load_workbook("out/C.xlsx", read_only=True).sheetnames


def test_what_the_batch_reads_is_never_replaced(cli, tiny):
    tiny.save(Path("A.xlsx"))
    Path("summary.csv").write_text("name\nA\n")
    run = cli("batch", "summary.csv", "-o", ".", "--base", "A.xlsx", "--force", "-j", 1)
    assert run.exit_code == 1
    assert (Path("A.xlsx").read_bytes(), Path("summary.csv").read_text()) == (tiny.data, "name\nA\n")
    assert "this is one project" in cli("batch", "A.xlsx").output
    assert "cannot go where the projects come from" in cli("batch", ".", "-o", ".").output


def test_folder_of_projects_and_edited_workbooks(cli, tiny):
    Path("in").mkdir()
    Path("in/a.toml").write_text("turbines = 40\n" + TINY)
    Path("in/broken.toml").write_text("turbins = 40\n")
    Path("in/~$a.xlsx").write_text("lock")
    tiny.save(Path("in/a.xlsx"), {"turbines": 60, "fuel_price": Formula("=turbines/10")})
    assert cli("batch", "in", "-o", "out", "--set", "boats.Ferry.day_rate=99000", "-j", 1).exit_code == 1
    rows = read_csv("out/summary.csv")
    assert [(row["file"], row["status"]) for row in rows] == [("a.xlsx", "ok"), ("a (2).xlsx", "ok"), ("", "failed")]
    projects = [wb.load_project(f"out/{row['file']}") for row in rows[:2]]
    assert [(p.turbines, p.boats["Ferry"].day_rate) for p in projects] == [(40, 99_000), (60, 99_000)]
    assert "=turbines/10" in [c.value for row in openpyxl.load_workbook("out/a (2).xlsx")["Input"].rows for c in row]
    Path("base.toml").write_text(TINY + "turbines = 5\nfuel_price = 11\n")
    cli("batch", "in", "-o", "out", "--base", "base.toml", "-j", 1)
    projects = [wb.load_project(f"out/{row['file']}") for row in rows[:2]]
    assert [(p.turbines, p.fuel_price) for p in projects] == [(40, 11), (5, 0.5)]


def test_reports_and_tables_in_a_folder_are_no_projects(batch, cli):
    batch(TABLE)
    openpyxl.load_workbook("out/summary.xlsx").save("out/summary - Copy.xlsx")
    wb.sweep("tiny.toml", {"turbines": [10, 20]}, output="out/sweep.xlsx", jobs=1)
    fleet = openpyxl.Workbook()
    fleet.active.append(["boat", "day_rate"])
    fleet.active.append(["Ferry", 100])
    fleet.save("out/fleet.xlsx")
    Path("out/D.toml").write_text(TINY + 'boats = "fleet.xlsx"')
    run = cli("batch", "out", "-o", "again", "-j", 1)
    assert (run.exit_code, [row["name"] for row in read_csv("again/summary.csv")]) == (0, ["A", "B", "C", "D"])
    assert "not projects: fleet.xlsx, summary - Copy.xlsx, summary.xlsx, sweep.xlsx." in run.output


def test_file_that_is_only_called_summary_is_a_project(cli, tiny):
    Path("in").mkdir()
    tiny.save(Path("in/summary.xlsx"))
    openpyxl.Workbook().save("in/unknown.xlsx")
    summary = wb.batch("in", "out", jobs=1)
    assert dict(zip(summary["name"], summary["status"], strict=True)) == {"summary": "ok", "unknown": "failed"}


def test_base_workbook_keeps_its_input_formulas(cli, tiny):
    tiny.save(Path("base.xlsx"), {"fuel_price": Formula("=turbines/10")})
    Path("t.csv").write_text("name,turbines\nA,30\n")
    assert cli("batch", "t.csv", "--base", "base.xlsx").exit_code == 0
    assert wb.load_project("t_workbooks/A.xlsx").fuel_price == 3


@pytest.mark.parametrize(
    "text",
    [
        "Our projects\n\nProject name;Port_Distance_km (km);BOATS.ferry.Day Rate;# owner\nA;12,5;90.000;me\n",
        "\ufeffname\tport_distance_km\tboats.Ferry.day_rate [EUR/day]\r\n\tkm\tEUR/day\r\n A \t12.5km\t90,000\r\n",
        ',name,port_distance_km,boats.Ferry.day_rate,comments\n0,A,"12,5",€ 90 000,x\n,Total,12,9,\n',
    ],
)
def test_tables_as_people_save_them(batch, text):
    assert batch(text).exit_code == 0
    project = wb.load_project("out/A.xlsx")
    assert (project.port_distance_km, project.boats["Ferry"].day_rate) == (12.5, 90_000)


def test_table_in_a_workbook_names_files_beside_it(cli):
    Path("in").mkdir()
    Path("in/fleet.csv").write_text("boat,day_rate\nFerry,81000\nCatamaran,20000\n")
    workbook = openpyxl.Workbook()
    for row in (["name", "model", "insured", "boats"], [2031, "tiny", False, "fleet.csv"]):
        workbook.active.append(row)
    workbook.save("in/t.xlsx")
    assert cli("batch", "in/t.xlsx", "-o", "out").exit_code == 0
    assert wb.load_project("out/2031.xlsx").boats["Ferry"].day_rate == 81_000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,turbins\nA,5\n", "Did you mean 'turbines'?"),
        ("name,boats.Ferry.dayrate\nA,5\n", "Did you mean 'day_rate'?"),
        ("name,turbines,Turbines\nA,5,6\n", "appears twice"),
        ("turbines\n5\n", "no header row has the column name"),
        ("name,turbines\n", "no rows below its header"),
    ],
)
def test_table_that_no_row_could_use_is_refused(batch, text, message):
    run = batch(text)
    assert (run.exit_code, message in run.output, Path("out").exists()) == (2, True, False)


def test_column_in_another_unit_is_not_misread(batch):
    assert "is in m, but needs km" in batch("name,port_distance_km (m)\nA,50\n").output


def test_file_names_are_safe_and_distinct():
    names = ["a/b", "a_b", "A_B", "CON", "nul.txt", "x. ", "Summary", "../up", "~$x", "", "é" * 90, "e\u0301" * 90]
    assert file_names(names) == [
        *("a_b (2).xlsx", "a_b.xlsx", "A_B (3).xlsx", "_CON.xlsx", "_nul.txt.xlsx", "x.xlsx", "Summary (2).xlsx"),
        *("_._up.xlsx", "_$x.xlsx", "_.xlsx", "é" * 50 + ".xlsx", "é" * 50 + " (2).xlsx"),
    ]


def test_summary_shows_each_rows_own_inputs_and_a_chart(batch):
    for _ in range(2):  # The second time, they come from the record.
        batch(TABLE)
        book = openpyxl.load_workbook("out/summary.xlsx")
        columns = {column[0]: column[-3:] for column in book["Summary"].iter_cols(min_row=4, values_only=True)}
        defaults = wb.load_project({"model": "tiny"})
        assert columns["Number of turbines"] == (100, 250, 30)
        assert columns["Boats, Ferry: Day rate"] == (*[defaults.boats["Ferry"].day_rate] * 2, 90_000)
        assert len(book["Chart"]._charts) == 1
        Path("out/summary.xlsx").unlink()
