"""The decisions that split a node, and which of them a fractional solution calls for."""

from typing import NamedTuple

import numpy as np

from mechsched.engines.routes.branch_and_price.symmetry import interchangeable
from mechsched.engines.routes.model.columns import Columns
from mechsched.engines.routes.model.objective import Limits
from mechsched.engines.routes.model.problem_data import NOBODY, ProblemData, job_of

WHOLE = 1e-6
JOB_DOUBT = 0.1
"""Whether a job is planned at all moves the bound most, so it is decided first while it is this doubtful."""


class Decision(NamedTuple):
    """A stop is done by a vehicle, or is not. With NOBODY, it is about whether the job is planned at all."""

    stop: int
    vehicle: int
    holds: bool


def narrowed(data: ProblemData, limits: Limits, decisions: tuple[Decision, ...]) -> Limits:
    allowed, required, jobs = limits.allowed.copy(), limits.required.copy(), job_of(data)
    for stop, vehicle, holds in decisions:
        required[jobs[stop]] |= holds
        if holds != (vehicle == NOBODY):
            allowed[:, jobs == jobs[stop]] = False
        if vehicle != NOBODY:
            allowed[vehicle, stop] = holds
    return Limits(allowed, required)


def opposite(data: ProblemData, limits: Limits, decision: Decision) -> tuple[Decision, ...]:
    """A plan that gives the stop to an interchangeable vehicle has its mirror image under the decision itself."""
    vehicles = [decision.vehicle]
    if decision.vehicle != NOBODY:
        group = interchangeable(data, limits.allowed)
        vehicles = np.flatnonzero(group == group[decision.vehicle]).tolist()
    return tuple(Decision(decision.stop, vehicle, not decision.holds) for vehicle in vehicles)


def most_doubtful(data: ProblemData, limits: Limits, columns: Columns, share: np.ndarray) -> Decision | None:
    """The decision that the solution is least sure of, favouring long jobs. None when it is sure of all."""
    column, position = np.nonzero(columns.stops != NOBODY)
    stop, stops, jobs, slots = columns.stops[column, position], len(data.stop), job_of(data), data.stop["slots"]
    planned = np.bincount(jobs[stop], share[column], data.jobs)
    doubt = np.minimum(planned, 1 - planned) * ~limits.required
    job = int(np.argmax(doubt * slots[: len(doubt)]))
    if doubt[job] > JOB_DOUBT:
        return Decision(job, NOBODY, bool(planned[job] >= 0.5))
    pairs, pair = np.unique(columns.vehicle[column].astype(np.int64) * stops + stop, return_inverse=True)
    given = np.bincount(pair, share[column], len(pairs))
    doubt = np.minimum(given, 1 - given)
    # Deciding a pair again would change nothing.
    is_decided = limits.required & (np.bincount(jobs, limits.allowed.sum(axis=0)) == 1)
    doubt[(doubt <= WHOLE) | is_decided[jobs[pairs % stops]]] = 0
    if not doubt.any():
        return None
    vehicle, chosen = divmod(int(pairs[np.argmax(doubt * slots[pairs % stops])]), stops)
    return Decision(chosen, vehicle, True)
