"""A job's edit, checked, with the columns that it carries along kept in step."""

from collections.abc import Mapping
from dataclasses import replace

from mechsched.domain import contacts
from mechsched.domain.errors import InputError
from mechsched.domain.records import Extras, Job
from mechsched.intake.columns.headings import match
from mechsched.planning.desk.amending import amendment
from mechsched.planning.desk.changes import Amend

_ALSO_CARRIED = ("urgent", "value", "windows", "last_date")


def own_columns(job: Job) -> Extras:
    """Those that no field stands for."""
    others = contacts.customer_heading(job), contacts.address_heading(job) if job.place.precision != "given" else ""
    return tuple(pair for pair in job.extras if pair[0] not in others and not _repeats(job, pair[0]))


def edit_of(old: Job, new: Job, customer: str, columns: Mapping[str, str]) -> Amend:
    if new.last_date and new.last_date < new.date:
        raise InputError(f"The job may wait until {new.last_date}, which is before its date. Clear that, or move it.")
    if new.last_date == new.date != old.last_date:
        new = replace(new, last_date=None)
    cells = dict(old.extras) | dict(columns)
    if " ".join(customer.split()) != contacts.customer(old):
        cells[contacts.customer_heading(old) or "customer"] = " ".join(customer.split())
    if new.place != old.place and (new.place.address or old.place.precision != "given"):
        cells[contacts.address_heading(old) or "address"] = new.place.address
    # A column that only repeats a field would go on telling of its old value.
    stale = [name for name in cells if (field := _repeats(old, name)) and getattr(old, field) != getattr(new, field)]
    new = replace(new, extras=tuple((name, cell) for name, cell in cells.items() if cell and name not in stale))
    if new.last_date is None:
        new = replace(new, last_date_end_min=None)
    if new.region != old.region:
        new = replace(new, pinned_mechanic="")
    return amendment(old, new)


def _repeats(job: Job, heading: str) -> str:
    """The field that the column was read into, if any."""
    field = found.field if (found := match("jobs", heading)) else ""
    return field if field in _ALSO_CARRIED and (field == "urgent" or getattr(job, field)) else ""
