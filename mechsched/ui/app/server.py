"""The web server around the dashboard: what it answers, and what it begins at launch."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st
from starlette.middleware import Middleware
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import cli_util, config, net_util
from streamlit.web.server import server_util
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from mechsched.planning.day import prepare_in_background
from mechsched.ui.app import access


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """This runs before the first request is answered."""
    keep_to_itself()
    if not access.is_guarded() and not config.get_option("server.allowedHosts"):
        # Otherwise a web page could reach it, by making a name of its own point to this computer.
        config.set_option("server.allowedHosts", [*access.LOCAL_NAMES, st.get_option("server.address") or "localhost"])
    prepare_in_background()
    if not st.get_option("server.headless"):
        host = server_util.get_display_address(st.get_option("server.address") or "localhost")
        cli_util.open_browser(server_util.get_url(host))
    yield


def keep_to_itself() -> None:
    """Streamlit would ask an outside host for this computer's address, to print it and to judge other pages' calls."""
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


class Gate:
    """Streamlit checks the host only on its WebSocket, and serves a download to whoever knows its address."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        refusal = _refusal(HTTPConnection(scope)) if scope["type"] == "http" else None
        await (PlainTextResponse(refusal, 403) if refusal else self._app)(scope, receive, send)


MIDDLEWARE = [Middleware(Gate)]


def _refusal(request: HTTPConnection) -> str | None:
    if not is_host_allowed(request.headers.get("host")):
        return "This dashboard answers only as localhost. To reach it under another name, give it a team password."
    base, path = st.get_option("server.baseUrlPath").strip("/"), request.scope["path"].lstrip("/")
    is_download = path.removeprefix(base).lstrip("/").startswith("media/")
    token = request.cookies.get(access.cookie_name(st.get_option("server.port")))
    if is_download and access.password() and not access.passes.holds(token):
        return "Sign in to the dashboard first."
    return None
