"""How long each job takes: from its own cells, its scheduled end, its services or the default."""

import re
from functools import partial
from statistics import median

from mechsched.domain.clock import DAY_MIN, format_clock
from mechsched.intake.cells.datetimes import Moment, at_minute
from mechsched.intake.cells.durations import (
    CLOCKED,
    MINUTES_IN,
    THOUSANDS,
    bare_amount,
    is_in_days,
    parse_duration,
    unit_named,
)
from mechsched.intake.cells.spans import Afternoon
from mechsched.intake.columns.headings import match
from mechsched.intake.findings import all_quoted, quoted
from mechsched.intake.records.jobs.times import Starts
from mechsched.intake.remedies import GIVE_MINUTES, LIST_SERVICE
from mechsched.intake.tables.dated_rows import DatedRows
from mechsched.intake.tables.rows import Rows

MAX_DURATION_MIN = 100_000
NO_DURATION = "gives no duration. Write the minutes, like 90."
_UNIT_OF = {
    "duration_min": "minutes",
    "duration_h": "hours",
    "duration_s": "seconds",
    "duration_d": "days",
    "duration": "",
}
_MOST_HOURS, _MOST_MIXED_HOURS, _FEWEST_MIXED_MINUTES = 12, 8, 15
_WORKING_DAY_MIN = 8 * 60


def job_minutes(
    rows: DatedRows,
    ids: list[str],
    starts: Starts,
    further: dict[int, list[int]],
    of_services: list[float | None],
    unknown: list[str],
) -> list[int | None]:
    """The whole job's minutes, in its first row. `unknown` is each row's first service that has no duration."""
    default = rows.options.default_duration_min
    lengths = read_durations(rows, ids)
    spanned = _fill_from_ends(rows, starts, lengths)
    for first, others in further.items():
        _count_once(rows, first, others, lengths, spanned, starts)
    for fill, source in (
        (of_services, "that of the service"),
        ([default] * rows.count, f"the default, {default} minutes"),
    ):
        taking = [at for at, length in enumerate(lengths) if length is None and fill[at] and not _has_fault(rows, at)]
        rows.note(f"The duration is {source}.", *taking)
        for at in taking:
            lengths[at] = fill[at]
    lines = {at for others in further.values() for at in others}
    for first, others in further.items():
        if known := [length for at in (first, *others) if (length := lengths[at])]:
            rows.warn(
                "This service has no duration, and adds none to its job.",
                *(at for at in (first, *others) if lengths[at] is None),
            )
            lengths[first] = sum(known) if min(known) > 0 else min(known)
    has_source = any(lengths) or _fields(rows) or rows.has(_end_field(rows)) or any(unknown)
    if not has_source and len(rows.left_out) < rows.count:
        rows.lack("duration_min", GIVE_MINUTES, "duration")
    minutes = [None if at in lines else _whole(rows, at, length, unknown[at]) for at, length in enumerate(lengths)]
    too_long = (at for at, length in enumerate(minutes) if length and length > DAY_MIN)
    rows.warn("The job takes more than a day, so it cannot be planned.", *too_long)
    return minutes


def _count_once(
    rows: Rows, first: int, others: list[int], lengths: list[float | None], spanned: set[int], starts: Starts
) -> None:
    """A scheduled span that each line repeats, or a cell that is merged over them, is the whole job's."""
    columns = rows.positions(*_fields(rows))
    for at in others:
        is_merged = any((rows.table.numbers[at], column) in rows.table.grid.repeated for column in columns)
        is_same_span = (
            at in spanned and starts.requested_min[at] == starts.requested_min[first] and lengths[at] == lengths[first]
        )
        if is_merged or (first in spanned and (is_same_span or lengths[at] is None)):
            lengths[at] = 0


def _has_fault(rows: Rows, at: int) -> bool:
    return rows.is_faulty(at, *_UNIT_OF, "end", "end_date", "times")


def _whole(rows: Rows, at: int, length: float | None, unknown: str) -> int | None:
    if length is not None and 0 < length <= MAX_DURATION_MIN:
        if abs(length - round(length)) > 0.01:
            rows.note("The duration was rounded to whole minutes.", at)
        return max(1, int(length + 0.5))
    field = rows.first_of(*_fields(rows), _end_field(rows))
    if length is not None:
        rows.fault(at, field, "is no length for a job. Write minutes above 0.")
    elif _has_fault(rows, at) or (rows.has(_end_field(rows)) and rows.is_faulty(at, "date", "requested_start")):
        pass
    elif unknown and not _fields(rows):
        rows.fault(at, rows.first_of("service", "job"), f"has no duration. {LIST_SERVICE}", unknown, "duration")
    else:
        rows.fault(at, field, NO_DURATION, need="duration")
    return None


def _end_field(rows: Rows) -> str:
    return rows.first_of("end", "times", "end_date")


def _fill_from_ends(rows: DatedRows, starts: Starts, lengths: list[float | None]) -> set[int]:
    """Gives the rows whose duration is the time from their scheduled start to their scheduled end."""
    spanned = set[int]()
    if not rows.has(_end_field(rows)) or all(lengths):
        return spanned
    for at, (end_day, end) in enumerate(zip(rows.dates("end_date"), starts.scheduled_ends, strict=True)):
        date, start_min = starts.dates[at], starts.requested_min[at]
        if lengths[at] or date is None or start_min is None or _has_fault(rows, at):
            continue
        was_utc, end = end.is_utc, rows.on_day(end, end_day.date or starts.written[at])
        if (end_min := end_day.minute if end.minute is None else end.minute) is None:
            continue
        end_date = None if was_utc and not end_day.date else end.date or end_day.date
        if end.is_bare and end_date in (None, date):
            end_min = Afternoon().span(Moment(minute=start_min, has_half=True), end).end_min
        ends_at = at_minute(end_date, end_min) if end_date else at_minute(date, end_min or DAY_MIN)
        if (length := (ends_at - at_minute(date, start_min)).total_seconds() / 60) <= 0:
            problem = f"is not after the start, {format_clock(start_min)}. Correct it, or give a duration."
            rows.fault(at, _end_field(rows), problem)
        else:
            lengths[at] = length
            spanned.add(at)
    rows.note("The duration is the time from the scheduled start to the scheduled end.", *spanned)
    return spanned


def _fields(rows: Rows) -> list[str]:
    """The columns that hold a duration, the plainest heading first."""
    ranks = {field: match("jobs", rows.heading(field)) for field in _UNIT_OF if rows.has(field)}
    return sorted(ranks, key=lambda field: (field == "duration_d", found.rank if (found := ranks[field]) else -2))


def read_durations(rows: Rows, ids: list[str] | None = None) -> list[float | None]:
    """Minutes, unrounded. Where there are several columns, the first that has a value in the row gives it."""
    minutes: list[float | None] = [None] * rows.count
    for field in _fields(rows):
        if not all(minutes):
            column = _read_column(rows, field, ids or rows.column("service"))
            minutes = [known if known or found is None else found for known, found in zip(minutes, column, strict=True)]
    return minutes


def _read_column(rows: Rows, field: str, ids: list[str]) -> list[float | None]:
    cells = rows.column(field)
    amounts = {cell: amount for cell in set(cells) if (amount := bare_amount(cell)) and amount > 0}
    units = _units(rows, field, cells, amounts)
    if clocked := next((cell for cell in dict.fromkeys(cells) if CLOCKED.fullmatch(cell)), None):
        example = f"{clocked} is {parse_duration(clocked):.0f} minutes"
        rows.note_column(field, f"durations were read as hours and minutes: {example}.")
    by_unit = {unit: rows.parse(field, partial(parse_duration, unit=unit)) for unit in set(units)}
    minutes = [by_unit[unit][at] for at, unit in enumerate(units)]
    in_days = rows.where(field, is_in_days)
    if field == "duration_d" or rows.has("duration_unit"):
        in_days += [
            at
            for at, unit in enumerate(units)
            if unit == "days" and cells[at] in amounts and (field == "duration_d" or rows.cell(at, "duration_unit"))
        ]
    finding = f"The duration is given in days for {all_quoted(ids[at] for at in in_days)}."
    meanwhile, choices = "A day was read as 24 hours.", {"working": "A day is 8 hours"}
    if rows.ask(finding, meanwhile, choices, in_days, about="days of work", revised=field == "duration_d"):
        for at in in_days:
            minutes[at] = (minutes[at] or 0) * _WORKING_DAY_MIN / DAY_MIN
    return minutes


def _units(rows: Rows, field: str, cells: list[str], amounts: dict[str, float]) -> list[str]:
    """The unit of each row's bare number: the row's own, or else the column's."""
    own = _own_units(rows) if amounts and field in ("duration", _fields(rows)[0]) else [""] * rows.count
    unsaid = {cell for cell, unit in zip(cells, own, strict=True) if not unit and cell in amounts}
    sizes = [
        amounts[cell] for cell in unsaid if field != "duration_min" or not re.fullmatch(THOUSANDS["minutes"], cell)
    ]
    small = [
        at for at, cell in enumerate(cells) if cell in unsaid and amounts[cell] <= _MOST_MIXED_HOURS and not own[at]
    ]
    if (
        small
        and sizes
        and max(sizes) >= _FEWEST_MIXED_MINUTES
        and median(sizes) <= DAY_MIN
        and field in ("duration", "duration_min")
    ):
        hours = _mixed_hours(rows, field, small, [at for at in small if amounts[cells[at]] % 1])
        return [unit or ("hours" if at in hours else "minutes") for at, unit in enumerate(own)]
    by_heading = match("jobs", rows.heading(field))
    usual = _column_unit(field, sizes, chosen=not by_heading or by_heading.field != field)
    if sizes and (usual != "minutes" or field == "duration"):
        example = f"{max(sizes):g} is {max(sizes) * MINUTES_IN[usual]:.0f} minutes"
        rows.note_column(
            field, f"durations were read as {usual}: {example}.", warning=usual != (_UNIT_OF[field] or usual)
        )
    return [unit or usual for unit in own]


def _own_units(rows: Rows) -> list[str]:
    """A column of units decides under a heading that suggests one. Under any other, it is a warning."""
    own = [unit or "" for unit in rows.parse("duration_unit", unit_named)]
    text = f"The duration's unit was taken from {quoted(rows.heading('duration_unit'))}."
    rows.note(text, *(at for at, unit in enumerate(own) if unit), revised=True)
    for column in () if any(own) else rows.positions(""):
        if {"hours", "days"} & {unit_named(cell) for cell in rows.column(column)[:200] if len(cell) > 2}:
            finding = f"{quoted(rows.heading(column))} holds units of time."
            if rows.log.ask(finding, "It was not used.", {"unit": "It is the duration's unit"}):
                return [unit_named(cell) for cell in rows.column(column)]
    return own


def _mixed_hours(rows: Rows, field: str, small: list[int], fractional: list[int]) -> set[int]:
    """The rows whose small numbers, among larger ones, are hours."""
    finding = (
        f"In {quoted(rows.heading(field))}, numbers "
        f"like {rows.cell((fractional or small)[0], field)} stand beside ones of 15 or more."
    )
    if field == "duration":
        are_minutes = rows.ask(
            finding, "They were read as hours.", {"minutes": "They are minutes"}, small, revised=True
        )
        return set() if are_minutes else set(small)
    meanwhile = "They were read as minutes, as the heading says."
    are_hours = rows.ask(finding, meanwhile, {"hours": "They are hours"}, small if fractional else ())
    return set(small) if are_hours else set()


def _column_unit(field: str, amounts: list[float], chosen: bool) -> str:
    """A heading's unit holds, unless it says minutes over what can only be hours."""
    if not amounts or (field != "duration" and (chosen or field != "duration_min")):
        return _UNIT_OF[field] or "minutes"
    if max(amounts) < 0.5 and _are_whole(amounts, DAY_MIN) and not _are_whole(amounts, 60):
        return "days"
    if field == "duration_min":
        return "hours" if max(amounts) <= _MOST_HOURS and not _are_whole(amounts, 1) else "minutes"
    if median(amounts) < 10 and max(amounts) <= 24:
        return "hours"
    return "seconds" if median(amounts) > DAY_MIN else "minutes"


def _are_whole(amounts: list[float], factor: int) -> bool:
    return all(abs(amount * factor - round(amount * factor)) < 0.02 for amount in amounts)
