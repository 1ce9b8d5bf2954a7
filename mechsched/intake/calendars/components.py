"""A calendar's text as nested components.

icalendar splits the lines, but its own tree is not used: that keeps each custom time zone for the whole process, and
drops or rejects much that real calendars hold.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from mechsched.intake.cells.text import trim

_NAME = re.compile(r"\s*([A-Za-z0-9-]+)\s*([;:])")
_TIMES = frozenset(("DTSTART", "DTEND", "EXDATE", "RDATE", "RECURRENCE-ID"))
_PARAMETER = re.compile(r';\s*(TZID|VALUE|RANGE)\s*=\s*("[^"]*"|.*?)(?=;[A-Za-z-]+=|$)', re.IGNORECASE)
_WITH_TEXT = frozenset(("SUMMARY", "ATTENDEE", "X-WR-CALNAME", "NAME", "TZID"))


class Property(NamedTuple):
    value: str
    parameters: dict[str, str]


@dataclass
class Component:
    name: str
    properties: dict[str, list[Property]] = field(default_factory=lambda: defaultdict(list))
    children: list["Component"] = field(default_factory=list)

    def all(self, name: str) -> list[Property]:
        return [each for each in self.properties.get(name, ()) if each.value]

    def text(self, name: str) -> str:
        return next((each.value for each in self.all(name)), "")

    def inner(self, name: str) -> list["Component"]:
        return [child for child in self.children if child.name == name]


def parse_calendars(text: str) -> list[Component]:
    """Raises ValueError unless the text is made of whole calendars."""
    stack = [Component("")]
    for line in text.split("\n"):
        if not (found := _NAME.match(line)):
            continue
        name, rest = found[1].upper(), line[found.end(1) :].strip()
        if name == "BEGIN":
            stack.append(Component(rest[1:].strip().upper()))
            stack[-2].children.append(stack[-1])
        elif name == "END":
            if len(stack) == 1 or stack.pop().name != rest[1:].strip().upper():
                raise ValueError("a component ends that did not begin")
        else:
            stack[-1].properties[name].append(_property(name, rest))
    calendars = stack[0].children
    if len(stack) > 1 or not calendars or any(calendar.name != "VCALENDAR" for calendar in calendars):
        raise ValueError("no whole calendar")
    return calendars


def _property(name: str, rest: str) -> Property:
    if name in _TIMES:
        # A zone like (UTC-05:00) Eastern is often written without its quotes.
        found = re.fullmatch(
            r"(.*?):\s*([0-9]{4}-?[0-9]{2}-?[0-9]{2}[0-9TZPDHMSW:/,. +-]*)", rest[:100_000], re.IGNORECASE
        )
        head, value = found.groups() if found else rest.rpartition(":")[::2]
        return Property(value.strip(), {key.upper(): text.strip('" ') for key, text in _PARAMETER.findall(head[:500])})
    if name in _WITH_TEXT and (rest[0] == ";" or "\\" in rest):
        from icalendar.parser import Contentline

        try:
            _, parameters, value = Contentline(name + rest).parts()
            return Property(trim(value), {key.upper(): str(text) for key, text in parameters.items()})
        except ValueError:
            pass
    return Property(trim(rest.partition(":")[2]), {})
