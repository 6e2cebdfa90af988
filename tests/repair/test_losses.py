"""The net names whatever a repair drops, without knowing what it is."""

import re
from pathlib import Path

import pytest

from workbook_builder.repair import repair
from workbook_builder.repair.losses import Accounted, losses
from workbook_builder.spreadsheet.contents import open_contents

from ..support.packages import UsersFile
from .test_keeping import ONE_MORE_SLOT, busy  # noqa: F401

SLIPS = [
    ("Mine", r"<future [^>]*>", "", "the future (keep=\"me\") on the sheet 'Mine'"),
    ("Mine", "<strike/>", "", "Mine!A1, which held '9500090000'"),
    ("Mine", ' cm="1"', "", "Mine!A2, which held =Database!A17:A18"),
    ("Mine", ' t="array"', "", "Mine!A2, which held =Database!A17:A18"),
    ("Mine", "<v>2</v>", "<v>3</v>", "Mine!A3, which held =Database!A17:A18"),
    ("Mine", ' outlineLevel="1"', "", 'the row (r="2" outlineLevel="1" hidden="1"'),
    ("Mine", "SUM.Database!A17:A19", "SUM(#REF!", "Mine!B4, which held =SUM(Database!A17:A19)"),
    ("Mine", "<x14:sparklineGroups>.*</x14:sparklineGroups>", "", "the sparklineGroups (Database!C17:C19"),
    ("xl/pivotCache/own.xml", "Group1", "Other", 'the s (v="Group1") in xl/pivotCache/own.xml'),
    ("xl/workbook.xml", ' iterate="1"', "", "the calcPr"),
    ("xl/drawings/own.vml", "<v:shape>.*</v:shape>", "<v:other/>", "the shape"),
    ("docProps/custom.xml", None, None, "the part docProps/custom.xml"),
]


@pytest.mark.parametrize(("part", "pattern", "instead", "named"), SLIPS)
def test_each_slip_is_named_once(part, pattern, instead, named, busy):  # noqa: F811
    old = open_contents(busy.data, Path("old.xlsx"))
    new, part = old.parts.copy(), old.sheet_parts.get(part, part)
    if pattern:
        new[part] = re.sub(pattern.encode(), instead.encode(), new[part], count=1)
    else:
        del new[part]
    (loss,) = losses(old, new, Accounted())
    assert loss.startswith(named)


def test_net_lies_under_every_build(tiny, rebuild, monkeypatch):
    def careless(editor, arrangement):
        sheet = editor.sheet("Input").root
        sheet.remove(sheet.find("{*}headerFooter"))

    monkeypatch.setattr(repair.tables, "fit_tables", careless)
    (note,) = rebuild(UsersFile(tiny.data)).notes
    assert note.startswith("Not carried: the headerFooter (&L&F")
