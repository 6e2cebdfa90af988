"""With nrel_compatible, the formulas and the reference give what NREL's program does.

nrel_results.csv holds results of that program (NREL/ssc at e97a19f), under our names.
"""

from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.registry import MODELS

from ...support.models import fullest
from ...support.scenarios import disagreements, enter, typing_in
from ...support.studies import read_csv

MODEL = MODELS["bos"]
CASES = {row.pop("case"): row for row in read_csv(Path(__file__).with_name("nrel_results.csv"))}
OTHER_SUBSTRUCTURES = ("jacket_feeder_unburied", "spar_suction_four_lines", "semi_66kV_10MW")


def project(case, compatible=True):
    settings = dict(setting.split("=") for setting in CASES[case]["inputs"].split(";"))
    return wb.load_project({"model": "bos", "nrel_compatible": compatible, **settings})


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    built, workings = fullest(MODEL), MODEL.workings(project(case))
    session, expected = enter(built, project(case))
    assert disagreements(built, session, expected) == {}
    for name, figure in list(CASES[case].items())[1:]:
        if figure:
            found = [workings[name], *session.values([built.at(name)]).values()]
            exact = name.endswith(("_days", "_time"))
            assert found == pytest.approx([float(figure)] * 2, rel=0 if exact else 1e-9), name


def test_optimiser_picks_the_cables_that_the_program_does():
    results = wb.calculate(project("baseline_monopile_cable_optimiser"))
    cables = [results[f"{name}_used"] for name in ("array_cable_1", "array_cable_2", "export_cable")]
    assert cables == ["66 kV 150 mm²", "66 kV 500 mm²", "220 kV 500 mm²"]  # 375, 655 and 655 A


@pytest.mark.parametrize(
    ("engine", "case"),
    [
        *(pytest.param("libreoffice", case, marks=pytest.mark.libreoffice) for case in OTHER_SUBSTRUCTURES),
        *(pytest.param("formulas", case, marks=pytest.mark.exhaustive) for case in OTHER_SUBSTRUCTURES),
    ],
)
def test_other_engines_agree_for_every_substructure(engine, case, tmp_path):
    """The sample workbook has monopiles."""
    built = fullest(MODEL)
    edits = typing_in(built, project(case, compatible=case.startswith("jacket")))
    report = wb.check(built.save(tmp_path / "case.xlsx", edits), engine)
    assert (report.findings, report.cells_compared) == ((), len(built.contents.formulas))


def test_name_from_the_program_leads_to_ours():
    with pytest.raises(wb.InputError, match="Did you mean 'turbines'"):
        wb.load_project({"model": "bos", "nTurb": 5})
