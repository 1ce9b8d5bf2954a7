"""The tables of a web page, which is what many systems' "Excel export" really is."""

import re
from dataclasses import dataclass, field
from html.parser import HTMLParser

from mechsched.intake.cells.text import unguard
from mechsched.intake.findings import refusal
from mechsched.intake.formats.grid import Area, Grid, Marks
from mechsched.intake.formats.limits import MAX_COLUMNS, MAX_GRID_ROWS, MAX_SHEET_CELLS, too_many_rows

_START = re.compile(r"\s*(<\?xml[^>]*>\s*)?<(!doctype html|!--|(html|head|body|meta|style|table|div|h[1-6]|p)\b)", re.I)
_HIDDEN = re.compile(r"display\s*:\s*none")


def is_web_page(text: str) -> bool:
    return bool(_START.match(text) or (re.match(r"\s*<[A-Za-z]", text) and re.search("(?i)<table[ >]", text[:100_000])))


def page_grids(name: str, text: str) -> list[Grid]:
    """A grid for each table. With several, they are named like the sheets of a workbook."""
    parser = _Tables(name)
    try:
        parser.feed(text)
        parser.close()
    except AssertionError as error:  # How html.parser rejects a malformed declaration.
        raise refusal(name, "This web page is damaged. Export the table again, as CSV or .xlsx.") from error
    tables = [table for table in parser.tables if any(any(cells) for cells in table.rows)]
    if not tables:
        raise refusal(name, "This is a web page (HTML) without a table. Save or export the table as CSV or .xlsx.")
    grids = []
    for number, table in enumerate(tables, 1):
        sheet = f"{table.caption.strip()[:40]} ({number})".lstrip() if len(tables) > 1 else ""
        grids.append(Grid(name, sheet, marks=table.marks))
        grids[-1].add_marked((at, [_tidy(cell) for cell in cells]) for at, cells in enumerate(table.rows, 1))
    return grids


def _tidy(cell: str) -> str:
    return unguard("\n".join(" ".join(line.split()) for line in cell.split("\r") if line.strip()))


@dataclass
class _Table:
    rows: list[list[str]] = field(default_factory=list)
    marks: Marks = field(default_factory=Marks)
    caption: str = ""
    covered_until: dict[int, int] = field(default_factory=dict)
    """For each column, the last row that a cell from above reaches."""
    column: int | None = None
    """That of the open cell."""
    is_row_struck: bool = False


class _Tables(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._name, self._cell_count, self._last_tag = name, 0, ""
        self._open: list[_Table] = []
        self._struck_classes: set[str] = set()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._last_tag = tag
        if tag == "table":
            self._open.append(_Table())
            self.tables.append(self._open[-1])
        if not self._open:
            return
        table, about = self._open[-1], {key: value or "" for key, value in attrs}
        is_struck = tag in ("s", "del", "strike") or "line-through" in about.get("style", "")
        is_struck = is_struck or not self._struck_classes.isdisjoint(about.get("class", "").split())
        if tag == "tr" or (tag in ("td", "th") and not table.rows):
            table.rows.append([])
            table.column, table.is_row_struck = None, is_struck
            if "hidden" in about or _HIDDEN.search(about.get("style", "")):
                table.marks.hidden_rows.add(len(table.rows))
            if len(table.rows) > 2 * MAX_GRID_ROWS:
                raise too_many_rows(self._name)
        if tag in ("td", "th"):
            self._open_cell(table, _span(about.get("rowspan", "")), _span(about.get("colspan", "")))
        if table.column is not None and (is_struck or table.is_row_struck):
            table.marks.struck[len(table.rows)].add(table.column)
        if tag in ("br", "p", "div", "li"):
            self.handle_data("\r", is_break=True)

    def handle_endtag(self, tag: str) -> None:
        self._last_tag = ""
        if self._open and tag == "table":
            self._open.pop()
        elif self._open and tag in ("td", "th", "tr"):
            self._open[-1].column = None

    def handle_data(self, data: str, is_break: bool = False) -> None:
        if self._last_tag == "style":
            rules = (rule.partition("{") for rule in data.split("}"))
            struck = " ".join(selector for selector, _, body in rules if "line-through" in body)
            self._struck_classes.update(re.findall(r"\.([\w-]+)", struck))
        elif self._open and self._last_tag == "caption":
            self._open[-1].caption += data
        elif self._open and self._last_tag != "script" and (column := self._open[-1].column) is not None:
            self._open[-1].rows[-1][column] += data if is_break else data.replace("\r", " ")

    def _open_cell(self, table: _Table, down: int, across: int) -> None:
        number, cells = len(table.rows), table.rows[-1]
        before = len(cells)
        while table.covered_until.get(len(cells), 0) >= number:
            cells.append("")
        table.column = column = len(cells)
        cells += [""] * across
        self._cell_count += len(cells) - before
        if self._cell_count > MAX_SHEET_CELLS:
            raise refusal(self._name, f"The page has more than the limit of {MAX_SHEET_CELLS:,} cells. Export less.")
        if down > 1 or across > 1:
            table.marks.merges.append(Area(number, column, number + down - 1, column + across - 1))
            table.covered_until |= dict.fromkeys(range(column, column + across), number + down - 1)


def _span(text: str) -> int:
    return min(int(text), MAX_COLUMNS) if re.fullmatch("[1-9][0-9]{0,5}", text) else 1
