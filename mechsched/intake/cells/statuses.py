"""What a status, a stage or a type says of a job, a shift or a mechanic."""

import re
from collections.abc import Iterable, Mapping

from mechsched.intake.cells.text import fold

ABSENT = re.compile(
    r"\b(?:(?<!drop )(?<!drop-)(?<!kick )(?<!kick-)(?<!sign )(?<!sign-)(?<!one-)(?<!one )(?<!hand-)"
    r"(?:day |days |time[ -]?)?off(?![ -](?:site|road|peak))(?: day"
    r"| sick)?|(?:out )?sick(?:ness| day| leave)?|ill(?:ness)?"
    r"|vacations?|vac|holidays?(?! (?:shift|cover|hours|rota))|pto"
    r"|(?:annual |on )?leave|a/l|ooo|oof|out of (?:the )?office"
    r"|absent|absence|away|unavailable|unavailability|not available|not working|non-?working|called out|bereavement"
    r"|jury (?:duty|service)|maternity|paternity|fmla|personal (?:day"
    r"|time)|frei|urlaub|krank|libre|vacaciones|congés?)\b"
)
_CANCELLED = (
    r"cancell?ed|void(?:ed)?|deleted|storniert|abgesagt|cancelad[oa]|annulée?|^cancel$|^cancell?ations?$|^cxl?d?$"
)
_REFUSED = r"declined|rejected|denied|refused|withdrawn|abgelehnt"
_FILLERS = re.compile(
    r"\b(?:status|stage|jobs?|work ?orders?|orders?|appointments?|visits?|bookings?|shifts?|staff|employees?|mechanics?"
    r"|technicians?|techs?|requests?|by|customer|client|list|continued"
    r"|cont'd)\b|[^\w\s/'-]|(?<!\w)-+|-+(?!\w)|\b[0-9]{1,3}\b"
)
_NEGATED = re.compile(r"\b(?:not|non|never|un)[ -]?$")


class Vocabulary:
    """Meanings, each with the words for it. The first that fits wins."""

    def __init__(self, meanings: Mapping[str, str]) -> None:
        self._patterns = {meaning: re.compile(rf"(?<!\w)(?:{words})(?!\w)") for meaning, words in meanings.items()}

    def meaning(self, text: str) -> str:
        """That of any words in the text, or ""."""
        text = _spaced(text)
        for meaning, pattern in self._patterns.items():
            if (found := pattern.search(text)) and not _NEGATED.search(text, 0, found.start()):
                return meaning
        return ""

    def label(self, text: str) -> str:
        """The meaning of a text that says nothing else, like "Cancelled jobs (3)", or ""."""
        text = " ".join(_FILLERS.sub(" ", _spaced(text)).split())
        return next((meaning for meaning, pattern in self._patterns.items() if pattern.fullmatch(text)), "")

    def may_hold(self, texts: Iterable[str], meaning: str) -> bool:
        """A quick look at a whole column, most of which hold no such words. It errs towards yes."""
        words = set(re.findall(r"[^\W\d_]+(?:[ /'-]+[^\W\d_]+)*", "\n".join(texts).replace("_", " ")))
        return any(self._patterns[meaning].search(_spaced(phrase)) for phrase in words)


def _spaced(text: str) -> str:
    return fold(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", text[:300]))


JOB_STATUSES = Vocabulary(
    {
        "doubtful": r"(?:pending|requested|possible|may|might) cancel\w*|cancell?(?:ation)? (?:request\w*|pending)",
        "cancelled": (
            rf"{_CANCELLED}|{_REFUSED}|no[ -]?shows?|did not (?:show"
            r"|attend)|(?:entered|created|booked)[ -]in[ -]error"
        ),
        "held": r"on[ -]hold|hold|postponed|deferred|rescheduled|draft|quoted?|lost|duplicate|expired|abandoned|aborted"
        r"|archived|inactive|missed|cannot complete|closed lost|won't do",
        "done": r"completed?|done|closed|finished|fulfilled|invoiced|resolved|erledigt|abgeschlossen",
        "open": r"scheduled|unscheduled|confirmed|unconfirmed|booked|open|new"
        r"|active|pending|assigned|unassigned|dispatched"
        r"|in progress|accepted|approved|upcoming|planned|tentative|to do",
    }
)
ACTIVITIES = Vocabulary(
    {
        "cancelled": rf"{_CANCELLED}|{_REFUSED}|not approved|disapproved|revoked",
        "pending": r"pending|requested|awaiting(?: approval)?|submitted|unapproved|tentative",
        "away": rf"{ABSENT.pattern}|lunch(?: break)?|(?:meal |unpaid )?break|blocked|busy|no[ -]?show|^out$|^personal$",
        "errand": r"training|meeting|dentist|doctor|appointment|course|school|admin|on[ -]?call|standby|closed",
        "work": r"work(?:ing)?|shifts?|regular|normal|standard|scheduled"
        r"|published|confirmed|approved|accepted|available"
        r"|availability|active|on|on duty|overtime|early|late|day|morning"
        r"|afternoon|evening|field|present|open|extended",
    }
)
STAFF_STATUSES = Vocabulary(
    {
        "inactive": r"in-?active|not active|left|leavers?|terminated|former"
        r"|resigned|retired|quit|fired|dismissed|separated"
        r"|archived|deactivated|disabled|suspended|deleted|removed|offboarded|laid off|no longer \w+|ex-\w+|inaktiv"
        r"|ausgeschieden|inactivo",
        "away": ABSENT.pattern,
        "active": r"active|current|employed|enabled|aktiv",
    }
)
