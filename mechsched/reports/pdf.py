"""A report as a PDF, whose text can be searched and copied."""

from mechsched.reports.document import Block, Cards, Charts, Finding, Heading, Notes, Report, Table
from mechsched.reports.drawing import canvas, styles
from mechsched.reports.drawing.canvas import CENTRE, Box
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.pages import Pages, titled_chart
from mechsched.reports.drawing.styles import PALETTE
from mechsched.reports.drawing.table import draw_table
from mechsched.views.style.theme import blend

GAP_PT = 13
CARD_PT = 57
KIND = Type(9.5, PALETTE.accent, True)


def to_pdf(report: Report) -> bytes:
    pages = Pages(*reversed(styles.paper_pt(report.display)))
    _masthead(pages, report)
    for block in report.shown_blocks:
        _draw(pages, block)
    name = f"{report.kind} · {report.title}"
    return canvas.to_pdf(pages.with_footers(name), name)


def draw_cards(pages: Pages, cards: Cards) -> None:
    pages.need(CARD_PT, GAP_PT - 2)
    page, row = pages.page, pages.rest._replace(height=CARD_PT)
    for figure, box in zip(cards.figures, row.columns([1] * len(cards.figures), 8), strict=True):
        page.rect(box, styles.TINT, radius=5)
        lines = (figure.label, styles.SMALL, 12), (figure.value, Type(18, PALETTE.ink, True), 28.5)
        for text, style, down_pt in (*lines, (figure.note, styles.SMALL, 45.5)):
            shrink = min(1, (box.width - 18) / max(1, style.width_pt(text)))
            page.text(box.left + 10, box.top + down_pt, text, style._replace(size_pt=style.size_pt * shrink))
    pages.y = row.bottom


def _masthead(pages: Pages, report: Report) -> None:
    colour, sign = (PALETTE.good, "✓ ") if report.is_proven else (PALETTE.warning, "")
    style, status = Type(9.5, colour, True), sign + report.status
    width_pt = style.width_pt(status) + 20
    pages.write(report.kind, KIND)
    if report.status:
        badge = Box(pages.body.right - width_pt, pages.y + 4, width_pt, 19)
        pages.page.rect(badge, blend(colour, PALETTE.paper, 0.1), radius=9.5)
        pages.page.text(badge.left + width_pt / 2, badge.top + 9.5, status, style, CENTRE)
    pages.write(report.title, styles.TITLE, width_pt=pages.body.width - width_pt - 10)
    pages.write(report.settings, styles.QUIET)


def _draw(pages: Pages, block: Block) -> None:
    match block:
        case Heading():
            pages.need(pages.body.height if block.starts_page else pages.body.height / 2, gap_pt=20)
            pages.write(block.title, styles.HEADING._replace(size_pt=16))
            pages.write(block.explanation, styles.QUIET)
        case Finding():
            _finding(pages, block)
        case Cards():
            draw_cards(pages, block)
        case Charts():
            pages.need(block.least_pt, GAP_PT + 2)
            row = pages.rest._replace(height=min(pages.rest.height, block.most_pt))
            for chart, box in zip(block.charts, row.columns([chart.share for chart in block.charts], 22), strict=True):
                titled_chart(pages.page, box, chart)
            pages.y = row.bottom
        case Notes():
            pages.need(0, gap_pt=5)
            for sentence in block.sentences:
                pages.need(2 * styles.BODY.line_pt, gap_pt=4)
                pages.page.text(pages.body.left + 2, pages.y + styles.BODY.line_pt / 2, "•", styles.QUIET)
                pages.write(sentence, styles.BODY, indent_pt=12)
        case Table():
            draw_table(pages, block)


def _finding(pages: Pages, finding: Finding) -> None:
    pages.need(4 * styles.FINDING.line_pt, GAP_PT)
    page, top = pages.page, pages.y
    pages.write(finding.sentence, styles.FINDING, indent_pt=12)
    for sentences, colour in ((finding.notes, PALETTE.ink), (finding.warnings, PALETTE.warning)):
        for sentence in sentences:
            pages.y += 1.5
            pages.write(sentence, styles.BODY._replace(colour=colour), indent_pt=12)
    bottom = pages.y if pages.page is page else pages.body.bottom
    page.rect(Box(pages.body.left, top + 1, 3, bottom - top - 1), PALETTE.accent, radius=1.5)
