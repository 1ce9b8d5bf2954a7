"""Which sheets of a workbook are which table. All visible sheets with a table's headings are that table together."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from mechsched.intake.cells.text import fold
from mechsched.intake.columns.fields import FOUND_ELSEWHERE, KINDS, SHIFT_KINDS, missing_columns
from mechsched.intake.columns.kinds import guess_kind, kind_named
from mechsched.intake.columns.matching import match_columns
from mechsched.intake.formats.grid import Cells, Grid
from mechsched.intake.options import Layout
from mechsched.intake.tables.header import Header

_OF_OTHER_PEOPLE = re.compile(r"(?i)customer|client|contact|vendor|supplier|parts|vehicle|lookup|lists?$")


@dataclass
class Sheet:
    grid: Grid
    header: Header
    layout: Layout
    kind: str = ""
    why_not: str = ""
    """Why it is left out, though it looks like a table."""

    @cached_property
    def body(self) -> list[Cells]:
        return self.grid.rows[self.header.last + 1 :]

    @property
    def is_sure(self) -> bool:
        return bool(self.layout.kind or named_kind(self.grid.sheet))

    @cached_property
    def guess(self) -> str:
        titles = (" ".join(row) for row in self.grid.rows[: self.header.first])
        name = next((name for name in (self.grid.sheet, *titles) if kind_named(name) == "time_off"), self.grid.sheet)
        name = name if kind_named(name) or kind_named(self.grid.file) != "time_off" else self.grid.file
        return (
            self.layout.kind
            or named_kind(self.grid.sheet)
            or guess_kind(self.header.cells, self.body, name or self.grid.file)
        )

    def lacks(self, kind: str) -> set[str]:
        return set(missing_columns(kind, match_columns(kind, self.header.cells, self.body)))


def named_kind(sheet: str) -> str:
    name = fold(sheet).removesuffix(".csv").replace(" ", "_")
    return name if name in KINDS else ""


def sort_sheets(sheets: Sequence[Sheet], wanted: str) -> None:
    """Gives each sheet its kind. With `wanted`, the file is known to hold that table and no other."""
    kinds = SHIFT_KINDS if wanted == "availability" else (wanted,) if wanted else tuple(KINDS)
    for kind in kinds:
        alike = [sheet for sheet in sheets if sheet.guess == kind]
        if not alike and kind == wanted:
            alike = [sheet for sheet in sheets if sheet.guess not in kinds] or list(sheets)
        if not alike:
            continue
        lead = min(
            alike,
            key=lambda each: (
                each.grid.is_hidden,
                not each.is_sure,
                kind_named(each.grid.sheet) != kind,
                len(each.lacks(kind)),
            ),
        )
        lacking = lead.lacks(kind)
        if not (lead.is_sure or kind == wanted or len(sheets) == 1 or lacking <= set(FOUND_ELSEWHERE.get(kind, ()))):
            continue
        for sheet in (sheet for sheet in sheets if not sheet.kind):
            if (
                sheet is lead
                or (sheet in alike and (sheet.is_sure or _is_like(sheet, lead, kind)))
                or _has_same_headings(sheet, lead)
            ):
                sheet.kind = kind
    for sheet in sheets:
        if sheet.grid.is_hidden and any(
            other.kind == sheet.kind != "" and not other.grid.is_hidden for other in sheets
        ):
            sheet.kind, sheet.why_not = "", "It is hidden, and a visible sheet holds the same table."


def _has_same_headings(sheet: Sheet, lead: Sheet) -> bool:
    """A sheet's name can sway the guess, as with jobs on a sheet for each crew. Only time off keeps its own."""
    is_other = sheet.is_sure or "time_off" in (sheet.guess, lead.guess) or _OF_OTHER_PEOPLE.search(sheet.grid.sheet)
    return sheet.header.key == lead.header.key and not is_other


def _is_like(sheet: Sheet, lead: Sheet, kind: str) -> bool:
    """Workbooks have sheets of notes, sums and customers, and any list of names could pass for a roster."""
    if kind != "mechanics":
        return sheet.lacks(kind) <= lead.lacks(kind) | ({"mechanic"} if kind in SHIFT_KINDS else set()) and not (
            sheet.lacks(kind) and _OF_OTHER_PEOPLE.search(sheet.grid.sheet)
        )
    own, usual = ({fold(cell) for cell in each.header.cells} for each in (sheet, lead))
    return not _OF_OTHER_PEOPLE.search(sheet.grid.sheet) and len(own & usual) > 0.6 * len(own | usual)
