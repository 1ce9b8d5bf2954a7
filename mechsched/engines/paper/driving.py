"""The paper's section 4: turn (P) into the search for the least driving, which counts only neighbours on a route."""

from collections import defaultdict

import numpy as np
import pyomo.environ as pyo

from mechsched.domain.workday.phases import REGULAR
from mechsched.domain.workday.route_ends import route_ends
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

    ends = route_ends(given.day, given.day.jobs, given.day.mechanics, np.zeros(len(given.day.jobs), bool))
    out_min, home_min = ends.out_min[..., REGULAR].tolist(), ends.home_min[..., REGULAR].tolist()
    return pyo.quicksum(
        out_min[m - 1][j - 1] * model.is_first[j, m] + home_min[m - 1][j - 1] * model.is_last[j, m] for j, m in stops
    )


def _sums(variable: Block, *kept: int) -> dict[tuple[int, ...], Rule]:
    """The variable, summed over every index but those at the positions `kept`."""
    terms = defaultdict(list)
    for index, term in variable.items():
        terms[tuple(index[position] for position in kept)].append(term)
    return defaultdict(int, {index: pyo.quicksum(group) for index, group in terms.items()})
