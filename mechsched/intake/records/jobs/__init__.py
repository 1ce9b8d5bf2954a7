"""The job requests."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

from mechsched.domain.records import Job
from mechsched.intake.cells.values import yes_or_no
from mechsched.intake.records import workday
from mechsched.intake.records.jobs import lines
from mechsched.intake.records.jobs.durations import job_minutes
from mechsched.intake.records.jobs.services import Services
from mechsched.intake.records.jobs.statuses import leave_out_by_status, warn_of_crews
from mechsched.intake.records.jobs.times import read_bookings, read_pins, read_starts
from mechsched.intake.records.jobs.windows import JobWindow, read_windows
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.records.roster import Names, look_up, refuse_repeats
from mechsched.intake.records.skills import read_skills
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows


@dataclass
class Jobs:
    kept: list[Job] = field(default_factory=list)
    set_aside: list[Job] = field(default_factory=list)
    """Those of a carryover whose rows are refused or left out, as far as they could be read."""
    numbered: set[str] = field(default_factory=set)
    """The ids that no file gave."""
    dates: set[dt.date] = field(default_factory=set)
    """Those of faulty rows too, so that the calendars around them are checked in the same round."""


@dataclass
class JobReader:
    roster: Names | None
    services: Services
    skills: frozenset[str]
    """Those that the roster knows."""

    def read(self, tables: Sequence[DatedRows]) -> Jobs:
        jobs = Jobs()
        seen: dict[str, tuple[str, int]] = {}
        given = {id for rows in tables for id in rows.column("job")}
        numbers = (id for id in map(str, count(1)) if id not in given)
        for rows in tables:
            continued = lines.continuations(rows)
            ids = _ids(rows, continued, numbers, jobs)
            leave_out_by_status(rows, ids, continued)
            warn_of_crews(rows, ids, self.roster)
            columns = self._columns(rows, ids, continued)
            refuse_repeats(rows, "job", ids, seen, "job")
            _collect(rows, columns, jobs)
        return jobs

    def _columns(self, rows: DatedRows, ids: list[str], continued: dict[int, int]) -> workday.Rules:
        """The values of each field of `Job`. A job of several rows is in its first, and the others are left out."""
        with rows.without(continued):
            starts, places = read_starts(rows), PlaceReader(rows, "").read()
        works = self.services.work_in(rows)
        visits = list(zip(starts.dates, places, strict=True))
        further = lines.further_lines(rows, ids, visits, [work.names for work in works], continued)
        lengths, unknown = [work.minutes for work in works], [work.unknown for work in works]
        minutes = job_minutes(rows, ids, starts, further, lengths, unknown)
        columns = workday.job_rules(rows)
        columns |= {
            "skills": [own or work.skills for own, work in zip(read_skills(rows, self.skills), works, strict=True)],
            "value": [work.value if own is None else own for own, work in zip(columns["value"], works, strict=True)],
            "waiting_on_parts": rows.parse("waiting_on_parts", yes_or_no),
            "promised": rows.parse("promised", yes_or_no),
            "extras": rows.extras(),
        }
        lines.join(rows, further, columns)
        windows = read_windows(rows, starts, minutes, columns["last_date"])
        return columns | {
            "id": ids,
            "date": starts.dates,
            "duration_min": minutes,
            "place": places,
            "requested_start_min": starts.requested_min,
            **{name: [window[at] for window in windows] for at, name in enumerate(JobWindow._fields)},
            "booked_at": read_bookings(rows),
            "pinned_mechanic": look_up(rows, "pinned_mechanic", rows.column("pinned_mechanic"), self.roster),
            "pinned_start_min": read_pins(rows, starts),
            "region": rows.column("region"),
        }


def _collect(rows: DatedRows, columns: workday.Rules, jobs: Jobs) -> None:
    kept, carried = set(rows.kept()), dict(rows.options.carryover.jobs if rows.options.carryover else ())
    jobs.dates.update(filter(None, columns["date"]))
    filled = {name: column for name, column in columns.items() if column.count(None) < len(column)}
    for at, id in enumerate(columns["id"]):
        if at in kept or id in carried:
            values: dict[str, Any] = ({"date": carried[id]} if id in carried else {}) | workday.of_row(filled, at)
            if "date" in values and "duration_min" in values and "place" in values:
                (jobs.kept if at in kept else jobs.set_aside).append(Job(**values))


def _ids(rows: Rows, continued: dict[int, int], numbers: Iterator[str], jobs: Jobs) -> list[str]:
    ids = rows.column("job")
    if rows.count and not any(ids):
        ids = ["" if at in continued else next(numbers) for at in range(rows.count)]
        jobs.numbered.update(filter(None, ids))
        rows.log.note(f"There are no job ids, so the rows were numbered from {ids[0]}.")
    rounded = (at for at, id in enumerate(ids) if "E+" in id and re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", id))
    rows.warn("A spreadsheet seems to have rounded the id. Format that column as text.", *rounded)
    return [ids[continued.get(at, at)] for at in range(rows.count)]
