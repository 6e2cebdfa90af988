import io
import sys
import time

import openpyxl
import pytest

import workbook_builder as wb
from workbook_builder.engines import ENGINES, libreoffice
from workbook_builder.engines.process import run_engine
from workbook_builder.spreadsheet import limits
from workbook_builder.spreadsheet.cells import Address, ErrorValue


@pytest.mark.parametrize(
    "engine", ["formualizer", "formulas", pytest.param("libreoffice", marks=pytest.mark.libreoffice)]
)
def test_engines_give_the_same_plain_values(engine):
    cases = {
        "=1+2": 3,
        '="a"&"é"': "aé",
        "=1/0": ErrorValue("#DIV/0!"),
        "=NA()": ErrorValue("#N/A"),
        "=ROUNDUP(ROUND(4.2/0.7,9),0)": 6,
    }
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.active.title = "Bob's Ærø"
    book.active.append(list(cases))
    book.save(stream)
    cells = [Address("Bob's Ærø", 1, column) for column in range(1, len(cases) + 1)]
    assert list(ENGINES[engine](stream.getvalue(), cells).values()) == list(cases.values())


def test_absent_libreoffice_gets_a_clear_message(baseline, tmp_path, monkeypatch):
    monkeypatch.setattr(libreoffice, "find_program", lambda: None)
    with pytest.raises(wb.EngineError, match=r"not installed.*apt-get install libreoffice-calc"):
        wb.check(baseline.save(tmp_path / "a.xlsx"), "libreoffice")


def test_engine_is_stopped_at_its_time_limit(tmp_path, monkeypatch):
    monkeypatch.setitem(limits.EVALUATION_SECONDS, "libreoffice", 0.2)
    result = tmp_path / "result"
    late = f"import time; time.sleep(1); open({str(result)!r}, 'w')"
    with pytest.raises(wb.EngineError, match=r"more than the limit of 0\.2 s"):
        run_engine("libreoffice", [sys.executable, "-c", late], result)
    time.sleep(1.2)
    assert not result.exists()


def test_failing_engine_is_quoted(tmp_path):
    with pytest.raises(wb.EngineError, match=r"engine formulas could not .*out of luck"):
        run_engine("formulas", [sys.executable, "-c", "raise SystemExit('out of luck')"], tmp_path / "result")
