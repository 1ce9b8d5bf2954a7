"""All that the Data page remembers. No other module knows where it is kept."""

from dataclasses import dataclass, field

import streamlit as st

from mechsched.intake import ReadOptions, Upload
from mechsched.ui import state

_KEY = "data_page"


@dataclass(frozen=True)
class Remembered:
    """Plain data: `dataclasses.asdict` gives only bytes and what JSON can hold."""

    uploads: tuple[Upload, ...] = ()
    """The files on the page, good or not. The last good ones are in `state.reading().uploads`."""
    options: ReadOptions = field(default_factory=ReadOptions)


def recall() -> Remembered:
    """At first, the files that the dashboard was started on, if any."""
    if _KEY not in st.session_state:
        reading = state.reading()
        remember(Remembered() if state.is_sample() else Remembered(reading.uploads, reading.options))
    return st.session_state[_KEY]


def remember(remembered: Remembered) -> None:
    st.session_state[_KEY] = remembered
