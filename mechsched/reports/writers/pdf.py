"""A report as a PDF, whose text can be searched and copied."""

from collections.abc import Iterator, Sequence
from functools import partial

from reportlab.platypus import CondPageBreak, Flowable, PageBreakIfNotEmpty, Spacer

from mechsched.reports.document import Block, Cards, Charts, Finding, Heading, Notes, Report, Table
from mechsched.reports.drawing import styles
from mechsched.reports.drawing.canvas import CENTRE, Box, Canvas
from mechsched.reports.drawing.charts import draw_chart
from mechsched.reports.drawing.lettering import Type
from mechsched.reports.drawing.styles import PALETTE
from mechsched.reports.flow.pages import Drawing, Words, body_of, build
from mechsched.reports.flow.table import flow_table, grid
from mechsched.views.style.formats import Figure
from mechsched.views.style.theme import Display, blend

GAP_PT = 13
CARD_PT = 57
KIND = Type(9.5, PALETTE.accent, True)


def to_pdf(report: Report) -> bytes:
    page_pt = styles.paper_pt(report.display)[::-1]
    body = body_of(page_pt)
    pieces = [piece for block in report.shown_blocks for piece in _flow(block, body, report.display)]
    return build(report.name, page_pt, [(report.name, [*_masthead(report, body), *pieces])])


def cards(figures: Sequence[Figure]) -> Drawing:
    def draw(canvas: Canvas, row: Box) -> None:
        for figure, box in zip(figures, row.columns([1] * len(figures), 8), strict=True):
            canvas.rect(box, styles.TINT, radius=5)
            lines = (figure.label, styles.SMALL, 12), (figure.value, Type(18, PALETTE.ink, True), 28.5)
            for text, style, down_pt in (*lines, (figure.note, styles.SMALL, 45.5)):
                shrink = min(1, (box.width - 18) / max(1, style.width_pt(text)))
                canvas.text(box.left + 10, box.top + down_pt, text, style._replace(size_pt=style.size_pt * shrink))

    return Drawing(draw, CARD_PT, gap_pt=GAP_PT - 2)


def _masthead(report: Report, body: Box) -> list[Flowable]:
    colour, sign = (PALETTE.good, "✓ ") if report.is_proven else (PALETTE.warning, "")
    style, status = Type(9.5, colour, True), sign + report.status
    width_pt = style.width_pt(status) + 20

    def badge(canvas: Canvas, box: Box) -> None:
        if report.status:
            canvas.rect(Box(box.right - width_pt, 4, width_pt, 19), blend(colour, PALETTE.paper, 0.1), radius=9.5)
            canvas.text(box.right - width_pt / 2, 13.5, status, style, CENTRE)

    row = Words(report.title, styles.TITLE), Drawing(badge, 23)
    title = grid([row], [body.width - width_pt - 10, width_pt + 10], pad_pt=(0, 0, 0, 0))
    return [Words(report.kind, KIND), title, Words(report.settings, styles.QUIET)]


def _flow(block: Block, body: Box, display: Display) -> Iterator[Flowable]:
    match block:
        case Heading():
            yield PageBreakIfNotEmpty() if block.starts_page else CondPageBreak(body.height / 2)
            yield Words(block.title, styles.HEADING._replace(size_pt=16), gap_pt=20)
            yield Words(block.explanation, styles.QUIET)
        case Finding():
            warning = styles.BODY._replace(colour=PALETTE.warning)
            lines = [Words(block.sentence, styles.FINDING), *(Words(note, styles.BODY) for note in block.notes)]
            lines += [Words(sentence, warning) for sentence in block.warnings]
            edge = "LINEBEFORE", (0, 0), (0, -1), 3, PALETTE.accent
            yield from (CondPageBreak(5 * styles.FINDING.line_pt), Spacer(0, GAP_PT))
            yield grid([[line] for line in lines], [body.width - 3], edge, pad_pt=(10.5, 0.5, 0, 1))
        case Cards():
            yield cards(block.figures)
        case Charts():
            yield Drawing(partial(_charts, block, display), block.least_pt, block.most_pt, GAP_PT + 2)
        case Notes() if block.sentences:
            rows = [(Words("•", styles.QUIET), Words(sentence, styles.BODY)) for sentence in block.sentences]
            yield from (Spacer(0, 5), grid(rows, [10, body.width - 10], pad_pt=(2, 4, 0, 0)))
        case Table():
            yield from flow_table(block, body)


def _charts(block: Charts, display: Display, canvas: Canvas, row: Box) -> None:
    for shown, box in zip(block.charts, row.columns([shown.share for shown in block.charts], 22), strict=True):
        draw_chart(shown.chart, display, canvas, canvas.write(box, shown.chart.title, styles.LEAD).inset(top=1))
