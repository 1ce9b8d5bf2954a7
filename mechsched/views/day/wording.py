"""What is said about a plan, in the same words on the screen and in reports. All of it is plain text."""

import math
import re
from collections import Counter

from mechsched.domain.clock import SLOT_MIN, parse_clock
from mechsched.domain.day import Day
from mechsched.domain.plan import Plan, Reason, Schedule
from mechsched.domain.settings import Settings
from mechsched.domain.windows import time_to_cut_around
from mechsched.domain.wording import counted
from mechsched.views.day.setting_values import setting_value
from mechsched.views.map.basis import Posed, as_driven, basis_sentence, credited_basis, is_on_the_ground
from mechsched.views.style.formats import (
    DASH,
    Figure,
    dotted,
    format_date,
    format_duration,
    money,
    percent,
    percent_at_most,
    points,
    window_phrase,
)
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display

REASONS: dict[Reason, str] = {
    "no_area": "Outside all areas",
    "no_skill": "Skill missing",
    "no_shift": "No shift fits",
    "no_profit": "Loses money",
    "no_room": "No room",
    "undecided": "Undecided",
}


def in_clock(sentence: str, display: Display) -> str:
    """A sentence from planning, with its times of day on the reader's clock."""
    if not display.twelve_hour:
        return sentence
    time = r"(?<![\w:])(?:[01]\d|2[0-3]):[0-5]\d(?![\w:])"
    return re.sub(time, lambda found: display.clock(parse_clock(found[0])), sentence)


def title(day: Day) -> str:
    return dotted(format_date(day.date), day.region)


def status_sentence(plan: Plan) -> str:
    """How good the plan is known to be. It never claims more than was proven."""
    settings = plan.day.settings
    paper = settings.engine == "paper"
    if plan.gap is None:
        undecided = sum(left.reason == "undecided" for left in plan.unplanned)
        if not (undecided or plan.proven):
            return "Not every refusal is proven"
        return refusals_status(settings, undecided)[0] if plan.unplanned else "Every booking accepted"
    if plan.proven:
        return "Best in the paper's model" if paper else "Proven best"
    if not plan.gap:
        return "Not proven best"
    missing = _most_missing(plan)
    if settings.max_risk is not None:
        # The bound ignores the limit, so a finished search may still lie below it, and the gap holds the limit's price.
        return f"Staying on time costs at most {missing}" + " of the work" * (settings.aim == "minutes")
    best = {"minutes": "best", "jobs": "most", "profit": "most profit"}[settings.aim]
    return f"Within {missing} of the {best} " + ("in the paper's model" if paper else "possible")


def score_phrase(schedule: Schedule) -> str:
    """What the plan has of its aim."""
    aim = schedule.day.settings.aim
    if aim == "profit":
        return f"{money(schedule.profit)} of profit"
    return counted(len(schedule.visits), "job") if aim == "jobs" else counted(schedule.job_min, "job minute")


def _most_missing(plan: Plan) -> str:
    """Rounded up, because the claim is an upper limit."""
    aim, missing = plan.day.settings.aim, math.ceil(round((plan.score_bound or 0) - plan.score, 6))
    if aim == "minutes":
        return percent_at_most(plan.gap or 0)
    return counted(missing, "job") if aim == "jobs" else money(missing)


def refusals_status(settings: Settings, undecided: int) -> tuple[str, bool]:
    """How far first come, first served can be trusted, and whether that is all the way."""
    if undecided:
        return f"{counted(undecided, 'refusal')} undecided", False
    return "Every refusal proven" + (" in the paper's model" if settings.engine == "paper" else ""), True


def terms_sentence(question: Posed, display: Display = DEFAULT_DISPLAY, *, is_beside_map: bool = False) -> str:
    """The settings of a day or a week, and what it rests on: at length only with a map, a server or road times.

    A map carries the credit itself.
    """
    settings = settings_sentence(as_driven(question), display)
    if is_on_the_ground(question):
        return f"{settings} · {basis_sentence(question) if is_beside_map else credited_basis(question)}"
    return settings if question.roads.given else f"{settings} · straight lines"


def settings_sentence(settings: Settings, display: Display = DEFAULT_DISPLAY) -> str:
    rush = " and ".join(display.span(*span) for span in settings.rush)
    parts = (
        "First come, first served" if settings.first_come else "Best day",
        window_phrase(settings) + (", given ones re-cut" if settings.recut else ""),
        display.speed(settings.pace)
        + (f", {display.speed(settings.rush_pace)} in rush hours ({rush})" if rush else ", no rush hours"),
        settings.hours != Settings().hours and f"open {display.span(*settings.hours)}",
        settings.road_factor != 1 and f"road factor {settings.road_factor:g}",
        settings.ignore_commute and "base trips ignored",
        settings.aim != "minutes" and setting_value("aim", settings, display).lower(),
        settings.break_min and f"{format_duration(settings.break_min)} break",
        settings.free_commute_min is not None and _commute_phrase(settings.free_commute_min),
        settings.max_jobs is not None and f"at most {counted(settings.max_jobs, 'job')} each",
        settings.max_job_min is not None and f"at most {format_duration(settings.max_job_min)} of jobs each",
        settings.balance and "even load",
        settings.max_risk is not None and f"risk of being late at most {setting_value('max_risk', settings, display)}",
        settings.engine == "paper" and "paper engine",
    )
    return dotted(*parts)


def _commute_phrase(free_min: float) -> str:
    return f"base trips on the clock after {format_duration(free_min)}" if free_min else "base trips on the clock"


def empty_sentence(schedule: Schedule) -> str | None:
    """Why there is nothing to draw, and what to try. None when there are visits."""
    return None if schedule.visits else ". ".join(_why_empty(schedule))


def _why_empty(schedule: Schedule) -> tuple[str, str]:
    """The cause and the remedy."""
    if not schedule.day.jobs:
        return "There are no jobs on this day", "Choose another day or region, or upload jobs on the Data page."
    if not schedule.day.available_min:
        return "Nobody works during business hours on this day", "Add shifts for it, or change the business hours."
    if isinstance(schedule, Plan) and not schedule.proven:
        return "No plan was found in the time given", "Allow more time under More settings."
    if isinstance(schedule, Plan) and any(left.reason == "no_profit" for left in schedule.unplanned):
        return "No trip pays for itself", "Check the jobs' values and the costs, or choose another aim."
    return "No job fits any mechanic's day", "Each job's reason is listed below; a wider window may help."


def finding(plan: Plan) -> str:
    """The day in a sentence, for a reader who has no controls to try."""
    day, jobs = plan.day, counted(len(plan.day.jobs), "job")
    if not plan.visits:
        cause, _ = _why_empty(plan)
        return f"{cause}, which leaves {jobs} unplanned." if day.jobs else f"{cause}."
    done = f"{len(plan.visits):,} of {jobs}" if plan.unplanned else f"all {jobs}" if len(day.jobs) > 1 else jobs
    crew, share = counted(len(plan.routes), "mechanic"), percent(plan.utilization)
    result = f"{'makes' if plan.profit >= 0 else 'loses'} {money(abs(plan.profit))}"
    result = f" {result}," if day.settings.aim == "profit" else ""
    return f"The plan fits {done} with {crew},{result} and fills {share} of the time on shift."


def reasons_sentence(plan: Plan) -> str | None:
    reasons = Counter(left.reason for left in plan.unplanned).most_common()
    named = ", ".join(f"{REASONS[reason].lower()} ({jobs:,})" for reason, jobs in reasons)
    return f"Why jobs are unplanned: {named}." if named else None


def exact_times_day(day: Day) -> Day | None:
    """The same day with exact appointments, or None when that is no different."""
    if day.settings.window_min == SLOT_MIN or all(time_to_cut_around(job, day.settings) is None for job in day.jobs):
        return None
    return day.changed(window_min=SLOT_MIN)


def headline_figures(schedule: Schedule) -> list[Figure]:
    day = schedule.day
    left = len(day.jobs) - len(schedule.visit)
    return [
        Figure(
            "Utilization",
            percent(schedule.utilization),
            f"of {format_duration(day.available_min)} on shift",
            "Job time as a share of the mechanics' available time. Driving does not count.",
        ),
        Figure(
            "Jobs planned",
            f"{len(schedule.visit):,} of {len(day.jobs):,}",
            f"{left:,} unplanned" if left else "none left out",
            "Jobs that have a mechanic and a start time.",
        ),
        _profit_figure(schedule) if day.settings.aim == "profit" else _work_figure(schedule),
        Figure(
            "Driving",
            format_duration(schedule.road_min),
            f"{format_duration(schedule.drive_min)} between jobs",
            "The drives between jobs, plus the trips from and to the bases.",
        ),
    ]


def _work_figure(schedule: Schedule) -> Figure:
    help = "The durations of the planned jobs, added up."
    return Figure("Job hours", format_duration(schedule.job_min), counted(schedule.job_min, "job minute"), help)


def _profit_figure(schedule: Schedule) -> Figure:
    help = "What the planned jobs bring in, less the cost of all miles and of sending out each mechanic who has a job."
    return Figure("Profit", money(schedule.profit), f"{money(schedule.revenue)} less {money(schedule.cost)}", help)


def gain_figure(plan: Plan, exact: Plan | None) -> Figure:
    """What the windows add, where `exact` is the plan for `exact_times_day`, or None while that is not known."""
    label = "Gain over exact times"
    help = "The utilization that windows add, in percentage points, over starting each job at its requested time."
    if exact_times_day(plan.day) is None:
        is_exact = plan.day.settings.window_min == SLOT_MIN
        return Figure(label, DASH, "times are exact now" if is_exact else "width affects no job", help)
    if exact is None:
        return Figure(label, DASH, "comparing…", help)
    gained_min = plan.job_min - exact.job_min
    if not gained_min:
        value, note = "0 pts", "no more job time"
    else:
        value = points(plan.utilization - exact.utilization)
        note = f"{format_duration(abs(gained_min))} {'more' if gained_min > 0 else 'less'} work"
    return Figure(label, value if plan.proven and exact.proven else f"≈ {value}", note, help)
