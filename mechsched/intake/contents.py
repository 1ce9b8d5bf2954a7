"""Opens uploads, and sorts what is in them into tables and calendars."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath

from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Fault, Log, Refusal, refusal
from mechsched.intake.formats.delimited import text_grid
from mechsched.intake.formats.encodings import ENCODINGS, Decoded, decode
from mechsched.intake.formats.file_types import file_type
from mechsched.intake.formats.grid import Grid
from mechsched.intake.formats.web_page import is_web_page, page_grids
from mechsched.intake.formats.workbook import workbook_grids
from mechsched.intake.limits import check_size
from mechsched.intake.options import Layout, ReadOptions, Upload
from mechsched.intake.tables.fields import KINDS
from mechsched.intake.tables.headings import guess_kind, known_count, missing_columns
from mechsched.intake.tables.table import Table, header_key, header_position, make_table

MAX_ARCHIVE_FILES = 2000
_CALENDAR = re.compile(r"\s*BEGIN:V(CALENDAR|EVENT)", re.IGNORECASE)


@dataclass(frozen=True)
class CalendarFile:
    name: str
    text: str = field(repr=False)


@dataclass
class Contents:
    log: Log = field(default_factory=Log)
    tables: list[Table] = field(default_factory=list)
    calendars: list[CalendarFile] = field(default_factory=list)
    uploads: list[Upload] = field(default_factory=list)
    unreadable: list[Upload] = field(default_factory=list)

    @property
    def kinds(self) -> set[str]:
        return {table.kind for table in self.tables if table.kind} | ({"availability"} if self.calendars else set())

    def add(self, upload: Upload, options: ReadOptions, unwanted: frozenset[str] = frozenset()) -> None:
        """A file that cannot be opened becomes a fault. Sheets of `unwanted` kinds are passed over."""
        try:
            match file_type(upload.name, upload.data):
                case "archive":
                    for member in unpack(upload):
                        self.add(member, options, unwanted)
                case "text":
                    self._add_text(upload, options)
                case format:
                    self._add_workbook(upload, workbook_grids(upload.name, upload.data, format), options, unwanted)
        except Refusal as refused:
            self.log.faults += refused.faults
            self.unreadable.append(upload)

    def add_grid(self, grid: Grid, kind: str, options: ReadOptions) -> None:
        if not grid.rows:
            raise _empty(grid.name)
        self.tables.append(self._table(grid, header_key(grid), Upload(grid.file, b"", kind), options, self.log))

    def _add_text(self, upload: Upload, options: ReadOptions) -> None:
        decoded = decode(upload.name, upload.data)
        if _CALENDAR.match(decoded.text):
            if upload.kind not in ("", "availability"):
                problem = f"This is a calendar, not a table of {upload.kind}. Give a CSV or .xlsx file."
                raise refusal(upload.name, problem)
            # Lines are folded by bytes, so a fold can lie inside a letter.
            decoded = decode(upload.name, re.sub(rb"\r?\n[ \t]", b"", upload.data))
            lines = (line.rstrip() for line in re.split(r"[\r\n]+", decoded.text))
            self.calendars.append(CalendarFile(upload.name, "\n".join(lines)))
        elif is_web_page(decoded.text):
            return self._add_workbook(upload, page_grids(upload.name, decoded.text), options, frozenset())
        else:
            grid = text_grid(upload.name, decoded.text, decoded.encoding, known_count)
            if not grid.rows:
                raise _empty(upload.name)
            key = header_key(grid)
            if chosen := options.layouts.get(key, Layout()).encoding:
                grid = self._in_chosen_encoding(upload, chosen, decoded) or grid
                decoded = decoded._replace(guessed=False)
            self.tables.append(self._table(grid, key, upload, options, self.log))
        if decoded.guessed:
            is_mixed = decoded.encoding == "utf-8"
            name = "a mix of UTF-8 and Windows-1252" if is_mixed else ENCODINGS[decoded.encoding]
            self.log.note(upload.name, f"The text was read as {name}. If names look wrong, save it as UTF-8.")
        self.uploads.append(upload)

    def _in_chosen_encoding(self, upload: Upload, chosen: str, detected: Decoded) -> Grid | None:
        name = ENCODINGS.get(chosen, chosen)
        with suppress(Refusal):
            text = decode(upload.name, upload.data, chosen).text
            if (grid := text_grid(upload.name, text, chosen, known_count)).rows:
                is_odd = text != detected.text and not detected.guessed
                doubt = f", though it looks like {detected.encoding.upper()}" if is_odd else ""
                self.log.note(upload.name, f"The text was read as {name}, as you chose{doubt}.", warning=is_odd)
                return grid
        self.log.warn(upload.name, f"The text cannot be read as {name}, so that choice was set aside.")
        return None

    def _add_workbook(
        self, upload: Upload, everything: list[Grid], options: ReadOptions, unwanted: frozenset[str]
    ) -> None:
        def chosen_kind(grid: Grid) -> str:
            return options.layouts.get(header_key(grid), Layout()).kind

        def kind_of(grid: Grid) -> str:
            header = grid.rows[header_position(grid)]
            return chosen_kind(grid) or _named_kind(grid.sheet) or guess_kind(header, grid.sheet)

        if not any(grid.rows for grid in everything):
            raise _empty(upload.name)
        for grid in everything:
            if not grid.rows and _named_kind(grid.sheet) in {"jobs", "mechanics"} - unwanted:
                self.log.faults += _empty(grid.name).faults
        grids = [grid for grid in everything if grid.rows and grid.sheet not in upload.unused_sheets]
        unused = list(upload.unused_sheets)
        for grid, kind in _choose_sheets(grids, [kind_of(grid) for grid in grids], upload.kind):
            if kind in unwanted:
                unused.append(grid.sheet)
            else:
                is_sure = upload.kind or _named_kind(grid.sheet) or chosen_kind(grid) or len(grids) == 1
                self._add_sheet(grid, replace(upload, kind=kind), options, bool(is_sure))
        self.uploads.append(replace(upload, unused_sheets=tuple(unused)))

    def _add_sheet(self, grid: Grid, upload: Upload, options: ReadOptions, is_sure: bool) -> None:
        """Workbooks have sheets of notes and sums, so one that only partly looks like a table is no fault."""
        if grid.excess and upload.kind:
            raise grid.excess
        log = Log()
        table = self._table(grid, header_key(grid), upload, options, log)
        if upload.kind and (is_sure or not missing_columns(upload.kind, table.fields)):
            self.log.absorb(log)
        else:
            table = replace(table, kind="", fields=("",) * len(table.fields))
        self.tables.append(table)

    @staticmethod
    def _table(grid: Grid, key: str, upload: Upload, options: ReadOptions, log: Log) -> Table:
        mends = [mend for mend in upload.mends if mend.sheet == grid.sheet]
        return make_table(grid, upload.kind, key, options.layouts.get(key, Layout()), mends, log)


def _choose_sheets(grids: list[Grid], kinds: list[str], wanted: str) -> Iterator[tuple[Grid, str]]:
    """A sheet that has a table's own name shuts out look-alikes, such as last week's copy."""
    named = {_named_kind(grid.sheet) for grid in grids}
    kinds = [
        kind if kind not in named or _named_kind(grid.sheet) else "" for grid, kind in zip(grids, kinds, strict=True)
    ]
    if wanted and grids:
        yield grids[kinds.index(wanted) if wanted in kinds else 0], wanted
    else:
        yield from zip(grids, kinds, strict=True)


def _named_kind(sheet: str) -> str:
    name = fold(sheet).removesuffix(".csv")
    return name if name in KINDS else ""


def _empty(name: str) -> Refusal:
    return Refusal([Fault(name, "It is empty. It needs a row of headings, and a row for each record.")])


def unpack(archive: Upload) -> list[Upload]:
    """The tables and calendars in a .zip, which is how Google Calendar exports them."""
    try:
        with zipfile.ZipFile(io.BytesIO(archive.data)) as opened:
            paths = {member: PurePosixPath(member.filename) for member in opened.infolist()}
            wanted = [
                member
                for member, path in paths.items()
                if path.suffix.lower() in (".csv", ".tsv", ".txt", ".ics") and not path.name.startswith(".")
            ]
            if not 0 < len(wanted) <= MAX_ARCHIVE_FILES:
                raise refusal(archive.name, f"An archive must hold from 1 to {MAX_ARCHIVE_FILES:,} CSV or .ics files.")
            for member in wanted:
                check_size(paths[member].name, member.file_size)
            uploads = [Upload(paths[member].name, opened.read(member), archive.kind) for member in wanted]
    except Refusal:
        raise
    except Exception as error:  # Each of zipfile's codecs has errors of its own.
        raise refusal(archive.name, "This archive is damaged or has a password. Unpack it first.") from error
    if any(upload.data.startswith(b"PK\x03\x04") for upload in uploads):
        raise refusal(archive.name, "This archive holds another one. Unpack it first.")
    return uploads
