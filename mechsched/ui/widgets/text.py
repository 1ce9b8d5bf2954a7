"""Keeps users' text as typed wherever Streamlit would read it as markup."""

import html
import re

_ZERO_WIDTH = "\u2060"


def plain(text: object) -> str:
    """For anything that renders Markdown: messages, captions, labels and help."""
    escaped = re.sub(r"[!-/:-@\[-`{-~]", lambda found: "\\" + found[0], str(text))
    # Streamlit swaps emoji codes, arrows and web addresses after it has undone the escapes.
    unjoined = re.sub(r"(?<=\\:)(?=[A-Za-z\\])|(?<=\\@)|(?<=www)(?=\\\.)|(?<=\\[-<>])(?=\\[-=>])", _ZERO_WIDTH, escaped)
    return unjoined.replace("\n", "  \n")


def in_html(text: object) -> str:
    """For `st.html`."""
    return html.escape(str(text))
