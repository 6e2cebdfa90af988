"""The manual's examples work as written."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import workbook_builder as wb

from .support.built import ROOT, Built, Formula


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.fixture
def checkout(cli):
    for folder in ("examples", "templates"):
        shutil.copytree(ROOT / folder, folder)


@pytest.mark.thorough
@pytest.mark.parametrize("page", ["docs/batch.md", "docs/studies.md"])
def test_commands_of_a_page(cli, checkout, page):
    commands = re.findall(r"^```\nworkbook-builder (.*)", (ROOT / page).read_text("utf-8"), re.MULTILINE)
    assert {cli(*shlex.split(command)).exit_code for command in commands} == {0}
    for code in blocks(page, "python"):
        exec(code, {})
    for text in blocks(page, "toml"):
        Path("example.toml").write_text(text, "utf-8")
        assert cli("risk", "example.toml", "-n", 10).exit_code == 0


def test_readme(cli, checkout):
    Path("waves.csv").write_text("time,hs\n2020-01-01 00:00,1\n2020-01-01 01:00,2\n")
    commands = re.findall(r"^workbook-builder (.*?)\s+#", (ROOT / "README.md").read_text("utf-8"), re.MULTILINE)
    assert [cli(*shlex.split(command)).exit_code for command in commands] == [0] * 10
    exec(blocks("README.md", "python")[0], {})
    assert Path("site_80.xlsx").exists()


def test_project_file_example(tmp_path):
    (tmp_path / "example.toml").write_text(blocks("docs/project-files.md", "toml")[0], "utf-8")
    assert wb.load_project(tmp_path / "example.toml").vessels["Sea Worker"].day_rate == 90_000


def test_reconciliation_walk_through(cli):
    baseline = Built.from_project(ROOT / "templates" / "ecn_baseline.toml")
    cli("new", "-o", "site.toml")
    edits = {
        "turbines": Formula("=8*12"),
        ("vessels", 3, "day_rate"): 82_000,
        ("options", 103, "install_cost"): 14_452_004,
        "soil_cost": Formula("=price_factor*(soil_mobilisation+50000*soil_points)"),
    }
    page = (ROOT / "docs/reconciling.md").read_text("utf-8")
    assert all(f"`{baseline.at(cell)}`" in page for cell in edits)
    baseline.save(Path("returned.xlsx"), edits)
    for example in blocks("docs/reconciling.md", "console"):
        command, _, shown = example.partition("\n")
        printed = " ".join(cli(*shlex.split(command)[2:]).output.split())
        for passage in shown.split("[…]"):
            assert " ".join(passage.split()) in printed


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", ROOT / "examples" / "README.md", *ROOT.glob("docs/*.md")], ids=lambda page: page.name
)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
        assert (page.parent / target).exists(), target
