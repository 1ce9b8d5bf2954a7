"""Small pieces of the Study page. They take plain text, and show it as typed."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from pathlib import Path

import pandas as pd
import streamlit as st

from mechsched.reports.document import Caption
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.chart import show_chart
from mechsched.ui.widgets.text import in_html
from mechsched.views.charts.description import Chart
from mechsched.views.export.csv_file import to_csv
from mechsched.views.style.columns import Columns
from mechsched.views.style.theme import Display


def use_style() -> None:
    st.html(Path(__file__).with_name("style.css"))


def results(name: str, *, is_stale: bool) -> st.delta_generator.DeltaGenerator:
    """A place for results, which is dimmed while they answer an earlier question."""
    place = st.container(key=f"study_results_{name}")
    place.html(f"<style>.st-key-study_results_{name} {{ opacity: {0.35 if is_stale else 1}; }}</style>")
    return place


def finding(sentence: str, caveats: Iterable[str], *, is_good: bool) -> None:
    """The answer in a sentence, with what qualifies it right beside it."""
    palette = state.display().palette
    edge = palette.accent if is_good else palette.warning
    lines = "".join(f'<p style="color:{palette.warning}">{in_html(caveat)}</p>' for caveat in caveats)
    st.html(f'<div class="ms-finding" style="--edge:{edge}"><b>{in_html(sentence)}</b>{lines}</div>')


def notes(sentences: Iterable[str]) -> None:
    if items := "".join(f"<li>{in_html(sentence)}</li>" for sentence in sentences):
        st.html(f'<ul class="ms-notes">{items}</ul>')


def charts(
    describe: Callable[[Display], Sequence[Chart]], shown: slice, caption: Caption, height_px: int | None = None
) -> None:
    """Some of several that are described together, side by side."""
    describe = cache(describe)
    chosen = list(enumerate(describe(state.display())))[shown]

    def one(at: int, display: Display) -> Chart:
        return describe(display)[at]

    for column, (at, chart) in zip(st.columns(max(1, len(chosen)), gap="medium"), chosen, strict=False):
        with column:
            show_chart(partial(one, at), f"chart_{chart.name}_study", caption, height_px)


def section(title: str, explanation: str, name: str, table: Callable[[], pd.DataFrame]) -> None:
    """A heading, with the download of its table as `name`.csv."""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.html(f'<div class="ms-section"><h2>{in_html(title)}</h2><p>{in_html(explanation)}</p></div>')
        download("CSV", name, table, "Download this table, unrounded.")


def download(label: str, name: str, table: Callable[[], pd.DataFrame], help: str) -> None:
    blocks.download(label, f"{name}.csv", lambda: to_csv(table()), key=f"download_{name}", help=help)


def figures_table(sheet: Columns, key: str, *, has_total: bool = False) -> None:
    """A table whose columns after the first are figures, which line up on the right."""
    with st.container(key=f"figures_{'total_' if has_total else ''}{key}"):
        blocks.table(sheet)
