"""A sheet's rows laid over the known jobs: it adds its days, and updates the jobs that it names."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import Literal

from mechsched.domain.records import Job
from mechsched.planning.desk import changes
from mechsched.planning.desk.ledger import Ledger
from mechsched.shop.identity import Known
from mechsched.shop.past import Past
from mechsched.shop.records import Entry, Records, differing

MOST_LOOKALIKES = 3
_SET_AT_THE_DESK = ("promised", "pinned_mechanic", "pinned_start_min", "fixed_window", "spread")


@dataclass(frozen=True)
class RowNews:
    """What a row does to its job."""

    row: str
    sheet: Job
    """As the row has it, under the job's id."""
    before: Job | None
    after: Job | None
    kept_for: Literal["edited", "begun", "cancelled"] = "edited"
    """Why the job does not follow the row, where it does not."""
    is_told: bool = False
    is_repeat: bool = False
    """The same sheet said the same before."""
    lookalikes: tuple[Job, ...] = ()
    """The known jobs that it is, or might be."""

    @property
    def is_new(self) -> bool:
        return self.before is None and self.after is not None

    @property
    def changed(self) -> tuple[str, ...]:
        return differing(self.before, self.after) if self.before and self.after else ()

    @property
    def overruled(self) -> tuple[str, ...]:
        """The fields in which the job keeps another value than the row's."""
        if self.is_repeat or self.before is None or self.after is None:
            return ()
        is_blank = {name: getattr(self.sheet, name) in (None, "", False) for name in _SET_AT_THE_DESK}
        return tuple(name for name in differing(self.sheet, self.after) if not is_blank.get(name))

    @property
    def stays_cancelled(self) -> bool:
        return self.after is None and not self.is_repeat


@dataclass(frozen=True)
class Missing:
    """A job on one of the sheet's days that the sheet does not name."""

    job: Job
    is_told: bool
    kept_for: Literal["", "begun", "booked"]
    """Why a tick cannot remove it."""
    is_ticked: bool


class JobMerge:
    def __init__(
        self, old: Records, rows: Sequence[Entry], past: Past, said: Mapping[str, str], ticks: Mapping[str, bool]
    ) -> None:
        """`said` is the user's word on which job a row is, and `ticks` that on removing missing jobs."""
        self._rows, self._past = rows, past
        booked = {change.job.id: Entry(change.job) for change in past.changes if isinstance(change, changes.Add)}
        self._read = {entry.job.id: entry for entry in old.entries()}
        self._known = Known((booked | self._read).values(), past)
        self._matched = self._known.match(rows, said)
        self._last_number = old.last_number
        self.ids = self._ids()
        """Each row's job."""
        self.missing = tuple(self._missing(ticks))

    def into(self, records: Records) -> Records:
        gone = (replace(self._read[each.job.id], is_removed=True) for each in self.missing if each.is_ticked)
        return replace(records.with_entries([*map(self._entry, self._rows), *gone]), last_number=self._last_number)

    def news(self, new: Records) -> Iterator[RowNews]:
        """What will be seen once the dispatcher's steps lie over the new records."""
        after = {job.id: job for job in Ledger(new.dataset, self._past.ledger.steps).dataset.jobs}
        taken, standing = set(self._matched.values()), self._past.jobs
        for row in self._rows:
            id = self.ids[row.row]
            before, known = standing.get(id), self._read.get(id)
            is_repeat = bool(known and known.drop == row.drop and known.job == self._entry(row).job)
            others = [] if before or not standing else self._known.lookalikes(row)
            alike = [standing[other] for other in others if other in standing and other not in taken]
            yield RowNews(
                row.row,
                replace(row.job, id=id),
                before,
                after.get(id),
                "begun" if self._past.has_begun(id) else "edited" if id in after else "cancelled",
                bool(before and self._past.ledger.is_told(before)),
                is_repeat,
                (before,) if before else tuple(alike[:MOST_LOOKALIKES]),
            )

    def _ids(self) -> dict[str, str]:
        taken, ids = set(self._known.entries), dict(self._matched)
        new = [row for row in self._rows if row.row not in ids]
        ids |= {row.row: row.row for row in new if not row.is_numbered and row.row not in taken}
        taken.update(ids.values())
        for row in (row for row in new if row.row not in ids):
            names = map(str, count(self._last_number + 1)) if row.is_numbered else _with_its_day(row.job)
            ids[row.row] = id = next(name for name in names if name not in taken)
            taken.add(id)
            self._last_number = int(id) if row.is_numbered else self._last_number
        return ids

    def _entry(self, row: Entry) -> Entry:
        id = self.ids[row.row]
        job = row.job if row.job.id == id else replace(row.job, id=id)
        if not (known := self._known.entries.get(id)):
            return replace(row, job=job)
        if known.is_removed:
            return replace(row, job=job, is_removed=known.drop == row.drop)
        read, now = known.job, self._past.jobs.get(id)
        if self._past.has_begun(id):
            job = read
        elif now is None or (now.date, now.region) != (read.date, read.region):
            # The step that moved or cancelled it finds it by the day that it had.
            job = replace(job, date=read.date, region=read.region)
        elif job.date != read.date and now.duration_min != read.duration_min:
            job = replace(job, duration_min=now.duration_min)
        return replace(row, job=job)

    def _missing(self, ticks: Mapping[str, bool]) -> Iterator[Missing]:
        """When a sheet is only read again, what it no longer gives is ticked, and the rest was asked about before."""
        named: Collection[str] = set(self.ids.values())
        drops = {row.drop for row in self._rows}
        own = {id for id, entry in self._read.items() if entry.drop in drops}
        days = set() if own else {(row.job.date, row.job.region) for row in self._rows}
        for job in self._past.jobs.values():
            if job.id not in named and (job.id in own or (job.date, job.region) in days):
                is_told = self._past.ledger.is_told(job)
                if self._past.has_begun(job.id):
                    yield Missing(job, is_told, "begun", False)
                elif job.id not in self._read:
                    yield Missing(job, is_told, "booked", False)
                else:
                    yield Missing(job, is_told, "", ticks.get(job.id, job.id in own and not is_told))


def _with_its_day(job: Job) -> Iterator[str]:
    name = f"{job.id} ({job.date.day} {job.date:%b}"
    return chain([f"{name})"], (f"{name}, {copy})" for copy in count(2)))
