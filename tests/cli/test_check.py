import json
from pathlib import Path

import pytest

from workbook_builder.engines import libreoffice


def test_json_has_one_line_per_workbook_and_the_worst_status(cli, tiny):
    tiny.save(Path("good.xlsx"))
    tiny.save(Path("bad.xlsx"), {"fuel_cost": 50_000})
    run = cli("check", "good.xlsx", "bad.xlsx", "--json")
    good, bad = map(json.loads, run.stdout.splitlines())
    assert run.exit_code == 1
    assert {key: good[key] for key in ("file", "ok", "model", "engine", "findings")} == {
        "file": "good.xlsx",
        "ok": True,
        "model": "tiny",
        "engine": "formualizer",
        "findings": [],
    }
    assert good["cells_compared"] == len(tiny.contents.formulas)
    assert good["results"]["fuel_cost"] == 3600 * 12
    assert (bad["ok"], bad["results"]["fuel_cost"]) == (False, 50_000)
    (finding,) = bad["findings"]
    assert finding.keys() >= {"kind", "severity", "cell", "name", "message"}
    assert (finding["name"], finding["effect"]) == ("fuel_cost", pytest.approx(6800))


def test_unusable_file_does_not_stop_the_rest(cli, tiny):
    tiny.save(Path("good.xlsx"))
    run = cli("check", "missing.xlsx", "good.xlsx", "--json")
    assert run.exit_code == 2
    assert [json.loads(line)["ok"] for line in run.stdout.splitlines()] == [False, True]


def test_wildcard_passes_over_excels_lock_file(cli, tiny):
    tiny.save(Path("site.xlsx"))
    Path("~$site.xlsx").write_bytes(b"\x05Alice")
    run = cli("check", "*.xlsx")
    assert (run.exit_code, run.output.count(": OK")) == (0, 1)
    assert "Use site.xlsx itself" in cli("check", "~$site.xlsx").output


def test_engine_failure_is_no_fault_of_the_workbook(cli, tiny, monkeypatch):
    monkeypatch.setattr(libreoffice, "find_program", lambda: None)
    run = cli("check", tiny.save(Path("site.xlsx")), "--engine", "libreoffice", "--json")
    assert run.exit_code == 2
    assert [finding["kind"] for finding in json.loads(run.stdout)["findings"]] == ["engine-failure"]


def test_unknown_engine(cli):
    run = cli("check", "site.xlsx", "--engine", "libre")
    assert (run.exit_code, "Did you mean 'libreoffice'?" in run.output) == (2, True)
