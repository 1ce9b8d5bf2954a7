"""What any page says while the roads are on their way, or when they fail."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from mechsched.domain import contacts
from mechsched.domain.day import Day
from mechsched.domain.travel import place_of
from mechsched.geo.network import Network
from mechsched.geo.survey import stops_of
from mechsched.ui.session import ground, state
from mechsched.ui.tasks import surveys
from mechsched.ui.tasks.surveys import Work
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain

LOOK_EVERY_S = 1.0


@contextmanager
def watched() -> Iterator[None]:
    """Around a page. Its news stand above it, though they are known only afterwards."""
    tab, top = ground.of_tab(), st.container(key="road_news")
    tab.awaited.clear()
    tab.problems.clear()
    yield
    with top:
        if tab.awaited:
            _show_progress(list(dict.fromkeys(tab.awaited)))
        if tab.problems:
            with blocks.row(wrap=False):
                st.warning(plain(" ".join(dict.fromkeys(tab.problems))), icon=":material/wrong_location:")
                st.button("Try again", key="roads_again", on_click=try_again)


@st.fragment(run_every=LOOK_EVERY_S)
def _show_progress(works: list[Work]) -> None:
    if any(work.is_done for work in works):
        st.rerun()
    work = works[0]
    words = f"{plain(work.stage)}… Meanwhile, drives are straight lines."
    if work.share is None:
        st.caption(f":material/hourglass_top: {words}")
    else:
        st.progress(work.share, words)


def try_again() -> None:
    surveys.drop(ground.sources())


def trace(day: Day) -> None:
    """Get the lines of all the day's legs ready, so that no slider has to ask the router."""
    if isinstance(network := day.roads.drawing, Network) and day.roads.routed:
        surveys.trace(network, {(place.lat, place.lon) for place in map(place_of, stops_of(day))})


def could_be_had(day: Day) -> bool:
    """Whether the day has street addresses, but nothing better than straight lines between them."""
    if state.is_sample() or day.roads.routed or day.roads.given or not any(map(contacts.address, day.jobs)):
        return False
    sources = ground.sources()
    return not (sources.map or sources.router)


def offer_to_published(day: Day) -> None:
    """A day that was published on straight lines keeps them, unless the user says otherwise."""
    ledger, sources = state.ledger(), ground.sources()
    published = ledger.publication(day.date, day.region)
    if not published or day.roads.routed or not (sources.map or sources.router):
        return
    read = ledger.dataset.day(day.date, day.region, day.settings)
    if ground.ground().survey(stops_of(read)).routed:
        with blocks.row():
            st.caption("This day was published with straight lines, and keeps them.", width="content")
            st.button(
                "Put it on the roads",
                type="tertiary",
                icon=":material/route:",
                help="Visits that no longer fit are re-planned, and you see whom to tell before you accept.",
                on_click=lambda: ground.ground().keep(read, day.earlier, was_published=False),
            )
