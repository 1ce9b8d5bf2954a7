"""The headings and the fields that several kinds of table share."""

from typing import NamedTuple


class Field(NamedTuple):
    label: str
    headings: str
    carried: bool = False
    """It is also carried through to tables and exports, like a column that is not read."""
    repeats: bool = False
    """Several columns may hold it."""


JOB = (
    "job number, job id, job, work order, work order number, work order id, wo, wo number, order number, order id, "
    "order, ticket, ticket number, ticket id, ro, ro number, repair order, repair order number, appointment number, "
    "appointment id, visit id, visit number, booking id, booking number, booking ref, request id, request number, "
    "service request, sr number, call number, call id, task id, job ref, job reference, job code, auftrag, "
    "auftragsnummer, auftrag number, trabajo, id?, reference?, ref?, number?, invoice number?, invoice?, job name?"
)
PERSON = (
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
ZIP = (
    "zip, zip code, postal code, code postal, codigo postal, "
    "postcode, zip postal code, zip postal, postal, zip 5, zip 4, plz, postleitzahl, cp"
)
LAT, LON = "lat, latitude, breitengrad, latitud", "lon, lng, long, longitude, langengrad, longitud"
POINT = "coordinates, coords, lat lon, lat lng, lat long, latitude longitude, gps, geolocation"
ADDRESS = (
    "address, full address, street address, city state zip, adresse, direccion, location?, address 1, street, "
    "address line 1, where?"
)
COUNTRY = "country, country code, country region, country name, land, pays, pais, nation"
SERVICE = (
    "service, services, service name, service type, service item, service requested, services requested, job type, "
    "work type, type of work, line item, item, item name, product, product service, task, operation, repair, "
    "leistung, servicio, work?, description?, problem?, issue?, what?, to do?, what's wrong?"
)
SKILLS = (
    "skills, skill, skill set, skills needed, skill needed, certifications, certification, certs, qualifications, "
    "qualification, specialties, specialty, specialities, speciality, capabilities, expertise, trades, trade, "
    "primary skill, secondary skill, other skills, fahigkeiten, qualifikationen, habilidades, competences"
)
REGION = Field("Region", "region, region name, market?, metro?, branch?, gebiet?")
STATUS = Field("Status or type", "status, work status, appointment status, visit status", True, True)
ACTIVE = Field("Active (yes or no)", "active, is active, enabled, aktiv", True)
ZONE = Field("Time zone", "time zone, tz, zone?, tzid, time zone name, time zone id, utc offset, zeitzone", True)
DURATIONS = {
    "duration_min": Field("Duration in minutes", "duration min, minutes, mins, min, minuten, minutos"),
    "duration_h": Field("Duration in hours", "duration h, hours, hrs, sold hours, book hours, stunden, horas"),
    "duration_s": Field("Duration in seconds", "duration s, seconds"),
    "duration_d": Field("Duration in days", "duration d, days?"),
    "duration": Field(
        "Duration (guess the unit)",
        "duration, duration value, length, job length, labor time, "
        "labour time, estimated time, est time, service time, "
        "repair time, book time, job time, work time, time needed, time required, time on site, time estimate, "
        "how long, how much time, time it takes, time allowed, time to complete, length of time, "
        "labor, labour, dauer, duracion, duree",
    ),
    "duration_unit": Field("The duration's unit", "duration unit?, duration type?", True),
}
NAMES = {
    "mechanic": Field("Mechanic", PERSON),
    "first_name": Field("First name", "first name, first, given name, forename, fname, vorname, prenom"),
    "last_name": Field("Last name", "last name, last, surname, family name, lname, nachname, apellido, nom"),
    "mechanic_id": Field("Mechanic's other id", _PERSON_ID, True),
}
