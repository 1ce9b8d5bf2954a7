"""The dialog in which a mechanic is added or edited, with their weekly hours and their days off."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import streamlit as st

from mechsched.domain.records import Mechanic, Place, Shift
from mechsched.intake.cells.values import skills
from mechsched.shop import crew, typed
from mechsched.shop.records import Member, Records
from mechsched.ui.app import notices
from mechsched.ui.pages.data import actions
from mechsched.ui.pages.data.editing import own_rules
from mechsched.ui.pages.data.editing.forms import Form, carried, finish
from mechsched.ui.session import state
from mechsched.ui.widgets.text import plain
from mechsched.views.shop.records import WEEKDAYS, day_name, hours_text, place_text

MOST_DATES = 28
_HOURS_HELP = "Such as 8-5, 8-12, 1-5 or off. For a break of that day's own: 8-5, break 45."
Typed = dict[dt.date | int, str]
"""The hours that were changed, by weekday or date."""


def edit_mechanic(id: str | None) -> None:
    """None adds one."""
    member = state.data().records.members.get(id or "")
    title = f"Edit {plain(id)}" if member else "Add a mechanic"
    st.dialog(title, width="large", dismissible=False)(_form)(member)


def _form(known: Member | None) -> None:
    key = f"mechanic_{actions.revision()}"
    week = tuple(Shift("", day, crew.USUAL_HOURS) for day in range(5))
    member = known or Member(Mechanic("", region=state.region(), break_min=crew.LUNCH_MIN), week)
    form = Form(key, member.mechanic)

    def save() -> None:
        _save(known, replace(form.edited(), extras=tuple(pair for pair in columns.items() if pair[1])), hours)

    with st.form(key, border=False):
        _who(form)
        st.markdown("**Every week**", help=_HOURS_HELP)
        hours = _hours(key, member, range(7), is_new=known is None) | _dates(key, member)
        own_rules.ask(form)
        with st.expander("Area and more"):
            _area(form)
            columns = carried(key, member.mechanic.extras)
        finish(save, others={"Remove from the crew": lambda: _remove(member)} if known else {})


def _who(form: Form[Mechanic]) -> None:
    def base(text: str) -> Place | None:
        return typed.place(text, state.dataset()) if text.strip() else None

    mechanic, (first, second, third) = form.record, st.columns(3)
    form.text(first, "id", "Name", mechanic.id, lambda text: " ".join(text.split()))
    form.text(second, "base", "Starts from", place_text(mechanic.base), base, placeholder="ZIP, address or coordinates")
    form.text(third, "skills", "Skills", ", ".join(sorted(mechanic.skills)), skills)


def _dates(key: str, member: Member) -> Typed:
    since = state.date() or state.today()
    since = since if len(member.hours) > MOST_DATES else min(since, state.today())
    dates = sorted(day for day in member.hours if isinstance(day, dt.date) and day >= since)[:MOST_DATES]
    st.markdown("**Days off and other hours**", help="Empty a date's hours to give it back to its weekday.")
    changed = _hours(key, member, dates)
    with st.container(horizontal=True):
        start = st.date_input("From", None, key=f"{key}_from", width=170)
        end = st.date_input("To, if several days", None, key=f"{key}_to", width=170)
        text = st.text_input("Hours on those days", "off", key=f"{key}_then", width=200)
    ends = sorted(filter(None, (start, end)))
    days = range((ends[-1] - ends[0]).days + 1) if ends else ()
    return changed | {ends[0] + dt.timedelta(day): text for day in days}


def _hours(key: str, member: Member, days: Iterable[dt.date | int], *, is_new: bool = False) -> Typed:
    changed: Typed = {}
    with st.container(horizontal=True, gap="xsmall"):
        for day in days:
            shown = hours_text(member.on(day), state.display())
            label = WEEKDAYS[day] if isinstance(day, int) else day_name(day)
            answer = st.text_input(label, shown, key=f"{key}_hours_{day}", width=max(130, 30 + 8 * len(shown)))
            changed |= {day: answer} if is_new or answer != shown else {}
    return changed


def _area(form: Form[Mechanic]) -> None:
    display, (first, second, third) = state.display(), st.columns(3)
    label, zips = "Serves these ZIPs", ", ".join(sorted(form.record.service_zips))
    form.text(first, "service_zips", label, zips, partial(typed.zips, label=label), placeholder="Everywhere")
    label, miles = f"Or within this many {display.distance_unit} of the base", form.record.service_radius_miles
    shown = miles and display.length(miles)
    form.amount(second, "service_radius_miles", label, then=lambda it: it and it / display.length(1), value=shown)
    if len(regions := state.dataset().regions) > 1:
        form.choose(third, "region", "Region", regions)


def _save(known: Member | None, mechanic: Mechanic, hours: Typed) -> None:
    records, past = state.data().records, state.past()
    if known and mechanic.id != known.mechanic.id:
        records = crew.renamed(records, known.mechanic.id, mechanic.id, past)
    records = crew.with_mechanic(records, mechanic, is_new=known is None)
    business = state.settings().hours
    read = {day: typed.hours(text, f"The hours, {day_name(day)}", business) for day, text in hours.items()}
    spans = {day: read[day][0] if text.strip() or isinstance(day, int) else None for day, text in hours.items()}
    records = crew.with_hours(records, mechanic.id, spans, past, {day: read[day][1] for day in hours})
    crew.refuse_long_break(records.members[mechanic.id])
    _keep(records, f"{'the edit of' if known else 'adding'} {mechanic.id}", f"Saved {mechanic.id}")


def _remove(member: Member) -> None:
    id = member.mechanic.id
    records = crew.without(state.data().records, [id], state.past())
    stays = f"{id} has no hours from today on, and stays listed for their published or pinned visits"
    _keep(records, f"removing {id}", stays if id in records.members else f"Removed {id}")


def _keep(records: Records, label: str, news: str) -> None:
    if actions.edit_crew(records, label):
        notices.announce(news)
