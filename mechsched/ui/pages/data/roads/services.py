"""The services beyond this computer. Each is off until someone turns it on, having read what is sent."""

from collections.abc import Sequence

import streamlit as st

from mechsched.domain.travel import Stop, place_of
from mechsched.domain.wording import counted
from mechsched.geo.addresses.finding import address_of, is_open
from mechsched.geo.addresses.geocoders import SERVICES
from mechsched.geo.support import web
from mechsched.geo.survey import Survey
from mechsched.store import road_choices
from mechsched.ui.pages.data.roads.maps import choose
from mechsched.ui.session import ground
from mechsched.ui.widgets.text import plain
from mechsched.views.style.formats import joined

_NAMES = {"census": "US Census Bureau", "nominatim": "Nominatim"}
_SERVICE, _SERVICE_URL, _ROUTER = "roads_service", "roads_service_url", "roads_router"


def show_geocoder(stops: Sequence[Stop], found: Survey) -> None:
    now, chosen = ground.sources(), road_choices.chosen(ground.documents())
    with st.expander(f"Look addresses up online: {'on' if now.geocoder else 'off'}", icon=":material/cloud:"):
        if now.geocoder:
            host = web.host_of(now.geocoder_url or SERVICES[now.geocoder].url)
            st.markdown(plain(f"Addresses that the map does not have to the house are sent to {host}."))
            st.button("Turn off", key="geocoder_off", on_click=lambda: choose(geocoder="", geocoder_url=""))
            return
        index = [*_NAMES].index(chosen.geocoder or "census")
        service = st.radio("Service", [*_NAMES], index, _NAMES.__getitem__, _SERVICE, horizontal=True)
        url = st.text_input("Your own server, if any", key=_SERVICE_URL, placeholder=SERVICES[service].url).strip()
        st.markdown(plain(_what_is_sent(stops, found, url or SERVICES[service].title)))
        st.button(
            "Turn on, and send these addresses",
            on_click=lambda: choose(
                geocoder=st.session_state[_SERVICE], geocoder_url=st.session_state[_SERVICE_URL].strip()
            ),
        )


def _what_is_sent(stops: Sequence[Stop], found: Survey, to: str) -> str:
    rough = (stop for stop in stops if found.place(stop).precision not in ("given", "house"))
    sent = list(
        {(address := address_of(place)).key: address.sent for place in map(place_of, rough) if is_open(place)}.values()
    )
    example = f', such as "{joined(", ", *sent[0])}"' if sent else ""
    return (
        f"The street, town, state and ZIP of each job, base and caller that the map does not have to the house go to "
        f"{to}, each once. Names, flats and phone numbers do not. That is {counted(len(sent), 'place')} now{example}."
    )


def show_router() -> None:
    now, chosen = ground.sources(), road_choices.chosen(ground.documents())
    with st.expander(f"Your team's own router: {'on' if now.router else 'off'}", icon=":material/dns:"):
        if now.router:
            st.markdown(plain(f"Drives come from the router at {web.host_of(now.router)}."))
            st.button("Turn off", key="router_off", on_click=lambda: choose(router=""))
            return
        with st.form("roads_router_form", border=False):
            label = "The address of an OSRM or Valhalla server"
            st.text_input(label, chosen.router, key=_ROUTER, placeholder="http://localhost:5000")
            st.caption("It is sent the coordinates of jobs, bases and callers, and then gives the drives.")
            st.form_submit_button("Use it", on_click=lambda: choose(router=st.session_state[_ROUTER].strip()))
