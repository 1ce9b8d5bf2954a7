"""Everything that a user can choose about how a day is planned."""

import math
from dataclasses import dataclass

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, Span
from mechsched.domain.errors import InputError
from mechsched.domain.workday.break_window import BreakWindow

ENGINES = ("routes", "paper")
MAX_PACE = 600
MAX_ROAD_FACTOR = 10


@dataclass(frozen=True)
class Settings:
    window_min: int = 120
    pace: float = 2.5
    """Minutes per mile outside rush hours."""
    rush_pace: float = 4.0
    rush: tuple[Span, ...] = (Span(7 * 60, 10 * 60), Span(15 * 60, 19 * 60))
    hours: Span = Span(7 * 60, 21 * 60)  # noqa: RUF009
    road_factor: float = 1.0
    recut: bool = False
    ignore_commute: bool = False
    first_come: bool = False
    engine: str = "routes"
    time_limit_s: float = 30.0
    traffic: float = 1.0
    rush_traffic: float = 1.6
    free_commute_min: float | None = None
    break_min: int = 0
    break_window: BreakWindow = BreakWindow(180, 300, True)  # noqa: RUF009
    max_jobs: int | None = None
    max_job_min: int | None = None
    aim: str = "minutes"
    hourly_rate: float = 100.0
    mile_cost: float = 0.7
    balance: bool = False
    job_spread: float = 0.3
    drive_spread: float = 0.2
    grace_min: int = 15
    max_risk: float | None = None

    def __post_init__(self) -> None:
        if faults := self._faults():
            raise InputError("\n".join(faults))

    def is_rush(self, minute: float) -> bool:
        return any(span.holds(minute) for span in self.rush)

    def _faults(self) -> list[str]:
        faults = []
        if not SLOT_MIN <= self.window_min <= DAY_MIN or self.window_min % SLOT_MIN:
            faults.append(f"The window is {self.window_min} minutes. Choose a multiple of 15, from 15 to {DAY_MIN}.")
        for name, value, most in (
            ("pace", self.pace, MAX_PACE),
            ("rush pace", self.rush_pace, MAX_PACE),
            ("road factor", self.road_factor, MAX_ROAD_FACTOR),
        ):
            if not 0 < value <= most:
                faults.append(f"The {name} is {value:g}. Choose a number above 0 and up to {most}.")
        for name, span in (("business hours", self.hours), *(("rush hours", span) for span in self.rush)):
            if not 0 <= span.start_min < span.end_min <= DAY_MIN:
                faults.append(f"The {name} {span} must end after they start, on the same day.")
        if self.engine not in ENGINES:
            faults.append(f"There is no engine {self.engine!r}. Choose {' or '.join(ENGINES)}.")
        if not 0 < self.time_limit_s < math.inf:
            faults.append(f"The time limit is {self.time_limit_s:g} seconds. Choose a number above 0.")
        return faults
