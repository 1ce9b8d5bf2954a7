"""A setting's value in a reader's words and units."""

from mechsched.domain.settings import SETTINGS, Settings
from mechsched.domain.settings.kinds import BreakTimes, Choice, Hours, Number, SeveralHours, Switch
from mechsched.views.style.formats import format_duration, money, percent, window_phrase
from mechsched.views.style.theme import Display

_ALWAYS_NAMED = "first_come", "window_min", "pace", "rush_pace", "rush", "hours", "road_factor", "time_limit_s"


def is_in_force(name: str, settings: Settings) -> bool:
    """Whether a report has to name it: it shapes every plan, it was changed, or a rule that is on depends on it."""
    setting = SETTINGS[name]
    is_needed = {
        "Aim": settings.aim == "profit",
        "Being on time": settings.max_risk is not None,
        "Working day": name == "break_window" and bool(settings.break_min),
    }
    return name in _ALWAYS_NAMED or getattr(settings, name) != setting.default or is_needed.get(setting.group, False)


def setting_value(name: str, settings: Settings, display: Display) -> str:
    value = getattr(settings, name)
    match kind := SETTINGS[name].kind:
        case _ if name == "window_min":
            return window_phrase(settings).capitalize()
        case Switch():
            return kind.on if value else kind.off
        case Choice():
            return kind.labels[value]
        case Number():
            return kind.unset if value is None else _number(value, kind.unit, display)
        case Hours():
            return display.span(*value)
        case SeveralHours():
            return display.spans(value) or "None"
        case BreakTimes() if value.is_relative:
            return f"{value.earliest_min / 60:g} to {value.latest_min / 60:g} hours into the day"
        case BreakTimes():
            return display.span(value.earliest_min, value.latest_min)
    return kind.typed(value)


def _number(value: float, unit: str, display: Display) -> str:
    match unit:
        case "min/mi":
            return f"{display.speed(value)} ({display.pace(value)})"
        case "min":
            return format_duration(value)
        case "$":
            return money(value, cents=bool(value % 1))
        case "share":
            return percent(value, 0 if round(100.0 * value, 6).is_integer() else 1)
    return {"×": f"× {value:g}", "s": f"{value:g} s"}.get(unit, f"{value:g}")
