"""The paper's own reading of a sweep: the best of the widths that were asked for. All of it is plain text."""

from mechsched.domain.clock import SLOT_MIN
from mechsched.planning.study.sweep_result import NEAR_BEST, RegionSweep
from mechsched.views.style import formats
from mechsched.views.style.formats import percent, points, window_phrase
from mechsched.views.week import wording


def comparison(region: RegionSweep) -> list[str]:
    """What stands beside the recommendation."""
    if wording.nothing_to_show(region.week) or not region.best:
        return []
    settings = region.week.settings
    widths = ", ".join(formats.width(width, settings) for width in region.utilization())
    best = (
        f"Of {widths}, the shortest within half a point of the highest utilization is "
        f"{formats.width(region.best_window(), settings)}, at {percent(region.best.utilization)}. That is the best "
        "window of the paper's Table 3."
    )
    return [best, *filter(None, (split_sentence(region), _near_tie(region)))]


def best_sentence(region: RegionSweep) -> str:
    week, best, width_min = region.week, region.best, region.best_window()
    where = wording.in_region(week)
    if empty := wording.nothing_to_show(week):
        return empty
    if best is None or width_min is None:
        return f"No window can be recommended{where}, because no run finished."
    name, trend = window_phrase(week.settings, width_min), wording.trend(week.original_utilization, best.utilization)
    tried, asked = len(region.utilization()), len(region.widths_min)
    missing = f" Only {tried} of {asked} widths finished." if tried < asked else ""
    if best.utilization - week.original_utilization < wording.NO_CHANGE:
        return f"There is no gain{where}: even with {name}, {trend}.{missing}"
    return f"Offer {name}{where}: {trend}.{missing}"


def split_sentence(region: RegionSweep) -> str | None:
    if region.split is None:
        return None
    from_moving, from_window = region.split
    sentence = f"Bringing jobs forward and rolling them over, at exact times, gives {points(from_moving)}."
    if region.best_window() == SLOT_MIN:
        return f"{sentence} No window adds more than half a point to that."
    if from_window <= NEAR_BEST:
        return f"{sentence} The window gives only {points(from_window)}, so exact times would do as well."
    return f"{sentence} The window adds {points(from_window)}."


def _near_tie(region: RegionSweep) -> str | None:
    by_width, advised, settings = region.utilization(), region.best_window(), region.week.settings
    highest = max(by_width, key=by_width.__getitem__, default=0)
    if advised is None or by_width[highest] - by_width[advised] < wording.NO_CHANGE:
        return None
    return (
        f"With {window_phrase(settings, highest)} utilization is {percent(by_width[highest])}. That is within half a "
        f"point, so {window_phrase(settings, advised)} count as best, because customers prefer short ones."
    )
