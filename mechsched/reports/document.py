"""What a report holds, whichever kind of file it becomes. All text is plain."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from mechsched.reports.drawing.canvas import Box, Canvas
from mechsched.views.style.formats import Figure
from mechsched.views.style.theme import Display


class Key(NamedTuple):
    """An entry of a chart's legend."""

    sign: str
    colour: str
    meaning: str


class Caption(NamedTuple):
    """What a chart needs around it to stand alone."""

    about: str
    """The days and the region."""
    settings: str
    finding: str


@dataclass(frozen=True)
class Chart:
    name: str
    """For file names and `--chart`."""
    title: str
    caption: Caption
    keys: Sequence[Key]
    draw: Callable[[Canvas, Box], None]
    interactive: Callable[[], go.Figure]
    share: float = 1
    """Of the width, beside other charts."""


class Charts(NamedTuple):
    """Side by side. They take the rest of the page, within these heights."""

    charts: Sequence[Chart]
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


class Table(NamedTuple):
    title: str
    sheet: pd.DataFrame
    explanation: str = ""
    has_total: bool = False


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
    setting_rows: pd.DataFrame
    display: Display

    @property
    def charts(self) -> dict[str, Chart]:
        """By name, the main one first."""
        return {chart.name: chart for block in self.blocks if isinstance(block, Charts) for chart in block.charts}

    @property
    def finding(self) -> Finding:
        return next(block for block in self.blocks if isinstance(block, Finding))

    @property
    def shown_blocks(self) -> list[Block]:
        """A table with no rows says nothing. The settings come last."""
        blocks = [block for block in self.blocks if not isinstance(block, Table) or len(block.sheet)]
        return [*blocks, Table("Settings", self.setting_rows)]
