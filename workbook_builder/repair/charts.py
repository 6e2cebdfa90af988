"""The model's own charts in a user's file. They keep what the user did to them, and show today's cells."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lxml import etree

from ..editing.editors import SHEET_ORDER, WorkbookEditor
from ..editing.fresh import FreshFile
from ..layout.blocks import Book, CellId
from ..layout.charts import BarChart, LineChart
from ..layout.placement import Addresses
from ..spreadsheet.cells import Address, Area, Scalar, is_number, parse_area
from ..spreadsheet.xml import MAIN, RELATIONSHIP_ID, Element, add, local_name, parse
from ..verify.compare import agree
from ..xlsx.charts import ChartWriter, as_text, drawing_xml, with_prefix
from .arrangement import Arrangement

Chart = BarChart | LineChart
_CHART = "application/vnd.openxmlformats-officedocument.drawingml.chart+xml"
_DRAWING = "application/vnd.openxmlformats-officedocument.drawing+xml"
_SIDE_COLUMNS = 8
"""A chart's width in columns of the default width."""
_EMPTY_DRAWING = b'<xdr:wsDr xmlns:xdr="http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing"/>'


@dataclass(frozen=True, kw_only=True)
class _FoundChart:
    drawing: str
    link: str
    part: str
    title: str
    series: int
    ranges: list[Area | None]
    """What each of its references pointed at before anything moved."""


def renew_charts(
    editor: WorkbookEditor, arrangement: Arrangement, fresh: FreshFile, values: Mapping[Address, Scalar], upgrade: bool
) -> Iterator[str]:
    """Update the model's charts and add the new ones. Yield the title of each that gave way to a later format.

    `values` holds all of the model's cells.
    """
    saved, book = arrangement.saved, arrangement.book
    if upgrade:
        for drawing in _unprefixed_drawings(arrangement):
            editor.save()
            editor.replace(drawing, with_prefix(editor.parts[drawing], b"xdr"))
    today = [(sheet.name, chart, n) for sheet in book.sheets for n, chart in enumerate(sheet.charts)]
    crowded: set[str] = set()
    for sheet in (sheet for sheet in saved.book.sheets if sheet.name in arrangement.old_titles):
        candidates = list(_charts_on(arrangement.old_titles[sheet.name], arrangement))
        for chart in sheet.charts:
            old = _ranges(chart, saved.book, saved.addresses)
            alike = [other for other in candidates if old and set(old) <= set(other.ranges)]
            untouched = [other for other in alike if (other.title, other.series) == (chart.title, len(chart.series))]
            found = next(iter(untouched or alike), None)
            candidates = [other for other in candidates if other is not found]
            same = [entry for entry in today if old and entry[:2] == (sheet.name, chart)][:1]
            today = [entry for entry in today if entry not in same]
            if found and same:
                new = _ranges(chart, book, arrangement.addresses)
                _refresh(editor, found, dict(zip(old, new, strict=True)), values)
            elif untouched:
                _remove(editor, untouched[0])
                yield chart.title
            elif found:  # With another title or more series, it is the user's.
                crowded.add(sheet.name)
    for name, chart, number in today:
        shown = {key: values.get(address) for key, address in arrangement.addresses.items()}
        xml = ChartWriter(chart, book.tables[chart.table], arrangement.addresses).fill(shown)
        built = fresh.chart_frames(name)[number]
        frame = built.moved_to(arrangement.place(built.first))
        if name in crowded:  # So that it does not hide the chart that stayed.
            frame = frame._replace(left=frame.right + 2, right=frame.right + 1 + _SIDE_COLUMNS)
        _add(editor, xml, frame)


def _unprefixed_drawings(arrangement: Arrangement) -> list[str]:
    """Return the drawings of format 1 that Excel has not saved since."""
    contents, titles = arrangement.contents, arrangement.old_titles.values()
    drawings = (part for title in titles for part in contents.parts.linked(contents.sheet_parts[title], "drawing"))
    return [
        part
        for part in drawings
        if contents.parts[part].count(b' xmlns="') == 1 and b"xdr:" not in contents.parts[part]
    ]


def _ranges(chart: Chart, book: Book, addresses: Addresses) -> list[Area]:
    """Return the area of each of a chart's columns and live names, or none if any of them is gone."""
    rows = book.tables[chart.table].rows[: chart.rows]
    ends = [[addresses.get(CellId(chart.table, row.key, key)) for row in (rows[0], rows[-1])] for key in chart.columns]
    if isinstance(chart, LineChart) and chart.names_in:
        ends += [[addresses.get(CellId(chart.table, chart.names_in, key))] * 2 for key in chart.series]
    areas = [Area.between(first, last) for first, last in ends if first and last]
    return areas if len(areas) == len(ends) else []


def _charts_on(sheet: str, arrangement: Arrangement) -> Iterator[_FoundChart]:
    contents = arrangement.contents
    for drawing in contents.parts.linked(contents.sheet_parts[sheet], "drawing"):
        for link in contents.parts.links(drawing):
            if link.kind == "chart" and link.target in contents.parts:
                root = contents.parts.xml(link.target)
                title = "".join(run.text or "" for run in root.iterfind("{*}chart/{*}title//{*}t"))
                ranges = [parse_area(f.text or "") for f in root.iter("{*}f")]
                series = len(root.findall(".//{*}ser"))
                yield _FoundChart(
                    drawing=drawing, link=link.id, part=link.target, title=title, series=series, ranges=ranges
                )


def _refresh(
    editor: WorkbookEditor, chart: _FoundChart, ranges: Mapping[Area, Area], values: Mapping[Address, Scalar]
) -> None:
    """Point a chart at its new ranges, and renew the values that it caches for viewers that do not calculate."""
    for reference, old in zip(list(editor.tree(chart.part).iter("{*}f")), chart.ranges, strict=True):
        if not old or old not in ranges:
            continue
        if parse_area(reference.text or "") != ranges[old]:
            reference.text = str(ranges[old])
        for cache in reference.itersiblings("{*}numCache", "{*}strCache"):
            cells = [values.get(cell) for cell in ranges[old].cells()]
            points: dict[int, Scalar]
            if local_name(cache) == "numCache":
                points = {index: value for index, value in enumerate(cells) if is_number(value)}
            else:
                points = {index: as_text(value) for index, value in enumerate(cells) if is_number(value) or value}
            if not _holds(cache, points, len(cells)):
                editor.discarded[chart.part] += cache.findall("{*}pt")
                _put_points(cache, points, len(cells))


def _holds(cache: Element, points: Mapping[int, Scalar], count: int) -> bool:
    texts = {int(point.get("idx", 0)): text for point in cache.iterfind("{*}pt") if (text := point.findtext("{*}v"))}
    try:
        found = {n: float(text) if is_number(points.get(n)) else text for n, text in texts.items()}
    except ValueError:
        return False
    counted = all(size.get("val") == str(count) for size in cache.iterfind("{*}ptCount"))
    return counted and found.keys() == points.keys() and all(agree(found[n], points[n]) for n in points)


def _put_points(cache: Element, points: Mapping[int, Scalar], count: int) -> None:
    namespace, ending = str(cache.tag).rpartition("}")[0] + "}", cache.findall("{*}extLst")
    cache[:] = cache.findall("{*}formatCode")
    etree.SubElement(cache, f"{namespace}ptCount", val=str(count))
    for index, value in points.items():
        etree.SubElement(etree.SubElement(cache, f"{namespace}pt", idx=str(index)), f"{namespace}v").text = str(value)
    cache.extend(ending)


def _remove(editor: WorkbookEditor, chart: _FoundChart) -> None:
    for anchor in list(editor.tree(chart.drawing)):
        if any(element.get(RELATIONSHIP_ID) == chart.link for element in anchor.iter("{*}chart")):
            editor.discard(chart.drawing, anchor)
    editor.remove_part(chart.drawing, chart.part)


def _add(editor: WorkbookEditor, xml: bytes, frame: Area) -> None:
    parts, sheet_part = editor.parts, editor.sheet_parts[frame.sheet]
    if not parts.linked(sheet_part, "drawing"):
        link = parts.add(sheet_part, "drawing", "xl/drawings/drawing{}.xml", content_type=_DRAWING, data=_EMPTY_DRAWING)
        root = editor.sheet(frame.sheet).root
        add(root, root.makeelement(f"{MAIN}drawing", {RELATIONSHIP_ID: link.id}), SHEET_ORDER)
    drawing = parts.linked(sheet_part, "drawing")[0]
    link = parts.add(drawing, "chart", "xl/charts/chart{}.xml", content_type=_CHART, data=xml)
    anchor, root = parse(drawing_xml((frame,)), parts.path)[0], editor.tree(drawing)
    number = max([1, *(int(shape.get("id", 0)) for shape in root.iter("{*}cNvPr"))]) + 1
    next(anchor.iter("{*}cNvPr")).attrib.update({"id": str(number), "name": f"Chart {number}"})
    next(anchor.iter("{*}chart")).set(RELATIONSHIP_ID, link.id)
    root.append(anchor)
