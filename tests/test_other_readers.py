"""Two more programs on every sample: Apache POI, which imitates Excel's calculation, and ExcelJS."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

import workbook_builder as wb
from workbook_builder.spreadsheet.cells import is_number
from workbook_builder.verify.compare import agree

from .conftest import IN_CI
from .support.built import ROOT, Built
from .support.packages import UsersFile, at, saved
from .test_frozen import FROZEN
from .test_samples import NAMES, sample

pytestmark = pytest.mark.thorough

JARS = [
    Path("/usr/share/java", f"{name}.jar") for name in ("poi", "commons-codec", "commons-collections4", "commons-math3")
]
READ_WITH_EXCELJS = """
const { Workbook } = require("exceljs");
(async () => {
  for (const file of process.argv.slice(1)) console.log((await new Workbook().xlsx.readFile(file)).worksheets[0].name);
})();
"""


def require(present, what):
    if not present:
        (pytest.fail if IN_CI else pytest.skip)(f"{what} is not installed")


def formulas_of(contents):
    """POI 4 cannot calculate with whole ranges, or choose among them. Those cells count with their stored values."""
    beyond = re.compile(r"SUMPRODUCT\(\w*[(*-]|INDEX\(CHOOSE\(")
    formulas = {cell: text for cell, text in contents.formulas.items() if not beyond.search(text)}
    assert len(formulas) > 0.93 * len(contents.formulas)
    return formulas


def lines_of(contents):
    formulas = formulas_of(contents)
    yield from (("sheet", name) for name in contents.sheets)
    yield from (("name", name, "", "", target) for name, target in contents.names.items())
    for cell, value in contents.values.items():
        if cell not in formulas:
            yield ("text", *cell, " ".join(value.splitlines())) if isinstance(value, str) else ("number", *cell, value)
    yield from (("formula", *cell, formula[1:]) for cell, formula in formulas.items())
    yield ("calculate",)


def poi(*paths):
    """The cells for which POI gets another result than the stored one."""
    require(shutil.which("java") and JARS[0].exists(), "Apache POI (Debian: libapache-poi-java, default-jdk-headless)")
    command = [
        "java",
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-cp",
        os.pathsep.join(map(str, JARS)),
        ROOT / "tests" / "support" / "Recalculate.java",
    ]
    books = list(map(saved, paths))
    text = "".join("\t".join(map(str, line)) + "\n" for book in books for line in lines_of(book))
    results = subprocess.check_output(command, input=text, encoding="utf-8").splitlines()
    cells = [(book, cell) for book in books for cell in formulas_of(book)]
    return [
        (book.path.name, str(cell), result)
        for (book, cell), result in zip(cells, results, strict=True)
        if not is_stored(book, cell, result)
    ]


def is_stored(book, cell, result):
    if result[0] in '#"':
        return result[0] == '"' and agree(book.values[cell], result[1:-1])
    if agree(book.values[cell], float(result)):
        return True
    # Where the terms in a row cancel, as at a bid price, only the rounding of their last digit is left.
    terms = [abs(value) for other, value in book.values.items() if other[:2] == cell[:2] and is_number(value)]
    return is_number(book.values[cell]) and abs(book.values[cell] - float(result)) <= 1e-15 * max(terms)


def test_poi_agrees_on_every_sample(tmp_path):
    no_fit = dict.fromkeys(
        ("weather_source", 1, column) for column in ("shape", "scale_m", "shape_eq56", "scale_m_eq56")
    )
    calm = Built.from_project(ROOT / "templates" / "ecn_modern.toml").save(tmp_path / "calm.xlsx", no_fit)
    assert poi(*map(sample, NAMES), calm) == []


def test_poi_sees_what_our_engine_does_not(tmp_path):
    file = UsersFile(sample("install_time").read_bytes()).put(at("About!D1"), ("=SUMPRODUCT(E1,F1)", 0))
    assert poi(file.save(tmp_path / "a.xlsx")) == [("a.xlsx", "About!D1", "#VALUE!")]


def test_exceljs_opens_every_sample_and_an_upgraded_workbook(tmp_path):
    validator = shutil.which("ooxml-validator")
    modules = Path(validator or "").parent.parent
    require(validator and (modules / "exceljs").is_dir(), "ExcelJS (npm: exceljs, beside the validator)")
    upgraded = wb.build(FROZEN / "format_1" / "models" / "install_time.xlsx", tmp_path / "a.xlsx").file
    paths = [*map(sample, NAMES), upgraded, *ROOT.glob("sample_workbooks/studies/*.xlsx")]
    names = subprocess.check_output(["node", "-e", READ_WITH_EXCELJS, *paths], cwd=modules.parent, encoding="utf-8")
    assert names.splitlines()[: len(NAMES) + 1] == ["Summary"] * (len(NAMES) + 1)
    assert len(names.splitlines()) == len(paths)
