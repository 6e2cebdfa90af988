"""Designs are stored at build time, flagged when stale, and made again by builds and studies."""

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.progress import progress_to

from ...support.built import Built, Formula
from .designs import AT_SITE, designed, workbook

FITS = {"model": "support-structure", "design_over_depth": False}


def test_curve_fits_stay_the_default():
    """As the frozen workbook of format 1 has it."""
    found = wb.calculate({"model": "support-structure"})
    assert (found["monopile_cost"], found["jacket_cost"]) == approx((3_634_967, 3_327_958), abs=1)
    assert found["pile_deflection_m"] is None


@pytest.mark.parametrize("edit", [{"sea": "high"}, {("clays", 2, "strain"): 0.01}, {"known_mudline_shear_mn": 0}])
@pytest.mark.thorough
def test_edit_makes_the_designs_stale(edit, tmp_path):
    report = wb.check(workbook().save(tmp_path / "stale.xlsx", edit))
    assert [finding.kind for finding in report.findings] == ["stale-design"]


def test_edit_that_no_design_depends_on_does_not(tmp_path):
    edits = {"jacket_price_per_kg": 5, "known_embedment_m": 50, ("clays", 1, "strain"): 0.01}
    assert wb.check(workbook().save(tmp_path / "edited.xlsx", edits)).ok


@pytest.mark.thorough
def test_build_designs_a_stale_workbook_again(tmp_path):
    report = wb.build(workbook().save(tmp_path / "stale.xlsx", {"sea": "high"}), tmp_path / "fresh.xlsx")
    assert report.results["monopile_mass_t"] == approx(designed(sea="high")["monopile_mass_t"])
    assert wb.check(tmp_path / "fresh.xlsx").findings == ()


@pytest.mark.thorough
def test_design_chosen_in_excel_fails_until_it_is_built(tmp_path):
    path = Built.from_project(FITS).save(tmp_path / "fits.xlsx", {"mass_source": "design"})
    assert [finding.kind for finding in wb.check(path).findings] == ["stale-design"]
    assert wb.build(path, tmp_path / "fresh.xlsx").results["monopile_cost"] == approx(designed()["monopile_cost"])


def test_stored_designs_are_not_made_again():
    project, reports = wb.load_project(AT_SITE), []
    with progress_to(lambda *report: reports.append(report)):
        wb.load_project(project, {"monopile_price_per_kg": 3})
        assert reports == []
        wb.load_project(project, {"sea": "low"})
    assert reports == [(1, 1, "depths designed")]


@pytest.mark.parametrize("saved", [False, pytest.param(True, marks=pytest.mark.thorough)])
def test_sweep_designs_each_distinct_case_once(saved, tmp_path):
    source, reports = workbook().save(tmp_path / "stale.xlsx", {"sea": "high"}) if saved else AT_SITE, []
    with progress_to(lambda *report: reports.append(report)):
        frame = wb.sweep(source, {"sea": ["low", "medium"], "rock_price_per_m3": [0, 300]}, jobs=1)
    assert (2, 2, "cases worked out") in reports
    assert (frame.attrs["ok"], set(frame.python), set(frame.status)) == (True, {"agrees"}, {"ok"})
    for row in frame.itertuples():
        wanted = designed(sea=row.sea, rock_price_per_m3=row.rock_price_per_m3)
        assert (row.monopile_cost, row.jacket_cost) == approx((wanted["monopile_cost"], wanted["jacket_cost"]))


@pytest.mark.thorough
@pytest.mark.parametrize("saved", [False, True])
def test_sweep_from_curve_fits_to_design(saved, tmp_path):
    source = Built.from_project(FITS).save(tmp_path / "fits.xlsx") if saved else FITS
    frame = wb.sweep(source, {"mass_source": ["curve fits", "design"]}, jobs=1)
    assert list(frame.monopile_cost) == approx([wb.calculate(FITS)["monopile_cost"], designed()["monopile_cost"]])
    assert frame.attrs["ok"]


def linked(path, **formulas):
    """The workbook with formulas in its inputs, and designs that were made before those."""
    return workbook().save(path / "linked.xlsx", {key: Formula(formula) for key, formula in formulas.items()})


@pytest.mark.thorough
def test_designs_follow_an_input_formula_after_set(cli, tmp_path):
    source = linked(tmp_path, lowest_frequency_hz="=1.4/turbine_rating_mw")
    assert cli("build", source, "--set", "turbine_rating_mw=7", "-o", "seven.xlsx").exit_code == 0
    report, wanted = wb.check("seven.xlsx"), designed(turbine_rating_mw=7, lowest_frequency_hz=0.2)
    assert (report.findings, report.results["monopile_mass_t"]) == ((), approx(wanted["monopile_mass_t"]))


@pytest.mark.thorough
def test_designs_follow_a_formula_on_database_that_reads_a_price(tmp_path):
    """The varied input is none that a design depends on."""
    edits = {("clays", 2, "top_strength_kpa"): Formula("=rock_price_per_m3")}
    frame = wb.sweep(workbook().save(tmp_path / "linked.xlsx", edits), {"rock_price_per_m3": [60, 300]}, jobs=1)
    wanted = [designed({"clays.average clay.top_strength_kpa": kpa})["monopile_mass_t"] for kpa in (60, 300)]
    assert wanted[0] > wanted[1]
    assert (list(frame.monopile_mass_t), frame.attrs["findings"]) == (approx(wanted), [])


@pytest.mark.thorough
def test_tornado_sets_an_input_or_lets_it_follow_its_formula(tmp_path):
    source = linked(tmp_path, lowest_frequency_hz="=1.4/turbine_rating_mw")
    values = {"turbine_rating_mw": [5, 7], "lowest_frequency_hz": [0.22, 0.25]}
    frame = wb.tornado(source, values, result="monopile_mass_t", jobs=1).set_index("input")
    wanted = designed(turbine_rating_mw=7, lowest_frequency_hz=0.2), designed(lowest_frequency_hz=0.25)
    assert list(frame.result_high[list(values)]) == approx([design["monopile_mass_t"] for design in wanted])
    assert frame.attrs["findings"] == []


@pytest.mark.thorough
def test_formula_may_choose_design(tmp_path):
    edits = {"mass_source": Formula('=IF(rock_price_per_m3>290,"design","curve fits")')}
    source = Built.from_project(FITS).save(tmp_path / "fits.xlsx", edits)
    frame = wb.sweep(source, {"rock_price_per_m3": [0, 300]}, jobs=1)
    assert list(frame.monopile_mass_t) == approx([wb.calculate(FITS)["monopile_mass_t"], designed()["monopile_mass_t"]])
    assert frame.attrs["findings"] == []


@pytest.mark.thorough
def test_study_says_that_it_cannot_follow_a_formula_that_reads_the_design(tmp_path):
    heavier = 1.05 * wb.calculate(workbook().plan.project)["monopile_mass_t"]
    source = linked(tmp_path, lowest_frequency_hz=f"=IF(monopile_mass_t>{heavier},0.27,0.28)")
    with pytest.warns(UserWarning, match=r"\(lowest_frequency_hz\): the study cannot follow this formula"):
        assert not wb.sweep(source, {"turbine_rating_mw": [7]}, jobs=1).attrs["ok"]


@pytest.mark.exhaustive
def test_build_refuses_a_formula_that_its_own_design_keeps_reversing(tmp_path):
    lighter = 0.99 * wb.calculate(workbook().plan.project)["monopile_mass_t"]
    source = linked(tmp_path, lowest_frequency_hz=f"=IF(monopile_mass_t>{lighter},0.2,0.28)")
    with pytest.raises(wb.InputError, match="these inputs keep changing"):
        wb.build(source, tmp_path / "never.xlsx")


@pytest.mark.thorough
def test_risk_designs_each_sample_on_the_workers():
    key, spread = "clays.average clay.top_strength_kpa", {"distribution": "uniform", "low": 60, "high": 300}
    frame = wb.risk(AT_SITE | {"uncertainty": {key: spread}}, 10, jobs=2)
    softest = frame.loc[frame[key].idxmin()]
    assert (frame.attrs["ok"], set(frame.status)) == (True, {"ok"})
    assert softest.monopile_mass_t == approx(designed({key: softest[key]})["monopile_mass_t"])
    assert frame[key].corr(frame.monopile_mass_t) < -0.9
