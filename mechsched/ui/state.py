"""What a browser tab is working on. No other module knows where it is kept."""

import datetime as dt
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import streamlit as st

from mechsched.domain.dataset import Dataset
from mechsched.domain.day import Day
from mechsched.domain.settings import Settings
from mechsched.intake import Reading, load
from mechsched.sample import sample_folder
from mechsched.views.theme import Display

SAMPLE_NAME = "Sample (made up)"


@dataclass
class _Work:
    reading: Reading | None = None
    """None stands for the sample."""
    name: str = SAMPLE_NAME
    settings: Settings = field(default_factory=Settings)
    display: Display = field(default_factory=Display)
    region: str | None = None
    date: dt.date | None = None


_opening = _Work()


def open_with(reading: Reading | None, name: str, settings: Settings, region: str | None = None) -> None:
    """Set what every new tab of this server starts on."""
    global _opening
    _opening = _Work(reading, name if reading else SAMPLE_NAME, settings, region=region)


def reading() -> Reading:
    return _work().reading or sample()


def dataset() -> Dataset:
    return reading().dataset


def data_name() -> str:
    return _work().name


def is_sample() -> bool:
    return _work().reading is None


def set_data(reading: Reading, name: str) -> None:
    work = _work()
    work.reading, work.name = reading, name


def use_sample() -> None:
    work = _work()
    work.reading, work.name = None, SAMPLE_NAME


def settings() -> Settings:
    return _work().settings


def change_settings(**changes: Any) -> None:
    _work().settings = replace(settings(), **changes)


def display() -> Display:
    return replace(_work().display, dark=st.context.theme.type == "dark")


def change_display(**changes: Any) -> None:
    _work().display = replace(_work().display, **changes)


def region() -> str:
    """The chosen region, or the first if the data no longer has it."""
    chosen, regions = _work().region, dataset().regions
    return chosen if chosen in regions else regions[0]


def set_region(region: str) -> None:
    _work().region = region


def date() -> dt.date | None:
    """The chosen day, or the region's first with jobs. None when it has no jobs at all."""
    chosen, dates = _work().date, dataset().dates(region())
    return chosen if chosen in dates else next(iter(dates), None)


def set_date(date: dt.date) -> None:
    _work().date = date


def day() -> Day | None:
    """The chosen day of the chosen region, under the present settings."""
    chosen = date()
    return dataset().day(chosen, region(), settings()) if chosen else None


def _work() -> _Work:
    if "work" not in st.session_state:
        st.session_state["work"] = replace(_opening)
    return st.session_state["work"]


@cache
def sample() -> Reading:
    return load(sample_folder())
