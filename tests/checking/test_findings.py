"""`check` names the cause, not the cells that follow from it."""

import random

import pytest
from pytest import approx

import workbook_builder as wb
from workbook_builder.authoring.mutations import mutations
from workbook_builder.authoring.random_inputs import random_value
from workbook_builder.xlsx import package

from ..support.built import Formula, spare_vessel
from ..support.models import formula_columns
from ..support.resave import as_excel_saves, named, opened

FAULTS, HONEST_WORKBOOKS, CHUNKS = 208, 52, 4
every_chunk = pytest.mark.parametrize(
    "chunk", [0, *(pytest.param(n, marks=pytest.mark.exhaustive) for n in range(1, CHUNKS))]
)


@pytest.fixture
def findings(tiny, tmp_path):
    return lambda edits, **options: wb.check(tiny.save(tmp_path / "edited.xlsx", edits, **options)).findings


def test_overwritten_cell_is_named_and_priced(small, tmp_path):
    cell = small.at(("options", 101, "install_cost"))  # the jack-up installing monopods
    (finding,) = wb.check(small.save(tmp_path / "edited.xlsx", {cell: 15_000_000})).findings
    right = 10 * (10 / (0.75 * 0.790388613) + 2) * 75_000 + 300_000  # eq. 20
    assert (finding.kind, finding.severity, finding.cell) == ("overwritten", "error", str(cell))
    assert (finding.name, finding.label) == ("options_install_cost", "Installation cost (Monopod, Jack-up)")
    assert (finding.expected_formula, finding.found_formula) == (small.contents.formulas[cell], None)
    assert (finding.found_value, finding.expected_value) == (15_000_000, approx(right))
    assert finding.effect == approx(15_000_000 - right)
    assert "547,996 EUR too high" in finding.message


def test_number_that_is_right_today_is_still_a_finding(findings):
    (finding,) = findings({"fuel_cost": 43_200})
    assert (finding.kind, finding.severity, finding.effect) == ("overwritten", "warning", 0)


def test_several_faults_are_each_priced_alone_and_the_costliest_is_first(findings):
    found = findings({"boat_cost": Formula("=MAX(hire_cost)"), "fuel_cost": None, "work_hours": 5})
    assert [(finding.name, finding.kind, finding.effect) for finding in found] == [
        ("fuel_cost", "overwritten", approx(-3600 * 12)),
        ("boat_cost", "changed-formula", approx(2 * 8000 - 5 * 3000)),
        ("work_hours", "overwritten", 0),
    ]


@pytest.mark.parametrize("formula", ["=1/0", "=total_cost", "=SUM(1+*2", "=#REF!*2", "=[1]Prices!A1"])
def test_error_is_traced_to_where_it_starts(formula, findings):
    found = findings({"distance_km": Formula(formula)}, recalculate=False)
    assert [(finding.kind, finding.name) for finding in found] == [
        ("changed-formula", "distance_km"),
        ("error-value", "distance_km"),
    ]


@pytest.mark.parametrize(
    "spelling",
    [
        '= Boat_Cost + FUEL_COST + if( insured = "yes", premium, 0 )',
        '=+(boat_cost+fuel_cost)+(IF((insured="yes"),premium,0))',
        "=boat_cost+fuel_cost+IF(insured=\"yes\",'Input'!{},0)",
    ],
)
def test_respelled_formula_is_not_a_changed_one(spelling, tiny, findings):
    spelling = spelling.format(tiny.at("premium").a1(absolute=True))
    assert findings({"total_cost": Formula(spelling)}, recalculate=False) == ()


def test_constant_that_formulas_read_is_guarded_and_a_plain_label_is_not(small, tmp_path):
    edits = {("options", 101, "slot"): 2, ("cable_work", 2, "counted"): "eenmaal"}
    (finding,) = wb.check(small.save(tmp_path / "edited.xlsx", edits)).findings
    assert (finding.kind, finding.label) == ("overwritten", "Slot (Monopod, Jack-up)")


@pytest.mark.parametrize(
    ("workbook", "cell", "typed", "words"),
    [
        ("tiny", "winter_factor", "1,5", "Enter the number 1.5"),
        ("small", "benign_install", "70%", "Enter the number 0.7"),
        ("tiny", "port_distance_km", "40 km", "Enter the number 40"),
        ("tiny", "season", "WINTER ", "Enter 'winter'"),
        ("small", "foundation", "monopile", "Enter 'monopod'"),
        ("tiny", "insured", True, "Enter 'yes'"),
        ("small", ("capabilities", 1, "installed_per_day"), "1.5", "Enter the number 1.5"),
        ("tiny", "turbines", None, "the value is missing"),
        ("tiny", "turbines", 0, "out of range"),
        ("tiny", "turbines", Formula("=1/0"), "#DIV/0!"),
        ("tiny", "premium", "1,500", "ambiguous: it may mean 1500 or 1.5"),
        ("tiny", ("boats", 1, "day_rate"), None, "the value is missing"),
        ("small", ("vessels", 1, "vessel"), None, "has no name"),
        ("small", ("vessels", 2, "vessel"), "JACK-UP", "appears twice"),
    ],
)
def test_value_pasted_over_validation(workbook, cell, typed, words, request, tmp_path):
    built = request.getfixturevalue(workbook)
    (finding,) = wb.check(built.save(tmp_path / "edited.xlsx", {cell: typed})).findings
    assert (finding.kind, finding.cell) == ("invalid-input", str(built.at(cell)))
    assert words in finding.message


def test_stored_values_left_by_manual_calculation(findings):
    (finding,) = findings({"fuel_price": 14}, recalculate=False)
    assert (finding.kind, finding.name, finding.effect) == ("stale-value", "total_cost", approx(-2 * 3600))


def test_deleted_name(tiny, tmp_path):
    workbook = opened(tiny.data)
    del workbook.defined_names["turbines"]
    workbook.save(tmp_path / "edited.xlsx")
    (finding,) = wb.check(tmp_path / "edited.xlsx").findings
    assert (finding.kind, finding.name, finding.cell) == ("missing-name", "turbines", str(tiny.at("turbines")))
    assert wb.load_project(tmp_path / "edited.xlsx") == tiny.plan.project


def test_name_that_takes_in_a_stray_number_is_a_mismatch(tiny, tmp_path):
    workbook, area = opened(tiny.data), tiny.contents.area("hire_cost")
    workbook.defined_names["hire_cost"].attr_text = str(area._replace(bottom=area.bottom + 1))
    workbook[area.sheet].cell(area.bottom + 1, area.left, 2500)
    workbook.save(tmp_path / "edited.xlsx")
    (finding,) = wb.check(tmp_path / "edited.xlsx").findings
    assert (finding.kind, finding.name, finding.effect) == ("mismatch", "boat_cost", approx(2500 - 15_000))


def test_row_typed_below_the_slots_is_not_silently_ignored(tiny, tmp_path):
    workbook, last = opened(tiny.data), tiny.at(("boats", 6, "number"))
    for column, value in enumerate((7, "Extra", 5000, 20), 1):
        workbook["Database"].cell(last.row + 1, column, value)
    workbook.save(tmp_path / "edited.xlsx")
    (finding,) = wb.check(tmp_path / "edited.xlsx").findings
    assert (finding.kind, "Move it to a spare slot" in finding.message) == ("invalid-input", True)


@pytest.mark.thorough
def test_shared_formulas_pass_and_a_fault_among_them_is_found(baseline, tiny, tmp_path):
    path = tmp_path / "excel.xlsx"
    path.write_bytes(as_excel_saves(baseline.edited({"turbines": 80})))
    assert sum(part.count(b't="shared" si') for part in package.unpack(path.read_bytes()).values()) > 4000
    report = wb.check(path)
    assert (report.findings, report.cells_compared) == ((), len(baseline.contents.formulas))

    cell = tiny.at(("hire", 2, "days"))
    path.write_bytes(as_excel_saves(tiny.edited({cell: 12})))
    assert [finding.cell for finding in wb.check(path).findings] == [str(cell)]


def test_save_that_drops_values_and_properties_and_reorders_names(tiny, tmp_path):
    workbook = opened(tiny.data)
    names = dict(reversed(workbook.defined_names.items()))
    workbook.defined_names.clear()
    workbook.defined_names.update(names)
    workbook.properties.identifier = None
    workbook.calculation.calcMode = "manual"
    named(workbook, "season").value = "WINTER"
    for row in range(300, 3000):
        workbook["Database"].cell(row + 100, 2).number_format = "0.00"
    workbook.save(tmp_path / "saved.xlsx")
    report = wb.check(tmp_path / "saved.xlsx")
    assert (report.findings, report.results["boat_cost"]) == ((), 5 * 1.5 * 3000)


@every_chunk
def test_first_finding_is_the_planted_fault(chunk, small, tmp_path, cases):
    rng, names = random.Random(chunk), list(small.contents.names)
    columns = list(formula_columns(small, ("Summary", "Sizing", "Calculation", "Other costs", "Checks")).items())
    # Checks has a formula for each input. One in eight of those leaves room for the other sheets.
    columns = [keys for (table, *_), keys in columns if table != "watch" or rng.random() < 1 / 8]
    for keys in rng.sample(columns, cases(1, FAULTS // CHUNKS // 5, FAULTS // CHUNKS)):
        cell = small.at(rng.choice(keys))
        value, slips = small.contents.values[cell], mutations(small.contents.formulas[cell], names)
        typed = [value, None, 12_345, Formula(f"{small.contents.formulas[cell]}*1.1")]
        fault = (
            Formula(rng.choice(rng.choice(list(slips.values())))) if slips and rng.random() < 0.6 else rng.choice(typed)
        )
        try:
            path = small.save(tmp_path / "fault.xlsx", {cell: fault})
        except OSError:  # circular
            path = small.save(tmp_path / "fault.xlsx", {cell: fault}, recalculate=False)
        found = wb.check(path).findings
        assert {finding.cell for finding in found} == {str(cell)}, f"{fault!r} in {cell}"
        assert found[0].kind == ("changed-formula" if isinstance(fault, Formula) else "overwritten")


@every_chunk
def test_honest_edits_raise_no_alarm(chunk, small, tmp_path, cases):
    rng = random.Random(chunk)
    cells = {key: cell.entry for key, cell in small.book.cells.items() if cell.entry}
    inputs = [key for key, entry in cells.items() if key.table == "inputs" and entry.kind != "text"]
    figures = [key for key, entry in cells.items() if entry.numeric and small.book.cells[key].value is not None]
    for number in range(cases(1, HONEST_WORKBOOKS // CHUNKS // 2, HONEST_WORKBOOKS // CHUNKS)):
        edits = {key: random_value(rng, cells[key]) for key in rng.sample(inputs, 6) + rng.sample(figures, 12)}
        edits[rng.choice([key for key in cells if key.column == "notes"])] = rng.choice(("=1+1", "see mail", 2026))
        if rng.random() < 0.5:
            edits |= spare_vessel(rng.randint(3, 6), rng.choice(("Æolus *", "Sea Worker ", 101)))
        if rng.random() < 0.3:  # a vessel cleared away, but not its capabilities
            slot = rng.randint(1, 2)
            edits |= {key: None for key in cells if key[:2] == ("vessels", slot)}
        if rng.random() < 0.5:
            edits["turbines"] = Formula(f"=8*{rng.randint(1, 20)}")
        data, path = small.edited(edits), tmp_path / "honest.xlsx"
        if (number + chunk) % 3 == 0:
            opened(data).save(path)
        else:
            path.write_bytes(as_excel_saves(data) if (number + chunk) % 3 == 1 else data)
        report = wb.check(path)
        assert (report.findings, report.ok) == ((), True), edits
