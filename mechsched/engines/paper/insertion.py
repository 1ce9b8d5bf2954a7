"""Put a job into a solution of (P) without moving the others. It gives the solver a start, and a time-out a plan."""

from mechsched.domain.clock import SLOT_MIN, TOLERANCE_SLOTS
from mechsched.engines.paper.parameters import Choice, Parameters


def fill(given: Parameters, choice: Choice) -> Choice:
    """The solution with all that still fits: earlier visits where they were, then promises, then long jobs first."""
    choice = dict(choice)
    for j, (m, s) in sorted(given.earlier.items(), key=lambda item: item[1]):
        if j not in choice and _fits(given, _route(choice, m), j, m, s):
            choice[j] = m, s
    job = given.job
    for j in sorted(job.keys() - choice, key=lambda j: (not given.day.is_promise(job[j]), -job[j].duration_min, j)):
        if spot := free_spot(given, choice, j):
            choice[j] = spot
    return choice


def free_spot(given: Parameters, choice: Choice, j: int) -> tuple[int, int] | None:
    """The job's earlier mechanic and start if they are free, or else the first that are."""
    spots = []
    for m, slots in given.starts[j].items():
        route = _route(choice, m)
        spots += [(m, s) for s in slots if _fits(given, route, j, m, s)]
    return min(spots, key=lambda spot: (spot != given.earlier.get(j), spot[1]), default=None)


def _route(choice: Choice, m: int) -> list[tuple[int, int]]:
    return [(j, s) for j, (owner, s) in choice.items() if owner == m]


def _fits(given: Parameters, route: list[tuple[int, int]], j: int, m: int, s: int) -> bool:
    if (j, m, s) in given.out_of_reach and all(start > s for _, start in route):
        return False
    return all(
        _leaves_time(given, other, start, j, s) if start < s else _leaves_time(given, j, s, other, start)
        for other, start in route
    )


def _leaves_time(given: Parameters, j1: int, s1: int, j2: int, s2: int) -> bool:
    """(25) with (20)"""
    job = given.job[j1]
    in_rush = given.day.settings.is_rush((s1 + job.slots - 1) * SLOT_MIN)
    return s2 - s1 >= (job.duration_min + given.travel_min(j1, j2)[in_rush]) / SLOT_MIN - TOLERANCE_SLOTS
