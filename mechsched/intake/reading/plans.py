"""A plan from a file: one of ours, or one made by hand."""

import datetime as dt

from mechsched.domain.clock import DAY_MIN
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Visit
from mechsched.intake.cells.text import fold
from mechsched.intake.findings import Notice, Refusal
from mechsched.intake.options import ReadOptions
from mechsched.intake.reading.readers import local_zone
from mechsched.intake.records.roster import Names, look_up, read_names
from mechsched.intake.sources.contents import Contents
from mechsched.intake.sources.paths import Source, add_source
from mechsched.intake.tables.date_order import settle_date_orders
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.opening import open_rows

_NOBODY = ("", "unplanned", "unassigned", "not planned")


def read_plan(
    source: Source,
    dataset: Dataset,
    date: dt.date,
    options: ReadOptions = ReadOptions(),  # noqa: B008
) -> tuple[tuple[Visit, ...], tuple[Notice, ...]]:
    """The plan's visits on `date`, from a path, an `Upload` or a DataFrame.

    Unknown jobs and mechanics, repeats and starts off the quarter hour are kept, for the checker to name.
    """
    contents = Contents(options)
    add_source(contents, source, "plan")
    zone = local_zone(contents, (job.place for job in dataset.jobs))
    visits = []
    if table := next((table for table in contents.tables if table.kind), None):
        rows = DatedRows(table, contents.log, zone, options)
        open_rows(rows)
        settle_date_orders([rows], options, [date])
        visits = _visits(rows, dataset, date)
    if faults := contents.log.settle(options.skip_bad_rows):
        raise Refusal(faults)
    return tuple(visits), contents.log.notices


def _visits(rows: DatedRows, dataset: Dataset, date: dt.date) -> list[Visit]:
    jobs, ids = Names(job.id for job in dataset.jobs), rows.column("job")
    field, names = read_names(rows)
    mechanics = look_up(rows, field, names, Names(mechanic.id for mechanic in dataset.mechanics), strict=False)
    days, times = rows.dates("date"), rows.job_times("start")
    starts = [
        (day if time.minute is None else rows.on_day(time, date)).minute for day, time in zip(days, times, strict=True)
    ]
    if not rows.has("start") and not any(starts):
        rows.lack("start")
        return []
    dates = [time.date or day.date for day, time in zip(days, times, strict=True)]
    if date in dates:
        rows.leave_out(f"as not on {date}", (at for at, each in enumerate(dates) if each not in (None, date)))
    else:
        rows.warn(
            f"The plan is dated otherwise, and was read as that of {date}.",
            *(at for at, each in enumerate(dates) if each),
        )
    unplanned = (at for at, start in enumerate(starts) if start is None and fold(mechanics[at]) in _NOBODY)
    rows.leave_out("as unplanned", (at for at in unplanned if at not in rows.faulty))
    for at, start in enumerate(starts):
        if not ids[at]:
            rows.fault(at, "job", "is empty. Name the job.")
        if not mechanics[at]:
            rows.fault(at, field, "names no mechanic. Name one, or clear the start too.")
        if start is None or start >= DAY_MIN:
            rows.fault(at, rows.first_of("start", "date"), "gives no start. Write one like 09:30.")
    return [Visit(jobs.find(ids[at]) or ids[at], mechanics[at], starts[at] or 0) for at in rows.kept()]
