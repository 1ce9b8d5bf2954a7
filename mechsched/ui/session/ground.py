"""A tab's map, router and pins, and the work on them that its page is waiting for."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from mechsched.domain.travel import Stop
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.lines import Point
from mechsched.geo.sources import Sources
from mechsched.geo.survey import Survey
from mechsched.store import road_choices
from mechsched.store.ground import Ground
from mechsched.store.road_choices import Documents
from mechsched.store.session import Session
from mechsched.ui.session.memo import remembered
from mechsched.ui.session.opening import session
from mechsched.ui.tasks import surveys
from mechsched.ui.tasks.surveys import Work

PATIENCE_S = 2.0
"""An ordinary day has its legs by then. A larger one is planned on straight lines first."""
CALLER_PATIENCE_S = 120.0
MOST_IN_AREA = 5_000


@dataclass
class TabGround:
    session: Session
    awaited: list[Work] = field(default_factory=list)
    """By this run of the page."""
    problems: list[str] = field(default_factory=list)

    @property
    def documents(self) -> Documents:
        """The sample has no roads."""
        if self.session.workspace.data.is_sample:
            return Documents(lambda name: None)
        return Documents(self.session.get, self.session.put)

    def within(self, patience_s: float) -> Ground:
        def find(stops: Sequence[Stop], sources: Sources, pins: Pins, with_legs: bool) -> Survey | None:
            work = surveys.surveying(stops, self._at_hand(sources), pins, with_legs, self._area)
            if found := work.wait(patience_s):
                self.problems += found.problems
            elif work.error:
                self.problems.append(work.error)
            else:
                self.awaited.append(work)
            return found

        return Ground(self.documents, find)

    def _at_hand(self, sources: Sources) -> Sources:
        """Without a map that has not arrived."""
        if (fetch := surveys.fetching(sources.map)) and not fetch.is_done:
            self.awaited.append(fetch)
        elif sources.map and not os.path.exists(sources.map):
            self.problems.append("The map is not on this computer yet. Get it under Data, Places and roads.")
        else:
            return sources
        return replace(sources, map="")

    def _area(self) -> set[Point]:
        """So that one build serves the other days too."""
        jobs = sorted(self.session.workspace.data.records.dataset.jobs, key=lambda job: job.date)[-MOST_IN_AREA:]
        return {(job.place.lat, job.place.lon) for job in jobs}


def of_tab() -> TabGround:
    return remembered("ground", session(), lambda: TabGround(session()))


def documents() -> Documents:
    return of_tab().documents


def sources() -> Sources:
    """The map and the services that are in force."""
    return road_choices.in_force(documents())


def ground(patience_s: float = PATIENCE_S) -> Ground:
    return of_tab().within(patience_s)
