"""Run sheets as one small HTML file, which reads well on a phone."""

from html import escape

from mechsched.reports.crew.stops import RunSheet, Stop
from mechsched.reports.document import Cards
from mechsched.reports.writers.web_page import block, masthead, page


def to_html(sheets: list[RunSheet], title: str) -> bytes:
    return page(title, "\n".join(map(_sheet, sheets)), [])


def _sheet(sheet: RunSheet) -> str:
    head = masthead("Run sheet", sheet.mechanic, sheet.subtitle) + block(Cards(sheet.figures))
    stops = "\n".join(map(_stop, sheet.stops))
    return f'<section class="sheet">{head}{stops}<p class="drive">{escape(sheet.ending)}</p></section>'


def _stop(stop: Stop) -> str:
    marks = "".join(f'<p class="warning">{escape(mark)}</p>' for mark in stop.marks)
    details = "".join(f"<dt>{escape(label)}</dt><dd>{escape(text)}</dd>" for label, text in stop.details)
    return (
        f'<p class="drive">{escape(stop.drive)}</p><div class="stop">'
        f"<div><h3>{stop.number}. {stop.time}</h3><b>Job {escape(stop.job.id)}</b><p>{stop.promised}</p>{marks}</div>"
        f'<dl>{details}</dl><a href="{escape(stop.link)}" rel="noreferrer">Navigate</a></div>'
    )
