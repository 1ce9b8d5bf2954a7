"""Each part of the proof is made to do the work alone, and held against an answer found another way."""

import math
import operator
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import count

import highspy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.days import Fleet, made_up_day
from mechsched.domain.checker import serves, violations
from mechsched.domain.plan import Schedule
from mechsched.domain.settings import Settings
from mechsched.engines import routes
from mechsched.engines.interface import Budget
from mechsched.engines.routes import portfolio
from mechsched.engines.routes.admission import feasibility
from mechsched.engines.routes.branch_and_price import column_generation, enumeration, tree
from mechsched.engines.routes.lns import search
from mechsched.planning.day import booking_order, plan_day
from tests.brute_force import aims, best_by_jobs, best_schedule, first_come_jobs
from tests.engines.routes.days import any_days

NO_SEARCH = [(search.Search, "run", lambda *args, **options: None)]
NO_LISTING = [(enumeration, "MOST_ROWS", 0)]
HANDICAPS = {
    "none": [],
    "listing": [*NO_SEARCH, (tree, "CUT_ROUNDS", 0)],
    "cuts and branching": NO_SEARCH + NO_LISTING,
    "branching": [*NO_SEARCH, *NO_LISTING, (tree, "CUT_ROUNDS", 0)],
    "walks": [*NO_SEARCH, *NO_LISTING, (column_generation, "SHORTEST_SEARCH", 1)],
    "dives": [*NO_SEARCH, (portfolio, "SMALL_JOBS", 0), (portfolio, "SOLO_WORK", 0), (feasibility, "SOLO_WORK", 0)],
    "first-order refusals": [*NO_SEARCH, (feasibility, "SIMPLEX_JOBS", 0), (feasibility, "TREE_JOBS", 0)],
}


pytestmark = pytest.mark.slow


@pytest.fixture(params=HANDICAPS)
def handicap(request, monkeypatch):
    routes.prepare()
    for owner, name, value in HANDICAPS[request.param]:
        monkeypatch.setattr(owner, name, value)


def every_set_of_jobs(day, mechanic):
    """Grown one job at a time, keeping every start of the last."""
    free = day.free_spans[mechanic.id]
    starts = {
        job: [s * 15 for s in day.start_slots(job) if any(a <= s * 15 <= b - job.duration_min for a, b in free)]
        for job in day.jobs
        if serves(mechanic, job) and job.skills <= mechanic.skills
    }
    layer, found = {(frozenset([job.id]), job): own for job, own in starts.items() if own}, set()
    while layer:
        found |= {jobs for jobs, _ in layer}
        longer = {}
        for (jobs, last), begun in layer.items():
            for job in (job for job in starts if job.id not in jobs):
                arrival = min(
                    s + last.duration_min + day.trip(last, job).minutes(day.is_rush_until(s + last.duration_min))
                    for s in begun
                )
                if later := [s for s in starts[job] if s >= arrival]:
                    key = jobs | {job.id}, job
                    longer[key] = max(later, longer.get(key, []), key=len)
        layer = longer
    return found


@cache
def crowded_day(seed):
    """The day, and its most job minutes by set packing over every route."""
    day = made_up_day(Fleet(17, 4, typical_job_min=95, radius_miles=25, seed=seed), Settings(240))
    if seed % 3 == 0:
        # Three of the four could swap routes.
        doubles = [replace(day.mechanics[0], id=name) for name in "abc"]
        shifts = [(who.id, span) for who in doubles for span in day.free_spans[day.mechanics[0].id]]
        day = replace(day, mechanics=(*doubles, day.mechanics[1]), shifts=(*day.shifts, *shifts))
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("mip_rel_gap", 0)
    uses = [(jobs | {who.id}, model.addBinary()) for who in day.mechanics for jobs in every_set_of_jobs(day, who)]
    for name in {name for names, _ in uses for name in names}:
        model.addConstr(model.qsum(use for names, use in uses if name in names) <= 1)
    minutes = {job.id: job.duration_min for job in day.jobs}
    model.maximize(model.qsum(sum(minutes.get(name, 0) for name in names) * use for names, use in uses))
    return day, round(model.getObjectiveValue())


@pytest.mark.parametrize("seed", range(12))
def test_crowded_day_reaches_the_optimum_of_all_routes(handicap, seed):
    day, best = crowded_day(seed)
    plan = plan_day(day, least_driving=False)
    assert (plan.job_min, plan.bound_min, plan.status) == (best, best, "optimal")


@settings(max_examples=40)
@given(any_days)
def test_tiny_day_meets_every_aim(handicap, day):
    plan = plan_day(day, least_driving=False)
    assert aims(plan) == pytest.approx(aims(best_schedule(day)), abs=0.01)
    assert plan.status == "optimal" or day.settings.max_risk


@settings(max_examples=40)
@given(any_days)
def test_first_come_is_exact(handicap, day):
    day = replace(day, settings=replace(day.settings, first_come=True))
    plan = plan_day(day, least_driving=False)
    assert (set(plan.visit), plan.status) == (first_come_jobs(day, booking_order(day)), "optimal")


@dataclass(frozen=True)
class CountedBudget(Budget):
    """Runs out at the n-th look at the clock, so that a time-out can strike anywhere, repeatably."""

    looks: count = field(default_factory=count)
    most_looks: int = 0

    @property
    def left_s(self):
        return 100.0 if next(self.looks) < self.most_looks else 0.0


@settings(max_examples=40)
@given(st.integers(0, 11), st.integers(0, 250))
def test_bound_holds_wherever_time_runs_out(handicap, seed, looks):
    day, best = crowded_day(seed)
    outcome = routes.best_day(day, CountedBudget(math.inf, most_looks=looks), least_driving=False)
    job_min = Schedule(day, outcome.visits).job_min
    assert not violations(day, outcome.visits)
    assert job_min <= best <= outcome.bound_min
    assert outcome.proven == (job_min == outcome.bound_min)


@settings(max_examples=40)
@given(any_days, st.integers(0, 40))
def test_bound_holds_with_promises_wherever_time_runs_out(handicap, day, looks):
    outcome = routes.best_day(day, CountedBudget(math.inf, most_looks=looks), least_driving=False)
    *earlier, score = aims(Schedule(day, outcome.visits))
    # The best plan of each set of jobs is a plan, so the bound must hold for those that meet the earlier aims as well.
    rivals = [aims(rival) for rival in best_by_jobs(day).values()]
    as_good = [rival[-1] for rival in rivals if all(map(operator.ge, rival, earlier))]
    assert max(as_good) <= outcome.score_bound + 1e-4
    assert Schedule(day, outcome.visits).job_min <= outcome.bound_min
    assert not outcome.proven or (*earlier, score) == pytest.approx(aims(best_schedule(day)), abs=0.01)


@settings(max_examples=40)
@given(any_days, st.integers(0, 40))
def test_a_refusal_is_proven_or_called_undecided(handicap, day, looks):
    queue = booking_order(day)
    outcome = routes.first_come(day, queue, CountedBudget(math.inf, most_looks=looks), least_driving=False)
    tried = [job for job in queue if job.id not in outcome.undecided]
    assert {visit.job for visit in outcome.visits} == first_come_jobs(day, tried)
    assert outcome.proven == (not outcome.undecided)


def test_the_same_day_gives_the_same_plan_on_two_threads(monkeypatch):
    monkeypatch.setattr(portfolio, "SMALL_JOBS", 0)
    monkeypatch.setattr(portfolio, "SOLO_WORK", 0)
    day = made_up_day(Fleet(36, 8, seed=4), Settings(time_limit_s=600))
    assert plan_day(day).visits == plan_day(day).visits


@cache
def crowded_working_day(seed):
    """The day, and its aims by set packing over every route, aim by aim. Its routes are too many for brute force."""
    day = made_up_day(Fleet(26, 5, typical_job_min=95, radius_miles=13, seed=seed), Settings(60))
    aim = ("profit", "jobs", "minutes")[seed % 3]
    settings = replace(day.settings, aim=aim, break_min=30, free_commute_min=10, max_jobs=4, mile_cost=2)
    jobs = (replace(job, promised=number % 3 == 0, urgent=number % 4 == 0) for number, job in enumerate(day.jobs))
    day = replace(day, jobs=tuple(jobs), settings=settings)
    model = highspy.Highs()
    model.silent()
    model.setOptionValue("mip_rel_gap", 0)
    routes_of = {who.id: best_by_jobs(replace(day, mechanics=(who,))) for who in day.mechanics}
    uses = [
        (jobs | {who}, aims(route), model.addBinary()) for who in routes_of for jobs, route in routes_of[who].items()
    ]
    for name in {name for names, _, _ in uses for name in names}:
        model.addConstr(model.qsum(use for names, _, use in uses if name in names) <= 1)
    best = []
    for position in range(4):
        level = model.qsum(levels[position] * use for _, levels, use in uses)
        model.maximize(level)
        best.append(model.getObjectiveValue())
        model.addConstr(level >= best[-1] - 1e-4)
    return day, tuple(best)


@pytest.mark.parametrize("seed", range(6))
def test_crowded_working_day_reaches_the_optimum_of_all_routes(handicap, seed):
    day, best = crowded_working_day(seed)
    plan = plan_day(day, least_driving=False)
    assert aims(plan) == pytest.approx(best, abs=0.01)
    assert (plan.status, plan.score_bound) == ("optimal", pytest.approx(best[-1], abs=0.01))
