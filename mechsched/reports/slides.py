"""A chart as a picture the size of a slide, which says by itself what it shows."""

from mechsched.reports.document import Chart, Report
from mechsched.reports.drawing import canvas, styles
from mechsched.reports.drawing.canvas import Box, Canvas
from mechsched.reports.drawing.pages import keyed_chart, logo

SLIDE_PT = 768, 432
SLIDE_PX = 1920
TITLE = styles.TITLE._replace(size_pt=18)


def to_png(report: Report, chart: Chart | None) -> bytes:
    """With no chart, as on an empty day, the picture says why there is none."""
    slide = Canvas(*SLIDE_PT)
    box = slide.box.inset(28, 18, 28, 14)
    about, settings, finding = chart.caption if chart else (report.title, report.settings, report.finding.sentence)
    title = f"{chart.title if chart else report.kind} · {about}"
    top = slide.paragraph(box.left, box.top, TITLE.wrap(title, box.width), TITLE)
    top = slide.paragraph(box.left, top, styles.QUIET.wrap(settings, box.width), styles.QUIET)
    lines = styles.LEAD.wrap(finding, box.width - 80) if chart else []
    foot = box.bottom - max(1, len(lines)) * styles.LEAD.line_pt
    slide.paragraph(box.left, foot, lines, styles.LEAD)
    logo(slide, box.right - 60, box.bottom - 6, 11)
    if chart:
        keyed_chart(slide, Box(box.left, top + 6, box.width, foot - top - 14), chart)
    else:
        slide.paragraph(box.left, top + 120, styles.FINDING.wrap(finding, box.width), styles.FINDING)
    return canvas.to_png(slide, SLIDE_PX, title, f"{finding} {settings}")
