"""First come, first served."""

from collections.abc import Sequence

import numpy as np

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.engines.interface import Budget, Outcome
from mechsched.engines.routes import driving
from mechsched.engines.routes.branching import Tree
from mechsched.engines.routes.columns import columns_of
from mechsched.engines.routes.contest import Contest
from mechsched.engines.routes.encoding import encode
from mechsched.engines.routes.relaxation import Limits, Relaxation
from mechsched.engines.routes.routes import Routes
from mechsched.engines.routes.search import Search
from mechsched.engines.routes.tables import part


def first_come(day: Day, queue: Sequence[Job], budget: Budget, *, least_driving: bool) -> Outcome:
    encoding = encode(day)
    if not encoding.jobs:
        return Outcome(encoding.visits({}), None, True)
    tables = encoding.tables._replace(value=np.ones_like(encoding.tables.value))
    number = {job.id: position for position, job in enumerate(encoding.jobs)}
    search, relaxation = Search(tables), Relaxation(tables)
    in_play = np.zeros(len(number), bool)
    routes: Routes = {}
    undecided = set()
    for job in (job for job in queue if job.id in number):
        in_play[number[job.id]] = True
        wanted, own = int(in_play.sum()), budget.share(0.5)
        search.start_from(routes, in_play)
        search.run(own, 1000, 0.3, 0.1, 0.002, wanted, impatience=0.1, forget=0.1)
        if search.best_value < wanted:
            relaxation.master.add(columns_of(routes))
            tree = Tree(relaxation, Limits(tables.can & in_play[tables.job], np.zeros_like(in_play)), wanted)
            while not own.is_spent and search.best_value < wanted <= tree.bound and not tree.is_exhausted:
                if (guess := tree.advance(wanted - 1, own)) is not None:
                    search.start_from(guess, in_play)
                    search.run(own, 1000, 0.3, 0.1, 0.002, wanted, impatience=0.1, forget=0.1)
            if search.best_value < wanted <= tree.bound:
                undecided.add(job.id)
        if search.best_value == wanted:
            routes = search.best
        else:
            in_play[number[job.id]] = False
    if routes:
        tables, stops = part(tables, np.arange(len(tables.can)), np.flatnonzero(in_play))
        new = {stop: position for position, stop in enumerate(stops.tolist())}
        routes = {mechanic: tuple(new[stop] for stop in route) for mechanic, route in routes.items()}
        is_twin = np.arange(len(stops)) >= len(tables.twin)
        tables = tables._replace(value=is_twin + (1.0 + is_twin.sum()))
        contest = Contest(tables, 60, routes)
        while not contest.is_over and not budget.is_spent:
            contest.advance(budget)
        routes = driving.least_driving(tables, contest.routes, 60, budget) if least_driving else contest.routes
        routes = {mechanic: tuple(stops[list(route)].tolist()) for mechanic, route in routes.items()}
    return Outcome(encoding.visits(routes), None, not undecided, frozenset(undecided))
