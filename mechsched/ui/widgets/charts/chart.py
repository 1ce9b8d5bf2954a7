"""Any chart on a page, under its title and keys, with a button that saves it for a slide."""

from collections.abc import Callable

import streamlit as st

from mechsched.reports.document import Caption, Exhibit
from mechsched.reports.names import file_stem
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.component import mount
from mechsched.views.charts.description import Chart
from mechsched.views.charts.figure import figure_json
from mechsched.views.style.theme import Display

Describe = Callable[[Display], Exhibit]
"""A slide is light, whatever the page is, so its chart is described anew."""


def show_chart(describe: Callable[[Display], Chart], key: str, caption: Caption, height_px: int | None = None) -> None:
    chart = describe(state.display())
    with blocks.row(wrap=False):
        blocks.legend(chart.title, chart.keys)
        slide_button(lambda display: Exhibit(describe(display), caption), f"{chart.name} {caption.about}", key)
    mount("plot", key, {"figure": figure_json(chart, state.display(), height_px), "alt": f"Chart: {chart.title}"})


def slide_button(describe: Describe, name: str, key: str) -> None:
    display = state.display()

    def build() -> bytes:
        from mechsched.reports.writers.slides import chart_slide

        light = Display(display.twelve_hour, display.kilometres)
        return chart_slide(describe(light), light)

    help = "Save this chart as a picture the size of a slide, with its title and settings."
    with st.container(key=f"controls_slide_{key}", width="content"):
        blocks.download("Slide", f"{file_stem(name)}.png", build, key=f"slide_{key}", help=help, type="tertiary")
