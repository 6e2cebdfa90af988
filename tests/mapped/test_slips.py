"""Seeded slips, on either side: the inputs that are named, and the value at which the two part."""

import math
import random
import shutil
from pathlib import Path

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.xlsx import package

from ..support.built import ROOT
from ..support.own_workbooks import save_workbook
from ..test_docs import blocks

# The base value, and the range.
NUMBERS = {"turbines": (60, 10, 200), "rate": (8e4, 4e4, 2e5), "km": (40, 5, 120), "depth": (25, 10, 60)}
NUMBERS |= {"share": (0.7, 0.4, 0.95), "load": (6, 2, 12)}
WHOLE = ("turbines", "load")
BASE = {name: figures[0] for name, figures in NUMBERS.items()} | {"kind": "pile"}
# Each step as a formula and in Python.
STEPS = {
    "days": ("ROUNDUP(turbines/load,0)*(load+km/100)/share", "math.ceil(turbines/load)*(load+km/100)/share"),
    "steel": (
        'turbines*depth^1.5*IF(kind="jacket",9000,7000)',
        'turbines*depth**1.5*(9000 if kind=="jacket" else 7000)',
    ),
    "total": ("days*rate+steel", "days*rate+steel"),
}


def reference_of(steps):
    def calculate(**values):
        for name, (_, code) in steps.items():
            values[name] = eval(code, {"math": math}, values)
        return values

    return calculate


def map_of(folder, steps):
    stored, rows = reference_of(steps)(**BASE), {name: row for row, name in enumerate([*BASE, *steps], 1)}
    cells = {f"B{rows[name]}": value for name, value in BASE.items()}
    cells |= {f"B{rows[name]}": (f"={formula}", stored[name]) for name, (formula, _) in steps.items()}
    path = save_workbook(folder / "a.xlsx", cells, {f"{name}": f"'My costs'!$B${row}" for name, row in rows.items()})
    inputs = {n: {"cell": n, "low": low, "high": high, "whole": n in WHOLE} for n, (_, low, high) in NUMBERS.items()}
    inputs["kind"] = {"cell": "kind", "choices": ["pile", "jacket"]}
    between = {"steel": "steel", "days": "days"}
    return {"workbook": path, "inputs": inputs, "results": {"total": "total"}, "intermediates": between}


def slip(rng):
    """The steps with one slip, the step that has it, and for each input that matters its last agreeing value."""
    step, limits, formulas, codes = rng.choice(("days", "steel")), {}, [], []
    formula, code = STEPS[step]
    kind, used = rng.choice(("typed", "capped", 1, 1, 2, 2, 3)), [name for name in NUMBERS if name in formula]
    for name in rng.sample(list(BASE), kind) if isinstance(kind, int) else [rng.choice(used)]:
        if name == "kind":
            limits[name], test = "pile", 'kind="jacket"'
        else:
            base, *ends = NUMBERS[name]
            limit = base + (rng.choice(ends) - base) * rng.uniform(0.3, 0.6) * (kind != "typed")
            limits[name] = round(limit, None if name in WHOLE else 2)
            test = f"{name}{'>' if limit > base else '<'}{limits[name]}"
        formulas.append(test)
        codes.append(test.replace("=", "=="))
    if isinstance(kind, int):
        factor = rng.choice((0.9, 1.02, 1.001))
        wrong = (
            f"({formula})*IF(AND({','.join(formulas)}),{factor},1)",
            f"({code})*({factor} if {' and '.join(codes)} else 1)",
        )
    else:
        cap = f"{'min' if '>' in test else 'max'}({name},{limits[name]})" if kind == "capped" else str(limits[name])
        wrong = formula.replace(name, cap), code.replace(name, cap)
        if (name, step) == ("turbines", "days"):  # The slip shows only once it changes the number of loads of 6.
            limits[name] = 6 * math.ceil(limits[name] / 6) - 5 * ("<" in test)
    return STEPS | {step: wrong}, step, limits


@pytest.mark.parametrize("seed", [n if n < 8 else pytest.param(n, marks=pytest.mark.thorough) for n in range(30)])
def test_slip_is_traced_to_its_inputs(tmp_path, seed):
    wrong, step, limits = slip(random.Random(seed))
    theirs, ours = (wrong, STEPS) if seed % 2 else (STEPS, wrong)
    (finding,) = wb.reconcile(map_of(tmp_path, theirs), reference_of(ours), seed=seed).findings
    assert (finding.name, finding.first_difference, set(finding.inputs)) == ("total", step, set(limits))
    for name, limit in limits.items():
        exact = name == "kind" or name in WHOLE
        assert finding.last_agreeing[name] == (limit if exact else pytest.approx(limit, abs=NUMBERS[name][2] / 200))
    assert wb.reconcile(map_of(tmp_path, wrong), reference_of(wrong), seed=seed).ok


def test_two_slips_and_one_in_the_base_case(tmp_path):
    steps = STEPS | {
        "total": ("days*MIN(rate,150000)+steel+(km>100)*1000000", "days*min(rate,150000)+steel+(km>100)*1e6")
    }
    mapping = map_of(tmp_path, steps)
    assert [f.inputs for f in wb.reconcile(mapping, reference_of(STEPS)).findings] == [{"rate": 2e5}, {"km": 120}]
    (finding,) = wb.reconcile(mapping, reference_of(STEPS | {"days": ("", "7")})).findings
    assert (finding.inputs, finding.first_difference, "already in the base case" in finding.message) == (
        {},
        "days",
        True,
    )
    assert wb.reconcile(mapping | {"tolerance": 0.5}, reference_of(STEPS)).ok


@pytest.mark.thorough
def test_example_of_the_manual_fails_and_passes_once_mended(cli):
    shutil.copytree(ROOT / "examples", "examples")
    command, *shown = blocks("docs/own-workbook.md", "console")[0].split("\n", 1)
    before = Path("examples/own_costs.xlsx").read_bytes()
    run = cli(*command.split()[2:])
    assert (run.exit_code, Path("examples/own_costs.xlsx").read_bytes()) == (1, before)
    assert " ".join(run.output.replace("\\", "/").split()).startswith(" ".join(shown[0].split()))
    assert len(openpyxl.load_workbook("findings.xlsx")["Findings"]._charts) == 1
    parts = package.unpack(before)
    parts = {name: part.replace(b"MIN(turbines,150)", b"turbines") for name, part in parts.items()}
    Path("examples/own_costs.xlsx").write_bytes(package.pack(parts))
    report = wb.reconcile("examples/own_costs.toml", samples=40)
    assert report.ok
    assert report.results == {"transport_install_cost": pytest.approx(64.99e6, abs=5000)}  # Herman 2002, §8.2
