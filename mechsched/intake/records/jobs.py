"""The job requests."""

import re
from collections.abc import Sequence

from mechsched.domain.records import Job
from mechsched.intake.cells.text import fold
from mechsched.intake.cells.values import is_cancelled, is_ticked, skills, yes_or_no
from mechsched.intake.records.job_times import read_job_times
from mechsched.intake.records.places import PlaceReader
from mechsched.intake.records.roster import Names, look_up, refuse_repeats
from mechsched.intake.tables.clocks import Clocks
from mechsched.intake.tables.rows import Rows

_NO_SKILLS: frozenset[str] = frozenset()
_UNSCHEDULED = ("unscheduled", "needs scheduling")


def read_jobs(tables: Sequence[Clocks], roster: Names | None, window_end_is_finish: bool) -> list[Job]:
    jobs = []
    seen: dict[str, tuple[str, int]] = {}
    for clocks in tables:
        _leave_out_cancelled(clocks.rows)
        refuse_repeats(clocks.rows, "job", clocks.rows.table.column("job"), seen, "job")
        jobs += _read_table(clocks, roster, window_end_is_finish)
    return jobs


def _leave_out_cancelled(rows: Rows) -> None:
    statuses, ticks = rows.parse("status", fold, long=True), rows.parse("cancelled", is_ticked, long=True)
    cancelled = {status for status in set(statuses) if status and is_cancelled(status)}
    rows.leave_out("as cancelled", (at for at, status in enumerate(statuses) if status in cancelled or ticks[at]))
    when = rows.first_of("date", "requested_start")
    waiting = (at for at, status in enumerate(statuses) if status in _UNSCHEDULED and not rows.cell(at, when))
    rows.leave_out("as unscheduled and without a date", waiting)


def _read_table(clocks: Clocks, roster: Names | None, window_end_is_finish: bool) -> list[Job]:
    rows = clocks.rows
    ids = rows.table.column("job")
    rounded = (at for at, id in enumerate(ids) if "E+" in id and re.fullmatch(r"[0-9][.,][0-9]+E\+[0-9]+", id))
    rows.note("A spreadsheet seems to have rounded the id. Format that column as text.", *rounded, warning=True)
    times = read_job_times(clocks, window_end_is_finish)
    places = PlaceReader(rows, "").read()
    skill_sets = rows.parse("skills", skills, long=True)
    waiting, promised = rows.parse("waiting_on_parts", yes_or_no), rows.parse("promised", yes_or_no)
    pins = look_up(rows, "pinned_mechanic", rows.table.column("pinned_mechanic"), roster)
    regions, extras = rows.table.column("region"), rows.extras()
    return [
        Job(
            ids[at],
            date,
            duration_min,
            place,
            times.requested_start_min[at],
            times.window_start_min[at],
            times.window_end_min[at],
            skill_sets[at] or _NO_SKILLS,
            times.booked_at[at],
            bool(waiting[at]),
            bool(promised[at]),
            pins[at],
            times.pinned_start_min[at],
            regions[at],
            extras[at],
        )
        for at in rows.kept()
        if (date := times.date[at]) and (duration_min := times.duration_min[at]) and (place := places[at])
    ]
