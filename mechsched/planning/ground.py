"""Putting a day or a week on the ground: its addresses found, and its legs on the roads."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Job
from mechsched.domain.travel import Stop
from mechsched.geo.addresses.finding import Pins
from mechsched.geo.sources import Sources
from mechsched.geo.support.progress import Progress
from mechsched.geo.survey import survey


class Grounded(NamedTuple):
    dataset: Dataset
    callers: tuple[Job, ...] = ()
    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()


def grounded(
    dataset: Dataset,
    jobs: Iterable[Job],
    regions: Sequence[str],
    sources: Sources,
    *,
    callers: Sequence[Job] = (),
    pins: Pins | None = None,
    progress: Progress | None = None,
    with_legs: bool = True,
) -> Grounded:
    """Only these jobs, the callers and the regions' bases are looked up, so only they are ever sent anywhere."""
    if not sources and not pins:
        return Grounded(dataset, tuple(callers))
    stops: list[Stop] = [*jobs, *callers, *(one for one in dataset.mechanics if one.base and one.region in regions)]
    found = survey(stops, sources, pins, progress, with_legs=with_legs)
    return Grounded(found.over(dataset), tuple(map(found.job, callers)), found.warnings(stops, sources), found.notes)
