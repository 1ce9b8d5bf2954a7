"""Sizes of type and paper. A report is always light, since it is printed or pasted into a white page."""

from mechsched.reports.drawing.lettering import Type
from mechsched.views.style.theme import LIGHT, Display, blend

PALETTE = LIGHT
TINT = blend(LIGHT.shift, LIGHT.paper, 0.4)
MARGIN_PT = 38
LETTER_PT, A4_PT = (612.0, 792.0), (595.28, 841.89)

TITLE = Type(21, LIGHT.ink, True)
FINDING = Type(13.5, LIGHT.ink, True)
HEADING = Type(13, LIGHT.ink, True)
LEAD = Type(10.5, LIGHT.ink, True)
BODY = Type(9.5, LIGHT.ink)
QUIET = Type(9.5, LIGHT.muted)
SMALL = Type(8.5, LIGHT.muted)
LABEL = Type(8.5, LIGHT.ink)
NOTICE = Type(7.5, LIGHT.warning)
STRONG = Type(8.5, LIGHT.ink, True)


def paper_pt(display: Display) -> tuple[float, float]:
    """Upright. Those who count in kilometres print on A4."""
    return A4_PT if display.kilometres else LETTER_PT
