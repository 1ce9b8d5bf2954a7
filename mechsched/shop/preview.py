"""What taking in some files would do, worked out before anything is changed."""

import datetime as dt
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job
from mechsched.domain.travel import BASE_PREFIX, Roads
from mechsched.intake import Reading
from mechsched.planning.desk.ledger import Ledger
from mechsched.shop import crew
from mechsched.shop.crew_merging import CrewMerge, MemberNews
from mechsched.shop.job_merging import JobMerge, Missing, RowNews
from mechsched.shop.past import Past
from mechsched.shop.records import Entry, Records


@dataclass(frozen=True)
class Choices:
    """What the user says in the preview."""

    same: Mapping[str, str] = field(default_factory=dict)
    """By row, the known job that it is, or "" for a new one."""
    ticks: Mapping[str, bool] = field(default_factory=dict)
    """By missing job, whether it is removed."""
    leavers: frozenset[str] = frozenset()
    sheet_wins: bool = False
    """The crew follows the files even where it was edited."""
    replaces: bool = False
    """The files take the place of all jobs, and of all that the dispatcher did."""


@dataclass(frozen=True)
class Preview:
    records: Records
    """As they would be."""
    rows: tuple[RowNews, ...]
    missing: tuple[Missing, ...]
    members: tuple[MemberNews, ...]
    missing_members: tuple[str, ...]
    replaces: bool
    is_first: bool
    """There are no jobs yet."""
    is_new_sheet: bool

    @property
    def added(self) -> list[RowNews]:
        return [row for row in self.rows if row.is_new]

    @property
    def changed(self) -> list[RowNews]:
        return [row for row in self.rows if row.changed]

    @property
    def overruled(self) -> list[RowNews]:
        return [row for row in self.rows if row.overruled or row.stays_cancelled]

    @property
    def needs_consent(self) -> bool:
        """The first files need none, and nor does what only adds to the crew or to a sheet that is read again."""
        is_crew_touched = self.missing_members or any(each.changed or each.overruled for each in self.members)
        are_jobs_touched = self.is_new_sheet or self.changed or self.overruled or self.missing
        return self.replaces or (not self.is_first and bool(are_jobs_touched or is_crew_touched))


def preview(
    old: Records, reading: Reading, drop: str, fresh: Collection[str], past: Past, choices: Choices | None = None
) -> Preview:
    """`fresh` are the kinds of table that were just handed in. The others are only being read again."""
    choices = choices or Choices()
    if choices.replaces:
        (old, reading), past = _afresh(old, reading), _no_past()
    elif old.days and old.dataset.regions == ("",) and len(reading.dataset.regions) == 1:
        reading = _without_regions(reading)
    members = CrewMerge(old, reading, fresh, past, choices.sheet_wins)
    staffed = old.with_members(each.after for each in members.news)
    on_roster = {name: id for name, id in members.ids.items() if id in staffed.members}
    rows = [Entry(_pinned(job, on_roster), drop, job.id, job.id in reading.numbered) for job in reading.dataset.jobs]
    jobs = JobMerge(old, rows, past, choices.same, choices.ticks)
    new = jobs.into(staffed)
    new = crew.without(new, choices.leavers.intersection(members.missing), past)
    names = jobs.ids | {BASE_PREFIX + name: BASE_PREFIX + id for name, id in members.ids.items()}
    new = replace(new, roads=_roads(old.roads, reading.dataset.roads, names, "travel" in fresh or not old.days))
    is_new = bool(rows) and all(entry.drop != drop for entry in old.entries())
    return Preview(
        new, tuple(jobs.news(new)), jobs.missing, members.news, members.missing, choices.replaces, not old.days, is_new
    )


def first_records(reading: Reading, drop: str = "") -> Records:
    return preview(Records(), reading, drop, (), _no_past()).records


def _afresh(old: Records, reading: Reading) -> tuple[Records, Reading]:
    """The known crew stays only if the files bring none."""
    if not (own := tuple(each for each in reading.dataset.mechanics if each.id not in reading.borrowed)):
        return Records(crew=old.crew), reading
    shifts = tuple(shift for shift in reading.dataset.shifts if shift.mechanic not in reading.borrowed)
    return Records(), replace(reading, dataset=replace(reading.dataset, mechanics=own, shifts=shifts))


def _without_regions(reading: Reading) -> Reading:
    """A single name divides nothing, and would take the crew away from the days that have none."""
    jobs = tuple(replace(job, region="") if job.region else job for job in reading.dataset.jobs)
    mechanics = tuple(replace(mechanic, region="") for mechanic in reading.dataset.mechanics)
    return replace(reading, dataset=replace(reading.dataset, jobs=jobs, mechanics=mechanics))


def _pinned(job: Job, on_roster: Mapping[str, str]) -> Job:
    """Anyone may keep the promise of a mechanic who was removed."""
    if not job.pinned_mechanic:
        return job
    id = on_roster.get(job.pinned_mechanic, "")
    return replace(job, pinned_mechanic=id, promised=job.promised or not id)


def _no_past() -> Past:
    return Past(Ledger(Dataset((), (), ())), dt.date.min)


def _roads(old: Roads, read: Roads, names: Mapping[str, str], is_fresh: bool) -> Roads:
    """An earlier table's "1" is not the row of a later sheet that had to take another id."""
    pairs = {
        pair: (names.get(pair[0], pair[0]), names.get(pair[1], pair[1])) for pair in {*read.given, *read.given_min}
    }
    pairs = {pair: new for pair, new in pairs.items() if is_fresh or pair == new}
    named = {way for new in pairs.values() for way in (new, new[::-1])}

    def merged(before: Mapping[tuple[str, str], float], given: Mapping[tuple[str, str], float]) -> dict:
        kept = {pair: value for pair, value in before.items() if pair not in named}
        return kept | {pairs[pair]: value for pair, value in given.items() if pair in pairs}

    new = Roads(merged(old.given, read.given), merged(old.given_min, read.given_min))
    return old if new == old else new
