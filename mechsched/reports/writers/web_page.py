"""A report as one HTML file with interactive charts. It needs no network, and is forbidden to use one."""

import base64
import hashlib
from html import escape
from importlib.resources import files

from plotly.io.json import to_json_plotly
from plotly.offline import get_plotlyjs

from mechsched.reports.document import Block, Cards, Charts, Exhibit, Finding, Heading, Notes, Report, Table
from mechsched.reports.drawing.styles import PALETTE, TINT
from mechsched.views.charts.description import Map
from mechsched.views.charts.figure import figure_json, natural_height
from mechsched.views.style.theme import DEFAULT_DISPLAY, FONT, Display

CHART_PX = 340
_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; worker-src blob:; connect-src blob: data:"
)


def to_html(report: Report) -> bytes:
    tone, sign = ("good", "✓ ") if report.is_proven else ("warning", "")
    badge = f'<span class="status {tone}">{sign}{escape(report.status)}</span>' if report.status else ""
    head = masthead(report.kind, report.title, report.settings, badge)
    body = "\n".join(block(shown, report.display) for shown in report.shown_blocks)
    scripts = [get_plotlyjs(), _asset("charts.js")] if report.charts else []
    return page(report.name, head + body, scripts)


def page(title: str, body: str, scripts: list[str]) -> bytes:
    names = ("paper", "ink", "muted", "grid", "accent", "good", "warning")
    colours = "".join(f"--{name}:{getattr(PALETTE, name)};" for name in names)
    # A browser reads every line end as a line feed before it takes the hash.
    scripts = [script.replace("\r\n", "\n") for script in scripts]
    hashes = (f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'" for script in scripts)
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}; script-src blob: {" ".join(hashes)}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">\n'
        f"<title>{escape(title)}</title>\n"
        f"<style>:root{{{colours}--tint:{TINT};--font:{FONT}}}\n{_asset('report.css')}</style></head>\n"
        f"<body><main>{body}<footer><b>mechsched</b> {escape(title)}</footer></main>\n"
        f"{''.join(f'<script>{script}</script>' for script in scripts)}</body></html>\n"
    ).encode(errors="replace")


def masthead(kind: str, title: str, subtitle: str, badge: str = "") -> str:
    return f"<header>{badge}<b>{escape(kind)}</b><h1>{escape(title)}</h1><p>{escape(subtitle)}</p></header>"


def block(shown: Block, display: Display = DEFAULT_DISPLAY) -> str:
    match shown:
        case Heading():
            return f"<h2>{escape(shown.title)}</h2><p>{escape(shown.explanation)}</p>"
        case Finding():
            notes = "".join(f"<p>{escape(note)}</p>" for note in shown.notes)
            warnings = "".join(f'<p class="warning">{escape(warning)}</p>' for warning in shown.warnings)
            return f'<div class="finding"><b>{escape(shown.sentence)}</b>{notes}{warnings}</div>'
        case Cards():
            cards = (
                f'<div title="{help}"><span>{label}</span><b>{value}</b><span>{note}</span></div>'
                for label, value, note, help in (map(escape, figure) for figure in shown.figures)
            )
            return f'<div class="cards">{"".join(cards)}</div>'
        case Charts():
            return f'<div class="charts">{"".join(_chart(each, display) for each in shown.charts)}</div>'
        case Notes():
            return f"<ul>{''.join(f'<li>{escape(sentence)}</li>' for sentence in shown.sentences)}</ul>"
        case Table():
            return _table(shown)


def _chart(shown: Exhibit, display: Display) -> str:
    chart = shown.chart
    is_map, height_px = isinstance(chart.body, Map), max(natural_height(chart), CHART_PX)
    # The browser's map has only round stops.
    signs = {"■": "●", "◆": "●"} if is_map else {}
    keys = "".join(
        f'<span><i style="color:{colour}">{signs.get(sign, sign)}</i> {escape(meaning)}</span>'
        for sign, colour, meaning in chart.keys
    )
    data = to_json_plotly(figure_json(chart, display, height_px)).replace("<", "\\u003c")
    return (
        f'<figure style="flex-grow:{shown.share}"><figcaption><b>{escape(chart.title)}</b>{keys}</figcaption>'
        f'<div class="{"map" if is_map else "plot"}" id="{escape(chart.name)}" style="height:{height_px}px"></div>'
        f'<script type="application/json">{data}</script></figure>'
    )


def _table(table: Table) -> str:
    columns = table.columns
    kinds = [' class="amount"' if column.is_figures else "" for column in columns]

    def row(tag: str, cells: tuple[str, ...]) -> str:
        return "".join(f"<{tag}{kind}>{escape(cell)}</{tag}>" for cell, kind in zip(cells, kinds, strict=True))

    head, *body = zip(*((heading, *cells) for heading, cells in columns), strict=True)
    rows = "\n".join(f"<tr>{row('td', cells)}</tr>" for cells in body)
    return (
        f"<h3>{escape(table.title)}</h3><p>{escape(table.explanation)}</p>"
        f'<div class="table{" total" * table.has_total}"><table><thead><tr>{row("th", head)}</tr></thead>'
        f"<tbody>{rows}</tbody></table></div>"
    )


def _asset(name: str) -> str:
    return (files("mechsched.reports.writers") / "assets" / name).read_text(encoding="utf-8")
