"""What another aim, or another limit on risk, would give and take."""

from mechsched.domain.plan import Plan
from mechsched.domain.wording import counted
from mechsched.views.day.on_time import at_risk, on_time_share
from mechsched.views.style.formats import dotted, format_duration, joined, money
from mechsched.views.style.theme import Display


def difference(plan: Plan, other: Plan, display: Display) -> str:
    """What `other` has against `plan`: "3 fewer jobs, 112 fewer miles, $140 more"."""
    jobs, work_min = len(other.visits) - len(plan.visits), other.job_min - plan.job_min
    distance, dollars = round(display.length(other.miles - plan.miles)), round(other.profit - plan.profit)
    unit = "kilometre" if display.kilometres else "mile"
    parts = (
        jobs and _fewer(jobs, "job"),
        work_min and f"{format_duration(abs(work_min))} {_less(work_min)} work",
        distance and _fewer(distance, unit),
        dollars and f"{money(abs(dollars))} {_less(dollars)}",
    )
    return joined(", ", *parts) or "the same jobs, miles and money"


def limit_outcome(unlimited: Plan, limited: Plan, display: Display) -> str:
    """What a limit on risk gives, and what it costs against the plan without one."""
    risky = len(at_risk(limited))
    gives = joined(", ", f"{on_time_share(limited)} on time", risky and f"{counted(risky, 'visit')} at risk")
    if limited.day.settings.max_risk is None:
        return gives
    broken = len(limited.broken_promises) - len(unlimited.broken_promises)
    return dotted(gives, difference(unlimited, limited, display), broken > 0 and f"breaks {counted(broken, 'promise')}")


def _fewer(change: int, noun: str) -> str:
    return f"{abs(change):,} {'more' if change > 0 else 'fewer'} {noun}{'s' * (abs(change) != 1)}"


def _less(change: float) -> str:
    return "more" if change > 0 else "less"
