"""The pieces that flow down a page, and the pages with their footers.

ReportLab's own paragraphs read markup and know one font, so all text goes through `Words` or a `Drawing`.
"""

import io
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageBreakIfNotEmpty, PageTemplate

from mechsched.reports.drawing import fonts, styles
from mechsched.reports.drawing.canvas import LEFT, ONE_AT_A_TIME, RIGHT, Box, Canvas, Pdf
from mechsched.reports.drawing.charts import logo
from mechsched.reports.drawing.lettering import NO_FONT, Type
from mechsched.reports.drawing.styles import MARGIN_PT, PALETTE


class Drawing(Flowable):
    """As wide as the page or the cell. It takes the rest of the page, within the two heights."""

    def __init__(
        self, draw: Callable[[Canvas, Box], object], least_pt: float, most_pt: float = 0, gap_pt: float = 0
    ) -> None:
        super().__init__()
        self._draw, self._least_pt, self._most_pt, self.spaceBefore = draw, least_pt, most_pt, gap_pt

    def wrap(self, width_pt: float, room_pt: float) -> tuple[float, float]:
        self.width, self.height = width_pt, max(self._least_pt, min(room_pt, self._most_pt))
        return self.width, self.height

    def draw(self) -> None:
        canvas = Canvas(self.canv, self.width, self.height)
        self._draw(canvas, canvas.box)


class Words(Drawing):
    """Text that wraps, and goes on over the next page."""

    def __init__(self, text: str, style: Type, align: float = LEFT, gap_pt: float = 0) -> None:
        super().__init__(lambda canvas, box: canvas.paragraph(align * box.width, 0, self._lines, style, align), 0)
        self._text, self._style, self._align, self.spaceBefore = text, style, align, gap_pt
        self._lines: list[str] = []

    def wrap(self, width_pt: float, room_pt: float) -> tuple[float, float]:
        if self._text and width_pt != self.width:
            self._lines = self._style.wrap(self._text, width_pt)
        self.width, self.height = width_pt, len(self._lines) * self._style.line_pt
        return self.width, self.height

    def split(self, width_pt: float, room_pt: float) -> list["Words"]:
        """As it was last wrapped, because a table gives the width here with the cell's padding in it."""
        fitting = max(0, int(room_pt / self._style.line_pt))
        parts = (self._lines[:fitting], self._lines[fitting:]) if fitting else ()
        return [Words("".join(f"{line}\n" for line in part), self._style, self._align) for part in parts]


class _Footer(Flowable):
    """Names the pages from here on."""

    _ZEROSIZE = True

    def __init__(self, text: str) -> None:
        super().__init__()
        self._text = text

    def draw(self) -> None:
        self.canv.footer = self._text


class _Pages(Pdf):
    """Each page calls a footer that is drawn last of all, when the pages have been counted."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.page_pt, self.footer = options["pagesize"], ""
        self._footers: list[str] = []

    def showPage(self) -> None:
        self.doForm(f"footer{len(self._footers)}")
        self._footers.append(self.footer)
        super().showPage()

    def save(self) -> None:
        for text, section in groupby(range(len(self._footers)), self._footers.__getitem__):
            pages = list(section)
            for number, page in enumerate(pages, 1):
                self.beginForm(f"footer{page}")
                self._draw_footer(text, f"Page {number} of {len(pages)}")
                self.endForm()
        super().save()

    def _draw_footer(self, text: str, place: str) -> None:
        page, body, small = Canvas(self, *self.page_pt), body_of(self.page_pt), styles.SMALL
        y = body.bottom + 18
        page.rule(body.left, body.right, y - 9, PALETTE.grid)
        logo(page, body.left, y, 10)
        page.text(body.left + 68, y, small.fit(text, body.width - 140), small)
        page.text(body.right, y, place, small, RIGHT)
        page.text(body.left, y + 11, NO_FONT * self.lacks_letters, styles.NOTICE)


def body_of(page_pt: tuple[float, float]) -> Box:
    return Box(0, 0, *page_pt).inset(MARGIN_PT, MARGIN_PT - 4, MARGIN_PT, MARGIN_PT + 8)


def build(title: str, page_pt: tuple[float, float], sections: Sequence[tuple[str, Sequence[Flowable]]]) -> bytes:
    """Each section, a footer's text and what flows above it, starts a page and numbers its pages from 1."""
    file, body = io.BytesIO(), body_of(page_pt)
    frame = Frame(body.left, page_pt[1] - body.bottom, body.width, body.height, 0, 0, 0, 0)
    about = {"title": title, "author": "", "subject": "", "creator": "mechsched"}
    document = BaseDocTemplate(
        file,
        pagesize=page_pt,
        pageTemplates=[PageTemplate(frames=[frame])],
        initialFontName=fonts.NAMES[False],
        **about,
    )
    story = [piece for footer, pieces in sections for piece in (PageBreakIfNotEmpty(), _Footer(footer), *pieces)]
    with ONE_AT_A_TIME:
        document.build(story[1:], canvasmaker=_Pages)
    return file.getvalue()
