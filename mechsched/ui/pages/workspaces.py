"""The Workspaces page: name, reopen, export, import and delete."""

import re
from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.store.file import attachments_in, from_bytes, to_bytes
from mechsched.store.folder import Entry, WorkspaceFolder
from mechsched.store.forms.documents import digest
from mechsched.store.tables import Attachments
from mechsched.store.workspace import LONGEST_NAME, SUFFIX, Preferences, Workspace
from mechsched.ui.app import notices
from mechsched.ui.session import opening, state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound, uploader
from mechsched.ui.widgets.text import in_html, plain


def show_open() -> None:
    session = opening.session()
    workspace = session.workspace
    status = "Not being saved" if session.problem else "Every change is saved"
    subtitle = "A workspace holds uploads, bookings, pins, settings and published plans."
    blocks.heading("Workspaces", subtitle, status, is_good=not session.problem)
    with st.container(border=True):
        blocks.legend("Open in this tab")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = bound("workspace_name", workspace.name, _rename)
            st.text_input("Name", max_chars=LONGEST_NAME, help="Type a new name and press Enter.", **name)
            blocks.download(
                "Export",
                re.sub(r"[^\w ()-]+", "_", workspace.name) + SUFFIX,
                lambda: to_bytes(workspace, session.attachments()),
                help="The whole workspace in one file, as a backup or for another computer. It holds addresses.",
            )
            help = "Go on in a copy, and leave this workspace as it is."
            st.button("Save a copy", icon=":material/content_copy:", help=help, on_click=_copy)
            new = Workspace("New workspace", preferences=Preferences(state.settings()))
            help = "Start again on the sample, with the same settings."
            st.button("New workspace", icon=":material/add:", help=help, on_click=_add, args=(new,))
        st.caption(plain(f"Planning with: {state.data_name()}"))


def show_all() -> None:
    workspaces = WorkspaceFolder.of_user()
    with st.container(border=True):
        blocks.legend("All workspaces")
        for entry in workspaces.entries():
            _show_entry(entry)
        st.caption(plain(f"They are kept in {workspaces.folder}"))


def show_import() -> None:
    with st.container(border=True):
        blocks.legend("Import")
        label = f"Drop an exported {SUFFIX} file here. It opens as a workspace of its own, and replaces nothing."
        uploader(label, "workspace_import", _import)


def _show_entry(entry: Entry) -> None:
    is_open = entry.id == opening.session().id
    with blocks.row(f"workspace_{entry.id}"):
        note = entry.problem or ("open in this tab" if is_open else "")
        st.html(f'<div class="ms-workspace">{in_html(entry.name)}&ensp;<span>{in_html(note)}</span></div>')
        is_shut = is_open or bool(entry.problem)
        st.button("Open", f"open_{entry.id}", disabled=is_shut, on_click=_open, args=(entry.id,))
        with st.popover("Delete", icon=":material/delete:"):
            st.markdown(f"Delete **{plain(entry.name)}**, with its uploads and plans? This cannot be undone.")
            st.button("Delete for good", f"delete_{entry.id}", type="primary", on_click=_delete, args=(entry,))


@notices.refusals()
def _rename(name: str) -> None:
    session = opening.session()
    session.change(name=WorkspaceFolder.of_user().free_name(name, session.id))


def _copy() -> None:
    _add(opening.session().workspace, opening.session().attachments())


@notices.refusals()
def _import(file: UploadedFile) -> None:
    """One drop always leads to one workspace, however often it is handled."""
    content, id = file.getvalue(), digest(file.file_id.encode())[:8]
    _add(from_bytes(content, file.name), attachments_in(content, file.name), id)


@notices.refusals()
def _add(workspace: Workspace, attachments: Attachments | None = None, id: str = "") -> None:
    _open(WorkspaceFolder.of_user().add(replace(workspace, data=replace(workspace.data, origin="")), attachments, id))


@notices.refusals()
def _open(id: str) -> None:
    # A damaged one is refused here, while the tab still has its own.
    name = WorkspaceFolder.of_user().file(id).load().workspace.name
    opening.switch_to(id)
    notices.announce(f"Opened {name}")


@notices.refusals()
def _delete(entry: Entry) -> None:
    workspaces = WorkspaceFolder.of_user()
    workspaces.file(entry.id).delete()
    if entry.id == opening.session().id:
        opening.switch_to(next((other.id for other in workspaces.entries() if not other.problem), None))
    notices.announce(f"Deleted {entry.name}")
