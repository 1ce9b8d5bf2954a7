"""Completion bounds that know of a vehicle's caps, by a search along one Lagrange multiplier."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.model.extension import is_within_caps
from mechsched.engines.routes.model.problem_data import ProblemData
from mechsched.engines.routes.pricing.completion_bounds import CompletionBounds, Scope, trace_best_walk, value_walks
from mechsched.engines.routes.runtime.compiled import inlined

ROUNDS = 4


class Relaxed(NamedTuple):
    per_stop: float
    per_minute: float
    """What the bounds charge. The same is paid back for what a route leaves of its cap."""
    limit: float
    """No route makes more."""
    walk_length: int
    """0 if the best walk breaks a cap."""
    rounds: int


@inlined
def bound_walks(
    data: ProblemData, scope: Scope, profit: np.ndarray, bounds: CompletionBounds, walk: np.ndarray
) -> Relaxed:
    """Fill `bounds`, and write the best walk into `walk`.

    The bound is a convex function of the multiplier. Each round goes to where the lines of the last walk above the cap
    and of the last one below it cross.
    """
    duty, multiplier, limit, by_stops = data.vehicle[scope.vehicle], 0.0, np.inf, True
    over_profit, over_use, under_profit, under_use = 0.0, 0.0, 0.0, 0.0
    for rounds in range(1, ROUNDS + 1):
        per_stop = multiplier / int(duty.max_stops) if by_stops else 0.0
        per_minute = 0.0 if by_stops else multiplier / int(duty.max_min)
        for place in range(scope.places):
            stop = bounds.stop[place]
            bounds.gain[place] = profit[stop] - per_stop - per_minute * int(data.stop[stop].minutes)
        value_walks(data, scope, bounds)
        length, best = trace_best_walk(data, scope, bounds, walk)
        limit, minutes = min(limit, best + multiplier), 0
        for position in range(length):
            minutes += int(data.stop[walk[position]].minutes)
        is_within = is_within_caps(data, scope.vehicle, length, minutes)
        if rounds == 1:
            by_stops = length / int(duty.max_stops) >= minutes / int(duty.max_min)
        use = length / int(duty.max_stops) if by_stops else minutes / int(duty.max_min)
        if use in (1.0, under_use, over_use) or (rounds == 1 and is_within):
            break
        if use > 1:
            over_profit, over_use = best + multiplier * use, use
        else:
            under_profit, under_use = best + multiplier * use, use
        multiplier = max(0.0, (over_profit - under_profit) / (over_use - under_use))
    return Relaxed(per_stop, per_minute, limit, length if is_within else 0, rounds)
