"""Opens uploads, and sorts what is in them into tables and calendars."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace

from mechsched.intake.calendars.events import CalendarFile
from mechsched.intake.columns.fields import KINDS, SHIFT_KINDS
from mechsched.intake.columns.headings import known_count
from mechsched.intake.columns.kinds import kind_named
from mechsched.intake.findings import Log, Refusal, all_quoted, refusal
from mechsched.intake.formats.archive import unpack
from mechsched.intake.formats.delimited import text_grid
from mechsched.intake.formats.encodings import ENCODINGS, Decoded, decode
from mechsched.intake.formats.file_types import file_type
from mechsched.intake.formats.grid import Grid
from mechsched.intake.formats.web_page import is_web_page, page_grids
from mechsched.intake.formats.workbook import workbook_grids
from mechsched.intake.options import Layout, ReadOptions, Upload
from mechsched.intake.tables.finding import make_table
from mechsched.intake.tables.header import find_header
from mechsched.intake.tables.sheets import Sheet, named_kind, sort_sheets
from mechsched.intake.tables.table import Table

_CALENDAR = re.compile(r"\s*BEGIN:V(CALENDAR|EVENT)", re.IGNORECASE)
_NO_TABLE = "Its headings are not those of jobs, mechanics, shifts, time off, services or road miles."


@dataclass
class Contents:
    options: ReadOptions
    tables: list[Table] = field(default_factory=list)
    calendars: list[CalendarFile] = field(default_factory=list)
    uploads: list[Upload] = field(default_factory=list)
    unreadable: list[Upload] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.log = Log(self.options.answers)

    @property
    def kinds(self) -> set[str]:
        return {table.kind for table in self.tables if table.kind} | ({"availability"} if self.calendars else set())

    def add(self, upload: Upload, unwanted: frozenset[str] = frozenset()) -> None:
        """Sheets of `unwanted` kinds are passed over."""
        with self.opening(upload):
            match file_type(upload.name, upload.data):
                case "archive":
                    for member in unpack(upload):
                        self.add(member, unwanted)
                case "text":
                    self._add_text(upload, unwanted)
                case format:
                    self._add_sheets(upload, workbook_grids(upload.name, upload.data, format), unwanted)

    @contextmanager
    def opening(self, upload: Upload) -> Iterator[None]:
        """A refusal becomes this file's fault, and the other files are still read."""
        try:
            yield
        except Refusal as refused:
            self.log.faults += refused.faults
            self.unreadable.append(upload)

    def add_grid(self, grid: Grid, kind: str) -> None:
        self._add_only(self._sheet(grid), Upload(grid.file, b"", kind))

    def _add_text(self, upload: Upload, unwanted: frozenset[str]) -> None:
        decoded = decode(upload.name, upload.data)
        if _CALENDAR.match(decoded.text):
            decoded = self._add_calendar(upload)
        elif is_web_page(decoded.text):
            self._add_sheets(upload, page_grids(upload.name, decoded.text), unwanted)
        else:
            sheet = self._sheet(text_grid(upload.name, decoded.text, decoded.encoding, known_count))
            if chosen := sheet.layout.encoding:
                grid = self._in_chosen_encoding(upload, chosen, decoded) or sheet.grid
                sheet = Sheet(grid, find_header(grid)._replace(key=sheet.header.key), sheet.layout)
                decoded = decoded._replace(guessed=False)
            self._add_only(sheet, upload)
            self.uploads.append(upload)
        if decoded.guessed:
            is_mixed = decoded.encoding == "utf-8"
            name = "a mix of UTF-8 and Windows-1252" if is_mixed else ENCODINGS[decoded.encoding]
            self.log.of(upload.name).note(f"The text was read as {name}. If names look wrong, save it as UTF-8.")

    def _add_calendar(self, upload: Upload) -> Decoded:
        if upload.kind not in ("", *SHIFT_KINDS):
            raise refusal(upload.name, f"This is a calendar, not a table of {upload.kind}. Give a CSV or .xlsx file.")
        # Lines are folded by bytes, so a fold can lie inside a letter.
        decoded = decode(upload.name, re.sub(rb"\r?\n[ \t]", b"", upload.data))
        lines = (line.rstrip() for line in re.split(r"[\r\n]+", re.sub(r"[\r\n]+[ \t]", "", decoded.text)))
        self.calendars.append(CalendarFile(upload.name, "\n".join(lines)))
        self.uploads.append(upload)
        return decoded

    def _in_chosen_encoding(self, upload: Upload, chosen: str, detected: Decoded) -> Grid | None:
        name = ENCODINGS.get(chosen, chosen)
        with suppress(Refusal):
            text = decode(upload.name, upload.data, chosen).text
            if (grid := text_grid(upload.name, text, chosen, known_count)).rows:
                is_odd = text != detected.text and not detected.guessed
                doubt = f", though it looks like {detected.encoding.upper()}" if is_odd else ""
                self.log.of(upload.name).note(f"The text was read as {name}, as you chose{doubt}.", warning=is_odd)
                return grid
        self.log.of(upload.name).warn(f"The text cannot be read as {name}, so that choice was set aside.")
        return None

    def _add_only(self, sheet: Sheet, upload: Upload) -> None:
        sheet.kind = upload.kind or sheet.guess
        self._add_table(sheet, upload)

    def _add_sheets(self, upload: Upload, grids: list[Grid], unwanted: frozenset[str]) -> None:
        for grid in grids:
            if grid.excess and not grid.rows:
                if named_kind(grid.sheet) or len(grids) == 1:
                    raise grid.excess
                self.log.of(grid.name).warn(f"Left out. {grid.excess.faults[0].problem}")
        if not any(grid.rows for grid in grids):
            raise _empty(upload.name)
        sheets = [self._sheet(grid) for grid in grids if grid.rows and grid.sheet not in upload.unused_sheets]
        sort_sheets(sheets, upload.kind)
        for grid in (grid for grid in grids if not grid.rows and not grid.is_hidden):
            if named_kind(grid.sheet) in {"jobs", "mechanics"} - unwanted - {sheet.kind for sheet in sheets}:
                self.log.faults += _empty(grid.name).faults
        unused = [
            sheet.grid.sheet
            for sheet in sheets
            if sheet.kind in unwanted or (not sheet.kind and sheet.guess in unwanted)
        ]
        sheets = [sheet for sheet in sheets if sheet.grid.sheet not in unused]
        # The sheet with the table's own name comes first, so that a repeated id is the other sheet's fault.
        for sheet in sorted(sheets, key=lambda sheet: not named_kind(sheet.grid.sheet)):
            self._add_table(sheet, upload)
        for kind in KINDS:
            if len(names := [sheet.grid.sheet for sheet in sheets if sheet.kind == kind]) > 1:
                text = f"The sheets {all_quoted(names, 12)} were read together as {KINDS[kind].lower()}."
                self.log.of(upload.name).note(text, revised=True)
        self.uploads.append(replace(upload, unused_sheets=(*upload.unused_sheets, *unused)))

    def _add_table(self, sheet: Sheet, upload: Upload) -> None:
        grid, log, kind = sheet.grid, self.log.of(sheet.grid.name), sheet.kind
        if sheet.why_not:
            log.note(f"Left out. {sheet.why_not}", revised=True)
        elif not kind and upload.kind != "plan":
            is_likely = not grid.is_hidden and (
                not grid.sheet or kind_named(grid.sheet) or sheet.guess not in ("", "mechanics", "plan")
            )
            log.note(f"Left out. {_NO_TABLE}", warning=bool(is_likely))
        elif kind and grid.is_hidden:
            meanwhile = "It was read, as no visible sheet holds that table."
            kind = "" if log.ask("This sheet is hidden.", meanwhile, {"leave_out": "Leave it out"}) else kind
        mends = [mend for mend in upload.mends if mend.sheet == grid.sheet]
        self.tables.append(make_table(grid, sheet.header, kind, sheet.layout, mends, log))

    def _sheet(self, grid: Grid) -> Sheet:
        if not grid.rows:
            raise _empty(grid.name)
        header = find_header(grid)
        return Sheet(grid, header, self.options.layouts.get(header.key, Layout()))


def _empty(name: str) -> Refusal:
    return refusal(name, "It is empty. It needs a row of headings, and a row for each record.")
