"""How likely a plan is to stay on time, which visits are at risk, and why."""

from mechsched.domain import contacts
from mechsched.domain.day import Day
from mechsched.domain.plan import Leg, Schedule
from mechsched.domain.records import Visit
from mechsched.domain.wording import counted
from mechsched.domain.workday.lateness import spread_of
from mechsched.views.style.formats import DASH, Figure, length_phrase, percent, shorten

AT_RISK = 0.2
"""A visit is marked when it starts late on a larger share of days than this."""
SERVICE_LETTERS = 40


def at_risk(schedule: Schedule) -> list[Visit]:
    """The likeliest to be late first."""
    risk = schedule.late_risk
    return sorted((visit for visit in schedule.visits if risk[visit.job] > AT_RISK), key=lambda v: -risk[v.job])


def risk_sentence(schedule: Schedule, visit: Visit) -> str:
    """A pinned start is the job's whole window, however wide the customer's is."""
    what = "a late start" if schedule.day.job[visit.job].pinned_start_min is None else "missing its pinned start"
    return f"{percent(schedule.late_risk[visit.job], 0)} risk of {what}, {risk_cause(schedule, visit)}"


def risk_cause(schedule: Schedule, visit: Visit) -> str:
    """The job or the drive before it whose overrun is the likeliest to reach it: "after the 3-hour timing belt"."""
    day, leg, slack_min = schedule.day, schedule.leg_to.get(visit), 0.0
    causes: list[tuple[float, str]] = []
    while leg and leg.origin:
        job, is_fact = day.job[leg.origin.job], day.is_fact(leg.origin)
        drive = f"after a {length_phrase(round(leg.minutes))} drive"
        causes.append((2 * day.settings.drive_spread * leg.minutes - slack_min, drive))
        if not is_fact or day.is_under_way(leg.origin):
            # An overrun of two standard deviations, less the waiting that would absorb it on the way.
            causes.append((2 * spread_of(day, job) * job.duration_min - slack_min, _after(day, leg.origin)))
        if is_fact:
            break
        if leg := schedule.leg_to.get(leg.origin):
            slack_min += _waiting_min(schedule, leg)
    return max(causes, default=(0, "as the day is running behind"))[1]


def on_time_figure(schedule: Schedule) -> Figure:
    risky = len(at_risk(schedule))
    note = f"{counted(risky, 'visit')} at risk" if risky else "no visit at risk"
    help = (
        "The share of the visits still to start that is expected to start on time, as jobs and drives scatter. "
        f"A visit is at risk when it would be late on more than {percent(AT_RISK, 0)} of days."
    )
    if schedule.on_time is None:
        return Figure("On time", DASH, "no visit is still to start", help)
    return Figure("On time", on_time_share(schedule), note, help)


def on_time_share(schedule: Schedule) -> str:
    """Never rounded up to a certainty."""
    share = schedule.on_time
    return percent(share if share in (None, 1) else min(share or 0, 0.99), 0)


def spreads_sentence(day: Day) -> str:
    """What the risks rest on."""
    settings, learned = day.settings, sum(job.spread is not None for job in day.jobs)
    jobs, drives = percent(settings.job_spread, 0), percent(settings.drive_spread, 0)
    late = (
        f"A visit is late when it starts over {counted(settings.grace_min, 'minute')} after its window's latest start."
    )
    if not learned:
        return f"The spreads are assumed: jobs vary by {jobs} and drives by {drives}. {late}"
    others = f"{jobs} for the other jobs and " if learned < len(day.jobs) else ""
    return (
        f"The spread of {counted(learned, 'job')} comes from your recorded visits. "
        f"Assumed are {others}{drives} for drives. {late}"
    )


def _after(day: Day, visit: Visit) -> str:
    job = day.job[visit.job]
    service = shorten(contacts.service(job), SERVICE_LETTERS)
    # "Timing belt" is an ordinary noun in a sentence, and "AC recharge" keeps its capitals.
    name = service[0].lower() + service[1:] if service[1:2].islower() else service or f"job {job.id}"
    is_over = day.is_under_way(visit) and day.end_min(visit) > visit.start_min + job.duration_min
    return f"after the {length_phrase(job.duration_min)} {name}" + ", which is running over" * is_over


def _waiting_min(schedule: Schedule, leg: Leg) -> float:
    if not (leg.origin and leg.target):
        return 0.0
    left_min, pause = schedule.day.end_min(leg.origin), schedule.breaks.get(leg.mechanic)
    pause_min = pause.end_min - pause.start_min if pause and left_min <= pause.start_min < leg.target.start_min else 0
    return max(0.0, leg.target.start_min - left_min - leg.minutes - pause_min)
