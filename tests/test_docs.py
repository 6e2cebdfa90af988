"""The manual's examples work as written."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

import workbook_builder as wb

from .support.built import ROOT, Built, Formula


def blocks(page, language):
    found = re.findall(r"^```(\w*)\n(.*?)^```$", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)
    return [text for kind, text in found if kind == language]


@pytest.fixture
def checkout(cli):
    for folder in ("examples", "templates"):
        shutil.copytree(ROOT / folder, folder)


def commands_of(page):
    lines = (line for block in blocks(page, "") for line in block.splitlines())
    return [shlex.split(line, comments=True)[1:] for line in lines if line.startswith("workbook-builder ")]


PAGES = ["README.md", *(f"docs/{page.name}" for page in sorted(ROOT.glob("docs/*.md")))]


@pytest.mark.thorough
@pytest.mark.parametrize("page", [page for page in PAGES if commands_of(page) and "adding" not in page])
def test_commands_of_a_page(cli, checkout, page):
    for command in commands_of(page):
        run = cli(*command)
        assert run.exit_code == 0, run.output
    for code in blocks(page, "python"):
        exec(code, {})


def test_risk_example(cli):
    Path("example.toml").write_text(blocks("docs/studies.md", "toml")[0], "utf-8")
    assert len(wb.load_project("example.toml").correlations) == 1


def test_project_file_example(tmp_path):
    (tmp_path / "example.toml").write_text(blocks("docs/project-files.md", "toml")[0], "utf-8")
    assert wb.load_project(tmp_path / "example.toml").vessels["Sea Worker"].day_rate == 90_000


@pytest.mark.thorough
def test_reconciliation_walk_through(cli):
    baseline = Built.from_project(ROOT / "templates" / "ecn_baseline.toml")
    cli("new", "-o", "site.toml")
    edits = {
        "turbines": Formula("=8*12"),
        ("vessels", 3, "day_rate"): 82_000,
        ("options", 103, "install_cost"): 14_452_004,
        "modelled_soil_cost": Formula("=price_factor*(soil_mobilisation+50000*soil_points)"),
    }
    page = (ROOT / "docs/reconciling.md").read_text("utf-8")
    assert all(f"`{baseline.at(cell)}`" in page for cell in edits)
    baseline.save(Path("returned.xlsx"), edits)
    assert_printed_as_shown("docs/reconciling.md", cli)


@pytest.mark.thorough
def test_examples_of_reviewing(cli, checkout):
    assert_printed_as_shown("docs/reviewing.md", cli)


def assert_printed_as_shown(page, cli):
    for example in blocks(page, "console"):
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


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("page", "result"), [("wind-farm-model", "lcoe"), ("floating", "lcoe"), ("support-design", "monopile_mass_t")]
)
def test_project_on_a_models_page(page, result, cli):
    Path("example.toml").write_text(blocks(f"docs/{page}.md", "toml")[0], "utf-8")
    quick = {"design_over_depth": False} if page == "support-design" else {}
    assert wb.calculate(wb.load_project("example.toml", quick))[result] > 0
