"""When a job may start."""

from dataclasses import replace

from mechsched.domain.clock import DAY_MIN, SLOT_MIN, AnyWindow, ByWindow, CutWindow, FromWindow, Window, slots_up
from mechsched.domain.records import Job
from mechsched.domain.settings import Settings


def day_windows(settings: Settings) -> list[Window]:
    """The business hours, cut into windows of the chosen width from opening time on."""
    return [_cut_at(first, settings) for first in range(*settings.hours, settings.window_min)]


def start_windows(job: Job, settings: Settings) -> tuple[Window, ...]:
    """All of the job's windows, in order."""
    if job.windows and job.pinned_start_min is None and not job.fixed_window:
        return tuple(sorted(job.windows, key=lambda window: window.earliest_min))
    return (window,) if (window := start_window(job, settings)) else ()


def start_window(job: Job, settings: Settings, start_min: int = 0) -> Window | None:
    """The job's window, or None when it asks for a time outside business hours.

    Of several windows, it is the one that holds `start_min`, or else the next.
    """
    if job.pinned_start_min is not None:
        return Window(job.pinned_start_min, job.pinned_start_min)
    if job.fixed_window:
        return job.fixed_window
    if job.windows:
        windows = start_windows(job, settings)
        return next((window for window in windows if start_min <= window.latest_min), windows[-1])
    opens, closes = settings.hours
    requested = time_to_cut_around(job, settings)
    if requested is not None:
        first = requested - (requested - opens) % settings.window_min
        return _cut_at(first, settings) if settings.hours.holds(requested) else None
    earliest, latest = job.window_start_min, job.window_end_min
    kinds = (AnyWindow, FromWindow) if latest is None else (ByWindow, Window)
    return kinds[earliest is not None](
        min(opens, DAY_MIN if latest is None else latest) if earliest is None else earliest,
        max(_last_start_before(closes), earliest or 0) if latest is None else latest,
    )


def window_to_promise(job: Job, settings: Settings) -> Window | None:
    """The one to fix when the job is promised. Of several, the customer accepts any, so none is fixed."""
    windows = start_windows(replace(job, pinned_start_min=None), settings)
    return windows[0] if len(windows) == 1 else None


def time_to_cut_around(job: Job, settings: Settings) -> int | None:
    """The time that picks the job's window, or None when the window width does not affect the job."""
    is_given = job.fixed_window or job.windows or (job.has_given_window and not settings.recut)
    if job.pinned_start_min is not None or is_given:
        return None
    return job.requested_start_min if job.window_start_min is None else job.window_start_min


def is_any_time(window: Window, settings: Settings) -> bool:
    """Whether it says no more than the date does."""
    return window.earliest_min <= settings.hours.start_min and window.told_end_min >= settings.hours.end_min


def _cut_at(first_min: int, settings: Settings) -> Window:
    end_min = min(first_min + settings.window_min, settings.hours.end_min)
    return CutWindow(first_min, _last_start_before(end_min))


def _last_start_before(minute: int) -> int:
    return (slots_up(minute) - 1) * SLOT_MIN
