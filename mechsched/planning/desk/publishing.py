"""The plan that customers and mechanics were told, the re-planning that follows from it, and how two differ."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from mechsched.domain.checker import Violation, violations
from mechsched.domain.clock import Window
from mechsched.domain.day import Day
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Visit
from mechsched.domain.settings import Settings
from mechsched.domain.windows import start_window
from mechsched.planning.desk.changes import Publish, Step


@dataclass(frozen=True)
class Publication:
    visits: tuple[Visit, ...]
    windows: dict[str, Window]
    """By job, as its customer was told."""
    owed: dict[str, Window]
    """The jobs that are still promised by this publication or an earlier one of the day, with their windows."""
    visits_before: tuple[Visit, ...] = ()
    """Of the publication that this one replaced."""
    put_off: frozenset[str] = frozenset()
    """The jobs moved to another day since."""
    settings: Settings | None = None
    minutes: dict[str, int] = field(default_factory=dict)
    """By job, its duration before it was first changed on the published day."""
    missed: frozenset[str] = frozenset()
    """The jobs at which nobody was home since, and whose customers have yet to hear of it."""

    @classmethod
    def of(cls, publish: Publish, before: "Publication | None") -> "Publication":
        windows = {visit.job: window for visit, window in publish.told}
        owed = (before.owed if before else {}) | windows
        visits, minutes = tuple(visit for visit, _ in publish.told), before.minutes if before else {}
        return cls(visits, windows, owed, before.visits if before else (), settings=publish.settings, minutes=minutes)

    @cached_property
    def visit(self) -> dict[str, Visit]:
        return {visit.job: visit for visit in self.visits}


Revision = tuple[Publication | None, Publication]
"""A publication, after the one that it replaced, if any."""


def publish(schedule: Schedule) -> Publish:
    day = schedule.day
    told = ((visit, told_window(day, visit)) for visit in schedule.visits if visit.job not in day.closed_calls)
    return Publish(tuple(told), day.settings)


def keeping(steps: Iterable[Step], settings: Settings) -> tuple[Step, ...]:
    """The steps, with these settings for each published day that has none of its own."""

    def kept(step: Step) -> Step:
        made = (replace(c, settings=c.settings or settings) if isinstance(c, Publish) else c for c in step.changes)
        return replace(step, changes=tuple(made))

    return tuple(map(kept, steps))


def told_window(day: Day, visit: Visit) -> Window:
    """A pin inside the job's window is no news for the customer. One outside it is an exact appointment."""
    window = start_window(replace(day.job[visit.job], pinned_start_min=None), day.settings, visit.start_min)
    was_reported = visit.job in day.recorded and day.is_fact(visit)
    if window and (was_reported or window.earliest_min <= visit.start_min <= window.latest_min):
        return window
    return Window(visit.start_min, visit.start_min)


def replanning(day: Day, publication: Publication, now_min: int | None) -> Day:
    """The day with the publication as its earlier plan. A promise that lost its visit stays a promise."""
    earlier = tuple(
        visit for visit in publication.visits if visit.job in publication.owed and not _was_missed(day, visit, now_min)
    )
    kept = {visit.job for visit in earlier}

    def as_told(job: Job) -> Job:
        if job.id not in publication.owed:
            return job
        return replace(job, fixed_window=publication.owed[job.id], promised=job.promised or job.id not in kept)

    # Re-planning has its own aims, whichever way the first plan was made.
    return replace(day.changed(first_come=False), jobs=tuple(map(as_told, day.jobs)), earlier=earlier, now_min=now_min)


def broken_rules(day: Day) -> list[Violation]:
    """What the published visits of a re-planning question break, now that the files or the settings have changed."""
    return violations(day, (visit for visit in day.earlier if visit.job in day.job))


def _was_missed(day: Day, visit: Visit, now_min: int | None) -> bool:
    """A visit whose time came while its mechanic was off did not happen, so it must not become a fact."""
    if now_min is None or visit.start_min >= now_min:
        return False
    return not any(span.holds(visit.start_min) for mechanic, span in day.shifts if mechanic == visit.mechanic)


@dataclass(frozen=True)
class Difference:
    """One job whose visit or window is new, changed or gone."""

    job: str
    old: Visit | None
    new: Visit | None
    old_window: Window | None
    new_window: Window | None

    @property
    def concerns_customer(self) -> bool:
        """A customer knows only the window, so a visit that moves inside it needs no call."""
        return self.old_window != self.new_window

    @property
    def mechanics(self) -> list[str]:
        """Those whose run sheet changes."""
        visits = () if self.old == self.new else (self.old, self.new)
        return list(dict.fromkeys(visit.mechanic for visit in visits if visit))


def differences(published: Publication, proposed: Publication, known: Collection[str] = ()) -> list[Difference]:
    """In order of time, so that the most pressing call comes first. The `known` jobs are no news to anyone."""
    old, new = published.visit, proposed.visit
    found = (
        Difference(job, old.get(job), new.get(job), published.windows.get(job), proposed.windows.get(job))
        for job in {**old, **new}
        if job not in known
    )
    return in_order_of_time(each for each in found if each.old != each.new or each.concerns_customer)


def in_order_of_time(found: Iterable[Difference]) -> list[Difference]:
    return sorted(found, key=lambda each: min(visit.start_min for visit in (each.old, each.new) if visit))


def by_mechanic(found: Iterable[Difference]) -> Mapping[str, list[Difference]]:
    grouped: dict[str, list[Difference]] = {}
    for difference in found:
        for mechanic in difference.mechanics:
            grouped.setdefault(mechanic, []).append(difference)
    return grouped
