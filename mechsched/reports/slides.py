"""A chart as a picture the size of a slide, which says by itself what it shows."""

import io

from PIL.PngImagePlugin import PngInfo
from pypdfium2 import PdfDocument

from mechsched.reports.document import Caption, Exhibit, Report
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import ONE_AT_A_TIME, Box, Canvas, Pdf
from mechsched.reports.drawing.charts import draw_chart, logo
from mechsched.reports.drawing.lettering import NO_FONT

SLIDE_PT = 768, 432
PX_A_PT = 2.5
TITLE = styles.TITLE._replace(size_pt=18)


def to_slide(report: Report, shown: Exhibit | None) -> bytes:
    """It is drawn as a PDF's page. With no chart, as on an empty day, it says why there is none."""
    about, settings, finding = (
        shown.caption if shown else Caption(report.title, report.settings, report.finding.sentence)
    )
    title, file, words = f"{shown.chart.title if shown else report.kind} · {about}", io.BytesIO(), PngInfo()
    with ONE_AT_A_TIME:
        slide = Canvas(Pdf(None, SLIDE_PT), *SLIDE_PT)
        box = slide.box.inset(28, 18, 28, 14)
        top = slide.paragraph(box.left, box.top, TITLE.wrap(title, box.width), TITLE)
        top = slide.paragraph(box.left, top, styles.QUIET.wrap(settings, box.width), styles.QUIET)
        if shown:
            lines = styles.LEAD.wrap(finding, box.width - 80)
            foot = box.bottom - len(lines) * styles.LEAD.line_pt
            slide.paragraph(box.left, foot, lines, styles.LEAD)
            draw_chart(shown.chart, report.display, slide, Box(box.left, top + 6, box.width, foot - top - 14))
        else:
            slide.paragraph(box.left, top + 120, styles.FINDING.wrap(finding, box.width), styles.FINDING)
        logo(slide, box.right - 60, box.bottom - 6, 11)
        slide.text(box.left, box.bottom + 6, NO_FONT * slide.pdf.lacks_letters, styles.NOTICE)
        with PdfDocument(slide.pdf.getpdfdata()) as document:
            picture = document[0].render(PX_A_PT).to_pil().copy()
    for key, text in (("Title", title), ("Description", f"{finding} {settings}"), ("Software", "mechsched")):
        words.add_text(key, text)
    picture.save(file, "PNG", pnginfo=words, dpi=(72 * PX_A_PT,) * 2)
    return file.getvalue()
