"""Changing the crew by hand. What is set here outranks any sheet."""

import datetime as dt
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from mechsched.domain.clock import Span
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic, Shift
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import quoted
from mechsched.intake.records.mechanics import longest_day_min
from mechsched.planning.desk import changes
from mechsched.shop.past import Past
from mechsched.shop.records import WEEK, Member, Records, differing

LUNCH_MIN = 30
"""The break that a mechanic who is typed in starts with."""
USUAL_HOURS = Span(8 * 60, 17 * 60)
Hours = Mapping[dt.date | int, Sequence[Span] | None]
"""By weekday or date. No spans are a day off, and None gives a date back to its weekday."""


def with_mechanic(records: Records, mechanic: Mechanic, *, is_new: bool = False) -> Records:
    if not mechanic.id:
        raise InputError("A mechanic needs a name. Type one.")
    if is_new and any(fold(id) == fold(mechanic.id) for id in records.members):
        raise InputError(f"{quoted(mechanic.id)} is in the crew already. Give each mechanic a name of their own.")
    if mechanic.service_radius_miles is not None and mechanic.base is None:
        raise InputError(f"{quoted(mechanic.id)} has a radius but no base. Give a base, or clear the radius.")
    known = records.members.get(mechanic.id) or Member(Mechanic(mechanic.id))
    edited = known.edited.union(differing(known.mechanic, mechanic))
    return records.with_members([replace(known, mechanic=mechanic, edited=edited)])


def with_hours(
    records: Records, id: str, hours: Hours, past: Past, breaks: Mapping[dt.date | int, int | None] | None = None
) -> Records:
    """`breaks` are those of single days, in place of the mechanic's own. A day that it does not name keeps its own."""
    known = records.members[id]
    shifts: dict[dt.date | int, tuple[Shift, ...]] = {}
    for day, spans in hours.items():
        own = next((shift.break_min for shift in known.on(day)), None)
        new = tuple(Shift(id, day, span, (breaks or {}).get(day, own)) for span in spans or ())
        if spans is None:
            shifts[day] = ()
        elif new != known.on(day):
            shifts[day] = new or (Shift(id, day, None),)
    after = known.with_hours(shifts, [date for date in past.dates if date not in shifts])
    edited = known.edited.union(WEEK if isinstance(day, int) else day for day in shifts)
    return records.with_members([replace(after, edited=edited - {day for day in hours if hours[day] is None})])


def refuse_long_break(member: Member) -> None:
    if 0 < (longest := longest_day_min(member.shifts)) <= (member.mechanic.break_min or 0):
        raise InputError(
            f"The break of {quoted(member.mechanic.id)} is no shorter than their longest day, of {longest} minutes. "
            "Shorten it."
        )


def without(records: Records, ids: Iterable[str], past: Past) -> Records:
    """Whoever has published visits or pinned jobs keeps their row, and has no hours from today on."""
    gone = []
    for member in (records.members[id] for id in ids):
        if _is_referred_to(member.mechanic.id, past):
            coming = [day for day in member.hours if isinstance(day, int) or day >= past.today]
            idle = member.with_hours(dict.fromkeys(coming, ()), past.dates)
            dates = (day for day in coming if isinstance(day, dt.date))
            gone.append(replace(idle, edited=idle.edited.union([WEEK], dates)))
        else:
            gone.append(Member(Mechanic(member.mechanic.id), is_removed=True))
    return records.with_members(gone)


def renamed(records: Records, id: str, name: str, past: Past) -> Records:
    if _is_referred_to(id, past):
        raise InputError(f"{quoted(id)} has published visits or pinned jobs under that name, so it must stay.")
    old = records.members[id]
    others = replace(records, crew=tuple(member for member in records.crew if member is not old))
    new = with_mechanic(others, replace(old.mechanic, id=name), is_new=True).members[name]
    shifts = tuple(replace(shift, mechanic=name) for shift in old.shifts)
    return without(records, [id], past).with_members([replace(new, shifts=shifts, edited=old.edited)])


def _is_referred_to(id: str, past: Past) -> bool:
    told = (visit for change in past.changes if isinstance(change, changes.Publish) for visit, _ in change.told)
    return any(visit.mechanic == id for visit in told) or any(job.pinned_mechanic == id for job in past.jobs.values())
