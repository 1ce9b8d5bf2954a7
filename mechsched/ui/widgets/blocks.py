"""Small pieces of a page that any page can use. They take plain text, and show it as typed."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mechsched.store.workspace import SUFFIX
from mechsched.ui.session import state
from mechsched.ui.widgets.text import in_html
from mechsched.views.style.columns import Columns
from mechsched.views.style.formats import Figure

Item = TypeVar("Item")

MOST_WRAPPED_ROWS = 60
PHRASE_LETTERS, LONG_CELL_LETTERS = 20, 40
MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".html": "text/html",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv",
    ".ics": "text/calendar",
    ".zip": "application/zip",
    SUFFIX: "application/vnd.sqlite3",
}


def row(key: str | None = None, **look: Any) -> DeltaGenerator:
    """A place for things side by side, centred on one line."""
    return st.container(key=key, horizontal=True, vertical_alignment="center", **look)


def heading(title: str, subtitle: str, status: str = "", *, is_good: bool = False, tag: str = "") -> None:
    palette = state.display().palette
    colour, sign = (palette.good, "✓ ") if is_good else (palette.warning, "")
    badge = f'<span class="ms-status" style="color:{colour}">{sign}{in_html(status)}</span>' if status else ""
    beside = f'<span class="ms-standing">{in_html(tag)}</span>' if tag else ""
    below = f"<p>{in_html(subtitle)}</p>" if subtitle else ""
    st.html(f'<div class="ms-heading"><h1>{in_html(title)}</h1>{beside}{badge}{below}</div>')


def figures(shown: Iterable[Figure], *, is_brief: bool = False) -> None:
    """A row of cards, which wraps where `st.metric` would clip. A brief one leaves out the notes."""
    cards = "".join(
        f'<div class="ms-figure" title="{help}"><span>{label}</span><b>{value}</b><small>{note}</small></div>'
        for label, value, note, help in (map(in_html, figure) for figure in shown)
    )
    st.html(f'<div class="ms-figures {"ms-brief" * is_brief}">{cards}</div>')


def legend(title: str, keys: Iterable[tuple[str, str, str]] = ()) -> None:
    """A chart's title, and its keys as (sign, colour, meaning)."""
    entries = "".join(
        f'<span><i style="color:{colour}">{in_html(sign)}</i> {in_html(meaning)}</span>'
        for sign, colour, meaning in keys
    )
    st.html(f'<div class="ms-legend"><b>{in_html(title)}</b><div>{entries}</div></div>')


def download(
    label: str, file_name: str, build: Callable[[], bytes], icon: str | None = ":material/download:", **look: Any
) -> None:
    """A button whose file is built at the click, which does not run the page again."""
    media_type = MEDIA_TYPES[file_name[file_name.rindex(".") :]]
    st.download_button(label, build, file_name, media_type, on_click="ignore", icon=icon, **look)


def tabs(sections: Mapping[str, Callable[..., object]], key: str, *arguments: object, first: str | None = None) -> None:
    """Only the open one is worked out. Its function is given the `arguments`."""
    made = st.tabs(list(sections), key=key, on_change="rerun", default=first)
    for tab, show in zip(made, sections.values(), strict=True):
        if tab.open:
            with tab:
                show(*arguments)


def one_page(items: Sequence[Item], most: int, key: str) -> Sequence[Item]:
    """With the buttons that turn the pages, if there are several."""
    pages = math.ceil(len(items) / most)
    first = most * (st.pagination(pages, key=f"{key}_{pages}") - 1) if pages > 1 else 0
    return items[first : first + most]


def table(sheet: pd.DataFrame | Columns) -> None:
    """A short table shows its sentences whole. A long one can be sorted and searched instead."""
    frame = pd.DataFrame(sheet)
    if len(frame) > MOST_WRAPPED_ROWS:
        st.dataframe(frame, hide_index=True)
        return
    head = "".join(f"<th>{in_html(column)}</th>" for column in frame.columns)
    rows = "".join(f"<tr>{''.join(_cell(str(cell)) for cell in row)}</tr>" for row in frame.itertuples(index=False))
    st.html(f'<div class="ms-table"><table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table></div>')


def _cell(text: str) -> str:
    kind = "ms-long" if len(text) > LONG_CELL_LETTERS else "ms-phrase" if len(text) > PHRASE_LETTERS else ""
    return f'<td class="{kind}">{in_html(text)}</td>'
