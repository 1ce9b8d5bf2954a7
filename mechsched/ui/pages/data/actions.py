"""What the Data tab's controls do. Files are taken in once they read without a fault, and the user agrees."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.intake import Fault, Review, Upload
from mechsched.shop import uploading
from mechsched.shop.data import Files
from mechsched.shop.preview import Choices, Preview
from mechsched.shop.records import Records
from mechsched.ui.app import notices
from mechsched.ui.session import state
from mechsched.ui.session.memo import remembered

_TURNED_AWAY, _REVISION, _CHOICES = "data_turned_away", "data_revision", "data_choices"
_LAST_DROP = "dropped_file_ids"
_log = logging.getLogger(__name__)


def shown() -> Review:
    """How the files on the page read. The last review is kept, so that a rerun reads nothing."""
    files, records = state.staged(), state.data().records

    def read() -> Review:
        with st.spinner("Reading the files…", show_time=True):
            return uploading.read(replace(files, options=replace(files.options, hours=state.settings().hours)), records)

    return remembered("data_reviewed", (files, records.crew, bool(records.days)), read)


def is_waiting() -> bool:
    """Whether files lie on the page that have not been taken in."""
    staged = state.data().staged
    return bool(staged and (staged.uploads or state.data().in_use))


def has_warnings() -> bool:
    return any(notice.warning for notice in shown().notices)


def foreseen() -> Preview | None:
    return uploading.foresee(state.data(), shown(), state.past(), choices()) if is_waiting() else None


def choices() -> Choices:
    """They hold for the files that they were made for."""
    files, made = st.session_state.get(_CHOICES, (None, None))
    return made if files == (state.staged().drop, state.staged().uploads) else Choices()


def choose(**changes: Any) -> None:
    st.session_state[_CHOICES] = (state.staged().drop, state.staged().uploads), replace(choices(), **changes)


def revision() -> int:
    """Counts the changes. In a widget's key, it makes the widget start afresh after each."""
    return st.session_state.get(_REVISION, 0)


def start_afresh() -> None:
    st.session_state[_REVISION] = revision() + 1
    st.session_state[_TURNED_AWAY] = []


def turned_away() -> list[Fault]:
    """Why files of the last drop were not taken."""
    return st.session_state.get(_TURNED_AWAY, [])


def drop(dropped: list[UploadedFile]) -> None:
    before, new = state.data(), [Upload(file.name, file.getvalue()) for file in dropped]
    ids, in_use = [file.file_id for file in dropped], {upload.data for upload in (before.in_use or Files()).uploads}
    if st.session_state.get(_LAST_DROP) == ids and all(upload.data in in_use for upload in new):
        start_afresh()  # It was cut short after the files were taken in.
        return
    st.session_state[_LAST_DROP] = ids
    try:
        files, faults = uploading.dropped(before.on_page, shown(), new)
        # Half of a drop could pair new shifts with old jobs, so that waits for the user's word.
        stage(files, use=not faults)
    except Exception:  # A callback runs before the frame that keeps tracebacks off the page.
        _log.exception("An upload could not be read.")
        faults = [Fault("", "These files could not be read. Save them again as CSV or .xlsx. Your data is unchanged.")]
        state.set_data(before)
        start_afresh()
    st.session_state[_TURNED_AWAY] = faults


def stage(files: Files, *, use: bool = True) -> None:
    state.change_data(staged=None if files == state.data().in_use else files)
    # A file that was not understood may well be the one that matters.
    if (
        use
        and not uploading.has_unread_file(state.data(), shown())
        and (preview := foreseen())
        and not preview.needs_consent
    ):
        _take_in(preview)
    start_afresh()


def restage(uploads: Iterable[Upload], **options: Any) -> None:
    """With these in place of the page's uploads, and these options changed."""
    stage(replace(state.staged(), uploads=tuple(uploads), options=replace(state.options(), **options)))


def change_options(**changes: Any) -> None:
    restage(state.staged().uploads, **changes)


def setter(option: str, read: Callable[[Any], Any] = lambda value: value) -> Callable[[Any], None]:
    """For the control of one option."""
    return lambda value: change_options(**{option: read(value)})


def take_in() -> None:
    if preview := foreseen():
        _take_in(preview)


def set_aside() -> None:
    state.set_data(uploading.set_aside(state.data()))
    _forget_choices()


def undo() -> None:
    if not (data := state.data()).history:
        return
    with notices.refusals():
        if state.set_data(*uploading.undone(data, state.own_steps(), state.past())):
            notices.announce(f"Undid {data.history[-1].label}")
    _forget_choices()


def edit_crew(records: Records, label: str) -> bool:
    """False if another tab got there first."""
    return state.set_data(uploading.edited(state.data(), records, label))


def _take_in(preview: Preview) -> None:
    if state.set_data(*uploading.taken_in(state.data(), state.own_steps(), preview)) and preview.added:
        first = min((row.sheet for row in preview.added), key=lambda job: job.date)
        if state.region() not in {row.sheet.region for row in preview.added if row.sheet.date == first.date}:
            state.prefer(region=first.region)
        state.set_date(first.date)
    _forget_choices()


def _forget_choices() -> None:
    st.session_state.pop(_CHOICES, None)
    start_afresh()
