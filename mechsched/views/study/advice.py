"""The window to offer, what it costs, how sure that is and what lasts. All of it is plain text."""

from collections.abc import Callable

from mechsched.domain.clock import DAY_MIN, SLOT_MIN
from mechsched.domain.wording import counted, some
from mechsched.planning.study.resampling import CONFIDENCE, Band
from mechsched.planning.study.sweep_result import RegionSweep, Sweep
from mechsched.planning.study.week import Week
from mechsched.planning.study.width_curve import Curve, Measure
from mechsched.sample import is_from_sample
from mechsched.views.day.wording import refusals_status, terms_sentence
from mechsched.views.style import formats
from mechsched.views.style.formats import Figure, percent, window_phrase
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display
from mechsched.views.week import wording

SAMPLE_NOTICE = "Made-up sample data."
BAND = f"{percent(CONFIDENCE, 0)} band"


def study_settings(week: Week, display: Display = DEFAULT_DISPLAY) -> str:
    """The settings that all of a sweep's runs share."""
    return noting_sample(week, terms_sentence(week, display)).replace(
        window_phrase(week.settings), "windows as shown", 1
    )


def noting_sample(week: Week, sentence: str) -> str:
    return f"{SAMPLE_NOTICE} {sentence}" if is_from_sample(week.jobs) else sentence


def sweep_status(result: Sweep) -> tuple[str, bool]:
    """How far the result can be trusted, and whether that is all the way."""
    if missing := sum(len(region.failures) + len(region.gaps) for region in result.regions):
        return f"{counted(missing, 'run')} missing", False
    undecided = sum(found.undecided for region in result.regions for found in region.curve.figures.values())
    return refusals_status(result.regions[0].week.settings, undecided)


def recommendation(region: RegionSweep) -> str:
    week, curve, chosen = region.week, region.curve, region.curve.recommended
    where = wording.in_region(week)
    if empty := wording.nothing_to_show(week):
        return empty
    if chosen is None:
        return f"No window can be recommended{where}, because the run with whole-day windows did not finish."
    found, won_min = curve.figures[chosen], curve.value("won_min", chosen)
    outcome = wording.trend(week.original_utilization, found.utilization)
    outcome += f", with {hours(found.borrowed_min)} borrowed from later days" * bool(found.borrowed_min)
    # The won hours are no part of the rise, so they stand in a sentence of their own.
    if won_min is not None and (won_min or found.borrowed_min):
        outcome = f"{_won(won_min)} against exact times. {formats.capital(outcome)}"
    if chosen == DAY_MIN:
        return f"No window tried{where} costs {_points(curve.tolerance)} or less. With the whole day: {outcome}."
    return f"Offer {window_phrase(week.settings, chosen)}{where}: {outcome}."


def answers(region: RegionSweep) -> list[Figure]:
    """A manager's three questions about the recommendation."""
    chosen = region.curve.recommended
    if chosen is None or wording.nothing_to_show(region.week):
        return []
    # When only the whole day is within the tolerance, the cheapest real window is the one to ask about.
    windows = [width for width in region.curve.figures if width < DAY_MIN]
    asked = min(windows, key=lambda width: _loss(region.curve, width), default=chosen) if chosen == DAY_MIN else chosen
    return [_cost(region, asked), _sureness(region, asked), _lasting(region.curve, chosen)]


def answer_sentences(region: RegionSweep) -> list[str]:
    return [f"{label}: {value}. {note}" for label, value, note, _ in answers(region)]


def overall_sentence(result: Sweep) -> str:
    """Of several regions."""
    advised = [one for one in result.regions if one.curve.recommended and not wording.nothing_to_show(one.week)]
    if not advised:
        return f"No window can be recommended in any of the {len(result.regions)} regions."
    picks = [(one.curve, one.curve.recommended or 0) for one in advised]
    ends = min(width for _, width in picks), max(width for _, width in picks)
    names = " to ".join(dict.fromkeys(formats.width(width, advised[0].week.settings) for width in ends))
    won_min = sum(curve.value("won_min", width) or 0 for curve, width in picks)
    borrowed_min = sum(curve.figures[width].borrowed_min for curve, width in picks)
    return (
        f"The window to offer, in {len(advised)} of {len(result.regions)} regions: {names}, "
        f"with {_won(won_min)} and {hours(borrowed_min)} borrowed from later days in all."
    )


def hours(minutes: float | None) -> str:
    return formats.DASH if minutes is None else f"{_number(minutes / 60)} h"


def band_text(band: Band | None, scale: float, unit: str = "") -> str:
    return f"{_number(scale * band.low)} to {_number(scale * band.high)} {unit}".rstrip() if band else ""


MEASURES: dict[str, tuple[Measure, Callable[[float | None], str], float, str]] = {
    "Utilization": ("utilization", percent, 100, "%"),
    "Cost": ("loss", lambda share: formats.points(share).lstrip("+"), 100, "pts"),
    "On time": ("on_time", percent, 100, "%"),
    "Won": ("won_min", hours, 1 / 60, "h"),
    "Borrowed": ("borrowed_min", hours, 1 / 60, "h"),
}
"""What is shown of each width, how its value is written, and the scale and the unit of its band."""


def _cost(region: RegionSweep, width_min: int) -> Figure:
    curve, loss = region.curve, _loss(region.curve, width_min)
    own, whole, name = curve.figures[width_min], curve.figures[DAY_MIN], window_phrase(region.week.settings, width_min)
    less_min = whole.job_min - own.job_min
    work = f", or {hours(less_min)} of work" if less_min > 0 and loss >= wording.NO_CHANGE else ""
    note = f"The utilization that {name} lose against the whole day{work}. The tolerance is {_points(curve.tolerance)}."
    if own.on_time is not None and whole.on_time is not None:
        note += f" {percent(own.on_time, 0)} of visits start on time, against {percent(whole.on_time, 0)}."
    help = "The utilization that is lost against whole-day windows, which promise no time at all."
    return Figure("What it costs", _points(loss) if loss >= wording.NO_CHANGE else "Nothing", note, help)


def _sureness(region: RegionSweep, width_min: int) -> Figure:
    curve, settings = region.curve, region.week.settings
    help = "The bookings of each day are drawn anew, with replacement and in a new order, and the week is run again."
    if (band := curve.band("loss", width_min)) is None:
        value, note = "Not measured", "With no resampled weeks, this rests on one week in one order of booking."
    else:
        is_sure = band.high <= curve.tolerance + 1e-12 or band.low > curve.tolerance
        value = "Fairly sure" if is_sure else "A close call"
        weeks = counted(len(curve.resamples), "resampled week")
        note = f"The cost's {BAND}, from {weeks}, is {band_text(band, 100, 'points')}"
        note += "." if is_sure else f", so it may be {'within' if curve.edge == 'beyond' else 'over'} the tolerance."
        if alike := [formats.width(width, settings) for width in curve.alike]:
            note += (
                f" {some(alike, len(alike))} cannot be told apart from {formats.width(curve.recommended, settings)}."
            )
    edges = {
        "narrowest": " It is the narrowest window tried: a narrower one may do too.",
        "widest": " It is the widest window tried, so the answer lies at the edge: try wider ones too.",
        "beyond": " The answer lies past the edge of the windows tried: try wider ones.",
        None: "",
    }
    return Figure("How sure", value, note + edges[curve.edge], help)


def _lasting(curve: Curve, width_min: int) -> Figure:
    won_min, borrowed_min = curve.value("won_min", width_min), curve.figures[width_min].borrowed_min
    spread = band_text(curve.band("won_min", width_min), 1 / 60, "h") if width_min > SLOT_MIN else ""
    note = "Booked work that fits with the window, and cannot be driven at exact times"
    note += f" (band: {spread})." if spread else "."
    if won_min and won_min > 0:
        note += " That gain comes back every week."
    if borrowed_min:
        rises = (curve.value("rise", width_min) or 0) >= wording.NO_CHANGE
        note += f" {'The rise above today is the' if rises else 'There are also'} {hours(borrowed_min)} borrowed, "
        note += "which last only while new bookings refill the later weeks."
    help = "Today's level counts every booking as done. Borrowed hours are those of jobs dated after the last day."
    return Figure("What lasts", "Not known" if won_min is None else _won(won_min), note, help)


def _loss(curve: Curve, width_min: int) -> float:
    return curve.value("loss", width_min) or 0.0


def _won(minutes: float) -> str:
    return f"{hours(abs(minutes))} {'lost' if minutes < 0 else 'won'}"


def _points(share: float) -> str:
    number = _number(100 * share)
    return f"{number} {'point' if number == '1' else 'points'}"


def _number(value: float) -> str:
    return f"{round(value, 1) + 0:,.1f}".removesuffix(".0").replace("-", "−")
