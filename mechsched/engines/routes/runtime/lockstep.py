"""Two pieces of work on two threads, with a result that does not depend on which thread is faster.

They meet after each round. Rounds are measured in counted work and never in seconds, so the same day gives the same
plan unless the time limit cuts in. A unit of work takes about a nanosecond.
"""

from collections.abc import Iterator
from concurrent.futures import Executor

from mechsched.engines.interface import Budget

ROUND_WORK = 30_000_000


class Worker:
    def __init__(self, steps: Iterator[int], budget: Budget) -> None:
        """Each step yields the work that it did."""
        self._steps, self._budget = steps, budget
        self.work = 0
        self.is_done = False

    def work_until(self, work: int) -> None:
        while self.work < work and not self.is_done and not self._budget.is_spent:
            done = next(self._steps, None)
            self.work, self.is_done = self.work + (done or 0), done is None


def one_round(first: Worker, second: Worker, helper: Executor) -> None:
    """Whichever has fallen behind catches up, so one long step does not starve the other."""
    target = max(first.work, second.work) + ROUND_WORK
    other = helper.submit(second.work_until, target)
    first.work_until(target)
    other.result()
