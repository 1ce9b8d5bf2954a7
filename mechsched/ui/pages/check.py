"""Check my plan: a plan made by hand, beside the best one."""

from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from mechsched.domain.checker import violations
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Schedule
from mechsched.domain.records import Visit
from mechsched.domain.wording import counted
from mechsched.intake import ReadOptions, Upload, read_plan
from mechsched.intake.formats.limits import MAX_FILE_BYTES, MB
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.charts.plan_charts import show_charts
from mechsched.ui.widgets.controls import uploader
from mechsched.ui.widgets.text import plain
from mechsched.views.day import wording
from mechsched.views.day.visits import jobs_named
from mechsched.views.desk import phrases, sheets
from mechsched.views.export.csv_file import to_csv
from mechsched.views.export.day_tables import visits_table


def from_scratch(day: Day) -> Day:
    """A plan is judged as a whole day, whatever has been published or has happened. Promises remain."""
    jobs = tuple(replace(job, promised=day.is_promise(job)) for job in day.jobs if job.id not in day.closed_calls)
    settings = replace(day.settings, first_come=False)
    return replace(day, jobs=jobs, earlier=(), now_min=None, progress=(), settings=settings)


def show_drop_zone(best: Plan | None) -> None:
    upload = state.data().plan_to_check
    with st.container(horizontal=True, vertical_alignment="bottom", key="controls_check"):
        label = f"Checking {plain(upload.name)}. Drop another plan here" if upload else "Drop your plan here"
        label += ": a CSV or Excel file with the columns job, mechanic and start"
        uploader(label, "check_drop", _take, max_upload_size=MAX_FILE_BYTES // MB)
        if upload:
            st.button("Remove", icon=":material/delete:", on_click=lambda: state.change_data(plan_to_check=None))
        elif best:
            blocks.download(
                "A plan to start from",
                f"my-plan-{best.day.date}.csv",
                lambda: to_csv(visits_table(best)[["job", "mechanic", "start"]]),
                help="The best plan for this day, in the three columns, to change in a spreadsheet.",
            )


def _take(file: UploadedFile) -> None:
    state.change_data(plan_to_check=Upload(file.name, file.getvalue()))


def read_visits(day: Day, upload: Upload) -> tuple[Visit, ...]:
    options = ReadOptions() if state.is_sample() else replace(state.options(), skip_bad_rows=False)
    visits, notices = read_plan(upload, state.dataset(), day.date, options)
    for notice in notices:
        (st.warning if notice.warning else st.caption)(plain(notice))
    return visits


def show_heading(day: Day, visits: tuple[Visit, ...] | None) -> None:
    broken = len(violations(day, visits or ()))
    status = "" if visits is None else f"{counted(broken, 'rule')} broken" if broken else "No rule is broken"
    subtitle = wording.settings_sentence(day.settings, state.display())
    blocks.heading(f"Check my plan · {wording.title(day)}", subtitle, status, is_good=not broken)


def show_verdict(day: Day, visits: tuple[Visit, ...], best: Plan | None) -> None:
    found = violations(day, visits)
    own = Schedule(day, tuple(visit for visit in visits if visit.job in day.job and visit.mechanic in day.mechanic))
    blocks.figures(phrases.check_figures(own, found, best))
    if missing := own.broken_promises:
        st.error(plain(f"Your plan leaves out {counted(len(missing), 'promise')}: {jobs_named(day, missing, 10)}"))
    if found:
        blocks.table(sheets.violations_sheet(found, state.display()))
    sections = {
        "Your plan": lambda: show_charts(own, "own"),
        "The best plan": lambda: best and show_charts(best, "best"),
    }
    blocks.tabs(sections, "check_tab")
