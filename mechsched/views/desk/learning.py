"""What the recorded visits say about each service."""

from collections.abc import Sequence

from mechsched.domain.wording import counted
from mechsched.planning.desk.learning import ENOUGH_VISITS, Experience
from mechsched.views.style.columns import Columns, columns_of
from mechsched.views.style.formats import format_duration, percent


def experience_sheet(found: Sequence[Experience]) -> Columns:
    """The services that have enough visits."""
    rows = [
        (
            each.service or "Jobs with no service",
            f"{each.visits:,}",
            *map(format_duration, (each.booked_min, each.taken_min)),
            percent(each.lesson.spread, 0),
            format_duration(each.lesson.duration_min) if each.lesson.duration_min else "as booked",
        )
        for each in found
        if each.lesson
    ]
    return columns_of(rows, ("Service", "Visits", "Booked", "Really takes", "Spread", "Plan with"))


def waiting_sentence(found: Sequence[Experience]) -> str:
    """While no service has enough visits."""
    so_far = f" The most so far is {found[0].visits}." if found else ""
    return (
        f"Mark visits as started and finished. With {counted(ENOUGH_VISITS, 'such visit')} of a service, "
        f"you can plan with its real times.{so_far}"
    )
