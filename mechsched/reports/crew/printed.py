"""Run sheets as a PDF, each on pages of its own, with a code to scan for the way to each job."""

from itertools import groupby, zip_longest

import segno
from matplotlib.path import Path

from mechsched.reports.crew.stops import RunSheet, Stop
from mechsched.reports.document import Cards
from mechsched.reports.drawing import canvas, styles
from mechsched.reports.drawing.canvas import CENTRE, Box, Canvas, rounded
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.pages import Pages
from mechsched.reports.drawing.styles import BODY, PALETTE, QUIET
from mechsched.reports.pdf import KIND, draw_cards
from mechsched.views.style.theme import Display

PAD_PT = 9
CODE_PT = 58
DRIVE_PT = 20
WHEN_LEFT_PT, WHEN_PT = 36, 132
LABELS_LEFT_PT, LABELS_PT = 178, 58
VALUES_LEFT_PT = LABELS_LEFT_PT + LABELS_PT + 6

Line = tuple[str, Type]


def to_pdf(sheets: list[RunSheet], title: str, display: Display) -> bytes:
    printed = []
    for sheet in sheets:
        pages = Pages(*styles.paper_pt(display))
        pages.write("Run sheet", KIND)
        pages.write(sheet.mechanic, styles.TITLE)
        pages.write(sheet.subtitle, QUIET)
        if sheet.figures:
            draw_cards(pages, Cards(sheet.figures))
        pages.y += 6
        for stop in sheet.stops:
            _stop(pages, stop)
        pages.need(DRIVE_PT)
        _drive(pages, sheet.ending, has_line=bool(sheet.stops and sheet.ending))
        printed += pages.with_footers(f"{title} · {sheet.mechanic}")
    return canvas.to_pdf(printed, title)


def _stop(pages: Pages, stop: Stop) -> None:
    """Details that are longer than a page go on over the next."""
    when, details = _when(stop), _details(stop, pages.body.width - VALUES_LEFT_PT - CODE_PT - 3 * PAD_PT)
    most = int((pages.body.height - DRIVE_PT - 2 * PAD_PT) / BODY.line_pt)
    for first in range(0, len(details), most):
        lines = details[first : first + most]
        height_pt = 2 * PAD_PT + max(sum(style.line_pt for _, style in when), len(lines) * BODY.line_pt, CODE_PT + 11)
        pages.need(height_pt + DRIVE_PT)
        _drive(pages, "" if first else stop.drive, has_line=bool(stop.drive))
        page, box = pages.page, pages.rest._replace(height=height_pt)
        page.rect(box, None, PALETTE.border, radius=5)
        top = y = box.top + PAD_PT
        page.dot(box.left + 18, top + 8, 19, PALETTE.accent, PALETTE.accent)
        page.text(box.left + 18, top + 8, str(stop.number), Type(11, PALETTE.paper, True), CENTRE)
        for text, style in when:
            y = page.paragraph(box.left + WHEN_LEFT_PT, y, [text], style)
        for number, (label, value) in enumerate(lines):
            page.paragraph(box.left + LABELS_LEFT_PT, top + number * BODY.line_pt, [label], QUIET)
            page.paragraph(box.left + VALUES_LEFT_PT, top + number * BODY.line_pt, [value], BODY)
        _navigation(page, Box(box.right - PAD_PT - CODE_PT, top, CODE_PT, CODE_PT), stop.link)
        pages.y = box.bottom


def _when(stop: Stop) -> list[Line]:
    texts = [
        (stop.time, styles.HEADING),
        (f"Job {stop.job.id}", styles.LEAD),
        (stop.promised, BODY),
        *((mark, BODY._replace(colour=PALETTE.warning)) for mark in stop.marks),
    ]
    return [(line, style) for text, style in texts for line in style.wrap(text, WHEN_PT)]


def _details(stop: Stop, width_pt: float) -> list[tuple[str, str]]:
    rows: list[tuple[str, str]] = []
    for label, value in stop.details:
        rows += zip_longest(QUIET.wrap(label, LABELS_PT), BODY.wrap(value, width_pt), fillvalue="")
    return rows


def _drive(pages: Pages, text: str, *, has_line: bool) -> None:
    x = pages.body.left + 18
    if has_line:
        pages.page.line([(x, pages.y), (x, pages.y + DRIVE_PT)], PALETTE.muted, 1, dash=2)
    pages.page.text(pages.body.left + WHEN_LEFT_PT * has_line, pages.y + DRIVE_PT / 2, text, QUIET)
    pages.y += DRIVE_PT


def _navigation(page: Canvas, box: Box, link: str) -> None:
    """Paper cannot be clicked, so the link is also a QR code."""
    rows = segno.make_qr(link, error="L", mask=2).matrix
    unit_pt, runs = box.width / len(rows), []
    for down, row in enumerate(rows):
        across = 0
        for is_dark, modules in groupby(row):
            length = len(list(modules))
            if is_dark:
                runs.append(
                    rounded(Box(box.left + across * unit_pt, box.top + down * unit_pt, length * unit_pt, unit_pt))
                )
            across += length
    page.path(Path.make_compound_path(*runs), "black")
    page.text(box.left + box.width / 2, box.bottom + 10, "Navigate", KIND, CENTRE, url=link)
