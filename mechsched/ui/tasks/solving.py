"""Plans days in the background, so that a page can show progress and drop work that nobody wants any more."""

import os
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import ClassVar

from cachetools import LRUCache

from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.domain.records import Visit
from mechsched.planning.day import is_ready, plan_day, prepare, quick_plan
from mechsched.planning.steadying import as_kept, steadied, visits_to_keep
from mechsched.ui.tasks.task import Task

AWAY_S = 120
LONG_SEARCH_JOBS = 100

Question = tuple[Day, bool]
"""A day, and whether the least driving is wanted."""


def plan_cache(capacity: int) -> LRUCache[Question, Plan]:
    """The plans used last. Their size is counted in jobs and mechanics, which is what takes the memory."""
    return LRUCache(capacity, lambda plan: min(capacity, 50 + len(plan.day.jobs) + len(plan.day.mechanics)))


class Solve(Task[Plan]):
    """The work on one question. With a `plan`, that is done already."""

    def __init__(self, question: Question, plan: Plan | None = None, *, was_stopped: bool = False) -> None:
        super().__init__()
        self.question, self.result, self.was_stopped = question, plan, was_stopped
        self.day = question[0]
        self._search_began: float | None = None
        if plan is not None:
            self.done.set()

    @property
    def elapsed_s(self) -> float | None:
        """None while the engine is still loading. Any plan is then a quick one, made without it."""
        return None if self._search_began is None else time.monotonic() - self._search_began

    @property
    def is_whole(self) -> bool:
        """Whether it was left to run its course."""
        return not self.stop.is_set()

    def stop_and_keep(self) -> None:
        if not self.is_done:
            self.was_stopped = True
            self.stop.set()

    def search(self, on_done: Callable[["Solve"], None], kept: tuple[Visit, ...]) -> "Solve":
        """The `kept` visits stay where they are, as far as that costs nothing."""
        self.on_done = on_done
        return self.start("Planning", lambda _: self._work(kept))

    def _work(self, kept: tuple[Visit, ...]) -> Plan | None:
        day, least_driving = self.question
        if len(day.jobs) > LONG_SEARCH_JOBS:
            _give_way()
        if not is_ready(day.settings.engine):
            self.show(quick_plan(day))
        prepare(day.settings.engine)
        self._search_began = time.monotonic()
        if self.is_whole or self.was_stopped:
            best = plan_day(
                day, least_driving=least_driving, stop=self.stop, on_plan=lambda it: self.show(as_kept(it, kept) or it)
            )
            self.show(steadied(best, kept, self.stop))
            self.on_done(self)
        return self.result


def _give_way() -> None:
    """A long search would starve a browser on the same cores. On Linux, this thread and those it starts can yield."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.nice(8)


class Planner:
    """One tab's planning. A new question in a lane cancels the one before it, so that stale work never queues.

    A tab that loses its connection may come back as itself or, reloaded, as a new one. So for a while its work goes on,
    and a new tab that asks the same question takes it over.
    """

    _away: ClassVar[dict["Planner", threading.Timer]] = {}
    _lock = threading.RLock()
    """It guards the caches too."""

    def __init__(self, finished: LRUCache[Question, Plan]) -> None:
        self._finished = finished
        # A plan that was stopped early is this tab's choice, and no answer for another tab.
        self._stopped = plan_cache(10_000)
        self._lanes: dict[str, Solve] = {}

    def solve(self, day: Day, lane: str = "day", *, least_driving: bool = True) -> Solve:
        question = day, least_driving
        with self._lock:
            if (last := self._lanes.get(lane)) is None or last.question != question:
                self.cancel(lane)
                self._lanes[lane] = self._begin(question, last.result if last else None)
            return self._lanes[lane]

    def cancel(self, lane: str) -> None:
        with self._lock:
            if solve := self._lanes.pop(lane, None):
                solve.stop.set()

    def start_over(self, lane: str = "day") -> None:
        """Forget the lane's stopped or failed work, so that asking again plans anew."""
        with self._lock:
            if lane in self._lanes:
                self._stopped.pop(self._lanes[lane].question, None)
                self.cancel(lane)

    def disconnect(self) -> None:
        with self._lock:
            self.reconnect()
            timer = self._away[self] = threading.Timer(AWAY_S, self.close)
            timer.daemon = True
            timer.start()

    def reconnect(self) -> None:
        with self._lock:
            if timer := self._away.pop(self, None):
                timer.cancel()

    def close(self) -> None:
        with self._lock:
            self.reconnect()
            for lane in list(self._lanes):
                self.cancel(lane)

    def _begin(self, question: Question, shown: Plan | None) -> Solve:
        if plan := self._finished.get(question):
            return Solve(question, plan)
        if plan := self._stopped.get(question):
            return Solve(question, plan, was_stopped=True)
        for other in self._away:
            for lane, solve in other._lanes.items():
                if solve.question == question and not solve.error:
                    del other._lanes[lane]
                    solve.on_done = self._remember
                    if solve.is_done:
                        self._remember(solve)
                    return solve
        return Solve(question).search(self._remember, visits_to_keep(shown, question[0]) if shown else ())

    def _remember(self, solve: Solve) -> None:
        if solve.result and (solve.is_whole or solve.was_stopped):
            with self._lock:
                (self._finished if solve.is_whole else self._stopped)[solve.question] = solve.result
