"""What a report holds, whichever kind of file it becomes. All text is plain."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from mechsched.views.charts.description import Chart, Map
from mechsched.views.style.columns import Columns
from mechsched.views.style.formats import Figure, heading_of
from mechsched.views.style.theme import Display

_FIGURE = re.compile(r"[−+]?[0-9][0-9,.]*( (%|h|pts|min|mi|km))?( [0-9]+ min)?|–|")


class Caption(NamedTuple):
    """What a chart needs around it to stand alone."""

    about: str
    """The days and the region."""
    settings: str
    finding: str
    answers: Sequence[Figure] = ()
    """With these, the finding leads, and they stand beside the chart."""
    warnings: Sequence[str] = ()


class Exhibit(NamedTuple):
    chart: Chart
    caption: Caption

    @property
    def share(self) -> int:
        """Of the width, beside other charts."""
        body = self.chart.body
        return 2 if isinstance(body, Map) else 3 if body.is_timetable else 1


class Charts(NamedTuple):
    """Side by side. They take the rest of the page, within these heights."""

    charts: Sequence[Exhibit]
    least_pt: float = 200
    most_pt: float = 600


class Heading(NamedTuple):
    title: str
    explanation: str = ""
    starts_page: bool = False


class Finding(NamedTuple):
    sentence: str
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


class Cards(NamedTuple):
    figures: Sequence[Figure]


class Notes(NamedTuple):
    sentences: Sequence[str]


class Column(NamedTuple):
    heading: str
    cells: Sequence[str]

    @property
    def is_figures(self) -> bool:
        """Whether it lines up on the right. Ids and ZIPs are digits, but no amounts."""
        return self.heading not in ("Job", "Mechanic", "ZIP", "Region") and all(map(_FIGURE.fullmatch, self.cells))


class Table(NamedTuple):
    title: str
    sheet: Columns
    explanation: str = ""
    has_total: bool = False

    @property
    def columns(self) -> list[Column]:
        """Without those that are empty throughout."""
        texts = (Column(heading_of(name), [str(cell) for cell in cells]) for name, cells in self.sheet.items())
        return [column for column in texts if any(column.cells)]


Block = Heading | Finding | Cards | Charts | Notes | Table


class Fact(NamedTuple):
    """A figure for the workbook's summary. `column` is its name in the JSON, which also gives its format."""

    label: str
    column: str
    value: object


@dataclass(frozen=True)
class Report:
    kind: str
    title: str
    settings: str
    status: str
    is_proven: bool
    blocks: Sequence[Block]
    facts: Sequence[Fact]
    tables: Callable[[], dict[str, pd.DataFrame]]
    """The workbook's sheets, unrounded."""
    setting_rows: Columns
    display: Display

    @property
    def name(self) -> str:
        return f"{self.kind} · {self.title}"

    @property
    def charts(self) -> dict[str, Exhibit]:
        """By name, the main one first."""
        return {each.chart.name: each for block in self.blocks if isinstance(block, Charts) for each in block.charts}

    @property
    def finding(self) -> Finding:
        return next(block for block in self.blocks if isinstance(block, Finding))

    @property
    def shown_blocks(self) -> list[Block]:
        """A table with no rows says nothing. The settings come last."""
        blocks = [block for block in self.blocks if not isinstance(block, Table) or block.columns]
        return [*blocks, Table("Settings", self.setting_rows)]
