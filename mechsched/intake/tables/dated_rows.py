"""Reads columns of dates and times on the local clock."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from mechsched.domain.clock import format_clock
from mechsched.intake.cells.datetimes import (
    NOON,
    NOTHING,
    ONE_DAY,
    DateOrder,
    Moment,
    at_minute,
    minute_of,
    parse_date,
    parse_time,
)
from mechsched.intake.cells.days import DayName, date_near, label_date, yearless
from mechsched.intake.cells.spans import Afternoon, is_any_time, shows_full_clock
from mechsched.intake.cells.zones import UTC, LocalZone, is_utc
from mechsched.intake.columns.headings import heading_words
from mechsched.intake.findings import Log, Unreadable, quoted
from mechsched.intake.options import ReadOptions
from mechsched.intake.tables.rows import ColumnName, Rows
from mechsched.intake.tables.table import Table
from mechsched.intake.tables.years import anchor

_OFFSET = re.compile(r":[0-9]{2}(\.[0-9]+)? ?[-+](?!00:?00)[0-9]{2}:?[0-9]{2}$")
_FAR_DAYS = 120
_TIME_FIELDS = ("start", "end", "requested_start", "window_start", "window_end")


class DatedRows(Rows):
    def __init__(self, table: Table, log: Log, zone: LocalZone, options: ReadOptions) -> None:
        super().__init__(table, log)
        self.zone, self.options = zone, options
        self.order = DateOrder()
        """Settled once all tables are open, since each may show it for the others."""
        self.near = options.default_date or dt.date.today()
        """A day with jobs, once one is known. It gives the year to the days in headings and labels."""

    def again(self, view: Table) -> "DatedRows":
        """A second reader of the same rows, whose columns `view` takes for other fields."""
        rows = DatedRows(view, self.log, self.zone, self.options)
        rows.order = self.order
        rows.left_out.update(view.skipped, view.overlong)
        return rows

    def dates(self, column: ColumnName, parse: Callable[[str], Moment] | None = None) -> list[Moment]:
        moments = self.parse(column, parse or self.date_in)
        self._note_years(column, moments)
        if column == "date" and not re.search("(?i)time|start(?! ?date)", self.heading(column)):
            # Programs write a bare date as midnight in UTC. Converting it would give the evening before.
            is_midnight = not any(moment.minute for moment in set(moments) if moment)
            moments = [Moment(moment.date) if moment else None for moment in moments] if is_midnight else moments
        return self.localised(column, moments)

    def date_in(self, text: str) -> Moment:
        """A date, with or without its year or a time."""
        try:
            return parse_date(text, self.order)
        except Unreadable:
            if not (found := yearless(text)) or re.match(r",? [0-9]{4}\b", found[1]):
                raise
        day, rest = found
        if not (date := date_near(day.date, day.weekdays, self.order, self._anchor)):
            raise Unreadable("is not a day of the calendar around the other dates. Write it like 2027-01-11.")
        return parse_date(f"{date}{rest}", self.order)

    def _note_years(self, column: ColumnName, moments: Sequence[Moment | None]) -> None:
        dates = {
            at: date
            for at in self.where(column, lambda cell: not re.search("[0-9]{4}", cell) and yearless(cell))
            if (moment := moments[at]) and (date := moment.date)
        }
        far = [at for at, date in dates.items() if abs(date - self._anchor).days > _FAR_DAYS]
        for positions, is_far in ((sorted(dates.keys() - far), False), (far, True)):
            for at in positions[:1]:
                example = f"{quoted(self.cell(at, column))} was read as {dates[at].day} {dates[at]:%B %Y}"
                text = f"The date has no year. {example}{', far from the others' * is_far}."
                self.note(text, *positions, warning=is_far)

    def times(
        self, column: ColumnName, is_blank: Callable[[str], bool] = is_any_time, *, exact: bool = False
    ) -> list[Moment]:
        """Times to the nearest minute, unless `exact`. They are not yet moved to the afternoon."""
        moments = self.parse(column, lambda text: NOTHING if is_blank(text) else self.time_in(text, exact))
        self.note_numbers(column, moments)
        return self.localised(column, moments)

    def job_times(self, field: str) -> list[Moment]:
        """A column of single times, with the bare hours that mean the afternoon moved there."""
        times = self.times(field)
        afternoon = self.afternoon(field, times, is_job=True)
        return [time._replace(minute=afternoon.time(time)) if time.is_bare else time for time in times]

    def time_in(self, text: str, exact: bool = False) -> Moment:
        moment = parse_time(text, self.order, self._has_decimal_hours)
        if moment.minute is None or exact:
            return moment
        return moment._replace(minute=moment.minute + (moment.second >= 30), second=0)

    def note_numbers(self, column: ColumnName, moments: Sequence[Moment | None]) -> None:
        for at, moment in enumerate(moments[:1000]):
            if (
                moment
                and moment.minute is not None
                and re.fullmatch("[0-9]*[.,]?[0-9]+", text := self.cell(at, column))
            ):
                self.note_column(column, f"numbers were read as times: {text} is {format_clock(moment.minute)}.")
                return

    def localised(self, column: ColumnName, moments: Sequence[Moment | None]) -> list[Moment]:
        """Converts what a cell, the heading or a column of zones says is UTC. A bare time waits for `on_day`."""
        if self.position_of(column) is None:
            return [NOTHING] * self.count
        if any(_OFFSET.search(self.cell(at, column)) for at in range(self.count)[:50]):
            self.log.note("Clock times were kept as written, whatever their UTC offset.")
        heading = self.heading(column)
        said = set(heading_words(heading))
        is_headed = bool(said & {"utc", "gmt", "zulu"}) and not re.search(r"(?i)(utc|gmt) ?[-+−] ?0?[1-9]", heading)
        in_utc = range(self.count) if is_headed else () if "local" in said else self._rows_in_utc
        found = [moment or NOTHING for moment in moments]
        for at in in_utc:
            if found[at].minute is not None and not found[at].has_zone and not found[at].is_worded:
                found[at] = found[at]._replace(is_utc=True, is_bare=False)
        return [self._local(moment) if moment.is_utc else moment for moment in found]

    def on_day(self, moment: Moment, date: dt.date | None) -> Moment:
        """A bare time in UTC can only be converted once its day is known."""
        return self._local(moment._replace(date=date)) if moment.is_utc and date else moment

    def pair_on_day(
        self, start: Moment, end: Moment, date: dt.date | None, end_date: dt.date | None = None
    ) -> tuple[Moment, Moment]:
        """In UTC, a day's work may well end after midnight."""
        if date and start.is_utc and end.is_utc and not end_date and (end.minute or 0) < (start.minute or 0):
            end_date = date + ONE_DAY
        return self.on_day(start, date), self.on_day(end, end_date or date)

    def afternoon(
        self, column: ColumnName, starts: Sequence[Moment], others: Iterable[Moment] = (), *, is_job: bool
    ) -> Afternoon:
        """How to read a column's bare hours. `others` are the ends that go with them."""
        usual = Afternoon.within(self.options.hours, is_job=is_job)
        kinds = set(starts)
        bare = {each for each in kinds if usual.time(each) != each.minute}
        if not bare:
            return usual
        positions = [at for at, each in enumerate(starts[: self.count]) if each in bare]
        minute = min(each.minute or 0 for each in bare)
        example = f"In {quoted(self.heading(column))}, {minute // 60}:{minute % 60:02d} has no AM or PM."
        if not shows_full_clock((*kinds, *others)):
            self.note(f"{example} It was read as {format_clock(minute + NOON)}.", *positions, revised=True)
            return usual
        meanwhile = f"It was read as {format_clock(minute)}, since other times there are on the 24-hour clock."
        is_late = self.ask(example, meanwhile, {"afternoon": "Read such times as afternoon"}, positions)
        return usual if is_late else Afternoon()

    def date_of(self, day: DayName) -> dt.date | None:
        """A date without its year is read in the other order if the usual one puts it far off."""
        near = self.near
        usual = date_near(day.date, day.weekdays, self.order, near)
        if usual and (abs(usual - near).days < 60 or not re.fullmatch("[0-9]+[-/][0-9]+", day.date)):
            return usual
        other = date_near(day.date, day.weekdays, DateOrder(not self.order.slashes, self.order.dots), near)
        return min(filter(None, (usual, other)), key=lambda date: abs(date - near), default=None)

    def date_labelled(self, label: str) -> dt.date | None:
        return self.date_of(day) if (day := label_date(label)) else None

    def _local(self, moment: Moment) -> Moment:
        if moment.date is None or moment.minute is None:
            return moment
        local = self.zone.local(at_minute(moment.date, moment.minute), UTC, self.log, revised=not moment.is_zulu)
        return Moment(local.date(), minute_of(local), moment.second, has_zone=True)

    @cached_property
    def _anchor(self) -> dt.date:
        return anchor(self, self.order, self.options.default_date or dt.date.today())

    @cached_property
    def _rows_in_utc(self) -> list[int]:
        return self.where("zone", is_utc)

    @cached_property
    def _has_decimal_hours(self) -> bool:
        """9.5 and 9.75 are hours with a fraction, where 9.30 and 9.45 are hours and minutes."""
        cells = {cell for at in self.positions(*_TIME_FIELDS) for cell in self.column(at) if len(cell) < 6}
        fractions = {found[1] for cell in cells if (found := re.fullmatch("0?[1-9][0-9]?[.,]([0-9]+)", cell))}
        return bool(fractions) and fractions <= {"0", "00", "25", "5", "50", "75"}
