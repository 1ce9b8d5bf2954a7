"""The aims in their order: raise one, hold it, and go on to the next."""

from collections.abc import Iterator
from concurrent.futures import Executor

from mechsched.engines.interface import Budget
from mechsched.engines.routes.lns.search import Search
from mechsched.engines.routes.model.fleet import Routes
from mechsched.engines.routes.model.problem import Problem
from mechsched.engines.routes.portfolio import Portfolio, opening_params

EARLIER_AIM_SHARE = 0.35
"""Of the time that is left. An aim that is not proven by then is taken up again after the later ones."""
OPENING_STEPS_A_JOB = 5, 50


class LexicographicSolver:
    def __init__(self, problem: Problem, helper: Executor, budget: Budget, routes: Routes | None = None) -> None:
        self.problem, self._helper, self._budget = problem, helper, budget
        self._aims = range(problem.last + 1)
        self._search = Search(problem)
        self._search.start_from(routes or {})
        self.routes = self._search.best
        self.levels = problem.levels(self.routes)
        self._portfolios: dict[int, Portfolio] = {}
        self._rounds = self._all_rounds()

    @property
    def is_over(self) -> bool:
        return all(map(self._is_settled, self._aims))

    def advance(self) -> None:
        """Do a little more, unless it is over."""
        next(self._rounds, None)

    def bound(self, aim: int) -> float:
        """No plan that meets the earlier aims as well as `routes` does better by a step or more."""
        portfolio = self._portfolios.get(aim)
        if portfolio is None or not portfolio.covers(self.levels):
            return self.problem.utmost[aim]
        return max(self.levels[aim], portfolio.bound)

    def is_proven(self, aim: int) -> bool:
        step = self.problem.aims.profit_step if aim == self.problem.last else 0
        return self.bound(aim) < self.levels[aim] + (step or 1)

    def prefer_less_driving(self, budget: Budget) -> bool:
        """Whether no plan that meets the aims as well drives less."""
        if not (portfolio := self._portfolios.get(self.problem.last)):
            return False
        is_shortest = portfolio.prefer_less_driving(budget)
        self._offer(portfolio.routes)
        return is_shortest and self.routes is portfolio.routes

    def _is_settled(self, aim: int) -> bool:
        portfolio = self._portfolios.get(aim)
        return self.is_proven(aim) or bool(portfolio and portfolio.is_over and portfolio.floors == self.levels[:aim])

    def _all_rounds(self) -> Iterator[None]:
        problem = self.problem
        for steps_a_job in OPENING_STEPS_A_JOB:
            self._search.run(
                steps_a_job * problem.data.jobs, opening_params(problem), self._budget.share(0.3), problem.utmost
            )
            self._offer(self._search.best)
            yield
        while not self.is_over:
            for aim in self._aims:
                yield from self._raise(aim)

    def _raise(self, aim: int) -> Iterator[None]:
        if self._is_settled(aim):
            return
        portfolio = self._portfolios.get(aim)
        if portfolio is None or not portfolio.covers(self.levels) or portfolio.is_over:
            portfolio = Portfolio(self.problem, aim, self.routes, self._search.near, self._helper, self._budget)
            self._portfolios[aim] = portfolio
        portfolio.offer(self.routes)
        pace = self._budget.share(1 if aim == self.problem.last else EARLIER_AIM_SHARE)
        while not portfolio.is_over:
            portfolio.advance(pace)
            self._offer(portfolio.routes)
            yield
            if pace.is_spent or not portfolio.covers(self.levels):
                break

    def _offer(self, routes: Routes) -> None:
        if routes is not self.routes and (levels := self.problem.levels(routes)) >= self.levels:
            self.routes, self.levels = routes, levels
