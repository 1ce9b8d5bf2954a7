"""The fields of each kind of table, and the headings that they go by, best first.

Headings are compared without case, accents, spaces or punctuation, and "#", "no" and "nr" all stand for "number".
One that ends in "?" is too common to say what kind of table it is in.
"""

from itertools import combinations
from typing import NamedTuple

from mechsched.intake.cells.days import WEEKDAYS


class Field(NamedTuple):
    label: str
    headings: str
    carried: bool = False
    """It is also carried through to tables and exports, like a column that is not read."""
    repeats: bool = False
    """Several columns may hold it."""


KINDS = {
    "jobs": "Jobs",
    "mechanics": "Mechanics",
    "availability": "Availability",
    "time_off": "Time off",
    "services": "Services",
    "travel": "Road miles",
    "plan": "Plan",
}

_JOB = (
    "job number, job id, job, work order, work order number, work order id, wo, wo number, order number, order id, "
    "order, ticket, ticket number, ticket id, ro, ro number, repair order, repair order number, appointment number, "
    "appointment id, visit id, visit number, booking id, booking number, booking ref, request id, request number, "
    "service request, sr number, call number, call id, task id, job ref, job reference, job code, auftrag, "
    "auftragsnummer, auftrag number, trabajo, id?, reference?, ref?, number?, invoice number?, invoice?, job name?"
)
_PERSON = (
    "mechanic, mechanic name, technician, technician name, tech, tech name, employee, employee name, full name, "
    "team member, staff, staff name, staff member, worker, worker name, engineer, driver, resource, person, "
    "member, member name, crew member, service resource, resource name, field worker, associate, installer, operative, "
    "mechaniker, mitarbeiter, techniker, mecanico, tecnico, mecanicien, user?, user name?, display name?, name?, "
    "names?, who?, nombre?"
)
_PERSON_ID = (
    "mechanic id, mechanic number, technician id, technician number, tech id, tech number, employee id, "
    "employee number, staff id, staff number, worker id, user id?, van?, id?, email?, email address?, "
    "work email?, member id"
)
_ZIP = (
    "zip, zip code, postal code, code postal, codigo postal, "
    "postcode, zip postal code, zip postal, postal, zip 5, zip 4, plz, postleitzahl, cp"
)
_LAT, _LON = "lat, latitude, breitengrad, latitud", "lon, lng, long, longitude, langengrad, longitud"
_POINT = "coordinates, coords, lat lon, lat lng, lat long, latitude longitude, gps, geolocation"
_ADDRESS = (
    "address, full address, street address, city state zip, adresse, direccion, location?, address 1, street, "
    "address line 1, where?"
)
_COUNTRY = "country, country code, country region, country name, land, pays, pais, nation"
_SERVICE = (
    "service, services, service name, service type, service item, service requested, services requested, job type, "
    "work type, type of work, line item, item, item name, product, product service, task, operation, repair, "
    "leistung, servicio, work?, description?, problem?, issue?, what?, to do?"
)
_SKILLS = (
    "skills, skill, skill set, skills needed, skill needed, certifications, certification, certs, qualifications, "
    "qualification, specialties, specialty, specialities, speciality, capabilities, expertise, trades, trade, "
    "primary skill, secondary skill, other skills, fahigkeiten, qualifikationen, habilidades, competences"
)
_REGION = Field("Region", "region, region name, market?, metro?, branch?, gebiet?")
_STATUS = Field("Status or type", "status, work status, appointment status, visit status", True, True)
_ACTIVE = Field("Active (yes or no)", "active, is active, enabled, aktiv", True)
_ZONE = Field("Time zone", "time zone, tz, zone?, tzid, time zone name, time zone id, utc offset, zeitzone", True)
_DURATIONS = {
    "duration_min": Field("Duration in minutes", "duration min, minutes, mins, min, minuten, minutos"),
    "duration_h": Field("Duration in hours", "duration h, hours, hrs, sold hours, book hours, stunden, horas"),
    "duration_s": Field("Duration in seconds", "duration s, seconds"),
    "duration_d": Field("Duration in days", "duration d, days?"),
    "duration": Field(
        "Duration (guess the unit)",
        "duration, duration value, length, job length, labor time, "
        "labour time, estimated time, est time, service time, "
        "repair time, book time, job time, work time, time needed, time required, time on site, time estimate, "
        "labor, labour, dauer, duracion, duree",
    ),
    "duration_unit": Field("The duration's unit", "duration unit?, duration type?", True),
}
_NAMES = {
    "mechanic": Field("Mechanic", _PERSON),
    "first_name": Field("First name", "first name, first, given name, forename, fname, vorname, prenom"),
    "last_name": Field("Last name", "last name, last, surname, family name, lname, nachname, apellido, nom"),
    "mechanic_id": Field("Mechanic's other id", _PERSON_ID, True),
}


def _at_base(headings: str) -> str:
    plain = headings.split(", ")
    starts = ("base", "home", "home base", "depot", "start", "starting", "shop", "garage")
    return ", ".join([f"{start} {name.rstrip('?')}" for start in starts for name in plain] + plain)


_SHIFTS = {
    **_NAMES,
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
    "status": _STATUS,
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
    "zone": _ZONE,
}

FIELDS: dict[str, dict[str, Field]] = {
    "jobs": {
        "job": Field("Job", _JOB),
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
        **_DURATIONS,
        "service": Field("Service", _SERVICE, True, True),
        "end": Field(
            "Scheduled end (gives the duration)",
            "scheduled end, scheduled end time, schedule end, end time, end, ends, end at, ends at, end date time, "
            "finish, finish time, scheduled to, scheduled until, ende",
        ),
        "times": Field("Scheduled start and end, as 9:00-10:30", "times, time range, start end"),
        "end_date": Field("Scheduled end date", "scheduled end date, schedule end date, end date"),
        "zip": Field("ZIP", _ZIP),
        "lat": Field("Latitude", _LAT),
        "lon": Field("Longitude", _LON),
        "point": Field("Latitude and longitude", _POINT),
        "address": Field(
            "Address (gives the ZIP)", f"service address, job address, location address, {_ADDRESS}", True
        ),
        "other_place": Field("ZIP or address, where the row has no other", "", True, True),
        "town": Field("Town", "city, town, ort, stadt, ville, ciudad, suburb", True),
        "country": Field("Country", _COUNTRY, True),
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
        "zone": _ZONE,
        "skills": Field("Skills", _SKILLS, repeats=True),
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
        "region": _REGION,
        "status": _STATUS,
        "active": _ACTIVE,
        "cancelled": Field(
            "Cancelled",
            "cancelled, canceled, is cancelled, is canceled, cancelled at, canceled at, cancelled on, canceled on, "
            "cancelled date, canceled date, cancellation date, storniert, declined, rejected, no show, "
            "void, voided, deleted, is deleted, entered in error",
            repeats=True,
        ),
    },
    "mechanics": {
        **_NAMES,
        "base_zip": Field("Base ZIP", _at_base(_ZIP)),
        "base_lat": Field("Base latitude", _at_base(_LAT)),
        "base_lon": Field("Base longitude", _at_base(_LON)),
        "base_point": Field("Base latitude and longitude", _at_base(_POINT)),
        "base_address": Field("Base address (gives the ZIP)", f"{_at_base(_ADDRESS)}, base, home, home base", True),
        "base_country": Field("Base country", _at_base(_COUNTRY).replace(",", "?,") + "?", True),
        "skills": Field("Skills", _SKILLS, repeats=True),
        "service_zips": Field(
            "Service ZIPs",
            "service zips, service zip codes, service zip, service zip code, service area, service areas, "
            "service area zips, service postcodes, service postal codes, zips served, zip codes served, served zips, "
            "zips covered, covered zips, coverage, coverage zips, coverage area, territory zips, zips, zip codes, "
            "postcodes, postal codes, serves",
        ),
        "service_radius_miles": Field(
            "Service radius in miles",
            "service radius miles, service radius, radius, max distance, max miles, travel radius, range",
        ),
        "service_radius_km": Field("Service radius in km", "service radius km, max km"),
        "region": _REGION,
        "free_commute_min": Field(
            "Unpaid commute in minutes", "free commute min, free commute minutes, free commute", True
        ),
        "break_min": Field("Break in minutes", "break min, break minutes, lunch min, lunch minutes", True),
        "break_window": Field("When the break may start", "break window, lunch window", True),
        "max_jobs": Field("Most jobs in a day", "max jobs, maximum jobs, max jobs per day", True),
        "max_job_min": Field("Most job minutes in a day", "max job min, max job minutes", True),
        "day_cost": Field("Cost of a day", "day cost, daily cost, cost per day", True),
        "status": _STATUS._replace(headings="status?"),
        "active": _ACTIVE._replace(headings=f"{_ACTIVE.headings}, employed, schedulable, bookable, dispatchable"),
        "inactive": Field(
            "Inactive (yes or no)",
            "inactive, is inactive, archived, deactivated, disabled, terminated, deleted, left",
            True,
        ),
        "left_on": Field(
            "Last day employed",
            "termination date, terminated on, date terminated, leaving date, date left, left on, exit date, last day, "
            "employment end date, separation date",
            True,
        ),
    },
    "availability": _SHIFTS,
    "time_off": _SHIFTS,
    "services": {
        "service": Field("Service", f"{_SERVICE}, name?"),
        **_DURATIONS,
        "skills": Field("Skills", _SKILLS, repeats=True),
        "value": Field("Value", "value, price?, amount?"),
    },
    "travel": {
        "from": Field("From", "from, from job, from zip, origin, origin zip, source, start zip, start?, von"),
        "to": Field("To", "to, to job, to zip, destination, destination zip, dest, target, end zip, end?, nach"),
        "miles": Field("Miles", "miles, road miles, distance, driving distance, road distance, mileage, mi"),
        "km": Field("Kilometres", "km, kilometers, kilometres, entfernung"),
        "minutes": Field("Minutes", "minutes?, min?, mins?, drive min, drive minutes, travel minutes, duration min?"),
    },
    "plan": {
        "job": Field("Job", _JOB),
        **_NAMES,
        "mechanic": Field(
            "Mechanic",
            f"mechanic, assigned to, assigned, assignee, assigned employees, assigned technicians, {_PERSON}",
        ),
        "start": Field(
            "Start",
            "start, start time, planned start, scheduled start, scheduled time, starts, start at, start date time, "
            "time, arrival, arrival time, eta, beginn",
        ),
        "date": Field("Date", "date, start date, scheduled start date, datum, day?"),
    },
}

_WHO = (("mechanic",), ("first_name",), ("last_name",), ("mechanic_id",))
_ROTA = (*combinations(map(str.lower, WEEKDAYS), 2), ("dated",), ("person",))
_LENGTH = tuple((name,) for name in _DURATIONS if name != "duration_unit")
REQUIRED: dict[str, dict[str, tuple[tuple[str, ...], ...]]] = {
    "jobs": {
        "job": (("job",),),
        "date": (("date",), ("requested_start",), ("window_start",)),
        "duration_min": (*_LENGTH, ("end",), ("end_date",), ("times",)),
        "zip": (("zip",), ("lat", "lon"), ("point",), ("address",)),
    },
    "mechanics": {"mechanic": _WHO},
    "availability": {
        "mechanic": (*_WHO, ("title",), ("person",)),
        "date": (("date",), ("weekday",), ("start",), ("shift",), *_ROTA),
        "start": (("start",), ("shift",), ("date", "end_date"), *_ROTA),
        "end": (("end",), ("shift",), ("end_date",), *_ROTA),
    },
    "time_off": {
        "mechanic": (*_WHO, ("title",)),
        "date": (("date",), ("weekday",), ("start",), ("valid_from",), *_ROTA),
    },
    "services": {"service": (("service",),), "duration_min": _LENGTH},
    "travel": {"from": (("from",),), "to": (("to",),), "miles": (("miles",), ("km",), ("minutes",))},
    "plan": {"job": (("job",),), "mechanic": _WHO, "start": (("start",), ("date",))},
}
"""For each required column, the sets of fields that can stand in for it."""

FOUND_ELSEWHERE = {"jobs": ("job", "date", "duration_min"), "availability": ("mechanic",), "time_off": ("mechanic",)}
"""Required columns that an option, another table or a sheet's name can make up for. Their reader says if none does."""
