"""Every setting behind a result, with what it means, for a reader who has never seen the controls."""

import pandas as pd

from mechsched.domain.settings import Settings
from mechsched.views.style.formats import window_phrase
from mechsched.views.style.theme import Display


def settings_sheet(settings: Settings, display: Display, windows: str = "") -> pd.DataFrame:
    """`windows` stands in for the width, where several were tried."""
    way = (
        ("First come, first served", "Bookings are accepted in order, and an accepted one is never dropped.")
        if settings.first_come
        else ("Best day", "The plan with the most job minutes, and then the least driving.")
    )
    rush = display.spans(settings.rush) or "None"
    speed, rush_speed = (f"{display.speed(at)} ({display.pace(at)})" for at in (settings.pace, settings.rush_pace))
    given = "are cut to this width too" if settings.recut else "are kept as given"
    trips = "Ignored" if settings.ignore_commute else "Counted"
    rows = [
        ("Way of planning", *way),
        (
            "Windows",
            windows or window_phrase(settings).capitalize(),
            f"When a job may start. Those in the files {given}.",
        ),
        ("Business hours", display.span(*settings.hours), "Shifts count only inside these hours."),
        ("Regular speed", speed, "For drives outside rush hours, and for the trips from and to the bases."),
        ("Rush-hour speed", rush_speed, "For a drive after a job whose last quarter hour is in rush hours."),
        ("Rush hours", rush, "Each includes its start and excludes its end."),
        ("Road factor", f"× {settings.road_factor:g}", "Turns straight lines into roads, where no distance is given."),
        ("Base trips", trips, "Whether they weigh in the choice of routes. They take no shift time."),
        (
            "Engine",
            f"{settings.engine.capitalize()}, {settings.time_limit_s:g} s",
            "The planner, and its time for a day.",
        ),
    ]
    return pd.DataFrame(rows, columns=["Setting", "Value", "Meaning"])
