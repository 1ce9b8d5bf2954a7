"""Problem (P): a block for each job, and the constraints that link the blocks. Each cites its number in the paper.

The variables keep the paper's letters. L is `job.duration_min` in the objective and (25), and `job.slots` elsewhere.
"""

from collections.abc import Collection
from itertools import permutations
from typing import Any

import pyomo.environ as pyo

from mechsched.domain.clock import SLOT_MIN, slots_up
from mechsched.engines.paper.parameters import Parameters

Block = Any
Rule = Any
"""Pyomo's components grow attributes and operators at run time, which no type describes."""


def problem_p(given: Parameters, jobs: Collection[int], *, all_planned: bool = False) -> Block:
    """(P) over these jobs. `all_planned` makes (1) an equality, as line 11 of Procedure 1 does."""
    model = pyo.ConcreteModel("P")
    model.job = pyo.Block(sorted(jobs))
    for j, block in model.job.items():
        _assignment(block, given, j, all_planned)
        _calendar(block, given, j)
        _start_and_end(block, given, j)
        _rush_hours(block, given, j)
    _one_job_a_slot(model)
    _order(model, given)
    _travel(model, given)
    _from_now(model, given)
    minutes = pyo.quicksum(given.job[j].duration_min * block.planned for j, block in model.job.items())
    model.aim = pyo.Objective(expr=minutes, sense=pyo.maximize)
    return model


def _assignment(block: Block, given: Parameters, j: int, must_be_planned: bool) -> None:
    starts = given.starts[j]
    block.y = pyo.Var(given.starts_of(j), domain=pyo.Binary)  # (26)
    block.assigned_to = {m: pyo.quicksum(block.y[m, s] for s in starts[m]) for m in starts}
    block.start_with = {m: pyo.quicksum(s * block.y[m, s] for s in starts[m]) for m in starts}
    block.planned = pyo.quicksum(block.y.values())

    @block.Constraint()
    def planned_at_most_once(block: Block) -> Rule:
        """(1)"""
        return block.planned == 1 if must_be_planned else block.planned <= 1


def _calendar(block: Block, given: Parameters, j: int) -> None:
    slots = given.job[j].slots
    covers = [(m, s, used) for m, s in block.y for used in range(s, s + slots)]
    block.z = pyo.Var(sorted({(m, used) for m, _, used in covers}), domain=pyo.Binary)  # (26)

    @block.Constraint(covers)
    def uses_slots_in_a_row(block: Block, m: int, s: int, used: int) -> Rule:
        """(2)"""
        return block.z[m, used] >= block.y[m, s]

    @block.Constraint(list(given.starts[j]))
    def mechanic_is_qualified(block: Block, m: int) -> Rule:
        """(4), where H is 1. Where it is 0 there is no z."""
        return pyo.quicksum(z for (owner, _), z in block.z.items() if owner == m) <= slots

    @block.Constraint()
    def uses_no_more_slots(block: Block) -> Rule:
        """(5)"""
        return pyo.quicksum(block.z.values()) <= slots


def _start_and_end(block: Block, given: Parameters, j: int) -> None:
    job = given.job[j]
    window = given.day.start_slots(job)
    block.e = pyo.Var(domain=pyo.NonNegativeReals)  # (29)

    @block.Constraint()
    def last_slot(block: Block) -> Rule:
        """(6)"""
        return block.e == sum(block.start_with.values()) + job.slots - 1

    @block.Constraint()
    def ends_in_business_hours(block: Block) -> Rule:
        """(7)"""
        return block.e <= slots_up(given.day.settings.hours.end_min) - 1

    @block.Constraint()
    def starts_by_window_end(block: Block) -> Rule:
        """(8)"""
        return block.e - job.slots + 1 <= window[-1]

    @block.Constraint()
    def starts_from_window_start(block: Block) -> Rule:
        """(9)"""
        return block.e - job.slots + 1 >= window[0] * block.planned


def _rush_hours(block: Block, given: Parameters, j: int) -> None:
    """For any number of spans k. The paper's γ and θ are α and β of the second. Each U is the least that will do."""
    spans = range(len(given.rush))
    first, last = [span[0] for span in given.rush], [span[1] for span in given.rush]
    least_e = given.job[j].slots - 1
    most_e = least_e + max(s for _, s in block.y)
    block.alpha = pyo.Var(spans, domain=pyo.Binary)  # (28)
    block.beta = pyo.Var(spans, domain=pyo.Binary)
    block.r = pyo.Var(domain=pyo.Binary)

    @block.Constraint(spans)
    def alpha_if_rush_has_begun(block: Block, k: int) -> Rule:
        """(10), (14)"""
        return block.e - first[k] + 1 <= max(0, most_e - first[k] + 1) * block.alpha[k]

    @block.Constraint(spans)
    def alpha_only_if_rush_has_begun(block: Block, k: int) -> Rule:
        """(11), (15)"""
        return block.e - first[k] >= -max(0, first[k] - least_e) * (1 - block.alpha[k])

    @block.Constraint(spans)
    def beta_if_rush_is_not_over(block: Block, k: int) -> Rule:
        """(12), (16)"""
        return last[k] - block.e + 1 <= max(0, last[k] - least_e + 1) * block.beta[k]

    @block.Constraint(spans)
    def beta_only_if_rush_is_not_over(block: Block, k: int) -> Rule:
        """(13), (17)"""
        return last[k] - block.e >= -max(0, most_e - last[k]) * (1 - block.beta[k])

    @block.Constraint(spans)
    def rush_if_inside_a_span(block: Block, k: int) -> Rule:
        """(18), (19)"""
        return block.r >= block.alpha[k] + block.beta[k] - 1

    @block.Constraint()
    def rush_only_inside_a_span(block: Block) -> Rule:
        """Not in the paper. Without it a job could claim the rush pace whenever that is the faster one."""
        return block.r <= sum(block.alpha[k] + block.beta[k] - 1 for k in spans)


def _one_job_a_slot(model: Block) -> None:
    users: dict[tuple[int, int], list[Rule]] = {}
    for block in model.job.values():
        for slot, z in block.z.items():
            users.setdefault(slot, []).append(z)

    @model.Constraint(list(users))
    def one_job_a_free_slot(model: Block, m: int, s: int) -> Rule:
        """(3), where B is 1. Where it is 0 there is no z."""
        return pyo.quicksum(users[m, s]) <= 1


def _order(model: Block, given: Parameters) -> None:
    starts, job = given.starts, model.job
    pairs = [(j1, j2, m) for j1, j2 in permutations(job, 2) for m in starts[j1] if m in starts[j2]]
    in_time = [(j1, j2, m) for j1, j2, m in pairs if starts[j1][m][0] + given.job[j1].slots <= starts[j2][m][-1]]
    model.v = pyo.Var(in_time, domain=pyo.Binary)  # (27). An order that the windows rule out has no v.

    def either_order(j1: int, j2: int, m: int) -> Rule:
        return sum(model.v[order] for order in ((j1, j2, m), (j2, j1, m)) if order in model.v)

    @model.Constraint(in_time)
    def earlier_job_is_assigned(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(21)"""
        return model.v[j1, j2, m] <= job[j1].assigned_to[m]

    @model.Constraint(in_time)
    def later_job_is_assigned(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(22)"""
        return model.v[j1, j2, m] <= job[j2].assigned_to[m]

    @model.Constraint([(j1, j2, m) for j1, j2, m in in_time if j1 < j2 and (j2, j1, m) in model.v])
    def at_most_one_order(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(23)"""
        return either_order(j1, j2, m) <= 1

    @model.Constraint([(j1, j2, m) for j1, j2, m in pairs if j1 < j2])
    def ordered_if_both_assigned(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(24)"""
        return either_order(j1, j2, m) >= job[j1].assigned_to[m] + job[j2].assigned_to[m] - 1


def _travel(model: Block, given: Parameters) -> None:
    job = model.job
    model.tau = pyo.Var(list(dict.fromkeys((j1, j2) for j1, j2, _ in model.v)), domain=pyo.NonNegativeReals)  # (30)

    @model.Constraint(list(model.tau))
    def travel_time(model: Block, j1: int, j2: int) -> Rule:
        """(20)"""
        return model.tau[j1, j2] == drive_min(model, given, j1, j2)

    @model.Constraint(list(model.v))
    def time_to_finish_and_drive(model: Block, j1: int, j2: int, m: int) -> Rule:
        """(25). It is left out where the windows lie so far apart that it always holds."""
        duration_min = given.job[j1].duration_min
        big_m = given.starts[j1][m][-1] + (duration_min + max(given.travel_min(j1, j2))) / SLOT_MIN
        if big_m <= given.starts[j2][m][0]:
            return pyo.Constraint.Skip
        needed = (duration_min + model.tau[j1, j2]) / SLOT_MIN
        return job[j2].start_with[m] - job[j1].start_with[m] >= needed - big_m * (1 - model.v[j1, j2, m])


def drive_min(model: Block, given: Parameters, j1: int, j2: int) -> Rule:
    """G·D + (F − G)·D·r"""
    regular_min, rush_min = given.travel_min(j1, j2)
    return regular_min + (rush_min - regular_min) * model.job[j1].r


def _from_now(model: Block, given: Parameters) -> None:
    @model.Constraint(sorted(start for start in given.out_of_reach if start[0] in model.job))
    def next_job_is_in_reach(model: Block, j: int, m: int, s: int) -> Rule:
        """Not in the paper. A start that is out of reach from where m is now needs another job before it."""
        return model.job[j].y[m, s] <= sum(model.v[j1, j, m] for j1 in model.job if (j1, j, m) in model.v)
