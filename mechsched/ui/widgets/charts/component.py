"""The Streamlit component behind every chart. Its scripts are in static/, and Plotly's come with the Python package."""

import hashlib
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Literal

import streamlit as st
from streamlit.components import v1, v2

Kind = Literal["plot", "gantt", "places", "map", "ground", "preload"]
STATIC = Path(__file__).with_name("static")
PLOTLY = Path(find_spec("plotly").origin).with_name("package_data")  # type: ignore[arg-type, union-attr]

# An inline script is sent again with every change, so this one only fetches the rest.
_LOADER = """export default async (component) => {
  const { show } = await import(new URL(component.data.scripts, document.baseURI));
  show(component);
};
"""


def mount(kind: Kind, key: str, data: dict[str, Any], **on_event: Callable[[Any], None]) -> Any:
    """`on_event` maps the name of an event to a callback, which is given the event's value."""

    def callback(event: str) -> Callable[[], None]:
        return lambda: on_event[event](value) if (value := st.session_state[key].get(event)) else None

    files = {"scripts": _served("charts", STATIC) + "main.js", "plotly": _served("plotly", PLOTLY) + "plotly.min.js"}
    callbacks: dict[str, Any] = {f"on_{event}_change": callback(event) for event in on_event}
    return _component()(key=key, data={"kind": kind, "key": key, **files, **data}, **callbacks)


def preload() -> None:
    """Lets the browser fetch Plotly while the plan is being made."""
    with st.container(key="unseen_preload"):
        mount("preload", "preload", {})


@cache
def _component() -> Callable[..., Any]:
    return v2.component("mechsched_chart", js=_LOADER, isolate_styles=False)


def _served(name: str, folder: Path) -> str:
    """The folder's address. Browsers keep these files, so it changes with them."""
    return f"component/{v1.declare_component(f'{name}_{_version(folder)}', folder).name}/"


@cache
def _version(folder: Path) -> str:
    files = sorted((file.name, file.stat().st_size, file.stat().st_mtime) for file in folder.iterdir())
    return hashlib.sha256(repr(files).encode()).hexdigest()[:8]
