"""How a new plan differs from the published one, and so who must be told."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from mechsched.domain.clock import Window
from mechsched.domain.records import Visit
from mechsched.planning.desk.publishing import Publication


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
    changed = (each for each in found if each.old != each.new or each.concerns_customer)
    return sorted(changed, key=lambda each: min(visit.start_min for visit in (each.old, each.new) if visit))


def by_mechanic(found: Iterable[Difference]) -> Mapping[str, list[Difference]]:
    grouped: dict[str, list[Difference]] = {}
    for difference in found:
        for mechanic in difference.mechanics:
            grouped.setdefault(mechanic, []).append(difference)
    return grouped
