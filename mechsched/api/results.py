"""What the calls return. The figures and the tables' columns are named as in the commands' JSON."""

import datetime as dt
from dataclasses import dataclass, field

import pandas as pd


@dataclass(frozen=True, eq=False, kw_only=True)
class PlanResult:
    """One day's plan. `bound_min` and `score_bound` are proven upper limits, and None for first come."""

    date: dt.date
    region: str
    status: str
    job_min: int
    bound_min: int | None
    available_min: int
    utilization: float
    drive_min: float
    commute_min: float
    broken_promises: list[str]
    notes: list[str]
    visits: pd.DataFrame = field(repr=False)
    unplanned: pd.DataFrame = field(repr=False)
    mechanics: pd.DataFrame = field(repr=False)
    score: float = 0
    score_bound: float | None = None
    miles: float = 0
    breaks: pd.DataFrame = field(repr=False, default_factory=pd.DataFrame)


@dataclass(frozen=True, eq=False, kw_only=True)
class ScheduleResult:
    """Several days, planned together. A job that could still be done after the last counts half in the score."""

    region: str
    status: str
    score: float
    score_bound: float
    broken_promises: list[str]
    days: pd.DataFrame = field(repr=False)
    visits: pd.DataFrame = field(repr=False)
    breaks: pd.DataFrame = field(repr=False)
    unplanned: pd.DataFrame = field(repr=False)


@dataclass(frozen=True, eq=False, kw_only=True)
class WeekResult:
    """A simulated week. `days` is the paper's Table 1, and `jobs` says what became of each job."""

    finding: str
    notes: list[str]
    original_utilization: float
    utilization: float
    undecided: int
    days: pd.DataFrame = field(repr=False)
    jobs: pd.DataFrame = field(repr=False)
    visits: pd.DataFrame = field(repr=False)
    on_time: float | None = None
    borrowed_min: int = 0


@dataclass(frozen=True, eq=False, kw_only=True)
class SweepResult:
    """A week at several widths. `regions` and `widths` are the paper's Tables 2 and 3, and `runs` has their runs.

    `recommendation` names the window to offer, from `curve`. `advice` speaks of Table 3's best window.
    """

    advice: dict[str, str]
    notes: dict[str, list[str]]
    failures: list[str]
    regions: pd.DataFrame = field(repr=False)
    widths: pd.DataFrame = field(repr=False)
    runs: pd.DataFrame = field(repr=False)
    recommendation: dict[str, str] = field(default_factory=dict)
    curve: pd.DataFrame = field(repr=False, default_factory=pd.DataFrame)
