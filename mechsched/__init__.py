"""Plan the day of mobile mechanics.

>>> data = mechsched.load("sample_data")
>>> mechsched.plan(data, region="Boston").visits

Only the names here are public. They load on first use, so that the command line starts quickly.
"""

import typing as _typing

from mechsched.domain.errors import InputError

if _typing.TYPE_CHECKING:
    from mechsched.api import (
        Data,
        PlanResult,
        ScheduleResult,
        SweepResult,
        WeekResult,
        load,
        plan,
        schedule,
        simulate,
        sweep,
    )

__all__ = [
    "Data",
    "InputError",
    "PlanResult",
    "ScheduleResult",
    "SweepResult",
    "WeekResult",
    "load",
    "plan",
    "schedule",
    "simulate",
    "sweep",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from mechsched import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return list(__all__)
