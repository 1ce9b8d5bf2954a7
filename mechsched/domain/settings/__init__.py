"""Everything that a user can choose about how a day is planned.

Each setting is declared here once. Its flag, its keyword in Python, its control, its stored key and its line in a
report all follow from that. The field's name is the keyword and the stored key, so it never changes.
"""

from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple, TypeVar

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.domain.errors import InputError
from mechsched.domain.settings.kinds import BreakTimes, Choice, Hours, Kind, Number, SeveralHours, Switch
from mechsched.domain.workday.break_window import BreakWindow

Value = TypeVar("Value")
Group = Literal["Windows", "Driving", "Working day", "Aim", "Being on time", "Planner"]

AIMS = {"minutes": "Most work", "jobs": "Most jobs", "profit": "Most profit"}
MAX_PACE = 600
MAX_FACTOR = 10
_PACE, _FACTOR, _SPREAD = (
    Number("min/mi", MAX_PACE),
    Number("×", MAX_FACTOR, 0.05),
    Number("share", 2, 0.05, may_be_zero=True),
)
_NO_LIMIT = "No limit"


class Setting(NamedTuple):
    flag: str
    label: str
    kind: Kind
    group: Group
    help: str
    noun: str = ""
    """What a message calls it, if not by its label."""
    name: str = ""
    default: Any = None


def _declared(default: Value, *declaration: Any) -> Value:
    return field(default=default, metadata={"setting": Setting(*declaration)})


# fmt: off
@dataclass(frozen=True)
class Settings:
    window_min: int = _declared(
        120, "--window", "Window width", Number("min", DAY_MIN, SLOT_MIN, multiple_of=SLOT_MIN), "Windows",
        "How long a span customers are given for the mechanic's arrival.", "window")
    pace: float = _declared(
        2.5, "--pace", "Regular speed", _PACE, "Driving",
        "The average pace from door to door outside rush hours, in minutes per mile.", "pace")
    rush_pace: float = _declared(
        4.0, "--rush-pace", "Rush-hour speed", _PACE, "Driving",
        "The pace after a job whose last quarter hour is in rush hours, in minutes per mile.", "rush pace")
    rush: tuple[Span, ...] = _declared(
        (Span(7 * 60, 10 * 60), Span(15 * 60, 19 * 60)), "--rush", "Rush hours", SeveralHours(), "Driving",
        "When traffic is slow. Each span includes its start and excludes its end.")
    hours: Span = _declared(
        Span(7 * 60, 21 * 60), "--hours", "Business hours", Hours(), "Windows",
        "Jobs start and end inside these, and shifts count only inside them.")
    road_factor: float = _declared(
        1.0, "--road-factor", "Road factor", _FACTOR, "Driving",
        "Road miles per straight-line mile, where the roads are not known. About 1.3 suits most cities.")
    recut: bool = _declared(
        False, "--recut", "Re-cut given windows", Switch(), "Windows",
        "Cut the windows that came with the file to the chosen width too, from their earliest starts.")
    ignore_commute: bool = _declared(
        False, "--ignore-commute", "Ignore base trips", Switch(), "Driving",
        "Keep only the driving between jobs low, however far the first and last jobs are from the base.")
    first_come: bool = _declared(
        False, "--first-come", "Way of planning", Switch("First come, first served", "Best day"), "Planner",
        "First come accepts jobs in the order of booking and never drops one. Best day meets the aim best.")
    engine: str = _declared(
        "routes", "--engine", "Engine", Choice({"routes": "Routes (fast)", "paper": "Paper's model (slow)"}), "Planner",
        "Routes suits every day. The paper's model is the published one, for comparing on small days.")
    time_limit_s: float = _declared(
        30.0, "--time-limit", "Time limit", Number("s", step=5), "Planner",
        "The longest that one day is worked on. After that you get the best plan so far.")
    traffic: float = _declared(
        1.0, "--traffic", "Regular traffic", _FACTOR, "Driving",
        "Where a leg's road minutes are known, it takes this many times as long.")
    rush_traffic: float = _declared(
        1.6, "--rush-traffic", "Rush-hour traffic", _FACTOR, "Driving",
        "Where a leg's road minutes are known, it takes this many times as long in rush hours.")
    free_commute_min: float | None = _declared(
        None, "--free-commute", "Free commute", Number("min", DAY_MIN, 5, True, unset=_NO_LIMIT), "Working day",
        "The minutes of each trip from or to the base that may lie outside the shift. 0 puts it all on the clock.")
    break_min: int = _declared(
        0, "--break", "Break", Number("min", 480, 15, True, 1), "Working day",
        "One break a day of this many minutes, for each mechanic whose day is long enough.")
    break_window: BreakWindow = _declared(
        BreakWindow(3 * 60, 5 * 60, True), "--break-window", "Break starts", BreakTimes(), "Working day",
        "Its earliest and latest start: clock times like 12:00-13:00, or hours into the day like 3h-5h.")
    max_jobs: int | None = _declared(
        None, "--max-jobs", "Most jobs a day", Number("jobs", 96, 1, True, 1, _NO_LIMIT), "Working day",
        "No mechanic gets more jobs than this.", "limit on jobs")
    max_job_min: int | None = _declared(
        None, "--max-job-min", "Most job minutes a day", Number("min", 99_999, 30, True, 1, _NO_LIMIT), "Working day",
        "No mechanic gets more job minutes than this.", "limit on job minutes")
    balance: bool = _declared(
        False, "--balance", "Even load", Switch(), "Working day",
        "Spread the same work as evenly as possible, even if that takes more driving.")
    aim: str = _declared(
        "minutes", "--aim", "Aim", Choice(AIMS),
        "Aim", "What the best plan has most of, after promises and urgent jobs: job minutes, jobs or profit.")
    hourly_rate: float = _declared(
        100.0, "--hourly-rate", "Hourly rate", Number("$", 100_000, 5, True), "Aim",
        "What an hour of work brings in, for a job with no value of its own.")
    mile_cost: float = _declared(
        0.7, "--mile-cost", "Cost of a mile", Number("$", 1000, 0.05, True), "Aim",
        "What driving a mile costs, the trips from and to the bases included.")
    max_risk: float | None = _declared(
        None, "--max-risk", "Most risk of being late", Number("share", 1, 0.05, True, unset=_NO_LIMIT), "Being on time",
        "No visit may start late on a larger share of days than this.", "limit on risk")
    grace_min: int = _declared(
        15, "--grace", "Grace", Number("min", DAY_MIN, 5, True, 1), "Being on time",
        "A visit is late when it starts more than this many minutes after its window's latest start.")
    job_spread: float = _declared(
        0.3, "--job-spread", "Scatter of jobs", _SPREAD, "Being on time",
        "How much a job's real duration varies: its standard deviation as a share of the planned minutes.")
    drive_spread: float = _declared(
        0.2, "--drive-spread", "Scatter of drives", _SPREAD, "Being on time",
        "How much a drive's real duration varies: its standard deviation as a share of the planned minutes.")
    # fmt: on

    def __post_init__(self) -> None:
        found = (one.kind.fault(one.noun or one.label.lower(), getattr(self, name)) for name, one in SETTINGS.items())
        if faults := [fault for fault in found if fault]:
            raise InputError("\n".join(faults))

    def at_rush_pace(self, pace: float) -> "Settings":
        """Legs whose minutes are known slow down as much as the others."""
        if pace == self.rush_pace:
            return self
        return replace(self, rush_pace=pace, rush_traffic=min(MAX_FACTOR, self.rush_traffic * pace / self.rush_pace))

    def is_rush(self, minute: float) -> bool:
        return any(span.holds(minute) for span in self.rush)


SETTINGS: dict[str, Setting] = {
    each.name: each.metadata["setting"]._replace(name=each.name, default=each.default) for each in fields(Settings)
}
