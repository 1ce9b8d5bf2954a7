"""What would get an unplanned job done. An idea counts only once the day was planned with it and the job got in."""

import datetime as dt
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings
from mechsched.engines.interface import Budget
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Move, Release, Step
from mechsched.planning.desk.costs import Effect
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.remedies import ideas

MOST_OF_A_KIND = 2
MOST_TRIED_OF_A_KIND = 5
LATER_DAYS = 7
TRIAL_SHARE = 0.2
"""Of the time that is left, for any one plan."""


@dataclass(frozen=True)
class Remedy:
    step: Step
    """Its first change is the remedy proper. The others promise the job."""
    plan: Plan
    """The proof: the day that takes the job, planned with the step applied."""
    effect: Effect
    """On that day."""


@dataclass(frozen=True)
class Clinic:
    """Tries remedies for the unplanned jobs of `plan`, which is the ledger's day under `settings`."""

    ledger: Ledger
    plan: Plan
    settings: Settings
    budget: Budget

    @classmethod
    def within(cls, limit_s: float, ledger: Ledger, plan: Plan, settings: Settings) -> "Clinic":
        return cls(ledger, plan, settings, Budget(time.monotonic() + limit_s, threading.Event()))

    def remedies(self, job_id: str, now_on: Callable[[dt.date], int | None] = lambda date: None) -> Iterator[Remedy]:
        """Each as soon as it is found. `now_on` gives the time of day on a later date that has already begun."""
        plan, day = self.plan, self.plan.day
        job, absent = day.job[job_id], self.ledger.absent(day.date, day.region)
        later = [day.date + dt.timedelta(days) for days in range(1, LATER_DAYS + 1)]

        def best(*kinds: Iterable[ideas.Idea]) -> Iterator[Remedy]:
            for kind in kinds:
                yield from islice(self._proven(job_id, kind, now_on), MOST_OF_A_KIND)

        yield from best(
            ideas.at_a_loss(plan, job, self.budget),
            self._putting_off(job, later, now_on),
            ideas.other_windows(plan, job, self.budget),
        )
        # Another day is the last resort but the surest, so it is tried before the time can run out.
        moves = (idea for date in later for idea in islice(self._on_other_day(job_id, date, now_on(date)), 1))
        other_days = list(best(moves))
        yield from best(
            ideas.relaxations(plan, job, self.budget),
            ideas.higher_risk(plan, job, self.budget),
            ideas.longer_shifts(plan, job, absent, self.budget),
            ideas.allowances(plan, job, self.budget),
            ideas.sacrifices(plan, job, self.budget),
        )
        yield from other_days

    def _putting_off(
        self, job: Job, later: list[dt.date], now_on: Callable[[dt.date], int | None]
    ) -> Iterator[ideas.Idea]:
        """Each job that can make way, to the first day on which it fits."""
        home = self.plan.day
        for other in ideas.can_wait(self.plan, job, self.budget):
            dates = (date for date in later if date <= (other.last_date or home.date))
            days = (self.ledger.day(date, home.region, self.settings, now_on(date)) for date in dates)
            plans = (self._planned(day, least_driving=False) for day in days if day.available_min)
            yield from islice(
                (idea for there in plans for idea in ideas.put_off(there, home, other, job, self.budget)), 1
            )

    def _on_other_day(self, job_id: str, date: dt.date, now_min: int | None) -> Iterator[ideas.Idea]:
        day = self.ledger.day(date, self.plan.day.region, self.settings, now_min)
        if day.available_min and not self.budget.is_spent:
            plan = self._planned(day, least_driving=False)
            yield from ideas.other_day(plan, self.plan.day, self.plan.day.job[job_id], now_min, self.budget)

    def _proven(
        self, job_id: str, found: Iterable[ideas.Idea], now_on: Callable[[dt.date], int | None]
    ) -> Iterator[Remedy]:
        day = self.plan.day
        for idea in islice(found, MOST_TRIED_OF_A_KIND):
            if self.budget.is_spent:
                return
            step, lead = Step(day.region, day.date, idea, day.now_min), idea[0]
            date = lead.date if isinstance(lead, Move) else day.date
            after, effect = self._tried(step, date, day.now_min if date == day.date else now_on(date))
            if isinstance(lead, Move) and lead.job != job_id:
                if _holds(after, effect, lead.job) and (remedy := self._making_way(step, lead.job, job_id)):
                    yield remedy
                continue
            is_as_named = not isinstance(lead, Release) or lead.job in effect.dropped
            if is_as_named and _holds(after, effect, job_id):
                yield Remedy(step, after, effect)

    def _making_way(self, step: Step, other: str, job_id: str) -> Remedy | None:
        """The freed time may go to several promises at the cost of another, which is still a gain if fewer break."""
        after, effect = self._tried(step, step.date, step.now_min)
        effect = replace(effect, dropped=tuple(job for job in effect.dropped if job != other))
        breaks_fewer = len(after.broken_promises) < len(self.plan.broken_promises)
        is_gain = _holds(after, effect, job_id) or (job_id in after.visit and breaks_fewer)
        return Remedy(step, after, effect) if is_gain else None

    def _tried(self, step: Step, date: dt.date, now_min: int | None) -> tuple[Plan, Effect]:
        question = date, step.region, self.settings, now_min
        before = self.plan if date == step.date else self._planned(self.ledger.day(*question))
        after = self._planned(self.ledger.after(step).day(*question))
        return after, Effect.of(before, after)

    def _planned(self, day: Day, *, least_driving: bool = True) -> Plan:
        limit_s = min(day.settings.time_limit_s, max(0.1, TRIAL_SHARE * self.budget.left_s))
        return plan_day(day.changed(time_limit_s=limit_s), least_driving=least_driving, stop=self.budget.stop)


def _holds(plan: Plan, effect: Effect, job_id: str) -> bool:
    """Whether the job got in, and no promise broke."""
    return job_id in plan.visit and not any(plan.day.is_promise(plan.day.job[job]) for job in effect.dropped)
