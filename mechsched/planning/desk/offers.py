"""When can you come? The windows of a day that a caller can be promised."""

import math
import threading
import time
from collections.abc import Iterable
from dataclasses import dataclass, replace

from mechsched.domain.clock import SLOT_MIN, CutWindow, Window
from mechsched.domain.day import Day
from mechsched.domain.eligibility import able_mechanics
from mechsched.domain.plan import Plan, Schedule, Unplanned
from mechsched.domain.records import Job
from mechsched.domain.windows import day_windows, start_windows
from mechsched.engines.interface import Budget
from mechsched.planning.day import plan_day, prepare
from mechsched.planning.fitting import Fit, beside, fit_all, slip_in
from mechsched.planning.reasons import explain

TIDY_SHARE = 0.5
"""Of a window's time, for moving fewer visits and driving less once it is known to be open."""
DRAFT_SHARE = 0.2
"""Of all the time, for the best plan of a draft without the caller."""


@dataclass(frozen=True)
class Offer:
    window: Window
    plan: Plan | None
    """The proof of an open window: a plan with the caller and all the jobs already taken on."""
    is_decided: bool = True
    extra_drive_min: float | None = None
    moved: int = 0
    """How many visits that plan changes."""
    refusal: Unplanned | None = None
    lone_trip_min: float | None = None
    """A guess at the trip that the plan does not count, where a mechanic with no base goes out for the caller alone."""
    displaced: int = 0
    """How many fewer of a draft's other jobs its best plan holds once the caller is booked."""
    is_too_late: bool = False
    """A shift had room for it, before the day had got this far."""

    @property
    def cost(self) -> tuple[int, float]:
        """To compare open windows by: the jobs displaced, and then the whole minutes of driving."""
        return self.displaced, round((self.extra_drive_min or 0.0) + (self.lone_trip_min or 0.0), 0)

    @property
    def is_open(self) -> bool:
        return self.plan is not None


def first_come_commitments(day: Day, stop: threading.Event | None = None) -> Plan:
    """What a day with no earlier plan has taken on: the jobs that first come, first served accepts."""
    question = day.changed(first_come=True, time_limit_s=day.settings.time_limit_s / 2)
    return replace(plan_day(question, stop=stop), day=day)


def kept_commitments(day: Day) -> Schedule:
    """What a day with an earlier plan has taken on: that plan's jobs, whether or not its visits still work."""
    visits = day.earlier_visit.values()
    stand_in = day.mechanics[0].id if day.mechanics else ""
    # The job of a mechanic who has left the roster still needs a place.
    return Schedule(day, tuple(v if v.mechanic in day.mechanic else replace(v, mechanic=stand_in) for v in visits))


def offers(taken: Schedule, caller: Job, limit_s: float, stop: threading.Event | None = None) -> list[Offer]:
    """Every window of the day. One is open when the caller fits there beside all of `taken`, whose visits may move."""
    prepare(taken.day.settings.engine)
    budget = Budget(time.monotonic() + limit_s, stop or threading.Event())
    windows = day_windows(taken.day.settings)
    draft = None if taken.day.earlier else _proven_best(taken.day, budget.share(DRAFT_SHARE))
    return [
        _offer(taken, draft, caller, window, budget.share(min(1, 2 / (len(windows) - position))))
        for position, window in enumerate(windows)
    ]


def least_driving_first(found: Iterable[tuple[Day, Offer]], most: int) -> list[tuple[Day, Offer]]:
    """The best open windows of several days. Of those that cost the same, the one given first leads."""
    open_ = ((day, offer) for day, offer in found if offer.is_open)
    return sorted(open_, key=lambda each: each[1].cost)[:most]


def worked_part(day: Day, window: Window) -> Window:
    """One of the day's windows, less the hours at either end in which nobody works. It loses no possible start."""
    spans = (span for own in day.free_spans.values() for span in own)
    inside = [span for span in spans if span.start_min <= window.latest_min and window.earliest_min < span.end_min]
    if not inside:
        return window
    first_min, last_min = min(span.start_min for span in inside), max(span.end_min for span in inside) - SLOT_MIN
    return CutWindow(max(window.earliest_min, first_min), min(window.latest_min, last_min))


def _offer(taken: Schedule, draft: Plan | None, caller: Job, window: Window, budget: Budget) -> Offer:
    caller = replace(caller, fixed_window=window)
    day = beside(taken, caller)
    (refusal,) = explain(day.changed(aim="minutes"), taken.visits)
    plan, is_decided = _fitted(day, taken, caller, budget)
    if not is_decided:
        return Offer(window, None, is_decided=False)
    if plan is None:
        return Offer(window, None, refusal=refusal, is_too_late=_is_too_late(day, caller, refusal))
    before, after = taken, plan
    if draft and (booked := _as_booked(draft.day, caller, budget.share(TIDY_SHARE))):
        before, after = draft, booked
    elif not day.earlier:
        after = fit_all(day, budget.share(TIDY_SHARE), tidy=True).plan or plan
    # What the search saves elsewhere, or a drive that now misses the rush hour, is no gift of the caller's.
    extra_min, moved = max(0.0, after.road_min - before.road_min), len(set(taken.visits) - set(plan.visits))
    displaced = max(0, len(before.visit.keys() | {caller.id}) - len(after.visits))
    return Offer(window, plan, True, extra_min, moved, None, _lone_trip_min(after, caller), displaced)


def _fitted(day: Day, taken: Schedule, caller: Job, budget: Budget) -> Fit:
    # A job that does not fit an empty day may still fit beside others, if only a trip is in its way.
    if not able_mechanics(day, caller):
        return Fit(None)
    plan = slip_in(day, taken.visits, caller)
    return Fit(plan) if plan else _rearranged(day, budget)


def _is_too_late(day: Day, caller: Job, refusal: Unplanned) -> bool:
    if day.now_min is None or refusal.reason not in ("no_shift", "no_room"):
        return False
    if refusal.reason == "no_room":
        # In a window that has begun, the planned visits are not to blame if nobody could get there even without them.
        has_begun = any(window.earliest_min < day.now_min for window in start_windows(caller, day.settings))
        facts = tuple(day.facts.values())
        return has_begun and not slip_in(beside(Schedule(day, facts), caller), facts, caller)
    unbegun = replace(day.changed(aim="minutes"), jobs=(caller,), earlier=(), now_min=None, progress=())
    return explain(unbegun, ())[0].reason != "no_shift"


def _as_booked(day: Day, caller: Job, budget: Budget) -> Plan | None:
    """A draft is planned anew once the caller is promised, and may then hold other jobs."""
    others = (job for job in day.jobs if job.id != caller.id)
    plan = _proven_best(replace(day, jobs=(*others, replace(caller, promised=True))), budget)
    return plan if plan and caller.id in plan.visit else None


def _proven_best(day: Day, budget: Budget) -> Plan | None:
    """Two unproven plans differ mostly by chance."""
    if day.settings.first_come or (left_s := budget.left_s) <= 0:
        return None
    plan = plan_day(day.changed(time_limit_s=left_s), stop=budget.stop)
    return plan if plan.proven else None


def _rearranged(day: Day, budget: Budget) -> Fit:
    # Before the day has begun, an earlier plan allows nothing more, and the proof is quicker without it.
    found = fit_all(day if day.now_min is not None else replace(day, earlier=()), budget)
    if found.plan is None or not day.earlier:
        return found
    return Fit(fit_all(day, budget.share(TIDY_SHARE), tidy=True).plan or found.plan)


def _lone_trip_min(plan: Plan, caller: Job) -> float | None:
    """There and back from the nearest other stop of the day, if the caller is all that a mechanic with no base has."""
    day, mechanic = plan.day, plan.visit[caller.id].mechanic
    if day.mechanic[mechanic].base or len(plan.routes[mechanic]) > 1:
        return None
    others = [job for job in day.jobs if job.id != caller.id]
    return 2 * float(day.trips(others, [caller])[1].min()) if others else math.inf
