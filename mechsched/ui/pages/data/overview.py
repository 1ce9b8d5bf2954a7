"""The top of the Data page: the drop zone, where things stand, and the notices."""

import streamlit as st

from mechsched.domain.dataset import Dataset
from mechsched.domain.wording import counted, some
from mechsched.intake import Review, Upload
from mechsched.intake.limits import MAX_FILE_BYTES, MB
from mechsched.intake.tables.fields import KINDS
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.templates import offer_templates
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.text import plain
from mechsched.views.style.formats import Figure, format_date, format_duration

MOST_LINES = 100


def show_heading(found: Review) -> None:
    if not state.staged().uploads:
        status = ""
    elif found.reading:
        status = "Your files are in use" if actions.is_in_use() else "Your files are ready"
    elif (
        found.faults
        and not any(fault.row and not fault.need for fault in found.faults)
        and (found.needs_date or found.needs_minutes)
    ):
        status = "Questions to answer"
    else:
        status = f"{counted(len(found.faults), 'fault')} to mend" if found.faults else "More files are needed"
    blocks.heading("Data", f"Planning with: {state.data_name()}", status, is_good=found.reading is not None)


def show_drop_zone() -> None:
    key = f"drop_zone_{actions.revision()}"
    st.file_uploader(
        "Drop your jobs, mechanics and availability here, under any names: CSV, workbooks or calendars (.ics)",
        accept_multiple_files=True,
        max_upload_size=MAX_FILE_BYTES // MB,
        key=key,
        on_change=lambda: actions.drop([Upload(file.name, file.getvalue()) for file in st.session_state[key]]),
    )
    if faults := actions.turned_away():
        st.error(f"**These files were not taken:**\n\n{bullets(faults)}", icon=":material/block:")


def show_buttons(found: Review) -> None:
    uploads = state.staged().uploads
    with st.container(horizontal=True):
        if uploads and actions.is_in_use():
            if st.button("See the plan", type="primary", icon=":material/view_timeline:"):
                st.switch_page("pages/day.py")
        elif uploads and found.reading:
            st.button("Use my files", type="primary", icon=":material/check:", on_click=actions.use_files)
        elif uploads and not (state.reading().refused and uploads == state.reading().uploads):
            label = "Remove these files" if state.is_sample() else "Back to the files in use"
            st.button(label, icon=":material/undo:", on_click=actions.go_back)
        if state.staged().options.skip_bad_rows or any(upload.mends for upload in uploads):
            st.button("Undo mends and skips", icon=":material/history:", on_click=actions.undo_mends)
        offer_templates()
        if not state.is_sample():
            st.button("Back to the sample", icon=":material/science:", on_click=state.use_sample)
        if uploads and found.reading:
            st.button("Remove all files", icon=":material/delete:", on_click=actions.remove_all)


def show_standing(found: Review) -> None:
    if state.staged().uploads and found.missing:
        needed = " and ".join(KINDS[kind].lower() for kind in found.missing)
        st.info(f"Still needed: **{needed}**. Drop them above. Until then, the plan stays as it is.")
    elif found.reading or not state.staged().uploads:
        blocks.figures(_figures(found.reading.dataset if found.reading else state.dataset()))


def bullets(lines: list) -> str:
    more = [f"- and {len(lines) - MOST_LINES:,} more"] if len(lines) > MOST_LINES else []
    return "\n".join([*(f"- {plain(line)}" for line in lines[:MOST_LINES]), *more])


def _figures(dataset: Dataset) -> list[Figure]:
    dates = sorted({job.date for job in dataset.jobs})
    work = format_duration(sum(job.duration_min for job in dataset.jobs))
    shifts = sum(shift.span is not None for shift in dataset.shifts)
    span = " to ".join(dict.fromkeys(map(format_date, dates[:1] + dates[-1:])))
    figures = [
        Figure("Jobs", f"{len(dataset.jobs):,}", f"{work} of work", ""),
        Figure("Days with jobs", f"{len(dates):,}", span, ""),
        Figure("Mechanics", f"{len(dataset.mechanics):,}", counted(shifts, "shift"), ""),
    ]
    if any(dataset.regions):
        figures.append(Figure("Regions", f"{len(dataset.regions):,}", some(dataset.regions, 3), ""))
    if dataset.roads.given:
        figures.append(Figure("Road miles", f"{len(dataset.roads.given):,}", "pairs of places", ""))
    return figures
