"""Against NREL's ORBIT 1.3.1, which simulates installation hour by hour.

Each row of orbit_results.csv and orbit_floating_results.csv is the mean of four runs, started in 2010 to 2013 of
ORBIT's example weather, in US dollars of 2024. Every phase ran alone. The masses and prices of the jackets were inputs.
The tolerances are assumed.
"""

import pytest

from workbook_builder.models.wind_farm.inputs.fleet import PHASES
from workbook_builder.project import schema

from ...support.built import ROOT
from .farms import MODEL, farm, read_cases, typed_in

CASES = read_cases("orbit_results.csv") + read_cases("orbit_floating_results.csv")
# A share, or so many days if that is more.
DAYS = dict.fromkeys(("foundation", "scour", "export"), (0.1, 5))
DAYS |= {"turbine": (0.15, 0), "array": (0.1, 15), "substation": (0, 7)}
FLOATING_DAYS = DAYS | {"turbine": (0.1, 0), "export": (0.15, 5)}


def project_of(case, orbit_compatible=True):
    inputs = {key: case[key] for key in case if key in schema.entries(MODEL.declaration)}
    return farm(inputs, orbit_compatible=orbit_compatible)


def limits(case):
    """For each of ORBIT's figures, its value and how far ours may be from it."""
    floats, endings = case["foundation"] == "semisubmersible", ("_mass_t", "_supply_cost", "_length_km", "_length_m")
    sizes = [key for key in case if key.endswith(endings) and "known" not in key]
    allowed = {key: case[key] * (0.04 if key.startswith("array") else 0.01) for key in sizes}
    phases = [phase for phase in PHASES if f"{phase}_days" in case]
    for phase in phases:
        (share, days), calm = (FLOATING_DAYS if floats else DAYS)[phase], f"{phase}_calm_days"
        fed = phase == "turbine" and case.get("feeders")
        allowed[calm] = 1 if phase == "substation" and not floats else case[calm] * (0.08 if fed else 0.03)
        allowed[f"{phase}_days"] = max(share * case[f"{phase}_days"], days)
        allowed[f"{phase}_install_cost"] = case[f"{phase}_install_cost"] * max(share, days / case[f"{phase}_days"])
    case = {**case, "installation_cost": sum(case[f"{phase}_install_cost"] for phase in phases)}
    shares = {"installation_cost": 0.06, "capex": 0.01} if floats else {"installation_cost": 0.08, "capex": 0.02}
    allowed |= {key: share * case[key] for key, share in shares.items()}
    return {key: (case[key], allowance) for key, allowance in allowed.items()}


def from_reference(case):
    figures = MODEL.workings(project_of(case))
    return figures | {f"{phase}_calm_days": row["calm"] for phase, row in figures["phase_days"].items()}


def from_formulas(case):
    read = typed_in(project_of(case))
    calm = {f"{phase}_calm_days": ("phase_days", label, "calm") for phase, label in PHASES.items()}
    return {key: read(calm.get(key, key)) for key in limits(case)}


@pytest.mark.parametrize("calculate", [from_reference, pytest.param(from_formulas, marks=pytest.mark.thorough)])
@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_within_tolerance_of_orbit(case, calculate):
    ours, wanted = calculate(case), limits(case)
    assert {key: ours[key] for key in wanted} == {key: pytest.approx(v, abs=by) for key, (v, by) in wanted.items()}


@pytest.mark.parametrize(
    ("page", "results"), [("wind-farm-model.md", "orbit_results.csv"), ("floating.md", "orbit_floating_results.csv")]
)
def test_manual_gives_the_error_without_orbit_compatible(page, results):
    cases = read_cases(results)
    errors = [MODEL.workings(project_of(case, orbit_compatible=False))["capex"] / case["capex"] - 1 for case in cases]
    mean, worst = sum(map(abs, errors)) / len(errors), max(errors, key=abs)
    text = " ".join((ROOT / "docs" / page).read_text("utf-8").split())
    assert f"differs from ORBIT's by {mean:.1%} on average, and by {worst:+.1%} at worst" in text
