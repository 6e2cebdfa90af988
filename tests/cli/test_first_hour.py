"""What a new user meets: a short starter file, a screenful of results, and a word on long work."""

import json
from pathlib import Path

import pytest

from workbook_builder.checking.display import result_figure
from workbook_builder.cli.progress_printer import ProgressPrinter
from workbook_builder.jobs.loading import open_source
from workbook_builder.layout.blocks import AMOUNT, ANY_SIZE, DECIMAL, PERCENT
from workbook_builder.modelling.model import Result
from workbook_builder.templates_folder import template_files

from ..support.models import every_model


@pytest.mark.parametrize("name", template_files())
def test_short_starter_is_the_same_project_as_the_full_one(name, cli):
    cli("new", name, "-o", "short.toml")
    cli("new", name, "--all", "-o", "full.toml")
    assert Path("full.toml").read_text("utf-8") == template_files()[name].read_text("utf-8")
    short, full = (open_source(Path(file)) for file in ("short.toml", "full.toml"))
    assert short.draft.finish("") == full.draft.finish("")
    assert short.draft.file_options.keys() == full.draft.file_options.keys()
    text = Path("short.toml").read_text("utf-8")
    assert all(f"{key} =" in text for key in short.model.guide.main_inputs)
    # These two set many figures of their own.
    assert len(text.splitlines()) < 100 or name in ("ecn_modern", "lifecycle_thesis")


@every_model
def test_headline_is_a_screenful_with_the_total(model):
    assert len(model.headline) <= 12
    assert model.total in [result.name for result in model.headline]


def test_build_prints_the_headline_and_a_flag_gives_the_rest(cli):
    Path("bos.toml").write_text('model = "bos"')
    short, full, as_json = (cli("build", "bos.toml", *flags).stdout for flags in ((), ["--all"], ["--json"]))
    assert short.startswith("Wrote bos.xlsx: OK, all ")
    assert ("Total with soft costs" in short, "Construction insurance" in short) == (True, False)
    assert [line.split()[-1] for line in full.splitlines()[1:]] == list(json.loads(as_json)["results"])


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        (0.026, PERCENT, "2.6%"),
        (0.026, '0.00%;-0.00%;"–"', "2.60%"),
        (1234.56, AMOUNT, "1,235"),
        (-0.2, AMOUNT, "0"),
        (1234.56, DECIMAL, "1,234.6"),
        (0.25, "0.0000", "0.2500"),
        (0.25, ANY_SIZE, "0.250"),
        (None, PERCENT, "n/a"),
    ],
)
def test_result_is_printed_as_its_cell_shows_it(value, number_format, shown):
    assert result_figure(value, Result("x", "X", format=number_format)) == shown


def estimates(capsys, total, seconds_each):
    """What a pipe gets of work whose first piece takes ten seconds longer than the others."""
    times = (10 + done * seconds_each for done in range(1, total + 1))
    printer = ProgressPrinter(clock=lambda: next(times))
    for done in range(1, total + 1):
        printer(done, total, "projects")
    printed = capsys.readouterr()
    assert printed.out == ""
    return printed.err.splitlines()


def test_long_work_says_early_how_long_it_will_take_and_again_every_minute(capsys):
    assert estimates(capsys, 152, 1) == [
        "2 of 152 projects. The rest will take about 2 minutes.",
        "62 of 152 projects. The rest will take about 2 minutes.",
        "122 of 152 projects. The rest will take about 30 seconds.",
    ]


def test_short_work_says_nothing(capsys):
    assert estimates(capsys, 40, 0.1) == []
