"""Getting a map: the smallest public extract, an upload, or one that is here already."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.domain.errors import InputError
from mechsched.domain.travel import Stop, place_of
from mechsched.domain.wording import counted
from mechsched.geo.maps import download, files
from mechsched.geo.maps.extracts import Extract, index_url, smallest_extract
from mechsched.geo.routers import graph
from mechsched.geo.support import web
from mechsched.store import road_choices
from mechsched.ui.app import notices
from mechsched.ui.session import ground
from mechsched.ui.tasks import surveys
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound_choice, uploader
from mechsched.ui.widgets.text import plain

_FOUND = "roads_extract"


@notices.refusals()
def choose(**changes: Any) -> None:
    """What was being worked out for the earlier choice is stopped."""
    before = ground.sources()
    road_choices.choose(ground.documents(), **changes)
    surveys.drop(before)


def show_map_choice(stops: Sequence[Stop]) -> None:
    st.markdown("##### Street map")
    documents = ground.documents()
    path, extract = ground.sources().map, road_choices.extract(documents)
    if path and extract and not Path(path).exists() and path == str(download.path_for(extract.url)):
        _show_download(extract, path)
    else:
        _show_in_use(path, road_choices.chosen(documents).map)
        _show_finding(stops, is_first=not path)
    _show_others(path)
    if not graph.version() and not path:
        st.info(f"A map will find the addresses. {plain(graph.what_it_needs())}", icon=":material/info:")


def _show_in_use(path: str, chosen: str) -> None:
    if not path:
        elsewhere = f"This workspace used {_name(chosen)} on another computer. Its published days are unchanged. "
        st.caption(
            plain(elsewhere * bool(chosen))
            + "With a map, addresses are found and drives follow the roads. Both happen on this computer."
        )
        return
    with blocks.row():
        st.markdown(f":material/map: **{plain(_name(path))}**", width="content")
        st.button("Stop using it", type="tertiary", icon=":material/close:", on_click=lambda: choose(map=""))


def _show_finding(stops: Sequence[Stop], is_first: bool) -> None:
    points = frozenset((place.lat, place.lon) for place in map(place_of, stops))
    asked, extract = st.session_state.get(_FOUND, (None, None))
    if asked != points:
        label = "Find a map for these jobs" if is_first else "Find a newer or larger map"
        help = f"Fetches the list of free maps from {web.host_of(index_url())}. No address is sent."
        if not st.button(label, type="primary" if is_first else "secondary", help=plain(help), disabled=not points):
            return
        try:
            with st.spinner("Looking for the smallest map that covers the jobs…"):
                st.session_state[_FOUND] = points, smallest_extract(points)
        except InputError as error:
            st.error(plain(error), icon=":material/cloud_off:")
            return
        st.rerun()
    size = files.size_words(extract.size) if extract.size else "size unknown"
    if is_too_large := (extract.size or 0) > files.MOST_BYTES:
        limit = f"The limit is {files.size_words(files.MOST_BYTES)}. Give each area a workspace of its own."
        st.error(plain(f"The smallest map that covers the jobs is {extract.name}, {size}. {limit}"))
    label, icon = plain(f"Download {extract.name} ({size})"), ":material/download:"
    st.button(label, type="primary", icon=icon, disabled=is_too_large, on_click=_fetch, args=(extract,))
    if extract.left_out:
        st.caption(f"It leaves out {counted(extract.left_out, 'far place')}, whose drives stay straight lines.")


def _fetch(extract: Extract) -> None:
    path = download.path_for(extract.url)
    st.session_state.pop(_FOUND, None)
    road_choices.set_extract(ground.documents(), extract)
    surveys.fetch(extract.url, path)
    choose(map=str(path))


def _show_download(extract: Extract, path: str) -> None:
    work, have = surveys.fetching(path), download.bytes_so_far(extract.url)
    is_running = bool(work and not work.is_done)
    if work and work.error:
        st.error(plain(work.error), icon=":material/cloud_off:")
    so_far = f" So far, {files.size_words(have)} has arrived." * bool(have and not is_running)
    st.caption(plain(f"{extract.name} is {'being' if is_running else 'not yet'} downloaded.{so_far}"))
    with st.container(horizontal=True):
        if is_running:
            st.button("Pause", icon=":material/pause:", on_click=surveys.stop_fetching, args=(path,))
        else:
            st.button("Resume", type="primary", icon=":material/download:", on_click=_fetch, args=(extract,))
        st.button("Cancel", icon=":material/close:", on_click=_cancel, args=(path,))


def _cancel(path: str) -> None:
    surveys.stop_fetching(path)
    choose(map="")


def _show_others(path: str) -> None:
    uploader("Or upload an OpenStreetMap extract (.osm.pbf)", "roads_uploads", _upload)
    if others := {str(each): _described(each) for each in files.maps_here() if str(each) != path}:
        choice = bound_choice(f"roads_other_{path}", others, None, lambda other: choose(map=other))
        st.selectbox("Or use one that is on this computer", placeholder="Choose a map", **choice)


@notices.refusals()
def _upload(file: UploadedFile) -> None:
    choose(map=str(files.keep_upload(file.name, file.getvalue())))


def _name(path: str) -> str:
    return path.replace("\\", "/").rpartition("/")[2]


def _described(path: Path) -> str:
    facts = path.stat()
    saved = dt.datetime.fromtimestamp(facts.st_mtime)
    return f"{path.name}, {files.size_words(facts.st_size)}, of {saved:%d %b %Y %H:%M}"
