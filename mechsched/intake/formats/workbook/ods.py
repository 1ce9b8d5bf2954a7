"""The marks on the sheets of an OpenDocument workbook."""

import io
from xml.etree.ElementTree import Element, iterparse

from mechsched.intake.formats.grid import Area, Marks
from mechsched.intake.formats.limits import MAX_COLUMNS, MAX_GRID_ROWS
from mechsched.intake.formats.workbook.package import Package


def marks(package: Package) -> dict[str, Marks]:
    found: dict[str, Marks] = {}
    struck_styles: set[str] = set()
    sheet, number = Marks(), 1
    for _, element in iterparse(io.BytesIO(package.parts["content.xml"])):
        match element.tag.rpartition("}")[2]:
            case "style":
                if any(_attributes(each).get("text-line-through-style", "none") != "none" for each in element):
                    struck_styles.add(_attributes(element).get("name", ""))
            case "table-row":
                count = int(_attributes(element).get("number-rows-repeated", 1))
                if count <= MAX_GRID_ROWS and any(map(len, element)):
                    _mark_rows(sheet, element, range(number, number + count), struck_styles)
                number += count
                element.clear()
            case "table":
                found[_attributes(element).get("name", "")] = sheet
                sheet, number = Marks(), 1
    return found


def _mark_rows(sheet: Marks, row: Element, numbers: range, struck_styles: set[str]) -> None:
    if _attributes(row).get("visibility", "visible") != "visible":
        sheet.hidden_rows.update(numbers)
    column = 0
    for cell in row:
        about = _attributes(cell)
        columns = range(column, min(column + int(about.get("number-columns-repeated", 1)), MAX_COLUMNS))
        down, across = (int(about.get(f"number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            sheet.merges += [Area(number, column, number + down, column + across) for number in numbers]
        if len(cell) and any(_attributes(each).get("style-name") in struck_styles for each in cell.iter()):
            for number in numbers:
                sheet.struck[number].update(columns)
        if about.get("value-type") == "error":
            sheet.errors[numbers[0]][column] = "".join(cell.itertext())
        column = columns.stop


def _attributes(element: Element) -> dict[str, str]:
    return {key.rpartition("}")[2]: value for key, value in element.items()}
