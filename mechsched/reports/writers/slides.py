"""A chart as a picture the size of a slide, which says by itself what it shows."""

import io

from PIL.PngImagePlugin import PngInfo
from pypdfium2 import PdfDocument

from mechsched.reports.document import Caption, Exhibit, Report
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import ONE_AT_A_TIME, RIGHT, Box, Canvas, Pdf
from mechsched.reports.drawing.charts import draw_chart, logo
from mechsched.reports.drawing.lettering import NO_FONT, Type
from mechsched.views.charts.description import Chart
from mechsched.views.style.theme import Display

SLIDE_PT = 768, 432
PX_A_PT = 2.5
TITLE = styles.TITLE._replace(size_pt=18)
ANSWER = styles.TITLE._replace(size_pt=15)


def to_slide(report: Report, shown: Exhibit | None) -> bytes:
    """With no chart, as on an empty day, it says why there is none."""
    if shown:
        return chart_slide(shown, report.display)
    return _slide(report.kind, Caption(report.title, report.settings, report.finding.sentence), None, report.display)


def chart_slide(shown: Exhibit, display: Display) -> bytes:
    return _slide(shown.chart.title, shown.caption, shown.chart, display)


def _slide(kind: str, caption: Caption, chart: Chart | None, display: Display) -> bytes:
    """It is drawn as a PDF's page."""
    title, file, words = f"{kind} · {caption.about}", io.BytesIO(), PngInfo()
    with ONE_AT_A_TIME:
        slide = Canvas(Pdf(None, SLIDE_PT), *SLIDE_PT)
        box = slide.box.inset(28, 18, 28, 14)
        if chart and caption.answers:
            draw_chart(chart, display, slide, _advice(slide, box, title, caption))
        else:
            room = slide.write(slide.write(box, title, TITLE), caption.settings, styles.QUIET)
            if chart:
                room = _at_foot(slide, room, caption.finding, styles.LEAD)
                draw_chart(chart, display, slide, room.inset(top=6, bottom=8))
            else:
                slide.write(room.inset(top=120), caption.finding, styles.FINDING)
        logo(slide, box.right - 60, box.bottom - 6, 11)
        slide.text(box.left, box.bottom + 6, NO_FONT * slide.pdf.lacks_letters, styles.NOTICE)
        with PdfDocument(slide.pdf.getpdfdata()) as document:
            picture = document[0].render(PX_A_PT).to_pil().copy()
    answers = (f"{label}: {value}. {note}" for label, value, note, _ in caption.answers)
    description = " ".join((caption.finding, *answers, *caption.warnings, caption.settings))
    for key, text in (("Title", title), ("Description", description), ("Software", "mechsched")):
        words.add_text(key, text)
    picture.save(file, "PNG", pnginfo=words, dpi=(72 * PX_A_PT,) * 2)
    return file.getvalue()


def _advice(slide: Canvas, box: Box, title: str, caption: Caption) -> Box:
    """The finding leads, and the answers stand at the side. Returns the room for the chart."""
    room = slide.write(box, caption.finding, TITLE).inset(top=10)
    room = _at_foot(slide, room, caption.settings, styles.SMALL)
    room = _at_foot(slide, room, " ".join(caption.warnings), styles.NOTICE)
    left, right = room.inset(bottom=8).columns([16, 9], 20)
    _answers(slide, right, caption)
    return slide.write(left, title, styles.LEAD).inset(top=1)


def _at_foot(slide: Canvas, box: Box, text: str, style: Type) -> Box:
    """Clear of the logo. Returns the room above it."""
    lines = style.wrap(text, box.width - 80) if text else []
    room = box.inset(bottom=len(lines) * style.line_pt)
    slide.paragraph(box.left, room.bottom, lines, style)
    return room


def _answers(slide: Canvas, box: Box, caption: Caption) -> None:
    """Cards that share the height, in the largest type that fits."""
    head_pt, gap_pt = 33, 6
    for size_pt in (11, 10.5, 10, 9.5, 9, 8, 7, 6):
        style = styles.BODY._replace(size_pt=size_pt)
        notes = [style.wrap(answer.note, box.width - 20) for answer in caption.answers]
        spare_pt = box.height + gap_pt - sum(head_pt + len(lines) * style.line_pt + gap_pt for lines in notes)
        if spare_pt >= 0:
            break
    top, pad_pt = box.top, max(0, spare_pt) / len(notes)
    for answer, lines in zip(caption.answers, notes, strict=True):
        card = Box(box.left, top, box.width, head_pt + len(lines) * style.line_pt + pad_pt)
        slide.rect(card, styles.TINT, radius=5)
        y = top + 14 + pad_pt / 2
        slide.text(box.left + 10, y + 1, answer.label, styles.LEAD._replace(colour=styles.PALETTE.accent))
        slide.text(box.right - 10, y, answer.value, ANSWER, RIGHT)
        slide.paragraph(box.left + 10, y + 11, lines, style)
        top = card.bottom + gap_pt
