"""When can you come? The form for a caller, and the windows to choose from."""

import datetime as dt
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

import streamlit as st

from mechsched.domain import contacts
from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Window
from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Extras, Job
from mechsched.domain.travel import Roads
from mechsched.geo import zips
from mechsched.planning.day import plan_day
from mechsched.planning.desk.callers import caller_job, locate_words
from mechsched.planning.desk.changes import Add, Cancel, Move, Promise, Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.offers import Offer, first_come_commitments, least_driving_first, offers, worked_part
from mechsched.ui.pages.board.board import Board, panel
from mechsched.ui.session import ground, state
from mechsched.ui.widgets.controls import KEPT
from mechsched.ui.widgets.text import in_html, plain
from mechsched.views.day.visits import job_name
from mechsched.views.desk import phrases
from mechsched.views.map.basis import PRECISION_WORDS
from mechsched.views.style.formats import short_date

DAYS_SHOWN = (4, 7, 14)
BEST_SHOWN = 4
LIMIT_S_A_DAY = 6.0
"""A caller is waiting. On a large day, a window that takes longer is shown as undecided."""
_PLACE, _MINUTES, _SKILLS, _CUSTOMER = "caller_place", "caller_minutes", "caller_skills", "caller_customer"
_URGENT = "caller_urgent"
Choose = Callable[[dt.date, Window], None]


def show_caller(board: Board) -> None:
    """What was typed outlasts a closed dialog, until it is booked."""
    day = board.day
    skills = sorted(frozenset().union(*(mechanic.skills for mechanic in day.mechanics)))
    first, second, third, fourth, fifth = st.columns([3, 1.5, 2.5, 3, 1.3], vertical_alignment="bottom")
    words = first.text_input(
        "Place", placeholder="ZIP, address or coordinates", help="Where the job is.", key=_PLACE, **KEPT
    )
    duration_min = second.number_input(
        "Minutes", 1, DAY_MIN, 60, SLOT_MIN, help="How long the work takes.", key=_MINUTES, **KEPT
    )
    needed = third.multiselect(
        "Skills", skills, placeholder="Any mechanic", help="All of these are needed.", key=_SKILLS, **KEPT
    )
    fourth.text_input(
        "Customer", placeholder="Name, phone", max_chars=200, help="Kept with the job.", key=_CUSTOMER, **KEPT
    )
    fifth.checkbox("Urgent", help="It goes before ordinary jobs, but breaks no promise.", key=_URGENT, **KEPT)
    if not words.strip():
        st.info("Type the caller's ZIP and press Enter to see the open windows.", icon=":material/call:")
        return
    try:
        place = locate_words(board.ledger.dataset, words)
    except InputError as error:
        st.error(plain(error), icon=":material/wrong_location:")
        return
    job = caller_job(board.ledger.new_job_id(), day.date, day.region, place, duration_min, frozenset(needed))

    def book(date: dt.date, window: Window | None) -> None:
        # The click may arrive together with a changed field, for which this window was never tried.
        if [st.session_state[key] for key in (_PLACE, _MINUTES, _SKILLS)] == [words, duration_min, needed]:
            promises = [Promise(job.id, window)] if window else []
            new = replace(job, date=date, extras=_details(), urgent=st.session_state[_URGENT])
            board.change(Add(new), *promises, date=date)
            if not panel()[0]:
                st.session_state.update({_PLACE: "", _MINUTES: 60, _SKILLS: [], _CUSTOMER: "", _URGENT: False})

    st.caption(plain(f"{_where(job)}. One click books a window as a promise. Each day's least driving is framed."))
    _show_days(board.ledger, day.date, job, book)
    st.button(
        f"Add to {short_date(day.date)} without a promise",
        type="tertiary",
        icon=":material/add:",
        help="The job is planned at any time of that day, if it fits.",
        on_click=book,
        args=(day.date, None),
    )


def _where(job: Job) -> str:
    """With a map or a geocoder, how well the address was found."""
    where = zips.town(job.place.zip) or f"{job.place.lat:.4f}, {job.place.lon:.4f}"
    if not job.place.address:
        return where
    found = ground.ground(ground.CALLER_PATIENCE_S).survey([job], with_legs=False)
    near = " or ".join(name for name, _ in found.spellings(job.place))
    return (
        f"{where}. Placed at: {PRECISION_WORDS[found.place(job).precision]}"
        + f". Is it {near}? If so, type that" * bool(near)
    )


def _details() -> Extras:
    words, customer = st.session_state[_PLACE].strip(), st.session_state[_CUSTOMER].strip()
    address = [("address", words)] if any(letter.isalpha() for letter in words) else []
    return (*contacts.typed(customer), *address)


def show_move(board: Board, job: Job) -> None:
    st.caption(plain(f"One click promises {job_name(job)} the new window. Its pins come off."))
    without = board.ledger.after(Step(job.region, job.date, (Cancel(job.id),)))
    _show_days(without, job.date, job.unpinned(), lambda date, window: board.change(Move(job.id, date, window)))


def _show_days(ledger: Ledger, first: dt.date, job: Job, choose: Choose) -> None:
    rows, offered = st.container(key="board_offers"), list[tuple[Day, Offer]]()
    best = rows.container(key="board_best_offers")
    days = st.segmented_control(
        "Look ahead",
        DAYS_SHOWN,
        default=DAYS_SHOWN[0],
        required=True,
        format_func="{} days".format,
        label_visibility="collapsed",
    )
    for date in (first + dt.timedelta(ahead) for ahead in range(days)):
        is_published = ledger.publication(date, job.region) is not None
        with rows:
            with st.spinner(f"Looking at {short_date(date)}…"):
                day, caller, roads = _with_caller(ledger, replace(job, date=date), is_published)
                found = _offers(day, caller, roads, is_published)
            if sentence := phrases.closed_sentence(found):
                st.warning(plain(sentence), icon=":material/block:")
                return
            found = [replace(offer, window=worked_part(day, offer.window)) for offer in found]
            _show_day(day, is_published, found, choose)
        offered += [(day, offer) for offer in found]
    with best:
        _show_best(offered, choose)


def _show_best(offered: list[tuple[Day, Offer]], choose: Choose) -> None:
    name, windows = st.columns([1, 9], vertical_alignment="center")
    if not (best := least_driving_first(offered, BEST_SHOWN)):
        windows.caption("No window is open on these days.")
        return
    name.html('<div class="ms-offer-day"><b>Offer first</b><small>least driving</small></div>')
    with windows.container(horizontal=True, gap="xsmall"):
        for place, (day, offer) in enumerate(best):
            _offer_button(day, offer, f"best_{place}_of_all", choose, f"**{short_date(day.date)}**  \n")


def _with_caller(ledger: Ledger, job: Job, is_published: bool) -> tuple[Day, Job, Roads]:
    """The job's day, the job where it was found, and the day's legs with the job's own."""
    patient = ground.ground(ground.CALLER_PATIENCE_S)
    read = ledger.dataset.day(job.date, job.region, state.settings())
    patient.day(read, is_published)
    day = ledger.day(job.date, job.region, state.settings(), state.now_min(job.date))
    wider = patient.day(replace(read, jobs=(*read.jobs, job)), is_published)
    if bool(wider.roads.routed) != bool(day.roads.routed) or wider.jobs[:-1] != patient.day(read, is_published).jobs:
        return day, job, day.roads  # The map came or failed between the two.
    return day, wider.jobs[-1], wider.roads


def _show_day(day: Day, is_published: bool, found: list[Offer], choose: Choose) -> None:
    least = min((offer.cost for offer in found if offer.is_open), default=None)
    name, windows = st.columns([1, 9], vertical_alignment="center")
    note = "published" if is_published else "draft"
    name.html(f'<div class="ms-offer-day"><b>{in_html(short_date(day.date))}</b><small>{note}</small></div>')
    if not day.available_min:
        windows.caption("Nobody works on this day.")
        return
    with windows.container(horizontal=True, gap="xsmall"):
        for offer in found:
            kind = "shut" if not offer.is_open else "best" if offer.cost == least else "open"
            _offer_button(day, offer, kind, choose)


def _offer_button(day: Day, offer: Offer, kind: str, choose: Choose, heading: str = "") -> None:
    """The style sheet colours it by its `kind`."""
    st.button(
        f"{heading}**{plain(state.display().window(offer.window))}**  \n{phrases.offer_note(offer, day)}",
        key=f"offer_{kind}_{day.date}_{offer.window.earliest_min}",
        disabled=not offer.is_open,
        wrap=True,
        on_click=choose,
        args=(day.date, offer.window),
    )


@lru_cache(maxsize=32)
def _offers(day: Day, job: Job, roads: Roads, is_published: bool) -> list[Offer]:
    limit_s = min(day.settings.time_limit_s, LIMIT_S_A_DAY)
    taken = _taken_on(day.changed(time_limit_s=limit_s), is_published)
    return offers(taken if roads == day.roads else replace(taken, day=replace(taken.day, roads=roads)), job, limit_s)


@lru_cache(maxsize=32)
def _taken_on(day: Day, is_published: bool) -> Schedule:
    if not is_published:
        return first_come_commitments(day)
    # The re-plan also holds the callers who were booked since the day was published.
    visits = plan_day(day).visits
    return Schedule(replace(day, earlier=visits), visits)
