"""An author's slip gets a message that names the place and the cure, and blames nobody else."""

import re

import pytest

import workbook_builder as wb
from workbook_builder.modelling import ModelError, check_model
from workbook_builder.registry import on_trial
from workbook_builder.xlsx.excel_rules import ALLOWED_FUNCTIONS

from ..support.authors import FIRST_MODEL, PAGE, TINY_MODEL, model_from

DISTANCE, FUEL, LAST = '"2*port_distance_km*visits"', '"distance_km*fuel_price"', '"¤"),\n        )'
BOAT_COST = "MIN(hire_cost))"


def and_value(declaration, given=""):
    return {LAST: f'"¤"), {declaration})', '"has_visits": p': f'{given}"has_visits": p'}


IN_VALUES = {
    "no value": (and_value('Value("hours", "Hours at sea", "visits*8")'), re.search(r"```console\n(.*)", PAGE)[1]),
    "misspelt value": ({'"fuel_cost": d': '"fuel_costs": d'}, "give 'fuel_cost', or rename its 'fuel_costs'"),
    "no verdict": ({', "has_visits": project.visits > 0': ""}, "the check “There are visits” has no value"),
    "nothing returned": ({"return {": "{"}, "returned NoneType. Return a dict"),
    "a list returned": ({"distance_km * project.fuel_price": "[1]"}, "gives a list for"),
    "reference raises": ({"= 2 *": "= 1 / 0 *"}, "ZeroDivisionError in their_model.py, line 11"),
    "name of an input": (and_value('Value("visits", "Calls", "2")'), "for the input “Visits a year”, and for “Calls”"),
    "name of ours": (and_value('Value("model", "Kind", "2")', '"model": 2, '), "twice, for Calculation!D7 and About!"),
    "name like a cell": (and_value('Value("co2", "CO2", "2")', '"co2": 2, '), "'co2' cannot be a defined name"),
    "unknown name": ({DISTANCE: '"2*port_distance*visits"'}, "D5 (Distance sailed) uses port_distance, which is not"),
    "unshared function": ({FUEL: '"MEDIAN(visits)"'}, "Calculation!D6 (Fuel for a year) uses MEDIAN, which is not"),
    "function with a stand-in": ({FUEL: '"POWER (visits,2)"'}, "every engine. Write x^y."),
    "semicolon": ({FUEL: '"MAX(1;visits)"'}, "fuel_cost on Calculation has the formula MAX(1;visits), which cannot"),
    "decimal comma": ({FUEL: '"2,5*visits"'}, "which cannot be read"),
    "circle": ({DISTANCE: '"fuel_cost/2"'}, "(Fuel for a year), which reads Calculation!D5 (Distance sailed), which"),
    "disagreement": (
        {DISTANCE: '"3*port_distance_km*visits"'},
        "D5, Distance sailed: 18,000 where Python gives 12,000",
    ),
    "logical value": (and_value('Value("many", "Many", "visits>9")', '"many": True, '), 'write IF(…,"yes","no")'),
    "balance": (and_value('Value("rest", "Rest", "0")', '"rest": 1e-9, '), "round the balance"),
    "no range": ({", low=0, high=200": ""}, "port_distance_km has no range. Give it low="),
    "default out of range": ({"Input(30,": "Input(300,"}, "has the default 300, but allows 0 to 200"),
    "no type": ({"visits: int =": "visits ="}, "Transfers.visits has no type"),
    "unknown result": ({'results=["fuel_cost"': 'results=["total"'}, "the result total is no Value"),
    "sheet of ours": ({'"Calculation"': '"Summary"'}, "one that every workbook gets"),
    "key of ours": ({'"crew-transfers"': '"ecn"'}, "belongs to a model of Workbook Builder"),
}
IN_TABLES = {
    "no column": ({'{"days": days, ': "{"}, "Calculation!F7 (Days (Catamaran)) has no value in the reference"),
    "rows as a list": ({'"hire": hire': '"hire": list(hire.values())'}, "gives a list for the table hire"),
    "unknown column": ({"{boats.seats}": "{boats.seat}"}, "reads {boats.seat}, which is no column"),
    "unknown cell": ({"{days}*": "{day}*"}, "whose braces name a cell that does not exist"),
    "unknown table": ({'rows="boats"': 'rows="boat"'}, "which is no InputTable"),
    "bad default row": ({"3000}": "-1}"}, "the default rows of the model tiny"),
    "column in a row": ({"{days}*": "hire_days*"}, "hire.cost uses the whole column hire_days where Excel takes one"),
    "array in SUM": ({"SUM(tasks_hours)": "SUM(tasks_hours*1)"}, "uses the whole column tasks_hours"),
    "IF in SUMPRODUCT": ({"SUM(tasks_hours)": "SUMPRODUCT(IF(tasks_hours>0,tasks_hours))"}, "the whole column"),
    "spare rows": ({BOAT_COST: "SUMPRODUCT(hire_cost*1))"}, "Arithmetic fails on n/a, as in a spare row"),
}


@pytest.mark.parametrize(
    ("code", "edits", "message"),
    [
        *(pytest.param(FIRST_MODEL, *case, id=name) for name, case in IN_VALUES.items()),
        *(pytest.param(TINY_MODEL, *case, id=name) for name, case in IN_TABLES.items()),
    ],
)
def test_slip_is_named(code, edits, message, tmp_path):
    with pytest.raises((ModelError, wb.VerificationError)) as raised, on_trial(model := model_from(code, edits)):
        wb.build({"model": model.key}, tmp_path / "a.xlsx")
    assert message in str(raised.value)
    assert "fault" not in str(raised.value).split()
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("formula", ["SUMPRODUCT((tasks_hours>0)*tasks_hours)", "IF(TRUE,SUM(IF(TRUE,tasks_hours)))"])
def test_whole_column_is_accepted_where_excel_takes_it(formula, tmp_path):
    with on_trial(model_from(TINY_MODEL, {"SUM(tasks_hours)": formula})):
        assert wb.build({"model": "tiny"}, tmp_path / "a.xlsx").ok


def test_manual_lists_the_functions():
    assert re.search(r"`(ABS [^`]*)`", PAGE)[1].split() == sorted(ALLOWED_FUNCTIONS)


@pytest.mark.parametrize(
    ("edits", "message"),
    [
        ({FUEL: '"distance_km*fuel_price*visits/visits"'}, "With visits=0:\n.*\n.*D6, Fuel for a year: #DIV/0!"),
        ({FUEL: '"MIN(distance_km,50000)*fuel_price"'}, "With (visits|port_distance_km)=.*D6, Fuel for a year"),
        ({'"visits>0"': '"visits>=0"'}, "With visits=0:.*There are visits"),
    ],
)
def test_check_model_finds_what_the_defaults_hide(edits, message):
    with pytest.raises(ModelError, match=re.compile(message, re.DOTALL)):
        check_model(model_from(FIRST_MODEL, edits))


@pytest.mark.parametrize("seed", range(3))
def test_check_model_plants_no_slip_that_is_none(seed):
    """The only formula of a sheet has two defined names, and a constant formula has no part to change."""
    alone = 'Sheet("Alone", Value("nothing", "Nothing", "0")), Sheet("Other", Value("copy", "Copy", "nothing")),'
    edits = {"sheets=[": f"sheets=[{alone}", '"has_visits": p': '"nothing": 0, "copy": 0, "has_visits": p'}
    assert check_model(model_from(FIRST_MODEL, edits), projects=0, seed=seed) is None


def test_check_model_fails_if_a_planted_slip_goes_unseen(monkeypatch):
    monkeypatch.setattr("workbook_builder.returned.faults.same_formula", lambda *_: True)
    with pytest.raises(ModelError, match="check misses the slip"):
        check_model(model_from(FIRST_MODEL), projects=0)
