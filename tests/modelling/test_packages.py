"""A model in a package of its own: how it is found, and that every command takes it."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder import registry
from workbook_builder.studies import code_digest

from ..support.authors import FIRST_MODEL, FIRST_PYPROJECT, PAGE, announce, edited, install, model_from, with_path
from ..support.studies import PROGRAM, dask_cluster, files_in, read_csv


def apply_diff(path, diff):
    old, new = ("".join(line[1:] for line in diff.splitlines(True) if line[0] != sign) for sign in "+-")
    path.write_text(edited(path.read_text("utf-8"), {old: new}), "utf-8")


@pytest.mark.thorough
def test_manual_works_as_written(cli, thorough):
    folders, printed = [], {}
    for name, kind, text in re.findall(r"^(?:`(\S+)`:\n\n)?```(\w*)\n(.*?)^```$", PAGE, re.DOTALL | re.MULTILINE):
        if kind == "diff":
            apply_diff(Path(name), text)
        elif name:
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text(text, "utf-8")
        for line in text.splitlines() if not kind else ():
            program, *arguments = shlex.split(line)
            if program == "pip":
                folders.append(arguments[2])  # Its files come first, as after an editable install.
                install(folders[-1], "site", with_pip=thorough)
                continue
            command = [sys.executable, "-m", program.replace("-", "_"), *arguments]
            run = subprocess.run(command, env=with_path(*folders, "site"), capture_output=True, encoding="utf-8")
            assert run.returncode == 0, run.stdout + run.stderr
            printed[line.removeprefix("workbook-builder ")] = run.stdout
    assert "144,000 EUR" in printed["check site.xlsx"]
    assert "180,000 EUR" in printed["build site.xlsx --set visits=250 -o busy.xlsx"]
    assert "28,800" in printed["sweep site.toml --tornado"]  # A tenth less and more of any input.
    assert "2 passed" in printed["pytest boat-hire"]
    assert "now at revision 2" in printed["revise boat-hire"]
    assert "684,000 EUR" in printed["check boats.xlsx"]
    assert "704,000 EUR" in printed["build boats.xlsx --set port_fee=100 -o upgraded.xlsx"]


@pytest.mark.thorough
def test_installed_model_runs_on_workers_and_on_dask(cli, tmp_path):
    Path("package").mkdir()
    Path("package/crew_transfers.py").write_text(FIRST_MODEL, "utf-8")
    Path("package/pyproject.toml").write_text(FIRST_PYPROJECT, "utf-8")
    install("./package", "site", with_pip=True)
    Path("base.toml").write_text(
        'model = "crew-transfers"\nuncertainty.visits = {distribution = "uniform", low = 100, high = 300}'
    )
    Path("t.csv").write_text("name,visits\n" + "".join(f"Farm {n},{n}\n" for n in range(1, 7)))
    batch, risk = ["batch", "t.csv", "--base", "base.toml"], ["risk", "base.toml", "-n", "200"]

    def run(*arguments):
        done = subprocess.run([*PROGRAM, *arguments], env=with_path("site"), capture_output=True, encoding="utf-8")
        return done.returncode, done.stdout + done.stderr

    with dask_cluster(tmp_path / "cluster", with_path("site")) as (address, _):
        for name, workers in (("local", ["--jobs", "2"]), ("dask", ["--scheduler", address])):
            assert run(*batch, *workers, "-o", name)[0] == 0
            assert run(*risk, *workers, "-o", f"{name}/risk.csv")[0] == 0
        assert files_in("local") == files_in("dask")
        assert [float(row["fuel_cost"]) for row in read_csv("dask/summary.csv")] == [720 * n for n in range(1, 7)]
        assert all(float(row["fuel_cost"]) == 720 * float(row["visits"]) for row in read_csv("dask/risk.csv"))
        assert "6 unchanged" in run(*batch, "-o", "local")[1]

        Path("site/crew_transfers.py").write_text(FIRST_MODEL.replace("2*", "10*").replace("2 *", "10 *"), "utf-8")
        assert "6 built" in run(*batch, "-o", "local")[1]
        assert read_csv("local/summary.csv")[0]["fuel_cost"] == "3600"
        # The workers still run the code that they imported.
        status, printed = run(*batch, "--scheduler", address, "-o", "stale")
        assert (status, "has another version of it" in printed) == (2, True), printed


@pytest.fixture
def site(cli, monkeypatch):
    Path("site").mkdir()
    monkeypatch.syspath_prepend(Path("site").resolve())
    yield Path("site")
    registry._load_point.cache_clear()
    for name in [name for name in sys.modules if name.startswith("their_")]:
        del sys.modules[name]


@pytest.mark.parametrize(
    ("code", "target", "message"),
    [
        (FIRST_MODEL, "their_model:Transfers", "which is no Model"),
        (FIRST_MODEL, "their_modle:MODEL", "cannot be loaded from their_modle:MODEL"),
        (FIRST_MODEL.replace('"crew-transfers"', '"crew"'), "their_model:MODEL", "Give both the same key"),
        (FIRST_MODEL.replace("high=200", "top=200"), "their_model:MODEL", "their_model.py, line 5"),
    ],
    ids=["no model", "no module", "other key", "exception"],
)
def test_entry_point_that_fails_is_named_and_harms_no_other_model(site, cli, code, target, message):
    (site / "their_model.py").write_text(code, "utf-8")
    announce(site, "theirs", {"crew-transfers": target})
    run = cli("new", "crew-transfers")
    assert (run.exit_code, message in run.output) == (2, True), run.output
    Path("t.csv").write_text("name,model\nA,tiny\n")
    assert cli("batch", "t.csv", "-j", 1).exit_code == 0


def test_key_belongs_to_one_package(site, cli):
    announce(site, "first", {"crew-transfers": "their_model:MODEL", "install-time": "their_model:MODEL"})
    announce(site, "second", {"Crew_Transfers": "their_other_model:MODEL"})
    assert "The packages first and second each have a model" in cli("new", "crew-transfers").output
    assert "best_days" in wb.calculate({"model": "install-time"})


@pytest.mark.parametrize("name", ["their_model", "their_model:MODEL", "site/their_model.py", "..their_model"])
def test_file_never_names_code(site, name):
    (site / "their_model.py").write_text("open('imported', 'w')")
    with pytest.raises(wb.InputError, match="there is no model"):
        wb.load_project({"model": name})
    assert not Path("imported").exists()


@pytest.mark.parametrize("changed", ["their_boats/boats.csv", "their_boats/reference.py", "their_boats/data/new.txt"])
def test_batch_builds_again_after_any_change_to_the_package(site, cli, changed):
    cli("new", "--model", "Their boats", "-o", site)
    install(site, site, with_pip=False)
    registry._entry_points_on.cache_clear()
    Path("t.csv").write_text("name,model\nA,their-boats\nB,tiny\n")
    assert "2 built" in cli("batch", "t.csv", "-j", 1).output
    (site / changed).parent.mkdir(exist_ok=True)
    with (site / changed).open("a") as file:
        file.write("\n")
    code_digest._digest_of_model.cache_clear()  # as in a new process
    assert "1 built, 1 unchanged" in cli("batch", "t.csv", "-j", 1).output


def test_digest_of_a_single_module_covers_the_files_that_it_names(tmp_path):
    model = model_from(FIRST_MODEL)
    sys.modules[model.declaration.__module__].__file__ = str(tmp_path / "model.py")
    (tmp_path / "model.py").write_text("from prices import FUEL\n")
    (tmp_path / "prices.py").write_text("FUEL = read('fuel.csv')\n")
    digests = []
    for name in ("fuel.csv", "project.toml", "fuel.csv"):
        (tmp_path / name).write_text(str(len(digests)))
        digests.append(code_digest._digest_of_model.__wrapped__(model))
    assert digests[0] == digests[1] != digests[2]


@pytest.mark.parametrize(
    ("name", "message"), [("ecn", "already called"), ("json", "already called"), ("2nd", "cannot be a model's key")]
)
def test_new_model_needs_a_free_name(cli, name, message):
    assert message in cli("new", "--model", name).output
    assert list(Path().iterdir()) == []


def test_new_model_replaces_no_file(cli):
    Path("boat-hire").mkdir()
    Path("boat-hire/README.md").write_text("Mine")
    assert cli("new", "--model", "boat-hire").exit_code == 2
    assert files_in("boat-hire") == {"README.md": b"Mine"}
