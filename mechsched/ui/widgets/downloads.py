"""The report buttons of every page. A file is built when it is asked for, and not on every move of a slider.

Matplotlib takes a second to load, so the modules that draw are imported at the first click.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.records import Visit
from mechsched.planning.study.sweep_result import Sweep
from mechsched.planning.study.week import Week
from mechsched.planning.study.week_result import Simulation
from mechsched.reports.names import file_stem
from mechsched.ui.session import state
from mechsched.ui.widgets import blocks
from mechsched.views.day.visits import concerned_mechanics
from mechsched.views.export import day_tables as tables
from mechsched.views.export.csv_file import to_csv


class _File(NamedTuple):
    label: str
    suffix: str
    icon: str
    help: str


_REPORTS = (
    _File("PDF report", ".pdf", "picture_as_pdf", "To print or send. Its first page stands alone."),
    _File("Main chart (PNG)", ".png", "image", "A picture the size of a slide, with its title and settings."),
    _File("Every chart (ZIP)", ".zip", "photo_library", "Each chart as a picture the size of a slide."),
    _File("Web page (HTML)", ".html", "language", "One file with the interactive charts. It works offline."),
    _File("Workbook (XLSX)", ".xlsx", "table", "A sheet for each table, with real dates, times and numbers."),
)
_FOR_CREW = (
    _File("Run sheet to print (PDF)", ".pdf", "print", "Each stop with its details, and a code to scan for the way."),
    _File("Run sheet for phones (HTML)", ".html", "smartphone", "The same, with links to tap for the way."),
    _File("Calendar (ICS)", ".ics", "event", "An event for each job. A newer file updates the events of an older one."),
    _File("A sheet and a calendar each (ZIP)", ".zip", "folder_zip", "Separate files to send to each mechanic."),
)
_TABLES = (
    ("plan", "Plan", "A row for each visit, with its mechanic and times.", tables.visits_table),
    ("unplanned", "Unplanned jobs", "The jobs left out, each with its reason.", tables.unplanned_table),
    ("mechanics", "By mechanic", "Jobs, utilization and driving for each.", tables.mechanics_table),
)


def day_downloads(plan: Plan, key: str, earlier: Sequence[Visit] = (), *, is_what_if: bool = False) -> None:
    """One menu. Calendars cancel what a mechanic lost since `earlier`, or since the day's own earlier plan."""
    with st.container(key=f"controls_downloads_{key}", width="content"):
        _day_menu(plan, key, earlier, is_what_if)


@st.fragment
def _day_menu(plan: Plan, key: str, earlier: Sequence[Visit], is_what_if: bool) -> None:
    """Its buttons are made only while it is open."""
    menu = st.popover("Downloads", key=f"downloads_{key}", on_change="rerun")
    if not menu.open:
        return
    day, display = plan.day, state.display()

    def build(suffix: str) -> bytes:
        from mechsched.reports.day import day_report, gain_over_exact_times
        from mechsched.reports.files import report_file

        report = day_report(plan, display, gain_over_exact_times(plan) if suffix not in (".png", ".zip") else ())
        return report_file(replace(report, title=f"What-if: {report.title}") if is_what_if else report, suffix)

    columns = menu.container(horizontal=True, gap="medium", width="content")
    with columns.container(gap=None, width=190):
        st.caption("Report")
        for file in _REPORTS:
            _button(file, build, file_stem("plan", day.date, day.region), f"report_{key}")
        st.caption("Tables")
        for name, label, help, table in _TABLES:
            file = _File(f"{label} (CSV)", ".csv", "csv", help)
            _button(file, partial(_csv, table, plan), file_stem(name, day.date), f"{name}_{key}")
    if not is_what_if and (crew := concerned_mechanics(plan, earlier)):
        with columns.container(gap="xxsmall", width=260):
            _crew_files(plan, crew, earlier, key)


def _csv(table: Callable[[Plan], pd.DataFrame], plan: Plan, suffix: str) -> bytes:
    return to_csv(table(plan))


def study_downloads(
    label: str, key: str, study: Callable[[], Sweep], week: Callable[[], tuple[Week, Simulation] | None] = lambda: None
) -> None:
    """The report takes what has been worked out by the click, since Streamlit ends a download after three minutes."""
    display, first = state.display(), study().regions[0].week

    def build(suffix: str) -> bytes:
        from mechsched.reports.files import report_file
        from mechsched.reports.week import study_report, week_report

        report = week_report(*replayed, study(), display) if (replayed := week()) else study_report(study(), display)
        return report_file(report, suffix)

    stem = file_stem("windows", first.dates[0], first.region * (len(study().regions) == 1))
    place = st.container(key=f"controls_report_{key}", width="content")
    with place.popover(label, icon=":material/summarize:").container(gap="xxsmall"):
        # As a tooltip, this would cover the open menu.
        st.caption("What is on this page, for people who never open the app.", width=250)
        for file in _REPORTS:
            _button(file, build, stem, f"report_{key}")


def _crew_files(plan: Plan, crew: list[str], earlier: Sequence[Visit], key: str) -> None:
    display, help = state.display(), "Leave it empty for the whole crew."
    who = st.selectbox("For mechanics", crew, index=None, placeholder="Everyone", help=help, key=f"crew_member_{key}")

    def build(suffix: str) -> bytes:
        from mechsched.reports.crew.files import crew_file

        return crew_file(plan, suffix, display, who, earlier)

    for file in _FOR_CREW:
        if who is None or file.suffix != ".zip":
            _button(file, build, file_stem("run-sheet", plan.day.date, who or plan.day.region), f"crew_{key}")


def _button(file: _File, build: Callable[[str], bytes], stem: str, key: str) -> None:
    look = {"help": file.help, "type": "tertiary", "icon": f":material/{file.icon}:"}
    blocks.download(
        file.label, stem + file.suffix, partial(build, file.suffix), key=f"download_{key}_{file.suffix[1:]}", **look
    )
