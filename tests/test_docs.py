"""The manual's examples work as written."""

import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.engines import libreoffice

from .support.built import ROOT, Built, Formula


def all_blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", (ROOT / page).read_text("utf-8"), re.DOTALL | re.MULTILINE)


def blocks(page, language):
    return [text for kind, text in all_blocks(page) if kind == language]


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


@pytest.mark.thorough
def test_tutorial_works_word_for_word_without_libreoffice(cli, monkeypatch):
    monkeypatch.setattr(libreoffice, "find_program", lambda: None)
    shutil.copy(ROOT / "examples" / "returned.xlsx", ".")
    for kind, text in all_blocks("docs/tutorial.md"):
        if kind == "console":
            assert_printed(text, cli)
        elif kind == "toml":
            save_or_edit(Path(text.split()[1]), text)
    assert "Sandbank East" in [row[0] for row in openpyxl.load_workbook("site.xlsx", data_only=True)["Summary"].values]


def save_or_edit(path, text):
    """In a file that is there already, each line takes the place of the one that has its key."""
    if path.exists():
        lines, text = text.splitlines()[1:], path.read_text("utf-8")
        for line in lines:
            text, count = re.subn(rf"^{line.split()[0]} = .*", line, text, flags=re.MULTILINE)
            assert count == 1, line
    path.write_text(text, "utf-8")


def assert_printed_as_shown(page, cli):
    for example in blocks(page, "console"):
        assert_printed(example, cli)


def assert_printed(example, cli):
    command, _, shown = example.partition("\n")
    printed = " ".join(cli(*shlex.split(command)[2:]).output.split())
    for passage in shown.split("[…]"):
        assert " ".join(passage.split()) in printed


def test_readme_lists_the_manual_in_the_order_of_the_site():
    """`mkdocs build` fails for a page that the site lacks, and for a broken link."""
    pages = re.findall(r"\S+\.md$", (ROOT / "mkdocs.yml").read_text("utf-8"), re.MULTILINE)
    manual = (ROOT / "README.md").read_text("utf-8").partition("## Manual")[2]
    assert re.findall(r"\]\((\S+\.md)\)", manual) == pages[1:]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("page", "result"), [("wind-farm-model", "lcoe"), ("floating", "lcoe"), ("support-design", "monopile_mass_t")]
)
def test_project_on_a_models_page(page, result, cli):
    Path("example.toml").write_text(blocks(f"docs/{page}.md", "toml")[0], "utf-8")
    quick = {"design_over_depth": False} if page == "support-design" else {}
    assert wb.calculate(wb.load_project("example.toml", quick))[result] > 0
