"""Every reason to doubt a sweep's recommendation. All of it is plain text."""

from dataclasses import replace
from itertools import combinations

from mechsched.domain.windows import time_to_cut_around
from mechsched.domain.wording import counted
from mechsched.planning.study.sweep_result import RegionSweep
from mechsched.planning.study.week import Week
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.study import best_window
from mechsched.views.style.formats import format_duration, percents_apart, window_phrase
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week import wording


def caveats(region: RegionSweep) -> list[str]:
    """Those that go wherever the recommendation goes."""
    if wording.nothing_to_show(region.week):
        return []
    undecided = sum(found.undecided for found in region.curve.figures.values())
    found = _fixed_windows(region.week), undecided and wording.undecided_note(undecided)
    return [*wording.caveats(region.week), *(sentence for sentence in found if sentence)]


def notes(region: RegionSweep, display: Display = DEFAULT_DISPLAY) -> list[str]:
    """Those for a reader who looks closer."""
    if wording.nothing_to_show(region.week):
        return []
    return list(filter(None, (traffic_sentence(region, display), _wider_is_worse(region), _undrivable(region))))


def all_notes(region: RegionSweep) -> list[str]:
    """For a reader with no page: the paper's reading, every doubt, and the missing runs that only the curve needs."""
    gaps = failures(replace(region, failures={}))
    return [*best_window.comparison(region), *notes(region), *caveats(region), *gaps]


def traffic_sentence(region: RegionSweep, display: Display = DEFAULT_DISPLAY) -> str | None:
    """Whether the advice survives slower rush hours. None when none were tried."""
    settings, own, advised = region.week.settings, region.curve, region.curve.recommended
    whole = {pace: curve for pace, curve in region.curves.items() if curve.figures.keys() >= own.figures.keys()}
    slower = sorted(pace for pace in whole if pace > settings.rush_pace)
    if not slower or advised is None:
        return None
    name = window_phrase(settings, advised)
    speed = {pace: display.speed(driven_rush_pace(region.week, pace)) for pace in slower}
    for pace in slower:
        if (loss := whole[pace].value("loss", advised) or 0) > own.tolerance + 1e-12:
            return (
                f"The advice changes in worse traffic: at {speed[pace]} in rush hours, {name} cost "
                f"{100 * loss:.1f} points, and {window_phrase(settings, whole[pace].recommended)} are the narrowest "
                "within the tolerance."
            )
    return (
        f"The advice survives worse traffic: down to {speed[slower[-1]]} in rush hours, {name} stay within "
        "the tolerance."
    )


def failures(region: RegionSweep, display: Display = DEFAULT_DISPLAY, *, with_gaps: bool = True) -> list[str]:
    """A sentence for each reason, naming the runs that it cost."""
    settings = region.week.settings
    by_reason: dict[str, list[str]] = {}
    failed = {**region.failures, **(region.gaps if with_gaps else {})}
    for run, failure in failed.items():
        name = window_phrase(settings, run.width_min)
        if run.rush_pace != settings.rush_pace:
            is_whole_row = all(failed.get(run._replace(width_min=at)) == failure for at in region.widths_min)
            speed = display.speed(driven_rush_pace(region.week, run.rush_pace))
            name = f"{'any width' if is_whole_row else name} at {speed}"
        by_reason.setdefault(failure.reason, []).append(name)
    for failure in region.resample_failures if with_gaps else ():
        by_reason.setdefault(failure.reason, []).append("some resampled weeks")
    where = wording.in_region(region.week)
    return [f"No result{where} for {', '.join(dict.fromkeys(names))}. {reason}" for reason, names in by_reason.items()]


def _fixed_windows(week: Week) -> str | None:
    jobs = week.input_jobs
    fixed = sum(time_to_cut_around(job, week.settings) is None for job in jobs)
    if fixed * 10 <= len(jobs):
        return None
    return (
        f"The width does not affect {fixed:,} of {counted(len(jobs), 'job')}, which have a window of their own, a "
        "pinned start or no requested time. Windows from the file can be re-cut."
    )


def _wider_is_worse(region: RegionSweep) -> str | None:
    settings = region.week.settings
    by_width = {width: found.utilization for width, found in region.curve.figures.items()}
    pairs = combinations(by_width, 2)
    narrow, wide = max(pairs, key=lambda pair: by_width[pair[0]] - by_width[pair[1]], default=(0, 0))
    if not narrow or by_width[narrow] - by_width[wide] < 1e-4:
        return None
    better, worse = percents_apart(by_width[narrow], by_width[wide])
    cause = "the windows' edges move, and " if wide % narrow else ""
    return (
        f"A wider window does worse here: {window_phrase(settings, wide)} give {worse}, and "
        f"{window_phrase(settings, narrow)} {better}. That can happen because {cause}"
        "a long early booking gets in and blocks later ones."
    )


def _undrivable(region: RegionSweep) -> str | None:
    if not (region.exact and (lost_min := region.exact.undrivable_min)):
        return None
    return (
        f"The original bookings could not all have been driven: at their exact times, with these speeds and shifts, "
        f"{format_duration(lost_min)} of {format_duration(region.week.original_min)} fit no plan. "
        "Today's level counts them all the same, which makes the gain look smaller."
    )
