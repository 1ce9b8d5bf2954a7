"""A day of profit as VRPSolverEasy sees it: a penalty for each job left out, and a depot and a vehicle type a mechanic.

It is the one peer that proves its answer. Version 0.1.3 carries its solver, BaPCod on CLP.
"""

import tempfile
import time
from contextlib import chdir

from VRPSolverEasy.src import constants, solver

from benchmarks.peers.translation import SLOT_S, calls_of, judged, matrices, shifts_of
from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.engines.routes.encoding.days import Encoding, encode


def plan_with_vrpsolvereasy(day: Day) -> tuple[Plan, bool]:
    """The plan, and whether it was proven. The day must have one pace, unbroken shifts and no break."""
    encoding = encode([day])
    model, jobs = _model(encoding), encoding.problem.data.jobs
    model.set_parameters(time_limit=day.settings.time_limit_s, print_level=-2)
    began = time.monotonic()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):  # It draws its tree into the current folder.
        model.solve()
    seconds = time.monotonic() - began
    routes = {
        route.vehicle_type_id - 1: tuple(point - 1 for point in route.point_ids if point <= jobs)
        for route in model.solution.routes
    }
    return judged(encoding, routes, seconds), model.status == constants.OPTIMAL_SOL_FOUND


def _model(encoding: Encoding) -> solver.Model:
    """Times are slots. A job's window is on its end, and points and vehicle types are numbered from 1."""
    data, calls, model = encoding.problem.data, calls_of(encoding, by_pace=False), solver.Model()
    given, value = matrices(encoding, calls), encoding.problem.aims.level[-1].tolist()
    for job, first, last, _ in calls:
        slots, barred = int(data.stop["slots"][job]), [v + 1 for v, can in enumerate(data.can[:, job]) if not can]
        when = {"tw_begin": first, "tw_end": last + slots, "service_time": slots}
        model.add_customer(job + 1, penalty=value[job], demand=1, incompatible_vehicles=barred, **when)
    for vehicle, (shift,) in enumerate(shifts_of(encoding)):
        depot, hours = data.jobs + 1 + vehicle, {"tw_begin": shift[0] // SLOT_MIN, "tw_end": shift[1] // SLOT_MIN}
        model.add_depot(depot, **hours)
        model.add_vehicle_type(vehicle + 1, depot, depot, capacity=data.jobs, var_cost_dist=1, **hours)
        for job in data.can[vehicle].nonzero()[0].tolist():
            _link(model, depot, job + 1, data.out_cost[vehicle, job], given.out_s[vehicle, job])
            _link(model, job + 1, depot, data.home_cost[vehicle, job], given.home_s[vehicle, job])
    for one in calls:
        for other in calls:
            if one.first + int(data.gap[one.job, other.job, 0]) <= other.last:
                _link(
                    model, one.job + 1, other.job + 1, data.cost[one.job, other.job], given.drive_s[one.job, other.job]
                )
    return model


def _link(model: solver.Model, origin: int, target: int, cost: float, seconds: int) -> None:
    model.add_link(origin, target, is_directed=True, distance=float(cost), time=int(seconds) // SLOT_S)
