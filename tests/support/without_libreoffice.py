import pytest

from workbook_builder.engines import libreoffice


@pytest.fixture(autouse=True)
def libreoffice_only_where_marked(request, monkeypatch):
    if not request.node.get_closest_marker("libreoffice"):
        monkeypatch.setattr(libreoffice, "find_program", lambda: None)
