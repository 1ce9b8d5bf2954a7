"""The fields of a table of jobs."""

from mechsched.intake.columns.fields.common import (
    ACTIVE,
    ADDRESS,
    COUNTRY,
    DURATIONS,
    JOB,
    LAT,
    LON,
    POINT,
    REGION,
    SERVICE,
    SKILLS,
    STATUS,
    ZIP,
    ZONE,
    Field,
)

JOBS = {
    "job": Field("Job", JOB),
    "date": Field(
        "Date",
        "date, appointment date, scheduled date, schedule date, scheduled start date, schedule start date, "
        "start date, service date, job date, visit date, requested date, preferred date, date of service, "
        "scheduled for, scheduled on, scheduled, date time, next appt start date, first appt start date, "
        "planned for, booked for, install date, datum, termin, fecha, due date, day?, when?, tag?",
    ),
    "requested_start": Field(
        "Requested start",
        "requested start, requested time, requested start time, preferred time, preferred start, "
        "appointment time, scheduled start, scheduled start time, scheduled time, schedule start, start time, "
        "start, starts, start at, starts at, scheduled at, start date time, time, arrival time, arrival, "
        "requested, desired time, time of day, time preference, scheduled from, eta, "
        "appointment, uhrzeit, wunschzeit, beginn, hora, heure",
    ),
    **DURATIONS,
    "service": Field("Service", SERVICE, True, True),
    "customer": Field("Customer", "", True),
    "phone": Field("Phone", "", True),
    "end": Field(
        "Scheduled end (gives the duration)",
        "scheduled end, scheduled end time, schedule end, end time, end, ends, end at, ends at, end date time, "
        "finish, finish time, scheduled to, scheduled until, ende",
    ),
    "times": Field("Scheduled start and end, as 9:00-10:30", "times, time range, start end"),
    "end_date": Field("Scheduled end date", "scheduled end date, schedule end date, end date"),
    "zip": Field("ZIP", ZIP),
    "lat": Field("Latitude", LAT),
    "lon": Field("Longitude", LON),
    "point": Field("Latitude and longitude", POINT),
    "address": Field("Address (gives the ZIP)", f"service address, job address, location address, {ADDRESS}", True),
    "other_place": Field("ZIP or address, where the row has no other", "", True, True),
    "town": Field("Town", "city, town, ort, stadt, ville, ciudad, suburb", True),
    "country": Field("Country", COUNTRY, True),
    "window_start": Field(
        "Window start",
        "window start, earliest start, earliest, earliest arrival, earliest time, arrival window start, "
        "window from, window open, window opens, window begin, time window start, time window from, tw start, "
        "not before, arrive after, ready time, earliest start time, earliest date, "
        "earliest start date, earliest start permitted, from?, time from?",
    ),
    "window_end": Field(
        "Window end",
        "window end, latest start, latest, latest arrival, latest time, arrival window end, window to, "
        "window close, window closes, window until, time window end, time window to, tw end, not after, "
        "arrive by, arrive before, start by, latest start time, latest start date, to?, time to?, until?",
    ),
    "finish_by": Field("Latest finish", "finish by, latest finish, latest end, complete by, done by"),
    "window": Field(
        "Window, as 9:00-11:00",
        "window, arrival window, time window, start window, time slot, slot, preferred window, time frame",
    ),
    "window_start_date": Field("Window's first day", ""),
    "window_end_date": Field("Window's last day", ""),
    "other_window": Field("A further window (not used)", "", True, True),
    "windows": Field("Several windows", "windows?, start windows, time windows", True),
    "urgent": Field("Urgent", "urgent?, is urgent", True),
    "value": Field("Value", "value?, job value", True),
    "last_date": Field("Last day on which it may be done", "last date, latest date", True),
    "zone": ZONE,
    "skills": Field("Skills", SKILLS, repeats=True),
    "crew_size": Field("People needed", "crew size, team size, headcount, manpower", True),
    "booked_at": Field(
        "Booked at",
        "booked at, booked, booked on, booked date, date booked, booking date, booking date time, created at, "
        "created, created on, created date, date created, creation date, ordered at, submitted at, gebucht am",
    ),
    "booked_time": Field("Time of the booking", "booked time, booking time, time booked, created time"),
    "waiting_on_parts": Field(
        "Waiting on parts",
        "waiting on parts, waiting for parts, awaiting parts, waiting parts, parts pending, parts on order, "
        "parts hold, on hold for parts",
    ),
    "promised": Field("Promised", "promised, promise, is promised, guaranteed"),
    "pinned_mechanic": Field(
        "Pinned mechanic", "pinned mechanic, pinned technician, pinned tech, pinned to, locked mechanic, locked to"
    ),
    "pinned_start": Field("Pinned start", "pinned start, pinned time, locked start, fixed start, fixed time"),
    "region": REGION,
    "status": STATUS,
    "active": ACTIVE,
    "cancelled": Field(
        "Cancelled",
        "cancelled, canceled, is cancelled, is canceled, cancelled at, canceled at, cancelled on, canceled on, "
        "cancelled date, canceled date, cancellation date, storniert, declined, rejected, no show, "
        "void, voided, deleted, is deleted, entered in error",
        repeats=True,
    ),
}
