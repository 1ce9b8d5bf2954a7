"""The fields of a table of shifts, or of time off."""

from mechsched.intake.cells.days import WEEKDAYS
from mechsched.intake.columns.fields.common import NAMES, STATUS, ZONE, Field

SHIFTS = {
    **NAMES,
    "title": Field("Event title", "subject, title?, event?, summary?, betreff"),
    "date": Field(
        "Date or weekday",
        "date, shift date, start date, work date, from date, date from, first day, dates, datum, fecha, beginnt am",
    ),
    "weekday": Field(
        "Weekday",
        "weekday, day of week, day, days, weekdays, work days, working days, days worked, wochentag, tag, dia",
    ),
    "start": Field(
        "Start",
        "start, start time, shift start, starts, start at, starts at, start date time, from, time from, from time, "
        "available from, begin, begins, begin time, time in, in, clock in, beginn, von, inicio, debut, beginnt um",
        repeats=True,
    ),
    "end": Field(
        "End",
        "end, end time, shift end, ends, end at, ends at, end date time, to, time to, to time, until, till, "
        "available to, available until, finish, finish time, stop, time out, out, clock out, ende, bis, fin, "
        "endet um",
        repeats=True,
    ),
    "end_date": Field("End date", "end date, to date, date to, last day, endet am"),
    "shift": Field(
        "Shift, as 9:00-17:00",
        "shift, shift time, shift hours, working hours, availability, time?, times?, hours?",
        repeats=True,
    ),
    **{
        day.lower(): Field(f"Shifts on {day}s", f"{day}, {day[:3]}, {day[:4]}, {day[:5]}", repeats=True)
        for day in WEEKDAYS
    },
    "all_day": Field("All-day event", "all day event, all day, ganztagiges ereignis"),
    "status": STATUS,
    "dated": Field("Shifts on the date in the heading", "", repeats=True),
    "person": Field("Shifts of the mechanic in the heading", "", repeats=True),
    "break_start": Field("Break start", "break start", repeats=True),
    "break_end": Field("Break end", "break end", repeats=True),
    "break": Field("Break, as 12:00-12:30 or its length", "break", repeats=True),
    "valid_from": Field(
        "Holds from",
        "valid from, effective from, effective, effective date, effective start, effective start date, starting, "
        "starting on, starts on, first date, first week, cycle start, "
        "rotation start, anchor date, since, as of, gultig ab",
    ),
    "valid_until": Field(
        "Holds until",
        "valid until, valid to, valid through, effective to, effective until, effective end, effective end date, "
        "ends on, expires, expiry date, repeat until, through, gultig bis",
    ),
    "week_of": Field(
        "Week of",
        "week of, week starting, week start, week start date, week beginning, "
        "week commencing, wc, week ending, week end date",
    ),
    "week": Field(
        "Week, as A or B",
        "week, week number, week type, week a b, rotation, rotation week, cycle, cycle "
        "week, rota week, woche, repeat?, repeats?, frequency?, recurrence?",
    ),
    "active": Field("At work (yes or no)", "available, is available, working, is working, active, is active, works"),
    "is_off": Field(
        "Time away (yes, or its kind)",
        "off, day off, is day off, time off, is time off, pto, leave, "
        "on leave, absent, absence, unavailable, vacation, "
        "sick, holiday, leave type, absence type, time off type, time off reason, absence reason, leave reason",
        repeats=True,
    ),
    "approved": Field("Time away approved (yes or no)", "approved?, is approved?, granted?"),
    "show_as": Field("Show time as", "show time as, show as"),
    "zone": ZONE,
}
