"""The records in parts, each stored under the digest of its content, so that versions share what they have in common.

A day's jobs are one part, and so are each mechanic and the roads.
"""

from collections.abc import Callable
from typing import Any

from mechsched.domain.travel import Roads
from mechsched.shop.records import Entry, Member, Records
from mechsched.store.forms.fields import DATE, FLAG, JOB, MECHANIC, SHIFT, TEXT, Field, Form, several
from mechsched.store.forms.values import Record, date, each, number, text, whole

Put = Callable[[Any, Field], str]
"""Stores a part, and gives its digest."""
Get = Callable[[str, Field], Any]


def _read_edited(record: Record) -> frozenset:
    return frozenset((*each(text, record["fields"]), *each(date, record["dates"])))


def _write_edited(edited: frozenset) -> Record:
    names = {name for name in edited if isinstance(name, str)}
    return {"fields": sorted(names), "dates": sorted(map(DATE.write, edited - names))}


_LEGS = Field(
    lambda legs: dict(each(lambda leg: ((text(leg[0]), text(leg[1])), number(leg[2])), legs)),
    lambda legs: [[*pair, value] for pair, value in legs.items()],
)
_DAY = several(Form(Entry, job=JOB.as_field, drop=TEXT, row=TEXT, is_numbered=FLAG, is_removed=FLAG).as_field)
_MEMBER = Form(
    Member,
    mechanic=MECHANIC.as_field,
    shifts=several(SHIFT.as_field),
    edited=Field(_read_edited, _write_edited),
    is_removed=FLAG,
).as_field
_ROADS = Form(Roads, given=_LEGS, given_min=_LEGS).as_field


def write_records(records: Records, put: Put) -> Record:
    return {
        "days": {day.isoformat(): put(entries, _DAY) for day, entries in records.days.items()},
        "crew": [put(member, _MEMBER) for member in records.crew],
        "roads": put(records.roads, _ROADS),
        "last_number": records.last_number,
    }


def read_records(record: Record, get: Get) -> Records:
    return Records(
        {date(day): get(key, _DAY) for day, key in record["days"].items()},
        each(lambda key: get(key, _MEMBER), record["crew"]),
        get(record["roads"], _ROADS),
        whole(record["last_number"]),
    )


def digests_of(records: Records, record: Record) -> dict[int, str]:
    """By the identity of each part of `records`, which were stored as `record`. It spares writing them out again."""
    parts = (*(records.days[date(day)] for day in record["days"]), *records.crew, records.roads)
    return dict(zip(map(id, parts), (*record["days"].values(), *record["crew"], record["roads"]), strict=True))
