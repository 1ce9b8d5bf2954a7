"""The final choice of a plan: a set-packing model of routes in Pyomo, solved by HiGHS aim by aim.

This is the place for a rule across routes. Add it to `add_house_rules`, and the chosen plan obeys it. The model
chooses among the routes that the search has met. The bound knows nothing of the rule, so it stays true but may not be
reached.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import pyomo.core as pyo

from mechsched.engines.interface import Budget
from mechsched.engines.routes.travel_polish.highs_bridge import TOLERANCE, HighsBridge, is_feasible

LOADS_HELD = 20
"""The model holds this many of the highest loads. A plan that is worse further down is turned away afterwards."""


class Candidate(NamedTuple):
    """A legal route."""

    vehicle: int
    """One mechanic on one day."""
    mechanic: str
    jobs: tuple[str, ...]
    level: dict[str, float]
    """What it adds to each of the day's aims, in order: promised minutes, unchanged visits, urgent jobs, score."""
    utilization: float
    driving_min: float


def route_model(routes: Sequence[Candidate]) -> Any:
    of_vehicle, of_job = defaultdict(list), defaultdict(list)
    for number, route in enumerate(routes):
        of_vehicle[route.vehicle].append(number)
        for job in route.jobs:
            of_job[job].append(number)
    model = pyo.ConcreteModel()
    model.use = pyo.Var(range(len(routes)), domain=pyo.Binary)

    @model.Constraint(list(of_vehicle))
    def one_route_a_mechanic(model: Any, vehicle: int) -> Any:
        return pyo.quicksum(model.use[number] for number in of_vehicle[vehicle]) <= 1

    @model.Constraint(list(of_job))
    def planned_at_most_once(model: Any, job: str) -> Any:
        return pyo.quicksum(model.use[number] for number in of_job[job]) <= 1

    model.aims_are_held = pyo.ConstraintList()
    add_house_rules(model, routes)
    return model


def add_house_rules(model: Any, routes: Sequence[Candidate]) -> None:
    """A shop's own rules. `model.use[number]` is 1 when `routes[number]` is driven. For example, at most six vans:

    model.vans = pyo.Constraint(expr=sum(model.use.values()) <= 6)
    """


def keeps_house_rules(plan: Sequence[Candidate]) -> bool:
    return is_feasible(_started(plan, len(plan)))


def choose(
    routes: Sequence[Candidate], current: int, settled: Collection[str], budget: Budget, *, is_even: bool
) -> list[int]:
    """The first `current` routes are the plan to beat. In the aims that are `settled`, it is legal and the best."""
    model = _started(routes, current)
    highs = HighsBridge(model, budget)
    for aim in routes[0].level:
        level = _total(model, [route.level[aim] for route in routes])
        if aim not in settled:
            highs.maximise(level)
        model.aims_are_held.add(level >= pyo.value(level) - TOLERANCE)
    if is_even:
        _even_out(model, routes, highs)
    highs.maximise(-_total(model, [route.driving_min for route in routes]))
    return _used(model)


def _started(routes: Sequence[Candidate], current: int) -> Any:
    model = route_model(routes)
    for number, use in model.use.items():
        use.set_value(int(number < current))
    return model


def _even_out(model: Any, routes: Sequence[Candidate], highs: HighsBridge) -> None:
    """The busiest mechanic's utilization is the lowest possible, and then the others' are pushed down."""
    model.busiest = pyo.Var(bounds=(0, None), initialize=max((routes[n].utilization for n in _used(model)), default=0))

    @model.Constraint(list(model.one_route_a_mechanic))
    def nobody_is_busier(model: Any, vehicle: int) -> Any:
        own = (route.utilization * model.use[number] for number, route in enumerate(routes) if route.vehicle == vehicle)
        return pyo.quicksum(own) <= model.busiest

    highs.maximise(-model.busiest)
    _hold_loads(model, routes)
    highs.maximise(-_total(model, [route.utilization**4 for route in routes]))
    _hold_loads(model, routes)


def _hold_loads(model: Any, routes: Sequence[Candidate]) -> None:
    """No more mechanics are above each load than now."""
    loads = sorted((routes[number].utilization for number in _used(model)), reverse=True)
    for rank, load in enumerate(loads[:LOADS_HELD]):
        if above := [model.use[number] for number, route in enumerate(routes) if route.utilization > load]:
            model.aims_are_held.add(pyo.quicksum(above) <= rank)


def _total(model: Any, amounts: Sequence[float]) -> Any:
    return pyo.quicksum(amount * use for amount, use in zip(amounts, model.use.values(), strict=True))


def _used(model: Any) -> list[int]:
    return [number for number, use in model.use.items() if use.value > 0.5]
