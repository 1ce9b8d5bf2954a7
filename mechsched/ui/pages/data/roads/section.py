"""The section as a whole."""

from dataclasses import replace

import streamlit as st

from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.domain.travel import Stop
from mechsched.geo.survey import Survey, stops_of
from mechsched.ui.pages.data.roads import maps, places, services
from mechsched.ui.session import ground, state
from mechsched.ui.widgets.text import plain
from mechsched.views.map.basis import credited_basis

MOST_JOBS = 2_000


def show_roads() -> None:
    stops = _coming()
    found = ground.ground().survey(stops, with_legs=False)
    day = _the_day(found)
    left, right = st.columns([2, 3], gap="large")
    with left:
        maps.show_map_choice(stops)
        for note in found.notes:
            st.caption(plain(note))
        services.show_geocoder(stops, found)
        services.show_router()
    with right:
        st.markdown("##### Places to check")
        if ground.of_tab().awaited and not found.network:
            st.info("They are listed here as soon as the map is ready. You can plan meanwhile.", icon=":material/map:")
            return
        dataset = state.dataset()
        jobs = tuple(stop for stop in stops if isinstance(stop, Job))
        laid = found.over(replace(dataset, jobs=jobs))
        st.caption(plain(credited_basis(replace(laid, roads=replace(laid.roads, routed=day.routed)))))
        places.show_places(stops, found, day)


def _coming() -> list[Stop]:
    """The bases, and the jobs from today or from the chosen day on. Past days are never looked up, or sent."""
    dataset, first = state.dataset(), min(state.date() or state.today(), state.today())
    jobs = sorted((job for job in dataset.jobs if job.date >= first), key=lambda job: job.date)
    return stops_of(dataset, jobs[:MOST_JOBS])


def _the_day(found: Survey) -> Survey:
    """That of the chosen day, which knows the places that no road reaches."""
    if not (found.network and (date := state.date())):
        return Survey()
    return ground.ground().survey(stops_of(state.dataset().day(date, state.region(), Settings())))
