"""Which workspace a tab has open, and keeping the tab in step with its file."""

import json
from dataclasses import replace
from functools import cache, lru_cache

import streamlit as st

from mechsched.domain.settings import Settings
from mechsched.intake import Fault, Reading, Refusal, load, review
from mechsched.sample import sample_folder
from mechsched.store.folder import FIRST_ID, FIRST_NAME, WorkspaceFolder
from mechsched.store.records import digest, write_files
from mechsched.store.session import Session
from mechsched.store.workspace import Data, Files, Preferences, Workspace

_SESSION, _LINK = "workspace_session", "workspace"

_launch_id: str | None = None
_fresh = Workspace(FIRST_NAME)
_launch_reading: Reading | None = None


def open_with(
    reading: Reading | None, name: str, settings: Settings | None, region: str | None = None, source: str = ""
) -> None:
    """Set what new tabs of this server start on. Files from one `source` always go to the same workspace."""
    global _launch_id, _fresh, _launch_reading
    _launch_id, _launch_reading, _fresh = None, reading, Workspace(FIRST_NAME)
    if reading:
        files = Files(reading.uploads, reading.options)
        origin = digest(json.dumps(write_files(files)).encode())
        _launch_id = f"input-{digest((source or name).encode('utf-8', 'replace'))[:10]}"
        _fresh = Workspace(name, Data(files, name, origin=origin))
    _fresh = replace(_fresh, preferences=Preferences(settings or Settings(), region=region))
    opened = _open(_launch_id or WorkspaceFolder.of_user().last_opened())
    saved = opened.workspace
    wanted = settings or saved.preferences.settings
    opened.change(
        # Files that have not changed since the last start must not undo what was done in the browser since.
        data=_fresh.data if reading and saved.data.origin != _fresh.data.origin else saved.data,
        preferences=replace(saved.preferences, settings=wanted, region=region or saved.preferences.region),
    )


def session() -> Session:
    if _SESSION not in st.session_state:
        folder, linked = WorkspaceFolder.of_user(), st.query_params.get(_LINK, "")
        st.session_state[_SESSION] = _open(linked if linked in folder.ids() else _launch_id or folder.last_opened())
    return st.session_state[_SESSION]


def switch_to(id: str | None) -> None:
    """Open another workspace in this tab. None stands for the one that a new tab would open."""
    folder = WorkspaceFolder.of_user()
    st.session_state[_SESSION] = _open(id or _launch_id or folder.last_opened())
    if id:
        folder.note_opened(id)


def keep_in_address() -> None:
    """With several workspaces, a refresh must come back to this one, whichever another tab opened last."""
    if len(WorkspaceFolder.of_user().ids()) > 1 and st.query_params.get(_LINK) != session().id:
        st.query_params[_LINK] = session().id


def read(files: Files | None) -> Reading:
    if files is None:
        return sample()
    return _launch_reading if _launch_reading and files == _fresh.data.in_use else _read(files)


@cache
def sample() -> Reading:
    return load(sample_folder())


@lru_cache(maxsize=2)
def _read(files: Files) -> Reading:
    found = review(files.uploads, files.options)
    if found.reading is None and files.options.carryover:
        return found.partial
    if found.reading is None:
        raise Refusal(found.faults or [Fault("", "This workspace's files cannot be read. Open another workspace.")])
    return found.reading


def _open(id: str) -> Session:
    is_launched = id == (_launch_id or FIRST_ID)
    return Session(id, WorkspaceFolder.of_user().file(id), _fresh if is_launched else Workspace(FIRST_NAME))
