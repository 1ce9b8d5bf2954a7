"""A chart as a picture the size of a slide, which says by itself what it shows."""

from mechsched.reports.document import Exhibit, Report
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import Box, Canvas
from mechsched.reports.drawing.charts import draw_chart, logo
from mechsched.reports.drawing.lettering import NO_FONT
from mechsched.reports.drawing.to_png import to_png

SLIDE_PT = 768, 432
SLIDE_PX = 1920
TITLE = styles.TITLE._replace(size_pt=18)


def to_slide(report: Report, shown: Exhibit | None) -> bytes:
    """With no chart, as on an empty day, the picture says why there is none."""
    slide = Canvas(*SLIDE_PT)
    slide.rect(slide.box, styles.PALETTE.paper)
    chart = shown and shown.chart
    box = slide.box.inset(28, 18, 28, 14)
    about, settings, finding = shown.caption if shown else (report.title, report.settings, report.finding.sentence)
    title = f"{chart.title if chart else report.kind} · {about}"
    top = slide.paragraph(box.left, box.top, TITLE.wrap(title, box.width), TITLE)
    top = slide.paragraph(box.left, top, styles.QUIET.wrap(settings, box.width), styles.QUIET)
    lines = styles.LEAD.wrap(finding, box.width - 80) if chart else []
    foot = box.bottom - max(1, len(lines)) * styles.LEAD.line_pt
    slide.paragraph(box.left, foot, lines, styles.LEAD)
    logo(slide, box.right - 60, box.bottom - 6, 11)
    if chart:
        draw_chart(chart, report.display, slide, Box(box.left, top + 6, box.width, foot - top - 14))
    else:
        slide.paragraph(box.left, top + 120, styles.FINDING.wrap(finding, box.width), styles.FINDING)
    slide.text(box.left, box.bottom + 6, NO_FONT * slide.lacks_letters, styles.NOTICE)
    return to_png(slide, SLIDE_PX, title, f"{finding} {settings}")
