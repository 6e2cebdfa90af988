"""A job's caches end with the job."""

import gc

import pytest

import workbook_builder as wb
from workbook_builder.caching import cached_method
from workbook_builder.spreadsheet.contents import SavedWorkbook


class Counter:
    def __init__(self):
        self.calls = 0

    @cached_method
    def double(self, number):
        self.calls += 1
        return 2 * number


def test_each_object_calculates_each_result_once():
    first, second = Counter(), Counter()
    assert [first.double(1), first.double(2), first.double(1), second.double(1)] == [2, 4, 2, 2]
    assert (first.calls, second.calls) == (2, 1)


@pytest.mark.parametrize("job", [wb.check, lambda path: wb.build(path, path.with_name("again.xlsx"))])
def test_workbook_is_freed_without_the_garbage_collector(job, tiny, tmp_path):
    """Otherwise a job on many workbooks holds several of them at a time."""
    formula, _ = next(iter(tiny.book.formulas()))
    path = tiny.save(tmp_path / "a.xlsx", {formula: 2})
    job(path)
    assert [found for found in gc.get_objects() if isinstance(found, SavedWorkbook) and found.path == path] == []
