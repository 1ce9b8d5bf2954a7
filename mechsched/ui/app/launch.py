"""Starts the dashboard's server in this process."""

import os
import socket
from dataclasses import replace
from pathlib import Path

from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.geo.maps.files import digest_of
from mechsched.geo.sources import Sources
from mechsched.intake import Reading, load
from mechsched.sample import app_folder
from mechsched.store.live import Live, is_workspace, sample
from mechsched.ui.app import access
from mechsched.views.map.tiles import TILES_VARIABLE, street_tiles


def serve(
    input: str | Path | None = None,
    host: str = "127.0.0.1",
    port: int = 8501,
    open_browser: bool = True,
    *,
    reading: Reading | None = None,
    settings: Settings | None = None,
    region: str | None = None,
    no_password: bool = False,
    tiles: str | None = None,
    sources: Sources | None = None,
) -> None:
    """Serve until interrupted. New tabs open on `input`, or on the sample. `reading` is `input`, already read.

    `settings` and `sources` take the place of the saved ones.
    """
    if no_password:
        os.environ[access.NO_PASSWORD_VARIABLE] = "1"
    if tiles:
        os.environ[TILES_VARIABLE] = tiles
    street_tiles()
    access.refuse_if_exposed(host)
    saved = Live.read(input, {}) if input is not None and is_workspace(input) else None
    if reading is None and input is not None and not saved:
        reading = load(input)
    if sources and sources.map:
        digest_of(Path(sources.map))  # Refuses what is no map.
        sources = replace(sources, map=str(Path(sources.map).resolve()))
    _refuse_unusable_address(host, port)

    from streamlit.web import cli

    from mechsched.ui.app import server
    from mechsched.ui.session import opening

    if region is not None:
        region = (saved.reading if saved else reading or sample()).dataset.region_named(region)
    server.keep_to_itself()
    source = Path(input or ".").resolve()
    if saved:
        opening.open_copy(saved, settings, region)
    else:
        opening.open_with(reading, source.name if input else "Your files", settings, region, str(source))
    if sources:
        opening.start_on(sources)
    flags = {"address": host, "port": port, "headless": not open_browser, "fileWatcherType": "none"}
    arguments = [f"--server.{name}={value}" for name, value in flags.items()]
    cli.main(["run", str(app_folder() / "app.py"), *arguments], prog_name="streamlit", standalone_mode=False)


def _refuse_unusable_address(host: str, port: int) -> None:
    if not 0 < port < 2**16:
        raise InputError(f"There is no port {port}. Choose one from 1 to 65535.")
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, TypeError) as error:
        raise InputError(
            f"The dashboard cannot listen on {host}, port {port}. It may be running already. "
            "Choose another with --port, or check --host."
        ) from error
