from pathlib import Path

import pytest

import workbook_builder as wb


def test_new_then_build_names_the_output_after_the_project(cli):
    assert cli("new", "-o", "site.toml").exit_code == 0
    run = cli("build", "site.toml", "--set", "turbines=50", "--set", "vessels.Derrick barge.day_rate = 95 000")
    assert run.exit_code == 0
    assert "Transport and installation 32,8" in " ".join(run.output.split())  # Herman 2002, §8.2
    assert wb.load_project("site.xlsx").vessels["Derrick barge"].day_rate == 95_000


def test_new_lists_and_suggests_templates(cli):
    assert "ecn_jacket" in cli("new", "--list").output
    run = cli("new", "ecn_jackett")
    assert (run.exit_code, "Did you mean 'ecn_jacket'?" in run.output) == (2, True)


def test_new_keeps_an_existing_file_unless_forced(cli):
    Path("site.toml").write_text("turbines = 3")
    assert cli("new", "-o", "site.toml").exit_code == 2
    assert Path("site.toml").read_text() == "turbines = 3"
    assert cli("new", "-o", "site.toml", "--force").exit_code == 0
    assert wb.load_project("site.toml").turbines == 100


def test_every_problem_is_listed_at_once_and_nothing_is_written(cli):
    Path("bad.toml").write_text(
        'turbins = 80\nweibull_shape = "steep"\nbenign_install = 75\nfoundation = "jackt"\n'
        'vessels = [{vessel = "Towing tugs"}]\n'
    )
    run = cli("build", "bad.toml", "--set", "soil_points=2.5")
    assert run.exit_code == 2
    assert run.output.splitlines() == [
        "error: bad.toml, turbins: unknown key. Did you mean 'turbines'?",
        "error: bad.toml, weibull_shape: 'steep' is not a number. Give a number from 0.5 to 5.",
        "error: bad.toml, benign_install: 75 is out of range. Give a number from 0.01 to 1. For 75%, write 0.75.",
        "error: bad.toml, foundation: 'jackt' is not one of the choices. Did you mean 'jacket'?",
        "error: --set, soil_points: 2.5 is not a whole number. Round it.",
        "error: bad.toml: no feasible vessel, so no plan is possible. For configuration 1: No vessel can install: "
        "Monopod; No vessel can transport: Tower; No vessel can transport: Nacelle; No vessel can transport: Rotor. "
        "Give an available vessel these capabilities, or a wave limit that lets it work.",
    ]
    assert [path.name for path in Path().iterdir()] == ["bad.toml"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.toml"], "no such file"),
        (["."], "is a folder"),
        (["site.toml", "--set", "turbines"], "KEY=VALUE"),
        (["site.toml", "--set", "weibull_scale_m=10", "--set", "weibull_shape=5"], "in this weather"),
        (["site.toml", "-o", "site.toml", "--force"], "must end in .xlsx"),
        (["site.toml", "-o", "."], "is a folder"),
        (["site.toml", "-o", "site.toml/a.xlsx"], "cannot be written"),
    ],
)
def test_unusable_arguments(arguments, message, cli):
    Path("site.toml").write_text("turbines = 3")
    run = cli("build", *arguments)
    assert (run.exit_code, message in run.output) == (2, True), run.output


def test_only_our_unedited_workbook_is_replaced_freely(cli, tiny):
    Path("site.toml").write_text('model = "tiny"\nturbines = 3')
    output = tiny.save(Path("site.xlsx"))
    assert cli("build", "site.toml").exit_code == 0

    for content in (tiny.edited({"turbines": 5}, recalculate=False), b"something else"):
        output.write_bytes(content)
        run = cli("build", "site.toml")
        assert (run.exit_code, "--force" in run.output, output.read_bytes()) == (2, True, content)
    assert cli("build", "site.toml", "--force").exit_code == 0
