"""From the values that an analyst would type to the domain's own."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from typing import Any, cast

from mechsched.domain.clock import parse_clock
from mechsched.domain.errors import InputError
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.domain.settings.kinds import Kind, Number

_OWN_ARGUMENTS = "window_min", "first_come"
"""The settings that only some of the calls take."""


class _Unsaid(int):
    """A default that can be told from the same value when it is given."""


class _UnsaidSwitch(_Unsaid):
    """bool itself cannot be subclassed."""

    def __repr__(self) -> str:
        return repr(bool(self))


USUAL_WINDOW_MIN = _Unsaid(Settings.window_min)
USUALLY_OFF = cast(bool, _UnsaidSwitch(False))

# Checked as a setting of that kind is.
text: Callable[[str, object], str] = Kind().accept
number = cast(Callable[[str, object], float], Number(unit="").accept)


def given_settings(options: Mapping[str, object], **own: object) -> dict[str, Any]:
    """Without the `own` arguments that were not given, so that a workspace's settings hold for those."""
    shared = [name for name in SETTINGS if name not in _OWN_ARGUMENTS]
    if unknown := sorted(options.keys() - shared):
        raise TypeError(f"There is no option {unknown[0]!r}. The shared ones are {', '.join(shared)}.")
    said = {name: value for name, value in own.items() if not isinstance(value, _Unsaid)}
    return {name: SETTINGS[name].kind.accept(name, value) for name, value in {**options, **said}.items()}


def count(name: str, value: object) -> int:
    amount = number(name, value)
    if amount < 1 or not amount.is_integer():
        raise InputError(f"{name} is {value!r}. Give a whole number above 0.")
    return int(amount)


def several(name: str, values: object) -> list[object]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{name} is {values!r}. Give a list of numbers.")
    return list(values)


def date(name: str, value: object) -> dt.date | None:
    if value is None:
        return None
    try:
        return dt.date.fromisoformat(value.isoformat()[:10] if isinstance(value, dt.date) else str(value).strip())
    except ValueError:
        raise InputError(f"{name} is {value!r}. Give a date, or text like '2027-01-11'.") from None


def clock(name: str, value: object) -> int | None:
    if isinstance(value, dt.time):
        return 60 * value.hour + value.minute
    return None if value is None else parse_clock(text(name, value))
