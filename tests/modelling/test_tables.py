"""A model with every kind of input, table and reference that the kit offers."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import workbook_builder as wb
from workbook_builder import modelling
from workbook_builder.modelling import (
    REQUIRED,
    CalculatedTable,
    Check,
    Column,
    Input,
    Inputs,
    InputTable,
    Model,
    Record,
    Sheet,
    Value,
    check_model,
)
from workbook_builder.registry import on_trial

from ..support.built import Built


class Berth(Record):
    rent: float = Input(REQUIRED, "Rent", "¤/year", low=0, high=1e7)
    discount: float = Input(0.1, "Discount", "fraction", low=0, high=1)
    quote: float | None = Input(None, "Quote", "¤/year", low=0, high=1e7, typical=(500, 1000))
    owner: str = Input("", "Owner")


class Grant(Record):
    amount: float = Input(REQUIRED, "Amount", "¤", low=-1e6, high=1e6, typical="present_cost")


class Lease(Inputs):
    years: int = Input(2, "Length of the lease", "years", low=0, high=5)
    rate: float = Input(0.25, "Discount rate", "fraction", low=-0.05, high=0.5)
    fee: float = Input(0.1, 'Fee for each 12" of quay', '¤/12"', low=0, high=0.5)
    berths: Mapping[str, Berth] = InputTable("Berths", "berth", rows={"North": {"rent": 1000}, "South": {"rent": 500}})
    grants: Mapping[str, Grant] = InputTable("Grants", "grant")


@dataclass
class Workings:
    rents: dict
    flows: dict
    present_cost: float
    yearly_cost: float | None
    is_let: bool


def reference(lease):
    rents = {name: b.rent * (1 - b.discount) if b.quote is None else b.quote for name, b in lease.berths.items()}
    years = np.arange(1, 6)
    present = np.where(years <= lease.years, sum(rents.values()), 0) / (1 + lease.rate) ** years
    cost = present.sum() - sum(grant.amount for grant in lease.grants.values())
    return Workings(
        rents={name: {"net": rent} for name, rent in rents.items()},
        flows={n + 1: {"present": present[n], "so_far": present[: n + 1].sum()} for n in range(5)},
        present_cost=cost,
        yearly_cost=cost / lease.years if lease.years else None,
        is_let=lease.years > 0,
    )


NET = "IF(ISNUMBER({berths.quote}),{berths.quote},{berths.rent}*(1-{berths.discount}))"
MODEL = Model(
    "port-lease",
    inputs=Lease,
    reference=reference,
    sheets=[
        Sheet("Rents", CalculatedTable("rents", "Rents", Column("net", "Net rent", NET, "¤/year"), rows="berths")),
        Sheet(
            "Cash flow",
            CalculatedTable(
                "flows",
                "Year by year",
                Column("year", "Year"),
                Column("present", "Present value", "IF({year}<=years,SUM(rents_net),0)/(1+rate)^{year}", "¤"),
                Column("so_far", "So far", "SUM({so_far above},{present})", "¤"),
                rows=range(1, 6),
            ),
            Value("present_cost", "Present cost", "={flows.so_far[5]}-SUM(grants_amount)", "¤"),
            Value("yearly_cost", "For each year", 'IF(years=0,"n/a",present_cost/years)', "¤/year"),
        ),
    ],
    results=["present_cost", "yearly_cost"],
    checks=[Check("is_let", "There is a lease", "years>0", "Give its length.", "WARNING")],
)


@pytest.fixture(autouse=True)
def found():
    with on_trial(MODEL):
        yield


@pytest.mark.thorough
def test_it_passes_the_shared_tests():
    check_model(MODEL, projects=20)


def test_row_typed_in_excel_takes_the_defaults_of_its_empty_cells(tmp_path):
    built = Built.from_project({"model": MODEL.key})
    edits = {("berths", 4, "berth"): "East", ("berths", 4, "rent"): 1000, ("berths", 2, "quote"): 700}
    edits |= {("grants", 1, "grant"): "City", ("grants", 1, "amount"): 100}
    report = wb.check(built.save(tmp_path / "a.xlsx", edits))
    # By hand: (900 + 700 + 900) × (0.8 + 0.64) − 100.
    assert (report.findings, report.results["present_cost"]) == ((), pytest.approx(3500))
    assert "0 to 0.5" in built.contents.values.values()


def test_starter_project_shows_how_to_change_a_table(cli):
    cli("new", MODEL.key, "-o", "a.toml")
    text = Path("a.toml").read_text("utf-8")
    Path("b.toml").write_text(text.replace('# [berths."North"]\n# rent = 1000', '[berths."North"]\nrent = 7'), "utf-8")
    assert wb.load_project("b.toml").berths["North"].rent == 7


@pytest.mark.libreoffice
def test_every_engine_agrees(tmp_path):
    assert wb.check(wb.build({"model": MODEL.key}, tmp_path / "a.xlsx").file, "all").ok


def test_public_names_stay():
    inputs = {"Inputs", "Input", "InputTable", "Record", "REQUIRED"}
    sheets = {"Sheet", "Value", "CalculatedTable", "Column", "Check"}
    assert set(modelling.__all__) == inputs | sheets | {"Model", "ModelError", "check_model"}
