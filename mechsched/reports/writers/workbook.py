"""A report as an .xlsx workbook: a summary, then a sheet a table, with real dates, times and numbers."""

import datetime as dt
import io
import re
from collections.abc import Iterable
from functools import partial

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from mechsched.domain.clock import DAY_MIN
from mechsched.intake.cells.text import guard
from mechsched.reports.document import Report
from mechsched.reports.drawing.styles import PALETTE
from mechsched.views.style.theme import Display

WIDEST_LETTERS = 60
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_DATES = ("date", "planned_date", "start")
_TIMES = ("start", "end", "window_start", "window_end")
_SHARES = re.compile(
    r"(\w+_)?utilization(_\d+)?|(mean_)?gain|from_moving|from_window|late_risk"
    r"|(utilization|on_time|rise|loss)(_low|_high)?"
)
_font = partial(Font, name="Calibri", size=11)
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_TOP = Alignment(vertical="top")


def to_xlsx(report: Report) -> bytes:
    book = Workbook()
    book.properties.title, book.properties.creator = _clean(report.name), "mechsched"
    _summary(book.worksheets[0], report)
    for name, table in (report.tables() | {"Settings": pd.DataFrame(report.setting_rows)}).items():
        _table(book.create_sheet(name), _in_units(table, report.display), report.display)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _summary(sheet: Worksheet, report: Report) -> None:
    sheet.title, sheet.sheet_view.showGridLines = "Summary", False
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 44, 18
    sheet.column_dimensions["C"].width = 46
    finding = report.finding
    lines = [
        (report.name, _font(size=16, bold=True, color=PALETTE.accent[1:])),
        (report.settings, _font(color=PALETTE.muted[1:])),
        (finding.sentence, _font(size=12, bold=True)),
        *((line, _font()) for line in (*finding.notes, *finding.warnings, report.status) if line),
    ]
    for row, (text, font) in enumerate(lines, 1):
        cell = _put(sheet.cell(row, 1), "", text, report.display)
        cell.font, cell.alignment = font, _WRAPPED
        sheet.merge_cells(f"A{row}:C{row}")
        # A spreadsheet does not fit the height of merged cells by itself.
        sheet.row_dimensions[row].height = 6 + 1.35 * font.sz * (1 + int(len(text) * font.sz / 1200))
    for row, fact in enumerate(report.facts, len(lines) + 2):
        _put(sheet.cell(row, 1), "", fact.label, report.display)
        _put(sheet.cell(row, 2), fact.column, fact.value, report.display).font = _font(bold=True)
    _fit_to_paper(sheet)


def _table(sheet: Worksheet, table: pd.DataFrame, display: Display) -> None:
    head, fill = _font(bold=True, color="FFFFFF"), PatternFill("solid", PALETTE.accent[1:])
    for number, (name, values) in enumerate(table.items(), 1):
        heading = _put(sheet.cell(1, number), "", str(name), display)
        heading.font, heading.fill = head, fill
        cells = [_put(sheet.cell(row, number), str(name), value, display) for row, value in enumerate(values, 2)]
        # The filter's arrow needs room beside the heading.
        letters = max(len(str(name)) + 2, _letters(cells)) + 2
        sheet.column_dimensions[get_column_letter(number)].width = min(letters, WIDEST_LETTERS)
        for cell in cells:
            cell.alignment = _WRAPPED if letters > WIDEST_LETTERS else _TOP
    sheet.freeze_panes, sheet.print_title_rows = "B2", "1:1"
    sheet.auto_filter.ref = sheet.dimensions
    _fit_to_paper(sheet)


def _put(cell: Cell, column: str, value: object, display: Display) -> Cell:
    """Tables write dates and times as text, and the column's name says which are which."""
    if pd.isna(value) or value == "":
        return cell
    if not isinstance(value, str):
        cell.value = value
        is_whole = not isinstance(value, float)
        plain = "General" if column in ("lat", "lon") else "#,##0" if is_whole else "#,##0.00"
        cell.number_format = "0.0%" if _SHARES.fullmatch(column) else plain
    elif column in _DATES and (date := _date(value)):
        cell.value, cell.number_format = date, "yyyy-mm-dd"
    elif column in _TIMES and (clock := re.fullmatch(r"(\d\d):(\d\d)", value)):
        hours, minutes = int(clock[1]), int(clock[2])
        is_today = 60 * hours + minutes < DAY_MIN
        cell.value = dt.time(hours, minutes) if is_today else dt.timedelta(hours=hours, minutes=minutes)
        cell.number_format = "h:mm AM/PM" if display.twelve_hour else "hh:mm" if is_today else "[hh]:mm"
    else:
        cell.value = text = _clean(value)
        # openpyxl takes text that starts with = for a formula. The prefix keeps it text when it is edited, too.
        cell.data_type, cell.number_format, cell.quotePrefix = "s", "General", guard(text) != text
    return cell


def _date(text: str) -> dt.date | None:
    try:
        return dt.date.fromisoformat(text)
    except ValueError:
        return None


def _clean(text: str) -> str:
    return _NOT_IN_XML.sub("", text)


def _letters(cells: Iterable[Cell]) -> int:
    return max((len(cell.value) if isinstance(cell.value, str) else 10 for cell in cells), default=0)


def _in_units(table: pd.DataFrame, display: Display) -> pd.DataFrame:
    if not display.kilometres:
        return table
    for name in ("miles", "drive_miles"):
        in_km = name.replace("miles", "km")
        if name in table and in_km not in table and pd.api.types.is_numeric_dtype(table[name]):
            table = table.assign(**{name: table[name].map(display.length).round(2)}).rename(columns={name: in_km})
    return table


def _fit_to_paper(sheet: Worksheet) -> None:
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
