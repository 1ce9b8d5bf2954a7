"""The marks on the sheets of an .xlsx workbook. Sheets are searched as bytes: a parser would take ten times as long."""

import re
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

from mechsched.intake.formats.grid import Area, Marks, zero_padding
from mechsched.intake.formats.workbook.package import Package

_ADDRESS = re.compile(rb'\br="([A-Z]{1,3})([0-9]{1,7})"')
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row (?=[^>]*\b(?:hidden="(?:1|true)"|ht="0"))[^>]*?\br="([0-9]{1,7})"')
_MERGE = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})"')
_BLANK_FORMULA = re.compile(rb'(?<!t="str")><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_STRIKE = re.compile(rb'<(?:\w+:)?strike(?: val="(?:1|true)")? ?/>')
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]*)<")


def marks(package: Package) -> dict[str, Marks]:
    paths = package.related("xl/workbook.xml")
    struck_styles, paddings = _styles(package.parts.get("xl/styles.xml"))
    strings = package.parts.get("xl/sharedstrings.xml", b"")
    items = re.split(rb"<(?:\w+:)?si[ />]", strings)[1:] if b"strike" in strings else []
    struck_strings = {b"%d" % index for index, item in enumerate(items) if _STRIKE.search(item)}
    found = {}
    for sheet in ElementTree.fromstring(package.parts["xl/workbook.xml"]).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        found[sheet.get("name", "")] = _scan(package.parts[paths[link]], struck_styles, paddings, struck_strings)
    return found


def _styles(part: bytes | None) -> tuple[list[int], dict[int, int]]:
    """The cell styles that strike through, and the width of each that pads a number with zeros."""
    if part is None:
        return [], {}
    root = ElementTree.fromstring(part)
    strikes = (font.find("{*}strike") for font in root.iterfind("{*}fonts/{*}font"))
    fonts = {str(at) for at, it in enumerate(strikes) if it is not None and it.get("val", "1") in ("1", "true")}
    formats = root.iterfind("{*}numFmts/{*}numFmt")
    widths = {each.get("numFmtId"): zero_padding(each.get("formatCode", "")) for each in formats}
    styles = list(enumerate(root.iterfind("{*}cellXfs/{*}xf")))
    return (
        [at for at, style in styles if style.get("fontId") in fonts],
        {at: width for at, style in styles if (width := widths.get(style.get("numFmtId")))},
    )


def _scan(xml: bytes, struck_styles: list[int], paddings: dict[int, int], struck_strings: set[bytes]) -> Marks:
    found = Marks(has_blank_formulas=b"</f>" in xml and bool(_BLANK_FORMULA.search(xml)))
    if b"hidden=" in xml or b'ht="0"' in xml:
        found.hidden_rows.update(map(int, _HIDDEN_ROW.findall(xml)))
    for left, top, right, bottom in _MERGE.findall(xml):
        found.merges.append(Area(int(top), _column(left), int(bottom), _column(right)))
    for row, column, _ in _cells(xml, "s", struck_styles):
        found.struck[row].add(column)
    for style, width in paddings.items():
        for row, column, _ in _cells(xml, "s", [style]):
            found.paddings[row][column] = width
    for row, column, content in _cells(xml, "t", ["e"]):
        found.errors[row][column] = _value(content).decode(errors="replace")
    for row, column, content in _cells(xml, "t", ["s"] if struck_strings else []):
        if _value(content) in struck_strings:
            found.struck[row].add(column)
    for row, column, content in _cells(xml, "t", ["inlineStr"] if b"strike" in xml else []):
        if _STRIKE.search(content):
            found.struck[row].add(column)
    return found


def _cells(xml: bytes, attribute: str, values: Iterable[object]) -> Iterator[tuple[int, int, bytes]]:
    """The row, column and content of each cell that is not empty, and whose attribute has one of the values."""
    wanted = [text for value in values if (text := f' {attribute}="{value}"'.encode()) in xml]
    if wanted:
        pattern = rb"<(?:\w+:)?c(?=[^>]*(?:%b))( [^>]*)(?<!/)>(.*?)</(?:\w+:)?c>" % b"|".join(wanted)
        for found in re.finditer(pattern, xml, re.DOTALL):
            if address := _ADDRESS.search(found[1]):
                yield int(address[2]), _column(address[1]), found[2]


def _value(content: bytes) -> bytes:
    return found[1] if (found := _VALUE.search(content)) else b""


def _column(letters: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1
