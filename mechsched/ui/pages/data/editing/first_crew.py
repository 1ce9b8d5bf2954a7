"""The small form in which a shop types its crew and their usual hours."""

import datetime as dt
from collections.abc import Collection
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st

from mechsched.domain.dataset import Dataset
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic, Shift
from mechsched.intake.findings import key_of, quoted
from mechsched.shop import crew, typed
from mechsched.shop.records import Member
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing import own_rules
from mechsched.ui.pages.data.editing.forms import Form
from mechsched.ui.session import state
from mechsched.ui.widgets.controls import KEPT
from mechsched.views.shop.records import WEEKDAYS, hours_text

ROWS_AT_ONCE = 4
_ROWS = "crew_rows"


class Row(NamedTuple):
    name: str
    base: str
    hours: str
    skills: list[str]


class Typed(NamedTuple):
    rows: list[Row]
    """With a roster on the page, one row that holds everyone's hours."""
    weekdays: list[int]
    rules: Form[Mechanic] | None


def ask(key: str, sketch: Dataset, needs_names: bool) -> Typed:
    """`sketch` is what the files hold."""
    usual = hours_text([Shift("", 0, crew.USUAL_HOURS)], state.display())
    if needs_names:
        st.markdown("**Who is in the crew?** Names are enough. Or drop a crew list above.")
        skills = sorted(frozenset[str]().union(*(job.skills for job in sketch.jobs)))
        rows = [_row(key, number, usual, skills) for number in range(1, st.session_state.get(_ROWS, ROWS_AT_ONCE) + 1)]
        st.button("More mechanics", type="tertiary", icon=":material/add:", on_click=_more)
    else:
        st.markdown("**When does the crew work?** Each one's hours can be changed later. Or drop their shifts above.")
        rows = [Row("", "", st.text_input("Usual hours", usual, key=f"{key}_hours", width=260, **KEPT), [])]
    days = sorted({*range(5), *(job.date.weekday() for job in sketch.jobs)})
    weekdays = st.pills(
        "Working days",
        range(7),
        selection_mode="multi",
        default=days,
        format_func=WEEKDAYS.__getitem__,
        key=f"{key}_days_{days}",
        **KEPT,
    )
    if rules := Form(key, Mechanic("", break_min=crew.LUNCH_MIN)) if needs_names else None:
        own_rules.ask(rules, **KEPT)
    return Typed(rows, weekdays, rules)


def take(answers: Typed, sketch: Dataset, dates: Collection[dt.date]) -> None:
    """The crew also works on the `dates` of the jobs, if none of those is on one of its working days."""
    records, past = state.data().records, state.past()
    if not answers.weekdays:
        raise InputError("No working day is chosen. Choose at least one.")
    is_idle = not any(date.weekday() in answers.weekdays for date in dates)
    days: list[dt.date | int] = [*answers.weekdays, *(dates if is_idle else ())]
    if answers.rules is None:
        records = records.with_members(Member(each) for each in sketch.mechanics if each.id not in records.members)
        hours = dict.fromkeys(records.members, answers.rows[0].hours)
    else:
        hours = {}
        for mechanic, text in _mechanics(answers.rows, answers.rules.edited(), sketch):
            records, hours[mechanic.id] = crew.with_mechanic(records, mechanic, is_new=True), text
    for id, text in hours.items():
        spans, break_min = typed.hours(text, f"The hours of {id}", state.settings().hours)
        if not spans:
            raise InputError(f"{quoted(id)} has no hours. Write them like 8:00-17:00.")
        records = crew.with_hours(records, id, dict.fromkeys(days, spans), past, dict.fromkeys(days, break_min))
        crew.refuse_long_break(records.members[id])
    if actions.edit_crew(records, "typing in the crew") and answers.rules is not None:
        state.change_settings(balance=state.settings().engine != "paper")


def _row(key: str, number: int, usual: str, skills: list[str]) -> Row:
    """The first row's labels head the columns, and the others' are only read out."""
    columns = st.columns([3, 3, 2, 4] if skills else [3, 3, 2], vertical_alignment="bottom")

    def cell(label: str, name: str) -> dict[str, Any]:
        shown = {"label": label} if number == 1 else {"label": f"{label} {number}", "label_visibility": "collapsed"}
        return {"key": f"{key}_{name}_{number}", **shown, **KEPT}

    return Row(
        columns[0].text_input(**cell("Name", "name"), max_chars=80),
        columns[1].text_input(**cell("Starts from", "base"), placeholder="ZIP or address, if you like"),
        columns[2].text_input(**cell("Hours", "hours"), value=usual),
        columns[3].multiselect(**cell("Skills", f"skills_{key_of(*skills)}"), options=skills, default=skills)
        if skills
        else [],
    )


def _mechanics(rows: list[Row], rules: Mechanic, sketch: Dataset) -> list[tuple[Mechanic, str]]:
    if not (filled := [row for row in rows if row.name.strip() or row.base.strip()]):
        raise InputError("The crew is empty. Type at least one name.")
    mechanics = []
    for row in filled:
        base = typed.place(row.base, sketch) if row.base.strip() else None
        mechanic = replace(rules, id=" ".join(row.name.split()), base=base, skills=frozenset(row.skills))
        mechanics.append((mechanic, row.hours))
    return mechanics


def _more() -> None:
    st.session_state[_ROWS] = st.session_state.get(_ROWS, ROWS_AT_ONCE) + ROWS_AT_ONCE
