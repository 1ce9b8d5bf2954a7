"""Windows that a customer was told, which neither the window width nor re-cutting may move."""

from collections.abc import Collection
from dataclasses import replace

from mechsched.domain.day import Day
from mechsched.domain.records import Job
from mechsched.domain.windows import Window, time_to_cut_around


def in_window(job: Job, window: Window) -> Job:
    return replace(job, window_start_min=window.earliest_min, window_end_min=window.latest_min)


def sparing(day: Day, fixed: Collection[str] = ()) -> Day:
    """The day with re-cutting done once and for all, for every job but those in `fixed`."""
    if not day.settings.recut:
        return day

    def recut(job: Job) -> Job:
        requested_min = time_to_cut_around(replace(job, pinned_start_min=None), day.settings)
        if job.id in fixed or requested_min is None:
            return job
        return replace(job, requested_start_min=requested_min, window_start_min=None, window_end_min=None)

    return replace(day, jobs=tuple(map(recut, day.jobs)), settings=replace(day.settings, recut=False))
