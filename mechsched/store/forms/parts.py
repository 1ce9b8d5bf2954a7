"""The records in parts, each stored under the digest of its content, so that versions share what they have in common.

A day's jobs are one part, and so are each mechanic and the roads.
"""

from collections.abc import Callable

from mechsched.domain.travel import Roads
from mechsched.shop.records import Entry, Member, Records
from mechsched.store.forms.fields import DATE, FLAG, JOB, MECHANIC, SHIFT, TEXT, WHOLE
from mechsched.store.forms.form import Field, form, mapping, several, sparse_form
from mechsched.store.forms.values import Record, date, each, number, text

Part = Callable[[Field], Field]
"""From a part's own form to the digest that stands for it."""


def _read_edited(record: Record) -> frozenset:
    return frozenset((*each(text, record["fields"]), *each(date, record["dates"])))


def _write_edited(edited: frozenset) -> Record:
    names = {name for name in edited if isinstance(name, str)}
    return {"fields": sorted(names), "dates": sorted(map(DATE.write, edited - names))}


_LEGS = Field(
    lambda legs: dict(each(lambda leg: ((text(leg[0]), text(leg[1])), number(leg[2])), legs)),
    lambda legs: [[*pair, value] for pair, value in legs.items()],
)
_DAY = several(sparse_form(Entry, job=JOB, drop=TEXT, row=TEXT, is_numbered=FLAG, is_removed=FLAG))
_MEMBER = sparse_form(
    Member,
    mechanic=MECHANIC,
    shifts=several(SHIFT),
    edited=Field(_read_edited, _write_edited),
    is_removed=FLAG,
)
_ROADS = sparse_form(Roads, given=_LEGS, given_min=_LEGS)


def records_form(part: Part) -> Field:
    return form(
        Records, days=mapping(DATE, part(_DAY)), crew=several(part(_MEMBER)), roads=part(_ROADS), last_number=WHOLE
    )


def digests_of(records: Records, record: Record) -> dict[int, str]:
    """By the identity of each part of `records`, which were stored as `record`. It spares writing them out again."""
    parts = (*(records.days[date(day)] for day in record["days"]), *records.crew, records.roads)
    return dict(zip(map(id, parts), (*record["days"].values(), *record["crew"], record["roads"]), strict=True))
