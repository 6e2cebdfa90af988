from starter_model.model import MODEL

import workbook_builder as wb
from workbook_builder.modelling import check_model


def test_formulas_agree_with_the_reference():
    check_model(MODEL)


def test_a_case_worked_by_hand():
    # Hire is 140 × 3,000 + 60 × 2,000 = 540,000, and fuel 200 visits × 100 km × 12 = 240,000.
    assert wb.calculate({"model": MODEL.key, "port_distance_km": 50})["total_cost"] == 780_000
