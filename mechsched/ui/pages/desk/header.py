"""The top of the Desk page: where the day stands, what can be done, and the re-plan that waits."""

import datetime as dt

import streamlit as st

from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.planning.desk.changes import Discard, Withdraw
from mechsched.planning.desk.costs import without_promises
from mechsched.planning.desk.publishing import Publication, broken_rules, publish
from mechsched.ui.pages.desk.board import Board, open_panel
from mechsched.ui.session import opening, state
from mechsched.ui.widgets import blocks
from mechsched.ui.widgets.controls import bound
from mechsched.ui.widgets.live_plan import plan_aside
from mechsched.ui.widgets.text import plain
from mechsched.views.day import wording
from mechsched.views.desk import phrases, sheets
from mechsched.views.desk.steps import step_sentence
from mechsched.views.style.formats import short_date

WATCH_EVERY_S = 4
PROMISE_BUTTONS = 4
RULES_NAMED = 3


def show_heading(board: Board) -> None:
    if board.published is None:
        status = "Draft, not published"
    else:
        status = "Re-plan to accept" if board.proposed else "Published"
    quality = wording.status_sentence(board.plan) if board.plan and board.day.jobs else ""
    subtitle = " · ".join(filter(None, (quality, wording.settings_sentence(board.day.settings, state.display()))))
    blocks.heading(wording.title(board.day), subtitle, status, is_good=status == "Published")


def show_broken_promises(board: Board) -> None:
    if board.plan is None or not (broken := board.plan.broken_promises):
        return
    with st.container(key="desk_broken", horizontal=True, vertical_alignment="center"):
        st.markdown(f":material/flag: **{plain(wording.promises_sentence(board.plan))}**", width="stretch")
        for job in broken[:PROMISE_BUTTONS]:
            help = "See what would get this job done after all."
            st.button(f"Rescue {plain(job)}", help=help, on_click=open_panel, args=("remedies", job))


def show_actions(board: Board) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="controls_desk"):
        if board.published is None:
            _publish_button(board, "Publish plan", "Fix this plan as the one that customers and mechanics are told.")
        for name, label, icon, help in (
            ("caller", "When can you come?", "call", "Find the windows that a caller can be offered, and book one."),
            ("job", "Change a job", "push_pin", "Promise, pin, lengthen, move or cancel a job. Or click its bar."),
            ("mechanic", "Change a shift", "sick", "A mechanic is sick, leaves early or works longer."),
        ):
            kind = "primary" if name == "caller" and board.published and not board.proposed else "secondary"
            st.button(label, icon=f":material/{icon}:", help=help, type=kind, on_click=open_panel, args=(name,))  # type: ignore[arg-type]
        _undo_button(board)
        st.space("stretch")
        _clock(board)


def show_replan(board: Board) -> None:
    if board.published and board.proposed:
        _proposal(board, board.published, board.proposed)
    elif board.published and board.published.before:
        calls = sheets.calls_sheet(board.ledger, board.day, board.published.before, board.published, state.display())
        if len(calls):
            with st.expander(
                f"Who to tell about the last re-plan ({len(calls)})", True, key="desk_calls", icon=":material/campaign:"
            ):
                blocks.table(calls)


def show_figures(board: Board, plan: Plan) -> None:
    free_day = without_promises(board.day)
    free = plan_aside(free_day, "unpinned") if free_day and board.is_final else None
    blocks.figures([*wording.headline_figures(plan), phrases.cost_figure(plan, free, free_day is not None)])
    if sentence := wording.empty_sentence(plan):
        st.info(sentence, icon=":material/info:")


def show_withdraw(board: Board) -> None:
    if board.published:
        help = "Make the day a draft again. Its windows and visits are then free to move. Pins and bookings stay."
        st.button("Withdraw the published plan", help=help, on_click=board.change, args=(Withdraw(),))


@st.fragment(run_every=WATCH_EVERY_S)
def watch(date: dt.date, now_min: int | None) -> None:
    """Redraws the page when another tab has saved something, or the clock has moved on."""
    if opening.session().is_behind() or state.now_min(date) != now_min:
        st.rerun()


def _proposal(board: Board, published: Publication, proposed: Publication) -> None:
    display, now_min = state.display(), board.day.now_min
    calls = sheets.calls_sheet(board.ledger, board.day, published, proposed, display)
    kept = len(set(published.visits) & set(proposed.visits))
    causes = "; ".join(step_sentence(step, display) for step in board.pending) or "The settings or the jobs changed"
    with st.container(key="desk_replan"):
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(gap=None):
                blocks.legend("Re-plan" + (f" from {display.clock(now_min)}" if now_min is not None else ""), [])
                st.caption(plain(f"{causes}. {kept} of {counted(len(published.visits), 'visit')} stay as they were."))
            _publish_button(board, "Accept re-plan", "Make this the published plan, then make the calls below.")
            if any(not step.is_booking for step in board.pending):
                help = "Take back these changes. Callers who were booked keep their promise."
                st.button("Discard", icon=":material/close:", help=help, on_click=board.change, args=(Discard(),))
        if not board.pending and (broken := broken_rules(board.day)):
            named = [f"{each.detail.rstrip('.')} (rule: {each.rule})." for each in broken[:RULES_NAMED]]
            named += [f"And {len(broken) - RULES_NAMED:,} more."] * (len(broken) > RULES_NAMED)
            st.markdown(f":material/rule: **The published plan no longer holds.** {plain(' '.join(named))}")
        if len(calls):
            blocks.table(calls)
        else:
            st.caption("Nobody needs to be told anything.")


def _publish_button(board: Board, label: str, help: str) -> None:
    plan = board.plan if board.is_final else None
    st.button(
        label,
        type="primary",
        icon=":material/check:",
        help=help if plan else "Wait for the planning to end, or stop it.",
        disabled=plan is None,
        on_click=lambda: board.change(publish(plan)) if plan else None,
    )


def _undo_button(board: Board) -> None:
    help = "There is nothing to undo."
    if steps := board.ledger.steps:
        where = " · ".join(filter(None, (short_date(steps[-1].date), steps[-1].region)))
        help = plain(f"Undo: {step_sentence(steps[-1], state.display())} ({where})")
    st.button("Undo", icon=":material/undo:", help=help, disabled=not steps, on_click=board.undo)


def _clock(board: Board) -> None:
    day, display = board.day, state.display()
    least_min = board.ledger.latest_min(day.date, day.region) if board.published else None
    live_min, set_min = state.clock_min(day.date), state.hand_set_min(day.date)
    unset = "Now: before the day" if live_min is None else f"Now {display.clock(max(live_min, least_min or 0))} (clock)"
    times = {f"Now {display.clock(minute)}": minute for minute in range(*day.settings.hours, state.CLOCK_STEP_MIN)}
    options: dict[str, int | None] = {unset: None} if least_min is None or live_min is not None else {}
    if shown_min := (day.now_min if board.published and (set_min is not None or live_min is None) else set_min):
        times[f"Now {display.clock(shown_min)}"] = shown_min
    options |= dict(sorted((each for each in times.items() if each[1] >= (least_min or 0)), key=lambda each: each[1]))
    shown = f"Now {display.clock(shown_min)}" if shown_min else next(iter(options))
    st.selectbox(
        "Time of day",
        list(options),
        label_visibility="collapsed",
        width=190,
        help="What started before this time stays as it is, and nothing new is put there.",
        **bound("desk_now", shown, lambda label: state.set_now(day.date, options[label])),
    )
