"""What all Plotly figures share: the look, and text that is shown as typed."""

import html
import textwrap
from collections.abc import Sequence
from typing import Any

from mechsched.views.style.theme import FONT, Display

Json = dict[str, Any]

CLEAR = "rgba(0,0,0,0)"
HOVER_WIDTH = 56
HOVER_LINES_A_FACT = 4


def literal(text: object) -> str:
    """Plotly reads tags, entities, `$…$` and `%{…}` in labels."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%{", "&#37;{")


def hover_text(details: Sequence[str]) -> str:
    """A bold heading, then a line a fact."""
    heading, *facts = (
        "<br>".join(map(literal, _wrapped(line))) if len(line) > HOVER_WIDTH else literal(line) for line in details
    )
    return "<br>".join([f"<b>{heading}</b>", *facts])


def base_layout(display: Display) -> Json:
    palette = display.palette
    return {
        "template": "none",
        "font": {"family": FONT, "size": 13, "color": palette.ink},
        "paper_bgcolor": CLEAR,
        "plot_bgcolor": CLEAR,
        "showlegend": False,
        "hovermode": "closest",
        "hoverlabel": {
            "bgcolor": palette.paper,
            "bordercolor": palette.border,
            "font": {"family": FONT, "size": 13, "color": palette.ink},
            "align": "left",
        },
    }


def _wrapped(line: str) -> list[str]:
    return textwrap.wrap(line, HOVER_WIDTH, max_lines=HOVER_LINES_A_FACT, placeholder="…")
