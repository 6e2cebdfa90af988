"""The same results on one core, two cores and a cluster, whatever is killed on the way."""

import os
import pickle
import subprocess
import sys
from contextlib import chdir, contextmanager
from pathlib import Path

import pandas as pd
import psutil
import pytest

import workbook_builder as wb
from workbook_builder.studies import cluster
from workbook_builder.studies.workers import Workers
from workbook_builder.templates_folder import TEMPLATES
from workbook_builder.xlsx.seal import is_untouched

from ..support.studies import PROGRAM, SMALL, TINY, dask_cluster, farms, files_in, wait_until

ROWS = 16
UNCERTAIN = {"uncertainty": {"shore_distance_km": {"distribution": "uniform", "low": 10, "high": 90}}}


def portfolio_in(folder, base):
    """The arguments of a batch, and the files that one core makes of it."""
    (folder / "small.toml").write_text(base)
    wb.batch(farms(folder / "t.csv", ROWS), folder / "out", base=folder / "small.toml", jobs=1)
    return ["batch", folder / "t.csv", "--base", folder / "small.toml"], files_in(folder / "out")


@pytest.fixture(scope="module")
def portfolio(tmp_path_factory):
    """One of the tiny model would be done before anything could be killed from outside."""
    return portfolio_in(tmp_path_factory.mktemp("portfolio"), SMALL)


@contextmanager
def under_way(arguments, folder):
    process = psutil.Popen([*PROGRAM, *map(str, arguments), "-o", folder], stderr=subprocess.DEVNULL)
    try:
        wait_until(lambda: len(list(folder.glob("*.xlsx"))) >= 2)
        yield process
    finally:
        if process.poll() is None:
            process.kill()


def workers_of(process):
    return [child for child in process.children() if "tracker" not in " ".join(child.cmdline())]


@pytest.mark.thorough
def test_killed_worker_loses_nothing(portfolio, tmp_path):
    with under_way([*portfolio[0], "--jobs", 2], tmp_path) as process:
        workers_of(process)[0].kill()
        assert not (tmp_path / "summary.csv").exists(), "too late to prove anything"
        assert process.wait(120) == 0
    assert files_in(tmp_path) == portfolio[1]


@pytest.mark.thorough
def test_killed_batch_leaves_whole_files_and_no_worker_and_is_resumed(portfolio, tmp_path, cli):
    with under_way([*portfolio[0], "--jobs", 2], tmp_path) as process:
        workers = workers_of(process)
        process.kill()
        process.wait()
    wait_until(lambda: not any(w.is_running() and w.status() != psutil.STATUS_ZOMBIE for w in workers))
    left = files_in(tmp_path)
    assert 2 <= len(left) < ROWS
    assert all(map(is_untouched, left.values()))
    assert f"{ROWS - len(left)} built, {len(left)} unchanged" in cli(*portfolio[0], "-o", tmp_path, "-j", 1).output
    assert files_in(tmp_path) == portfolio[1]


def test_batch_killed_inside_a_write_leaves_no_partial_file(tmp_path_factory, tmp_path, cli):
    portfolio = portfolio_in(tmp_path_factory.mktemp("tiny"), TINY)
    dying = "import os; from workbook_builder.cli import main; os.fsync = lambda _: os._exit(9); main()"
    command = [sys.executable, "-c", dying, *map(str, portfolio[0]), "-o", tmp_path, "-j", "1"]
    assert subprocess.run(command, check=False).returncode == 9
    assert files_in(tmp_path) == {}
    cli(*portfolio[0], "-o", tmp_path, "-j", 1)
    assert (files_in(tmp_path), list(tmp_path.rglob("*.partial"))) == (portfolio[1], [])


def test_task_that_always_kills_its_worker_fails_alone():
    outcomes = Workers(2).map(lambda n: os._exit(1) if n == 2 else n * n, range(7))
    assert dict(outcomes) == {0: 0, 1: 1, 2: None, 3: 9, 4: 16, 5: 25, 6: 36}


def test_workers_import_nothing_from_the_current_folder(tmp_path):
    for module in ("random", "signal", "loky"):
        (tmp_path / f"{module}.py").write_text("open('imported', 'w'); raise SystemExit(1)")
    (tmp_path / "t.csv").write_text("name,model\nA,tiny\nB,tiny\n")
    # -P starts it as the installed command does.
    command = [sys.executable, "-P", *PROGRAM[1:], "batch", "t.csv", "-j", "2"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert (run.returncode, (tmp_path / "imported").exists()) == (0, False), run.stderr


@pytest.mark.thorough
def test_no_path_travels_to_a_worker_or_back(cli, monkeypatch, tmp_path_factory):
    """Linux cannot unpickle a WindowsPath, nor Windows a PosixPath."""
    travelled = []

    def pickling(_, work, tasks):
        for task in tasks:
            with chdir(tmp_path_factory.mktemp("elsewhere")):
                outcome = work(pickle.loads(pickle.dumps(task)))
            travelled.append(pickle.dumps((work, task, outcome)))
            yield task, outcome

    monkeypatch.setattr(Workers, "map", pickling)
    wb.build({"model": "install-time"}, "in/a.xlsx")
    Path("in/b.toml").write_text('model = "install-time"\n')
    Path("in/c.xlsx").write_text("damaged")
    assert list(wb.batch("in", "out")["status"]) == ["ok", "ok", "failed"]
    Path("in/c.xlsx").unlink()
    ratings = {"ratings": TEMPLATES / "install-time" / "ratings.csv"}
    assert wb.batch("in", "out", overrides=ratings).attrs["ok"]
    book = Path("book.toml")
    book.write_text('model = "install-time"\nport_distance_km = 77\n')
    assert wb.batch("in", "out", base=book).attrs["ok"]
    wb.tornado("in/a.xlsx")
    wb.sweep("in/a.xlsx", {"port_distance_km": [10, 20]})
    words = (b"BuildRequest", b"InputError", b"ratings.csv", b"ScenarioChunk", b"_ArrayTask", b"pathlib")
    assert [word in b"".join(travelled) for word in words] == [True, True, True, True, True, False]


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    with dask_cluster(tmp_path_factory.mktemp("cluster")) as running:
        yield running


@pytest.mark.thorough
def test_cluster_gives_the_same_results_and_survives_a_worker(scheduler, portfolio, tmp_path, monkeypatch):
    address, processes = scheduler
    alone = wb.risk(UNCERTAIN, 250, seed=3, jobs=1)
    for elsewhere in (wb.risk(UNCERTAIN, 250, seed=3, jobs=2), wb.risk(UNCERTAIN, 250, seed=3, scheduler=address)):
        pd.testing.assert_frame_equal(elsewhere, alone, check_exact=True)
        assert elsewhere.attrs == alone.attrs
    # Relative paths mean nothing in the workers' folder.
    monkeypatch.chdir(portfolio[0][1].parent)
    with under_way(["batch", "t.csv", "--base", "small.toml", "--scheduler", address], tmp_path) as process:
        processes[-1].kill()
        assert process.wait(120) == 0
    assert files_in(tmp_path) == portfolio[1]
    with pytest.raises(wb.InputError, match="another version"):
        cluster._run("another digest", str, 1)


@pytest.mark.thorough
def test_scheduler_that_has_stopped_is_named(scheduler, monkeypatch):
    address, processes = scheduler
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 1)
    outcomes = Workers(scheduler=address).map(abs, range(10_000))
    next(outcomes)
    processes[0].kill()
    with pytest.raises(wb.InputError, match="the work stopped"):
        list(outcomes)
    with pytest.raises(wb.InputError, match="no connection"):
        list(Workers(scheduler=address).map(abs, [1]))


def test_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(wb.InputError, match=r"\[cluster\]"):
        list(Workers(scheduler="").map(abs, [1]))
