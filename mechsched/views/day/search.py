"""Finds mechanics in a large crew."""

from collections.abc import Callable, Iterator, Sequence

from mechsched.domain.plan import Schedule
from mechsched.views.day.visits import working_mechanics

CREW_FILTERS: dict[str, Callable[[Schedule, str], bool]] = {
    "All mechanics": lambda schedule, mechanic: True,
    "With jobs": lambda schedule, mechanic: mechanic in schedule.routes,
    "Without jobs": lambda schedule, mechanic: mechanic not in schedule.routes,
}


def find_mechanics(schedule: Schedule, words: str, kind: str = "All mechanics", crew: Sequence[str] = ()) -> list[str]:
    """Those who pass the filter, and have `words` in their name or skills, or in one of their jobs."""
    wanted = words.strip().casefold()
    return [
        mechanic
        for mechanic in crew or working_mechanics(schedule)
        if CREW_FILTERS[kind](schedule, mechanic)
        and any(wanted in text.casefold() for text in _texts(schedule, mechanic))
    ]


def _texts(schedule: Schedule, mechanic: str) -> Iterator[str]:
    yield from (mechanic, *schedule.day.mechanic[mechanic].skills)
    for visit in schedule.routes.get(mechanic, ()):
        job = schedule.day.job[visit.job]
        yield from (job.id, job.place.zip, *(text for _, text in job.extras))
