"""The top of the Data tab: where things stand, the drop zone and the buttons."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.domain.wording import counted, some
from mechsched.intake import Review
from mechsched.intake.formats.limits import MAX_FILE_BYTES, MB
from mechsched.intake.remedies import on_the_page
from mechsched.shop.uploading import new_uploads
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.templates import offer_templates
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import uploader
from mechsched.ui.widgets.text import plain

BOARD, DATA = "pages/day.py", "pages/data.py"
MOST_LINES = 100
_DROP_HERE = "Drop a sheet of jobs here, just as it is. A crew list or a calendar (.ics) can come too."


def show_heading(found: Review) -> None:
    dataset = state.dataset()
    days = counted(len({job.date for job in dataset.jobs}), "day")
    standing = f"{counted(len(dataset.jobs), 'job')} on {days}, and {counted(len(dataset.mechanics), 'mechanic')}"
    subtitle = f"The made-up sample: {standing}" if state.is_sample() else standing
    if actions.is_waiting() and (names := [upload.name for upload in new_uploads(state.data())]):
        subtitle = f"{some(names, 3)}: not taken in yet"
    blocks.heading("Data", subtitle, _status(found), is_good=not actions.is_waiting())


def show_drop_zone(
    label: str = _DROP_HERE, name: str = "drop_zone", take: Callable[[list[UploadedFile]], None] = actions.drop
) -> None:
    uploader(label, name, take, accept_multiple_files=True, max_upload_size=MAX_FILE_BYTES // MB)
    if faults := actions.turned_away():
        st.error(f"**These files were not taken:**\n\n{bullets(faults)}", icon=":material/block:")


def show_buttons() -> None:
    data = state.data()
    with st.container(horizontal=True):
        if data.in_use and data.prefers_sample:
            use = partial(state.change_data, prefers_sample=False)
            st.button("Use my data", type="primary", icon=":material/check:", on_click=use)
        elif data.in_use and st.button("See the plan", type="primary", icon=":material/view_timeline:"):
            st.switch_page(BOARD)
        if data.history and not data.is_sample:
            _offer_undo()
        offer_templates()
        if not data.is_sample:
            st.button("Show the sample", type="tertiary", on_click=lambda: state.change_data(prefers_sample=True))


def bullets(lines: list) -> str:
    more = [f"- and {len(lines) - MOST_LINES:,} more"] if len(lines) > MOST_LINES else []
    return "\n".join([*(f"- {plain(on_the_page(line))}" for line in lines[:MOST_LINES]), *more])


def _offer_undo() -> None:
    """It asks first, since the last change may be someone else's."""
    last = state.data().history[-1]
    with st.popover(f"Undo {plain(last.label)}", icon=":material/undo:", key=f"undo_data_{actions.revision()}"):
        lost = "What was done on the board since is lost." if last.steps is not None else "Work on the board is kept."
        st.markdown(f"The jobs and the crew go back to how they were before, for everyone in this workspace. {lost}")
        st.button("Undo it", type="primary", on_click=actions.undo)


def _status(found: Review) -> str:
    if not actions.is_waiting():
        return "" if state.is_sample() else "Your data is in use"
    if faults := [fault for fault in found.faults if not fault.need or (fault.row and not fault.value)]:
        return f"{counted(len(faults), 'fault')} to mend"
    return "Waiting for your word" if found.reading else "Questions to answer"
