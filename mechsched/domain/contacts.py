"""Who a job is for, what it is and where, from the columns that it carries along."""

import re
from collections.abc import Callable
from functools import lru_cache

from mechsched.domain.records import Extras, Job

LONGEST = 200
_NAME = re.compile(
    r"(cust(omer)?|cstmr|client|clnt|cliente|kunde|contact|account|company|owner|display)"
    r"( (full|display))?( ?(name|nm))?|(full )?name"
)
_MAYBE_NAME = re.compile(r"who|for|for whom?|who( is it| s it)? for|caller( name)?")
_NAME_PART = re.compile(r"((cust(omer)?|client|contact) )?((first|last|given|family|sur) ?name)")
_ADDRESS = re.compile(r"(?!.*(mail|bill|\bip\b)).*(address|adresse|direcci[oó]n|street).*")
_PHONE = re.compile(r".*(phone|mobile|\bcell\b|\b(tel|ph|mob)\b|tel[eé]fon).*")
_SERVICE = re.compile(
    r"(services?|repair|job|work)( (type|name|item|requested))?|type of work|task|what|to do|leistung|servicio"
)
_MAYBE_SERVICE = re.compile(r"what ?(s|is) wrong|problem|issue|complaint|((job|work|service) )?desc(ription)?")
_ROLES = {"customer": (_NAME, _MAYBE_NAME), "phone": (_PHONE,), "service": (_SERVICE, _MAYBE_SERVICE)}
_PHONE_NUMBER = re.compile(r"[+(]?\d(?:[ ().-]{0,2}\d){6,14}")


def customer(job: Job) -> str:
    """Empty if the job names none."""
    return _text(job, customer_heading) or " ".join(text for name, text in job.extras if _is(_NAME_PART, name))


def address(job: Job) -> str:
    """What its place was read from, under any heading, unless that is only a name or a ZIP."""
    read = " ".join(job.place.address.split())[:LONGEST]
    return read if re.search(r"\d", read) and re.search(r"[^\W\d]", read) else _text(job, address_heading)


def phone(job: Job) -> str:
    return _text(job, lambda job: _heading(job, _PHONE))


def service(job: Job) -> str:
    return _text(job, lambda job: _heading(job, _SERVICE) or _heading(job, _MAYBE_SERVICE))


def typed(words: str) -> Extras:
    """The columns for a name and a phone number that were typed into one field."""
    number = found[0] if (found := _PHONE_NUMBER.search(words)) else ""
    name = " ".join(words.replace(number, "", 1).split()).strip(" ,;:/-")
    return tuple(pair for pair in (("customer", name), ("phone", number)) if pair[1])


def customer_heading(job: Job) -> str:
    return _heading(job, _NAME) or ("" if _heading(job, _NAME_PART) else _heading(job, _MAYBE_NAME))


def role_of(heading: str) -> str:
    """Which of "customer", "phone" and "service" a column is taken for by its heading, if any."""
    return next((role for role, patterns in _ROLES.items() if any(_is(each, heading) for each in patterns)), "")


def address_heading(job: Job) -> str:
    read = (name for name, text in job.extras if text and text == job.place.address)
    return next(read, "") or _heading(job, _ADDRESS)


def _text(job: Job, heading: Callable[[Job], str]) -> str:
    return " ".join(dict(job.extras)[name].split())[:LONGEST] if (name := heading(job)) else ""


def _heading(job: Job, pattern: re.Pattern[str]) -> str:
    return next((name for name, text in job.extras if text and _is(pattern, name)), "")


@lru_cache(maxsize=4096)
def _is(pattern: re.Pattern[str], heading: str) -> bool:
    return bool(pattern.fullmatch(" ".join(re.findall(r"[^\W_]+", heading[:LONGEST].casefold()))))
