"""The paper's model knows road legs, and none of the other rules of a working day.

A rule that a setting asks for is refused. One that comes with the data is left out, so any data can be planned.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar

from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.records import Job, Mechanic, Shift
from mechsched.domain.settings import Settings
from mechsched.domain.wording import some

Record = TypeVar("Record", Job, Mechanic)

_RULES: dict[str, tuple[Any, str]] = {
    "free_commute_min": (None, "a commute on the clock"),
    "break_min": (None, "breaks"),
    "max_jobs": (None, "a limit on jobs"),
    "max_job_min": (None, "a limit on job minutes"),
    "windows": ((), "several windows"),
    "urgent": (False, "urgent jobs"),
    "balance": (False, "an even load"),
    "max_risk": (None, "a limit on the risk of being late"),
}
"""By the field of a job, a mechanic, a shift or the settings: its value when the rule is off, and the rule's name."""


def for_its_engine(day: Day) -> Day:
    return as_in_the_paper(day) if day.settings.engine == "paper" else day


def as_in_the_paper(day: Day) -> Day:
    refuse_rules_beyond_the_paper(day.settings)
    if not _rules_of((*day.jobs, *day.mechanics)):
        return day
    return replace(day, jobs=tuple(map(_plain, day.jobs)), mechanics=tuple(map(_plain, day.mechanics)))


def refuse_rules_beyond_the_paper(settings: Settings) -> None:
    if asked := _rules_of([settings]) + [f"the {settings.aim} aim"] * (settings.aim != "minutes"):
        raise InputError(
            f"The paper's model cannot plan with {some(asked, len(asked))}. "
            f"Turn {'that' if len(asked) == 1 else 'those'} off, or choose the routes engine."
        )


def settings_beyond_the_paper(settings: Settings) -> list[str]:
    """The names of those that it refuses."""
    return [field for field in _RULES if _is_on(settings, field)] + ["aim"] * (settings.aim != "minutes")


def paper_warning(records: Iterable[Job | Mechanic | Shift]) -> str | None:
    """What the paper's model leaves out of this data, if anything."""
    left_out = _rules_of(records)
    return f"The paper's model leaves out {some(left_out, len(left_out))}." if left_out else None


def _rules_of(records: Iterable[object]) -> list[str]:
    used = {field for record in records for field in _RULES if _is_on(record, field)}
    return [name for field, (_, name) in _RULES.items() if field in used]


def _is_on(record: object, field: str) -> bool:
    value = getattr(record, field, None)
    return bool(value) if field == "break_min" or _RULES[field][0] is not None else value is not None


def _plain(record: Record) -> Record:
    return replace(record, **{field: off for field, (off, _) in _RULES.items() if hasattr(record, field)})
