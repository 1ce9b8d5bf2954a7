"""Planning from a terminal, where Ctrl-C keeps what there is."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from mechsched.cli import console
from mechsched.cli.progress import prepare_engine, progress_bar
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.planning import day as days
from mechsched.planning.backlog import Backlog, BacklogPlan, plan_backlog
from mechsched.planning.study import week as weeks
from mechsched.planning.study.week_result import Simulation

Found = TypeVar("Found")


def plan(day: Day) -> Plan:
    return _best_so_far(day.settings.engine, partial(days.plan_day, day))


def schedule(backlog: Backlog) -> BacklogPlan:
    return _best_so_far("routes", partial(plan_backlog, backlog))


def _best_so_far(engine: str, search: Callable[..., Found]) -> Found:
    prepare_engine(engine)
    with console.stop_on_ctrl_c() as stop:
        found = search(stop=stop)
    if stop.is_set():
        console.tell("Stopped early. This is the best plan so far.")
    return found


def simulate(week: weeks.Week) -> Simulation:
    prepare_engine(week.settings.engine)
    with console.stop_on_ctrl_c() as stop, progress_bar("days") as advance:
        result = weeks.simulate(week, stop=stop, on_progress=advance)
    if stop.is_set():
        console.tell(f"Stopped early, on day {len(result.days)} of {len(week.dates)}.")
    return result
