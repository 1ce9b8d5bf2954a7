"""The parts of messages that name a command's options, and what the dashboard says in their place."""

GIVE_DATE = "If all jobs are on one day, give that with --date or on the Data page."
GIVE_MINUTES = "Or add services.csv, or give --default-duration, or answer on the Data page."
LIST_SERVICE = "List it in services.csv, give --default-duration, or add a column duration_min."
FINISH_SWITCH = "(--window-end-is-finish, or on the Data page)"
OTHER_ZONE = "(--timezone sets another)"
SET_ZONE = "Set the time zone to plan in, as with --timezone America/New_York, or on the Data page."
MARK_BUSY = "(--busy, or on the Data page)"

_CHOICES = '"Dates, times and remembered minutes"'
_ON_THE_PAGE = {
    GIVE_DATE: "If all jobs are on one day, say which.",
    GIVE_MINUTES: "Or say how many minutes the jobs take.",
    LIST_SERVICE: "Say how many minutes it takes.",
    FINISH_SWITCH: f"(change that under {_CHOICES})",
    OTHER_ZONE: f"(choose another under {_CHOICES})",
    SET_ZONE: f"Choose the time zone to plan in under Files, in {_CHOICES}.",
    MARK_BUSY: "(under Calendars)",
}


def on_the_page(message: object) -> str:
    text = str(message)
    for of_commands, of_the_page in _ON_THE_PAGE.items():
        text = text.replace(of_commands, of_the_page)
    return text
