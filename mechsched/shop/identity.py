"""Which known job a row is."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from mechsched.domain import contacts
from mechsched.domain.records import Job
from mechsched.intake.cells.text import words
from mechsched.shop.past import Past
from mechsched.shop.records import Entry

_NEAR_DAYS = 7
_SAME_DEGREES = 1e-4
"""About ten metres, which allows for coordinates that an export has rounded."""
_words = lru_cache(maxsize=20_000)(words)


class Known:
    """A job answers to what its sheet said, and to what the dispatcher has since made of it."""

    def __init__(self, entries: Iterable[Entry], past: Past) -> None:
        self.entries, self._past = {entry.job.id: entry for entry in entries}, past
        self._customers: dict[int, dict[Hashable, list[str]]] = {}

    def match(self, rows: Sequence[Entry], said: Mapping[str, str]) -> dict[str, str]:
        """The known job of each row that has one. `said` is the user's word by row, where "" means a new job."""
        found: dict[str, str] = {}
        taken: set[str] = set()
        unsaid = [row for row in rows if row.row not in said]
        is_renumbered = any(map(self._has_slipped, rows))
        rules: tuple[tuple[Sequence[Entry], Callable[[Entry], Iterable[str]]], ...] = (
            (rows, lambda row: [said[row.row]] if said.get(row.row) in self.entries else []),
            (unsaid, lambda row: self._by_origin.get((row.drop, row.row), [])),
            # One customer may have two rows, and the one that is as before must not lose its job to the other.
            (unsaid, lambda row: (id for id in self._agreeing(row) if self._is_as_before(row, id))),
            (unsaid, self._agreeing),
            (unsaid if is_renumbered else [], lambda row: self._at_same_door(row.job)),
        )
        for among, rule in rules if self.entries else ():
            for row in (row for row in among if row.row not in found):
                if id := next((id for id in rule(row) if id not in taken), None):
                    found[row.row] = id
                    taken.add(id)
        return found

    def lookalikes(self, row: Entry) -> list[str]:
        """The jobs that a user might say the row is: its customer's, and then those with its id."""
        same_id = [] if row.is_numbered else self._nearest(row, self._by_id.get(row.row, []))
        same_customer = self._of_customer(row.job, _NEAR_DAYS) if _customer(row.job) else []
        return list(dict.fromkeys((*self._nearest(row, same_customer), *same_id)))

    def _agreeing(self, row: Entry) -> Iterator[str]:
        job = row.job
        if row.is_numbered:
            return self._at_same_door(job)
        ids = self._by_id.get(row.row, [])
        if len(ids) > 1:
            # The sheets are numbered from 1, so a regular customer will sooner or later have an old number again.
            ids = [id for id in ids if self._days_apart(row, id) <= (0 if self._is_over(row, id) else _NEAR_DAYS)]
        return (id for id in self._nearest(row, ids) if any(_agree(job, known) for known in self._versions(id)))

    def _at_same_door(self, job: Job) -> Iterator[str]:
        return (id for id in self._of_customer(job, 0) if any(_same_place(job, it) for it in self._versions(id)))

    def _has_slipped(self, row: Entry) -> bool:
        """It is a known job in all but its id, which another job of its day has: a row above it has come or gone."""
        if row.is_numbered or not _customer(row.job) or any(self._agreeing(row)):
            return False
        is_taken = any(self._days_apart(row, id) == 0 for id in self._by_id.get(row.row, []))
        return is_taken and any(self._is_as_before(row, id) for id in self._at_same_door(row.job))

    def _is_over(self, row: Entry, id: str) -> bool:
        return self._days_apart(row, id) <= _NEAR_DAYS and self._past.has_begun(id)

    def _days_apart(self, row: Entry, id: str) -> int:
        return min(abs(job.date - row.job.date).days for job in self._versions(id))

    def _of_customer(self, job: Job, within_days: int) -> list[str]:
        days = range(job.date.toordinal() - within_days, job.date.toordinal() + within_days + 1)
        return [id for day in days for id in self._on(day).get(_customer(job), [])]

    def _on(self, day: int) -> dict[Hashable, list[str]]:
        """A day's jobs by customer."""
        if day not in self._customers:
            self._customers[day] = defaultdict(list)
            for id in self._by_day.get(day, []):
                for customer in {_customer(job) for job in self._versions(id)}:
                    self._customers[day][customer].append(id)
        return self._customers[day]

    def _is_as_before(self, row: Entry, id: str) -> bool:
        return replace(row.job, id=id) == self.entries[id].job

    def _nearest(self, row: Entry, ids: Iterable[str]) -> list[str]:
        return sorted(dict.fromkeys(ids), key=lambda id: self._days_apart(row, id))

    def _versions(self, id: str) -> tuple[Job, ...]:
        read = self.entries[id].job
        return (read,) if (now := self._past.jobs.get(id, read)) is read else (read, now)

    def _index(self, keys: Callable[[Entry], Collection[Hashable]]) -> dict[Hashable, list[str]]:
        index = defaultdict(list)
        for id, entry in self.entries.items():
            for key in keys(entry):
                index[key].append(id)
        return index

    @cached_property
    def _by_origin(self) -> dict[Hashable, list[str]]:
        return self._index(lambda entry: [(entry.drop, entry.row)] if entry.row else [])

    @cached_property
    def _by_id(self) -> dict[Hashable, list[str]]:
        return self._index(lambda entry: {entry.job.id, entry.job.id if entry.is_numbered else entry.row})

    @cached_property
    def _by_day(self) -> dict[Hashable, list[str]]:
        return self._index(lambda entry: {job.date.toordinal() for job in self._versions(entry.job.id)})


def _agree(row: Job, known: Job) -> bool:
    """For two jobs with one id."""
    ours, theirs, is_same_day = _customer(row), _customer(known), row.date == known.date
    if ours == theirs and (ours or is_same_day):
        return True
    # Row 3 of two days' sheets often lies in one ZIP by chance.
    is_chance = ours and theirs and not is_same_day and not (_street(row) and _street(known)) and _is_area(row)
    return _same_place(row, known) and not is_chance


def _same_place(one: Job, other: Job) -> bool:
    here, there = one.place, other.place
    is_near = abs(here.lat - there.lat) < _SAME_DEGREES and abs(here.lon - there.lon) < _SAME_DEGREES
    if not (_is_area(one) or _is_area(other)):
        return is_near
    ours, theirs = _street(one), _street(other)
    return (is_near or here.zip == there.zip) and all(a == b for a, b in zip(ours, theirs, strict=False))


def _is_area(job: Job) -> bool:
    return job.place.precision != "given"


def _street(job: Job) -> tuple[str, ...]:
    """The number and the first word, which "12 Elm St" and "12 Elm Street, Boston" share."""
    return _words(job.place.address or contacts.address(job))[:2]


def _customer(job: Job) -> tuple[str, ...]:
    """The same for "Ruiz, Ana" and "ana ruiz"."""
    return tuple(sorted(_words(contacts.customer(job))))
