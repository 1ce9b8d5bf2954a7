"""A roster and its shifts laid over the known crew."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from mechsched.domain.records import Mechanic
from mechsched.intake import Reading
from mechsched.intake.records.roster import Names
from mechsched.shop.past import Past
from mechsched.shop.records import WEEK, Member, Records, differing

Day = dt.date | int


@dataclass(frozen=True)
class MemberNews:
    before: Member | None
    sheet: Member
    after: Member
    changed: tuple[str | Day, ...] = ()
    """The names of fields, and days."""
    overruled: tuple[str | Day, ...] = ()
    """Where an edit stands against the sheet."""


class CrewMerge:
    def __init__(self, old: Records, reading: Reading, fresh: Collection[str], past: Past, sheet_wins: bool) -> None:
        """`fresh` are the kinds of table that were just handed in. The others are only being read again."""
        self._reading, self._fresh, self._past, self._sheet_wins = reading, fresh, past, sheet_wins
        self._known = {member.mechanic.id: member for member in old.crew}
        self.ids = _ids([mechanic.id for mechanic in reading.dataset.mechanics], self._known)
        """Each name that was read, as the crew spells it."""
        self.news = tuple(self._news())
        named = {self.ids[name] for name in self.ids.keys() - reading.borrowed}
        self.missing = tuple(id for id in old.members if id not in named) if "mechanics" in fresh else ()

    def _news(self) -> Iterator[MemberNews]:
        shifts = defaultdict(list)
        for shift in self._reading.dataset.shifts:
            shifts[shift.mechanic].append(replace(shift, mechanic=self.ids[shift.mechanic]))
        for mechanic in self._reading.dataset.mechanics:
            sheet = Member(replace(mechanic, id=self.ids[mechanic.id]), tuple(shifts[mechanic.id]))
            known = self._known.get(sheet.mechanic.id)
            if known and not known.is_removed:
                yield self._update(known, sheet, mechanic.id in self._reading.borrowed)
            elif not known or "mechanics" in self._fresh:
                yield MemberNews(None, sheet, sheet)

    def _update(self, known: Member, sheet: Member, is_borrowed: bool) -> MemberNews:
        fields = differing(known.mechanic, sheet.mechanic)
        days = [day for day in self._days_named(known, sheet) if known.hours.get(day) != sheet.hours.get(day)]
        kept = set() if self._sheet_wins else {part for part in (*fields, *days) if _mark(part) in known.edited}
        mechanic: Mechanic = replace(
            sheet.mechanic, **{name: getattr(known.mechanic, name) for name in fields if name in kept}
        )
        after = known.with_hours({day: sheet.hours.get(day, ()) for day in days if day not in kept}, self._past.dates)
        edited = known.edited - {_mark(part) for part in (*fields, *days) if part not in kept}
        after = replace(after, mechanic=mechanic, edited=edited)
        # A calendar that is followed into further days changes nothing that was known.
        shown = [day for day in days if self._fresh_hours or day in known.hours]
        changed = [*(name for name in fields if name not in kept), *(d for d in shown if known.on(d) != after.on(d))]
        overruled = [
            *(name for name in fields if name in kept and "mechanics" in self._fresh and not is_borrowed),
            *(day for day in days if day in kept and self._fresh_hours and known.on(day) != sheet.on(day)),
        ]
        return MemberNews(known, sheet, after, tuple(changed), tuple(overruled))

    @property
    def _fresh_hours(self) -> bool:
        return bool({"mechanics", "availability", "time_off"}.intersection(self._fresh))

    def _days_named(self, known: Member, sheet: Member) -> list[Day]:
        """A week stands for all seven days, and a new rota for every date from its first to its last."""
        dates = sorted(day for day in sheet.hours if isinstance(day, dt.date))
        if dates and "availability" in self._fresh:
            between = (day for day in known.hours if isinstance(day, dt.date) and dates[0] < day < dates[-1])
            dates = sorted({*dates, *(day for day in between if day not in known.edited)})
        has_week = any(isinstance(day, int) for day in sheet.hours)
        return [*range(7 * has_week), *dates]


def _mark(part: str | Day) -> str | dt.date:
    return WEEK if isinstance(part, int) else part


def _ids(read: list[str], known: Collection[str]) -> dict[str, str]:
    names, ids = Names(known), {name: name for name in read}
    taken = set(read)
    for name in read:
        if (id := names.find(name)) and id not in taken:
            ids[name] = id
            taken.add(id)
    return ids
