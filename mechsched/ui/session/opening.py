"""Which workspace a tab has open, and keeping the tab in step with its file."""

from contextlib import suppress
from dataclasses import asdict, replace

import streamlit as st

from mechsched.domain.settings import Settings
from mechsched.geo.sources import Sources
from mechsched.intake import Reading
from mechsched.shop.data import Data, Files
from mechsched.shop.preview import first_records
from mechsched.store import road_choices
from mechsched.store.file import attachments_in
from mechsched.store.folder import FIRST_ID, FIRST_NAME, WorkspaceFolder
from mechsched.store.forms.documents import digest, fingerprint
from mechsched.store.live import Live
from mechsched.store.session import Session
from mechsched.store.workspace import Preferences, Unavailable, Workspace

_SESSION, _LINK = "workspace_session", "workspace"

_launch_id: str | None = None
_fresh = Workspace(FIRST_NAME)


def open_with(
    reading: Reading | None, name: str, settings: Settings | None, region: str | None = None, source: str = ""
) -> None:
    """Set what new tabs of this server start on. Files from one `source` always go to the same workspace."""
    global _launch_id, _fresh
    _launch_id, _fresh = None, Workspace(FIRST_NAME)
    if reading:
        files = Files(reading.uploads, reading.options)
        origin = fingerprint(files)
        _launch_id = f"input-{digest((source or name).encode('utf-8', 'replace'))[:10]}"
        _fresh = Workspace(
            name, Data(replace(files, drop=origin[:8]), name, origin=origin, records=first_records(reading, origin[:8]))
        )
    _fresh = replace(_fresh, preferences=Preferences(settings or Settings(), region=region))
    opened = _open()
    saved = opened.workspace
    wanted = settings or saved.preferences.settings
    opened.change(
        # Files that have not changed since the last start must not undo what was done in the browser since.
        data=_with_input(saved) if reading and saved.data.origin != _fresh.data.origin else saved.data,
        preferences=replace(saved.preferences, settings=wanted, region=region or saved.preferences.region),
    )


def open_copy(live: Live, settings: Settings | None, region: str | None) -> None:
    """The file is only read, so the work goes on in a copy. The same file always leads to the same copy."""
    global _launch_id, _fresh
    folder, content = WorkspaceFolder.of_user(), live.file.path.read_bytes()
    _launch_id = f"input-{digest(content)[:10]}"
    _fresh = replace(live.workspace, name=folder.free_name(live.workspace.name, _launch_id))
    with suppress(Unavailable):
        folder.file(_launch_id).create(_fresh, attachments_in(content, live.file.path.name))
    opened = _open()
    saved = opened.workspace.preferences
    opened.change(preferences=replace(saved, settings=settings or saved.settings, region=region or saved.region))


def start_on(sources: Sources) -> None:
    """Choose them for the workspace that new tabs open."""
    opened = _open()
    road_choices.choose(road_choices.Documents(opened.get, opened.put), **asdict(sources))


def session() -> Session:
    if _SESSION not in st.session_state:
        linked = st.query_params.get(_LINK)
        st.session_state[_SESSION] = _open(linked if linked in WorkspaceFolder.of_user().ids() else None)
    return st.session_state[_SESSION]


def switch_to(id: str | None) -> None:
    """Open another workspace in this tab. None stands for the one that a new tab would open."""
    st.session_state[_SESSION] = _open(id)
    if id:
        WorkspaceFolder.of_user().note_opened(id)


def keep_in_address() -> None:
    """With several workspaces, a refresh must come back to this one, whichever another tab opened last."""
    if len(WorkspaceFolder.of_user().ids()) > 1 and st.query_params.get(_LINK) != session().id:
        st.query_params[_LINK] = session().id


def _with_input(saved: Workspace) -> Data:
    """Changed files replace those that nothing was built on. Otherwise they wait on the Data tab, like any upload."""
    data = saved.data
    if not saved.steps.own and not data.history:
        return _fresh.data
    return replace(data, staged=_fresh.data.in_use, origin=_fresh.data.origin)


def _open(id: str | None = None) -> Session:
    """By default, the one that a new tab opens."""
    folder = WorkspaceFolder.of_user()
    id = id or _launch_id or folder.last_opened()
    return Session(id, folder.file(id), _fresh if id == (_launch_id or FIRST_ID) else Workspace(FIRST_NAME))
