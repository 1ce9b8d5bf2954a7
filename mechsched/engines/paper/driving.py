"""The paper's section 4: turn (P) into the search for the least driving, which counts only neighbours on a route."""

from collections import defaultdict

import pyomo.environ as pyo

from mechsched.domain.records import Mechanic
from mechsched.domain.travel import Stop
from mechsched.engines.paper.model import Block, Rule, drive_min
from mechsched.engines.paper.parameters import Parameters


def add_driving(model: Block, given: Parameters) -> Rule:
    """Put (32)–(36) in place of (20), and return the minutes of driving."""
    model.u = pyo.Var(list(model.v), domain=pyo.Binary)
    model.travel_time.deactivate()
    _travel_between_neighbours(model, given)
    _neighbours(model, given)
    return pyo.quicksum(model.tau.values()) + _ends_of_routes(model, given)


def _travel_between_neighbours(model: Block, given: Parameters) -> None:
    """The paper's one D becomes, for each pair, its drive at the slower pace."""
    neighbours = _sums(model.u, 0, 1)

    @model.Constraint(list(model.tau))
    def no_travel_unless_neighbours(model: Block, j1: int, j2: int) -> Rule:
        """(32)"""
        return model.tau[j1, j2] <= max(given.travel_min(j1, j2)) * neighbours[j1, j2]

    @model.Constraint(list(model.tau))
    def travel_time_of_neighbours(model: Block, j1: int, j2: int) -> Rule:
        """(33)"""
        big_m = max(given.travel_min(j1, j2))
        return model.tau[j1, j2] - drive_min(model, given, j1, j2) >= big_m * (neighbours[j1, j2] - 1)


def _neighbours(model: Block, given: Parameters) -> None:
    jobs_after, drives = _sums(model.v, 0, 2), _sums(model.u, 2)
    jobs_of = {m: jobs for m in given.mechanic if (jobs := [j for j in model.job if m in given.starts[j]])}

    @model.Constraint(list(model.u))
    def neighbours_are_in_order(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(34)"""
        return model.u[j1, j2, m] <= model.v[j1, j2, m]

    @model.Constraint(list(model.u))
    def nothing_between_neighbours(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(35), with n' counting only the jobs that m could do."""
        return jobs_after[j1, m] - jobs_after[j2, m] - 1 <= len(jobs_of[m]) * (1 - model.u[j1, j2, m])

    @model.Constraint(list(jobs_of))
    def route_is_joined_up(model: Block, m: int) -> Rule:
        """(36)"""
        return drives[m,] >= sum(model.job[j].assigned_to[m] for j in jobs_of[m]) - 1


def _ends_of_routes(model: Block, given: Parameters) -> Rule:
    """Not in the paper: the minutes to each route's first job and home from its last."""
    stops = [(j, m) for j in model.job for m in given.starts[j]]
    arrivals, departures = _sums(model.u, 1, 2), _sums(model.u, 0, 2)
    model.is_first = pyo.Var(stops, domain=pyo.Binary)
    model.is_last = pyo.Var(stops, domain=pyo.Binary)

    @model.Constraint(stops)
    def first_unless_driven_to(model: Block, j: int, m: int) -> Rule:
        return model.is_first[j, m] + arrivals[j, m] == model.job[j].assigned_to[m]

    @model.Constraint(stops)
    def last_unless_driven_from(model: Block, j: int, m: int) -> Rule:
        return model.is_last[j, m] + departures[j, m] == model.job[j].assigned_to[m]

    return pyo.quicksum(
        _lead_in_min(given, j, m) * model.is_first[j, m]
        + _commute_min(given, given.job[j], given.mechanic[m]) * model.is_last[j, m]
        for j, m in stops
    )


def _lead_in_min(given: Parameters, j: int, m: int) -> float:
    """What it adds to have j first. After a visit that has started, that saves the trip home from there."""
    day, job, base = given.day, given.job[j], given.mechanic[m]
    if not given.facts[m]:
        return _commute_min(given, base, job)
    fact = given.facts[m][-1]
    origin = day.job[fact.job]
    return day.trip(origin, job).minutes(day.leaves_in_rush(fact)) - _commute_min(given, origin, base)


def _commute_min(given: Parameters, origin: Stop, target: Stop) -> float:
    day = given.day
    if any(isinstance(end, Mechanic) and not end.base for end in (origin, target)) or day.settings.ignore_commute:
        return 0.0
    return day.trip(origin, target).regular_min


def _sums(variable: Block, *kept: int) -> dict[tuple[int, ...], Rule]:
    """The variable, summed over every index but those at the positions `kept`."""
    terms = defaultdict(list)
    for index, term in variable.items():
        terms[tuple(index[position] for position in kept)].append(term)
    return defaultdict(int, {index: pyo.quicksum(group) for index, group in terms.items()})
