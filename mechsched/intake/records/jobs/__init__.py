"""The job requests."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from mechsched.domain.records import Job
from mechsched.intake.cells.values import yes_or_no
from mechsched.intake.options import ReadOptions
from mechsched.intake.records.jobs import lines
from mechsched.intake.records.jobs.durations import job_minutes
from mechsched.intake.records.jobs.services import Services
from mechsched.intake.records.jobs.statuses import leave_out_by_status, warn_of_crews
from mechsched.intake.records.jobs.times import read_bookings, read_pins, read_starts
from mechsched.intake.records.jobs.windows import read_windows
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.records.roster import Names, look_up, refuse_repeats
from mechsched.intake.records.skills import read_skills
from mechsched.intake.tables.clocks import Clocks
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


def read_jobs(
    tables: Sequence[Clocks], roster: Names | None, services: Services, skills: frozenset[str], options: ReadOptions
) -> Jobs:
    """`skills` are those that the roster knows."""
    jobs = Jobs()
    seen: dict[str, tuple[str, int]] = {}
    given = {id for clocks in tables for id in clocks.rows.table.column("job")}
    numbers = (id for id in map(str, count(1)) if id not in given)
    for clocks in tables:
        continued = lines.continuations(clocks.rows)
        ids = _ids(clocks.rows, continued, numbers, jobs)
        leave_out_by_status(clocks.rows, ids, continued)
        _read_table(clocks, ids, continued, seen, roster, services, skills, options, jobs)
    return jobs


def _ids(rows: Rows, continued: dict[int, int], numbers: Iterator[str], jobs: Jobs) -> list[str]:
    ids = rows.table.column("job")
    if rows.count and not any(ids):
        ids = ["" if at in continued else next(numbers) for at in range(rows.count)]
        jobs.numbered.update(filter(None, ids))
        rows.log.note(rows.table.name, f"There are no job ids, so the rows were numbered from {ids[0]}.")
    rounded = (at for at, id in enumerate(ids) if "E+" in id and re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", id))
    rows.note("A spreadsheet seems to have rounded the id. Format that column as text.", *rounded, warning=True)
    return [ids[continued.get(at, at)] for at in range(rows.count)]


def _read_table(
    clocks: Clocks,
    ids: list[str],
    continued: dict[int, int],
    seen: dict[str, tuple[str, int]],
    roster: Names | None,
    services: Services,
    known_skills: frozenset[str],
    options: ReadOptions,
    jobs: Jobs,
) -> None:
    rows = clocks.rows
    with rows.without(continued):
        starts = read_starts(clocks, options.default_date)
        places = PlaceReader(rows, "").read()
    named = services.named_in(rows)
    further = lines.further_lines(rows, ids, list(zip(starts.dates, places, strict=True)), named, continued)
    minutes = job_minutes(
        clocks,
        ids,
        starts,
        further,
        [services.minutes(each) for each in named],
        lambda at: services.unknown(named[at]),
        options,
    )
    skill_sets = [
        own or services.skills(each) for own, each in zip(read_skills(rows, known_skills), named, strict=True)
    ]
    extras = [services.with_value(own, each) for own, each in zip(rows.extras(), named, strict=True)]
    waiting, promised = rows.parse("waiting_on_parts", yes_or_no), rows.parse("promised", yes_or_no)
    warn_of_crews(rows, ids, roster)
    for first, others in further.items():
        skill_sets[first] = skill_sets[first].union(*(skill_sets[at] for at in others))
        extras[first] = lines.joined_extras([extras[at] for at in (first, *others)])
        waiting[first], promised[first] = (any(ticks[at] for at in (first, *others)) for ticks in (waiting, promised))
        if rows.faulty.intersection(others):
            rows.faulty.add(first)
    rows.left_out.update(at for others in further.values() for at in others)
    refuse_repeats(rows, "job", ids, seen, "job")
    windows = read_windows(clocks, starts, minutes, options.window_end_is_finish)
    pinned_starts, bookings = read_pins(clocks, starts), read_bookings(clocks)
    pins = look_up(rows, "pinned_mechanic", rows.table.column("pinned_mechanic"), roster)
    regions, kept = rows.table.column("region"), set(rows.kept())
    carried = dict(options.carryover.jobs) if options.carryover else {}
    jobs.dates.update(filter(None, starts.dates))
    for at, (id, window) in enumerate(zip(ids, windows, strict=True)):
        date, length, place = starts.dates[at] or carried.get(id), minutes[at], places[at]
        if (at in kept or id in carried) and date and length and place:
            job = Job(
                id,
                date,
                length,
                place,
                starts.requested_min[at],
                window.earliest_min,
                window.latest_min,
                skill_sets[at],
                bookings[at],
                bool(waiting[at]),
                bool(promised[at]),
                pins[at],
                pinned_starts[at],
                regions[at],
                extras[at],
                last_date=window.last_date,
                last_date_end_min=window.last_date_end_min,
            )
            (jobs.kept if at in kept else jobs.set_aside).append(job)
