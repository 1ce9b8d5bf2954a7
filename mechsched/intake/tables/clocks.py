"""Reads columns of dates and times in the local time of the files."""

import datetime as dt
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from zoneinfo import ZoneInfo, available_timezones

from mechsched.domain.clock import format_clock
from mechsched.intake.cells.datetimes import DateOrder, Moment, parse_date, parse_time
from mechsched.intake.cells.text import fold, nearest_spelling
from mechsched.intake.findings import Fault, Log, quoted, refusal
from mechsched.intake.tables.rows import Rows

_NOTHING = Moment()
_NO_TIME = re.compile(r"any( ?time)?|all[ -]day|flexible|asap|tb[ad]|open")
_MIDNIGHT_UTC = re.compile(r"[T ]00:00(:00(\.0+)?)? ?(Z|UTC)$")
_OFFSET = re.compile(r":[0-9]{2}(\.[0-9]+)? ?[-+][0-9]{2}:?[0-9]{2}$")


def zone_named(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        near = nearest_spelling(name, sorted(available_timezones()), 0.5)
    if near and fold(near) == fold(name.replace(" ", "_")):
        return ZoneInfo(near)
    raise refusal("", f"There is no time zone {quoted(name)}. Name one like {near or 'America/New_York'}.")


@dataclass
class LocalZone:
    """The zone that UTC times are converted to. It is only looked for when there is such a time."""

    find: Callable[[], tuple[dt.tzinfo, str] | None]
    """The zone, and where it comes from."""
    log: Log

    @cached_property
    def _found(self) -> tuple[dt.tzinfo, str] | None:
        return self.find()

    def local(self, utc: dt.datetime, file: str) -> dt.datetime:
        if self._found is None:
            problem = "Some times are in UTC (Z). Set the time zone to plan in, as with --timezone America/New_York."
            if (fault := Fault(file, problem)) not in self.log.faults[-1:]:
                self.log.faults.append(fault)
            return utc.replace(tzinfo=None)
        zone, source = self._found
        self.log.note(file, f"Times in UTC were converted to {zone}, {source}.")
        return utc.replace(tzinfo=dt.UTC).astimezone(zone).replace(tzinfo=None)


@dataclass
class Clocks:
    rows: Rows
    order: DateOrder
    zone: LocalZone

    def dates(self, field: str) -> list[Moment]:
        self._note_offsets(field)
        return [moment or _NOTHING for moment in self.rows.parse(field, self.date_parser(field))]

    def date_parser(self, field: str) -> Callable[[str], Moment]:
        table = self.rows.table
        # Programs write a bare date as midnight in UTC. Converting it would give the evening before.
        is_bare = field == "date" and not re.search("(?i)start|time", table.heading(field))
        if is_bare and all(_MIDNIGHT_UTC.search(cell) for cell in table.column(field) if cell):
            return lambda text: Moment(parse_date(text, self.order).date)
        return lambda text: self._local(parse_date(text, self.order))

    def times(self, field: str, blank: re.Pattern[str] = _NO_TIME, *, exact: bool = False) -> list[Moment]:
        """Times to the nearest minute, unless `exact`. Words that match `blank` stand for no time."""
        self._note_offsets(field)
        decimal_hours = self._has_decimal_hours()

        def parse(text: str) -> Moment:
            if blank.fullmatch(fold(text)):
                return _NOTHING
            moment = self._local(parse_time(text, self.order, decimal_hours))
            if moment.minute is None or exact:
                return moment
            return moment._replace(minute=moment.minute + (moment.second >= 30), second=0)

        moments = [moment or _NOTHING for moment in self.rows.parse(field, parse)]
        for text, moment in zip(self.rows.table.column(field), moments, strict=True) if self.rows.has(field) else ():
            if moment.minute is not None and re.fullmatch("[0-9]*[.,]?[0-9]+", text):
                self.rows.note_column(field, f"numbers were read as times: {text} is {format_clock(moment.minute)}.")
                break
        return moments

    def on_day(self, moment: Moment, date: dt.date | None) -> Moment:
        """A bare time in UTC can only be converted once its day is known."""
        return self._local(moment._replace(date=date)) if moment.is_utc and date else moment

    def _local(self, moment: Moment) -> Moment:
        if not moment.is_utc or moment.date is None or moment.minute is None:
            return moment
        local = self.zone.local(at_minute(moment.date, moment.minute), self.rows.table.name)
        return Moment(local.date(), local.hour * 60 + local.minute, moment.second)

    def _has_decimal_hours(self) -> bool:
        """9.5 and 9.75 are hours with a fraction, where 9.30 and 9.45 are hours and minutes."""
        fields = filter(self.rows.has, ("start", "end", "requested_start", "window_start", "window_end"))
        cells = {cell for field in fields for cell in self.rows.table.column(field) if len(cell) < 6}
        fractions = {found[1] for cell in cells if (found := re.fullmatch("0?[1-9][0-9]?[.,]([0-9]+)", cell))}
        return bool(fractions) and fractions <= {"0", "00", "25", "5", "50", "75"}

    def _note_offsets(self, field: str) -> None:
        if self.rows.has(field) and any(
            _OFFSET.search(self.rows.cell(at, field)) for at in range(self.rows.count)[:50]
        ):
            self.rows.log.note(self.rows.table.name, "Clock times were kept as written, whatever their UTC offset.")


def at_minute(date: dt.date, minute: int) -> dt.datetime:
    return dt.datetime(date.year, date.month, date.day) + dt.timedelta(minutes=minute)
