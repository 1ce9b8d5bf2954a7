"""Changes to a job's fields, and to a mechanic's for one day."""

from dataclasses import fields, replace

from mechsched.domain.day import Day
from mechsched.domain.records import Job, Mechanic
from mechsched.planning.desk.changes import Allow, Amend, Relax

_WINDOW = ("window_start_min", "window_end_min", "windows")
WHEN = ("date", "region", "requested_start_min", *_WINDOW)
"""The fields from which a customer's window follows."""


def amendment(old: Job, new: Job) -> Amend:
    """Only what differs, column by column for those carried along, so that a later sheet still updates the rest."""
    values = {each.name: getattr(new, each.name) for each in fields(Job)}
    values = {name: value for name, value in values.items() if value != getattr(old, name) and name != "extras"}
    if values.keys() & _WINDOW:  # One end from an edit and the other from a sheet might cross.
        values |= {name: getattr(new, name) for name in _WINDOW}
    before, after = dict(old.extras), dict(new.extras)
    if cells := [(name, after.get(name, "")) for name in before | after if before.get(name) != after.get(name)]:
        values["extras"] = tuple(cells)
    return Amend(old.id, tuple(values.items()))


def amended(job: Job, change: Amend) -> Job:
    values = dict(change.values)
    if "extras" in values:
        values["extras"] = tuple(pair for pair in dict((*job.extras, *values["extras"])).items() if pair[1])
    new = replace(job, **values)
    return replace(new, last_date=None, last_date_end_min=None) if new.last_date and new.last_date < new.date else new


def voids_what_was_told(old: Job, new: Job) -> bool:
    return any(getattr(old, name) != getattr(new, name) for name in WHEN)


def granting(day: Day, grant: Allow | Relax) -> Day:
    crew = (_granted(mechanic, grant) if mechanic.id == grant.mechanic else mechanic for mechanic in day.mechanics)
    return replace(day, mechanics=tuple(crew))


def _granted(mechanic: Mechanic, grant: Allow | Relax) -> Mechanic:
    if isinstance(grant, Relax):
        return replace(mechanic, **dict(grant.values))
    mechanic = replace(mechanic, skills=mechanic.skills | grant.skills)
    if mechanic.serves_everywhere:
        return mechanic
    radii = (radius for radius in (mechanic.service_radius_miles, grant.radius_miles) if radius is not None)
    return replace(
        mechanic, service_zips=mechanic.service_zips | grant.zips, service_radius_miles=max(radii, default=None)
    )
