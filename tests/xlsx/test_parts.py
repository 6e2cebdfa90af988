"""What the writer keeps from one workbook to the next: charts, compressed parts, and its count of a text's lines."""

import textwrap
from collections import defaultdict
from random import Random

from lxml import etree

from workbook_builder.layout.blocks import BarChart, Book, CellId, Column, Row, SheetLayout, Table
from workbook_builder.layout.placement import place
from workbook_builder.xlsx import fitting, package
from workbook_builder.xlsx.charts import ChartWriter


def test_chart_takes_each_set_of_values_and_starts_at_zero_unless_one_is_negative():
    table = Table("costs", "", [Column("line", "Line"), Column("cost", "Cost")], [Row(1), Row(2)])
    addresses = place(Book("", [SheetLayout("R&D", [table])])).addresses
    writer = ChartWriter(BarChart("Costs", "costs", "line", ["cost"], ("costs", "costs")), table, addresses)
    for values, cached, lowest in [
        (["<Jack-up> & Ø", 1.5, 2030, "n/a"], ["<Jack-up> & Ø", "2030", "1.5"], ["0"]),
        (["A", -2, "B", 3], ["A", "B", "-2", "3"], []),
        (["A", -0.0, "B", 4e6], ["A", "B", "0", "4000000"], ["0"]),
    ]:
        keys = [CellId("costs", row, column) for row in (1, 2) for column in ("line", "cost")]
        chart = etree.fromstring(writer.fill(dict(zip(keys, values, strict=True))))
        assert [ref.text for ref in chart.iter("{*}f")] == ["'R&D'!$A$2:$A$3", "'R&D'!$B$2:$B$3"]
        assert [value.text for value in chart.iterfind(".//{*}pt/{*}v")] == cached
        assert [limit.get("val") for limit in chart.iter("{*}min")] == lowest


def test_compressors_that_are_kept_give_each_file_its_own_parts():
    compressors = defaultdict(package.Compressor)
    for text in (b"first" * 1000, b"", b"other" * 1000, b"other" * 1000):
        parts = {"same.xml": b"same" * 1000, "ünïcode.xml": text}
        data = package.pack(parts, compressors=compressors)
        assert package.unpack(data) == parts
        assert data == package.pack(parts)
        assert len(data) < 1000


def test_short_cut_counts_lines_as_textwrap_does():
    rng = Random(1)
    for _ in range(2000):
        text = " ".join("x" * rng.randint(1, 14) for _ in range(rng.randint(1, 12)))
        letters = rng.randint(5, 60)
        assert fitting._lines(text, letters) == len(textwrap.wrap(text, letters)), (text, letters)
