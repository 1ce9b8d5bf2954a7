"""The way in: files to grids, grids to tables, tables and calendars to a dataset, with every fault and notice."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from mechsched.domain.dataset import MAX_JOBS_A_DAY, MAX_MECHANICS_A_DAY, Dataset
from mechsched.intake.availability.titles import Title
from mechsched.intake.findings import Fault, Notice, Refusal, quoted
from mechsched.intake.options import ReadOptions, Upload
from mechsched.intake.reading.assembly import assemble
from mechsched.intake.records.jobs.services import service_key
from mechsched.intake.records.warnings import warn_of_oddities
from mechsched.intake.sources.contents import Contents
from mechsched.intake.sources.paths import PathLike, Source, gather
from mechsched.intake.tables.table import Table

_NOTHING, _USUAL = Dataset((), (), ()), ReadOptions()
_MISSING = {
    "jobs": "There is no table of jobs. Add jobs.csv, or a sheet named jobs, with job, date, duration_min and zip.",
    "mechanics": "There is no table of mechanics. Add mechanics.csv, or a sheet named mechanics, with a row for each.",
    "availability": "There are no shifts. Add availability.csv with mechanic, date, start and end, or an .ics file.",
}


@dataclass(frozen=True)
class Reading:
    dataset: Dataset
    notices: tuple[Notice, ...] = ()
    uploads: tuple[Upload, ...] = field(default=(), compare=False, repr=False)
    """The files that were read. Given to `review` with `options`, they make the same dataset again."""
    options: ReadOptions = field(default_factory=ReadOptions, compare=False, repr=False)
    numbered: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The ids of the jobs that the files gave none."""
    refused: tuple[Fault, ...] = field(default=(), compare=False, repr=False)
    """What the files are refused for. The dataset is of their other rows."""
    borrowed: frozenset[str] = field(default=frozenset(), compare=False, repr=False)
    """The mechanics who were known already, and whom the files' roster lacks."""

    @property
    def changes(self) -> tuple[Notice | Fault, ...]:
        """What is read otherwise than when the files were stored."""
        if not self.options.carryover:
            return ()
        return (*self.refused, *(notice for notice in self.notices if notice.revised))


@dataclass(frozen=True)
class Review:
    """How some files were read, whether or not that gave a dataset."""

    partial: Reading
    """What could be read, faults or not."""
    tables: tuple[Table, ...]
    titles: tuple[Title, ...]
    calendars: tuple[str, ...]
    missing: tuple[str, ...]
    """The kinds of table that are still needed."""

    @property
    def reading(self) -> Reading | None:
        return None if self.faults or self.missing else self.partial

    @property
    def faults(self) -> tuple[Fault, ...]:
        return self.partial.refused

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self.partial.notices

    @property
    def needs_date(self) -> bool:
        """`ReadOptions.default_date` would mend a fault."""
        return any(fault.need == "date" for fault in self.faults)

    @property
    def needs_minutes(self) -> tuple[str, ...]:
        """The services for `ReadOptions.service_minutes`. "" stands for jobs that need `default_duration_min`."""
        spellings: dict[str, str] = {}
        for name in (fault.value for fault in self.faults if fault.need == "duration"):
            spellings.setdefault(service_key(name), name)
        return tuple(spellings.values())


def load(
    input: PathLike | None = None,
    *,
    jobs: "Source | None" = None,
    mechanics: "Source | None" = None,
    availability: "Source | None" = None,
    travel: "Source | None" = None,
    services: "Source | None" = None,
    options: ReadOptions = _USUAL,
) -> Reading:
    """Read a folder or workbook. A table given by itself, as a path or DataFrame, replaces the one in there.

    Raises `Refusal` with every fault.
    """
    given = {"jobs": jobs, "mechanics": mechanics, "availability": availability, "travel": travel, "services": services}
    contents = gather(input, {kind: source for kind, source in given.items() if source is not None}, options)
    found = _review(contents)
    if found.reading is None:
        missing = [Fault("", _MISSING[kind]) for kind in found.missing if not _may_be_unreadable(kind, contents)]
        raise Refusal([*found.faults, *missing])
    return found.reading


def review(
    uploads: Iterable[Upload], options: ReadOptions = _USUAL, known: Dataset = _NOTHING, removed: Collection[str] = ()
) -> Review:
    """Read files of any name, telling them apart by their content. This never raises for bad input.

    The `known` crew stands in for the mechanics and the hours that the files lack. Files may still name those
    who were `removed` from it.
    """
    contents = Contents(options)
    for upload in uploads:
        contents.add(upload)
    return _review(contents, known, removed)


def _may_be_unreadable(kind: str, contents: Contents) -> bool:
    return any(upload.kind == kind or not (upload.kind or contents.kinds) for upload in contents.unreadable)


def _review(contents: Contents, known: Dataset = _NOTHING, removed: Collection[str] = ()) -> Review:
    log, options, found = contents.log, contents.options, assemble(contents, known, removed)
    if not found.missing and all(fault.skippable and options.skip_bad_rows for fault in log.faults):
        log.faults += _nothing_left(found.dataset, contents.tables)
    log.faults += _over_limits(found.dataset, contents.tables)
    faults = log.settle(options.skip_bad_rows)
    if not faults and not found.missing:
        warn_of_oddities(found.dataset, options.hours, log)
    notices, calendars = log.notices, tuple(file.name for file in contents.calendars)
    reading = Reading(found.dataset, notices, tuple(contents.uploads), options, found.numbered, faults, found.borrowed)
    return Review(reading, tuple(contents.tables), found.titles, calendars, found.missing)


def _file_of(kind: str, tables: Sequence[Table]) -> str:
    return next((table.name for table in tables if table.kind == kind), "")


def _nothing_left(dataset: Dataset, tables: Sequence[Table]) -> Iterable[Fault]:
    for kind, records in (("jobs", dataset.jobs), ("mechanics", dataset.mechanics)):
        if not records and any(table.kind == kind for table in tables):
            problem = f"No {kind} are left once the cancelled and faulty rows are left out. Mend some."
            yield Fault(_file_of(kind, tables), problem)


def _over_limits(dataset: Dataset, tables: Sequence[Table]) -> Iterable[Fault]:
    region_of = {mechanic.id: mechanic.region for mechanic in dataset.mechanics}
    working: Counter[tuple[dt.date | int, str]] = Counter()
    if len(region_of) > MAX_MECHANICS_A_DAY:
        working.update((day, region_of[who]) for who, day in {(s.mechanic, s.day) for s in dataset.shifts if s.span})
    booked = Counter((job.date, job.region) for job in dataset.jobs)
    for kind, counts, limit in (("jobs", booked, MAX_JOBS_A_DAY), ("mechanics", working, MAX_MECHANICS_A_DAY)):
        for (day, region), count in counts.most_common(1):
            if count > limit:
                when = f"{'One weekday' if isinstance(day, int) else day}{f' in {quoted(region)}' if region else ''}"
                problem = f"{when} has {count:,} {kind}, and the limit is {limit:,} in one day of one region."
                yield Fault(_file_of(kind, tables), f"{problem} Split them into regions.")
