"""What is said about a sweep: the window to offer, and every reason to doubt it. All of it is plain text."""

from itertools import combinations

from mechsched.domain.clock import SLOT_MIN
from mechsched.domain.windows import time_to_cut_around
from mechsched.domain.wording import counted
from mechsched.planning.sweep import NEAR_BEST, RegionSweep, Sweep
from mechsched.planning.week import Week
from mechsched.views.day.wording import refusals_status, terms_sentence
from mechsched.views.map.basis import driven_rush_pace
from mechsched.views.style.formats import (
    Figure,
    format_duration,
    growth,
    percent,
    percents_apart,
    points,
    width,
    window_phrase,
)
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week import wording


def study_settings(week: Week, display: Display = DEFAULT_DISPLAY) -> str:
    """The settings that all of a sweep's runs share."""
    return terms_sentence(week, display).replace(window_phrase(week.settings), "windows as shown", 1)


def sweep_status(result: Sweep) -> tuple[str, bool]:
    """How far the result can be trusted, and whether that is all the way."""
    if missing := sum(len(region.failures) for region in result.regions):
        return f"{counted(missing, 'run')} missing", False
    return refusals_status(result.regions[0].week.settings, sum(region.undecided for region in result.regions))


def has_gain(region: RegionSweep) -> bool:
    return bool(region.best and region.best.utilization - region.week.original_utilization >= wording.NO_CHANGE)


def recommendation(region: RegionSweep) -> str:
    week, best, width_min = region.week, region.best, region.best_window()
    where = f" in {week.region}" if week.region else ""
    if empty := wording.nothing_to_show(week):
        return empty
    if best is None or width_min is None:
        return f"No window can be recommended{where}, because no run finished."
    name, trend = window_phrase(week.settings, width_min), wording.trend(week.original_utilization, best.utilization)
    tried, asked = len(region.utilization()), len(region.widths_min)
    missing = f" Only {tried} of {asked} widths finished." if tried < asked else ""
    if not has_gain(region):
        return f"There is no gain{where}: even with {name}, {trend}.{missing}"
    return f"Offer {name}{where}: {trend}.{missing}"


def overall_sentence(result: Sweep) -> str:
    """Of several regions."""
    gaining = [region for region in result.regions if has_gain(region)]
    if not gaining:
        return f"Windows raise utilization in none of the {len(result.regions)} regions."
    gains = sorted(region.best.utilization - region.week.original_utilization for region in gaining if region.best)
    by = " to ".join(dict.fromkeys(f"{100 * gain:.1f}" for gain in (gains[0], gains[-1])))
    where = f"{len(gaining)} of {len(result.regions)} regions"
    return f"Windows, with jobs brought forward, raise utilization in {where}, by {by} points."


def headline_figures(region: RegionSweep) -> list[Figure]:
    week, best = region.week, region.best
    planned, tried = best.utilization if best else None, counted(len(region.utilization()), "width")
    return [
        Figure(
            "Best window",
            width(region.best_window(), week.settings),
            f"of {tried} tried",
            "The shortest width within half a point of the highest utilization.",
        ),
        Figure("Utilization today", percent(week.original_utilization), "as booked", "The mean over the working days."),
        Figure(
            "With the best window",
            percent(planned),
            points(None if planned is None else planned - week.original_utilization),
            "The mean over the working days, with jobs brought forward.",
        ),
        Figure("Gain", growth(region.gain), f"{growth(region.mean_gain)} over all widths", "Relative to today."),
    ]


def split_sentence(region: RegionSweep) -> str | None:
    if region.split is None or wording.nothing_to_show(region.week):
        return None
    from_moving, from_window = region.split
    sentence = f"Bringing jobs forward and rolling them over, at exact times, gives {points(from_moving)}."
    if region.best_window() == SLOT_MIN:
        return f"{sentence} No window adds more than half a point to that."
    if from_window <= NEAR_BEST:
        return f"{sentence} The window gives only {points(from_window)}, so exact times would do as well."
    return f"{sentence} The window adds {points(from_window)}."


def doubts(region: RegionSweep) -> list[str]:
    """What a reader must know before acting on the recommendation, apart from the files' own gaps."""
    if wording.nothing_to_show(region.week):
        return []
    found = (_fixed_windows(region.week), _near_tie(region), _wider_is_worse(region), _undrivable(region))
    return [
        sentence for sentence in (*found, region.undecided and wording.undecided_note(region.undecided)) if sentence
    ]


def warnings(region: RegionSweep) -> list[str]:
    return [*wording.caveats(region.week), *doubts(region)]


def notes(region: RegionSweep, display: Display = DEFAULT_DISPLAY) -> list[str]:
    """All that goes with the recommendation."""
    return [*filter(None, (split_sentence(region), traffic_sentence(region, display))), *warnings(region)]


def traffic_sentence(region: RegionSweep, display: Display = DEFAULT_DISPLAY) -> str | None:
    """Whether the advice survives slower rush hours. None when none were tried."""
    settings, advised = region.week.settings, region.best_window()
    whole = (pace for pace in region.rush_paces if len(region.utilization(pace)) == len(region.widths_min))
    slower = [pace for pace in whole if pace > settings.rush_pace]
    if not slower or advised is None or wording.nothing_to_show(region.week):
        return None
    speed = {pace: display.speed(driven_rush_pace(region.week, pace)) for pace in slower}
    for pace in slower:
        by_width, better = region.utilization(pace), region.best_window(pace)
        if better and max(by_width.values()) - by_width[advised] > NEAR_BEST + 1e-12:
            return (
                f"The advice changes in worse traffic: at {speed[pace]} in rush hours, "
                f"{window_phrase(settings, better)} give {percent(by_width[better])} "
                f"against {percent(by_width[advised])}."
            )
    return (
        f"The advice survives worse traffic: down to {speed[slower[-1]]} in rush hours, no width beats "
        f"{window_phrase(settings, advised)} by more than half a point."
    )


def failures(region: RegionSweep, display: Display = DEFAULT_DISPLAY) -> list[str]:
    """A sentence for each reason, naming the runs that it cost."""
    settings = region.week.settings
    by_reason: dict[str, list[str]] = {}
    for run, failure in region.failures.items():
        name = window_phrase(settings, run.width_min)
        if run.rush_pace != settings.rush_pace:
            is_whole_row = all(region.failures.get(run._replace(width_min=at)) == failure for at in region.widths_min)
            speed = display.speed(driven_rush_pace(region.week, run.rush_pace))
            name = f"{'any width' if is_whole_row else name} at {speed}"
        by_reason.setdefault(failure.reason, []).append(name)
    where = f" in {region.week.region}" if region.week.region else ""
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


def _near_tie(region: RegionSweep) -> str | None:
    by_width, advised, settings = region.utilization(), region.best_window(), region.week.settings
    highest = max(by_width, key=by_width.__getitem__, default=0)
    if advised is None or by_width[highest] - by_width[advised] < wording.NO_CHANGE:
        return None
    return (
        f"With {window_phrase(settings, highest)} utilization is {percent(by_width[highest])}. That is within half a "
        f"point, so {window_phrase(settings, advised)} count as best, because customers prefer short ones."
    )


def _wider_is_worse(region: RegionSweep) -> str | None:
    by_width, settings = region.utilization(), region.week.settings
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
