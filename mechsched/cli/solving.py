"""Planning from a terminal, where Ctrl-C keeps what there is."""

from mechsched.cli import console
from mechsched.cli.progress import prepare_engine, progress_bar
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan
from mechsched.planning import day as days
from mechsched.planning.backlog import Backlog, BacklogPlan, plan_backlog
from mechsched.planning.study import week as weeks
from mechsched.planning.study.week_result import Simulation


def plan(day: Day) -> Plan:
    prepare_engine(day.settings.engine)
    with console.stop_on_ctrl_c() as stop:
        found = days.plan_day(day, stop=stop)
    if stop.is_set():
        console.tell("Stopped early. This is the best plan so far.")
    return found


def schedule(backlog: Backlog) -> BacklogPlan:
    prepare_engine("routes")
    with console.stop_on_ctrl_c() as stop:
        found = plan_backlog(backlog, stop=stop)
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
