"""Run sheets as a PDF, each on pages of its own, with a code to scan for the way to each job."""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest

import segno
from reportlab.platypus import CondPageBreak, Flowable, Spacer
from segno.utils import matrix_to_lines  # type: ignore[attr-defined]  # Its stubs leave it out.

from mechsched.reports.crew.stops import RunSheet, Stop
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, Box, Canvas
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import BODY, PALETTE, QUIET
from mechsched.reports.flow.pages import Drawing, Words, body_of, build
from mechsched.reports.flow.table import grid
from mechsched.reports.writers.pdf import KIND, cards
from mechsched.views.style.theme import Display

PAD_PT = 9
CODE_PT = 58
DRIVE_PT = 20
ENDING_PT = 7
"""The drive home may reach into the margin, and is kept with the last job."""
NUMBER_PT, WHEN_PT, LABELS_PT = 27, 142, 67


def to_pdf(sheets: list[RunSheet], title: str, display: Display) -> bytes:
    page_pt = styles.paper_pt(display)
    return build(title, page_pt, [(f"{title} · {each.mechanic}", [*_sheet(each, body_of(page_pt))]) for each in sheets])


def _sheet(sheet: RunSheet, body: Box) -> Iterator[Flowable]:
    yield from (Words("Run sheet", KIND), Words(sheet.mechanic, styles.TITLE), Words(sheet.subtitle, QUIET))
    yield from (*([cards(sheet.figures)] if sheet.figures else []), Spacer(0, 6))
    for stop in sheet.stops:
        card = _card(stop, body.width)
        kept_pt = DRIVE_PT + card.wrap(body.width, body.height)[1] + ENDING_PT * (stop is sheet.stops[-1])
        yield CondPageBreak(min(kept_pt, body.height / 2))
        yield from (_drive(stop.drive, has_line=bool(stop.drive)), card)
    yield _drive(sheet.ending, has_line=bool(sheet.stops and sheet.ending), room_pt=ENDING_PT)


def _card(stop: Stop, width_pt: float) -> Flowable:
    def number(canvas: Canvas, box: Box) -> None:
        canvas.dot(9, 8, 19, PALETTE.accent, PALETTE.accent)
        canvas.text(9, 8, str(stop.number), Type(11, PALETTE.paper, True), CENTRE)

    when = [Words(stop.time, styles.HEADING), Words(f"Job {stop.job.id}", styles.LEAD), Words(stop.promised, BODY)]
    when += [Words(mark, BODY._replace(colour=PALETTE.warning)) for mark in stop.marks]
    code_pt = CODE_PT + 3 * PAD_PT
    values_pt = width_pt - NUMBER_PT - WHEN_PT - LABELS_PT - code_pt
    # Wrapped beforehand, line beside line, so that each value starts beside its label.
    lines = [
        pair
        for label, value in stop.details
        for pair in zip_longest(
            QUIET.wrap(label, LABELS_PT - PAD_PT), BODY.wrap(value, values_pt - PAD_PT), fillvalue=""
        )
    ]
    labels, values = ("\n".join(column) for column in zip(*lines, strict=True))
    code = Drawing(partial(_navigation, stop.link), CODE_PT + 11)
    row = Drawing(number, 19), when, Words(labels, QUIET), Words(values, BODY), code
    # The rounded corners clip the outer half of the line.
    looks = ("BOX", (0, 0), (-1, -1), 1.2, PALETTE.border), ("ROUNDEDCORNERS", [5] * 4)
    return grid([row], [NUMBER_PT, WHEN_PT, LABELS_PT, values_pt, code_pt], *looks, pad_pt=(PAD_PT, PAD_PT, 0, PAD_PT))


def _drive(text: str, *, has_line: bool, room_pt: float = DRIVE_PT) -> Drawing:
    def draw(canvas: Canvas, box: Box) -> None:
        if has_line:
            canvas.line([(18, 0), (18, DRIVE_PT)], PALETTE.muted, 1, dash=2)
        canvas.text((NUMBER_PT + PAD_PT) * has_line, DRIVE_PT / 2, text, QUIET)

    return Drawing(draw, room_pt)


def _navigation(link: str, canvas: Canvas, box: Box) -> None:
    """Paper cannot be clicked, so the link is also a QR code."""
    rows = segno.make_qr(link, error="L", mask=2).matrix
    left, unit_pt = box.right - PAD_PT - CODE_PT, CODE_PT / len(rows)
    runs = matrix_to_lines(rows, 0, 0)
    dark = (Box(left + x * unit_pt, y * unit_pt, (end - x) * unit_pt, unit_pt) for (x, y), (end, _) in runs)
    canvas.rects(dark, "#000000")
    canvas.text(left + CODE_PT / 2, CODE_PT + 10, "Navigate", KIND, CENTRE, url=link)
