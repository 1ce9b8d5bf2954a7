"""What mechanics are handed, as the bytes of a file."""

from collections.abc import Iterator, Sequence

from mechsched.domain.plan import Schedule
from mechsched.domain.records import Visit
from mechsched.reports.crew import calendars, on_phone, printed
from mechsched.reports.crew.stops import RunSheet, run_sheets
from mechsched.reports.files import to_zip
from mechsched.reports.names import file_stem
from mechsched.views.day.visits import concerned_mechanics
from mechsched.views.day.wording import title
from mechsched.views.style.theme import DEFAULT_DISPLAY, Display


def crew_file(
    schedule: Schedule,
    suffix: str,
    display: Display = DEFAULT_DISPLAY,
    mechanic: str | None = None,
    earlier: Sequence[Visit] = (),
) -> bytes:
    """Run sheets (.pdf, .html) or a calendar (.ics), for one mechanic or all. A .zip has both for each mechanic."""
    if suffix == ".ics":
        return calendars.to_ics(schedule, display, mechanic, earlier)
    if suffix == ".zip":
        return to_zip(_own_files(schedule, display, mechanic, earlier))
    nobody = RunSheet("Nobody works on this day", title(schedule.day), (), (), "")
    sheets, name = run_sheets(schedule, display, mechanic) or [nobody], f"Run sheet · {title(schedule.day)}"
    return printed.to_pdf(sheets, name, display) if suffix == ".pdf" else on_phone.to_html(sheets, name)


def _own_files(
    schedule: Schedule, display: Display, mechanic: str | None, earlier: Sequence[Visit]
) -> Iterator[tuple[str, bytes]]:
    crew = [mechanic] if mechanic else concerned_mechanics(schedule, earlier)
    if not crew:
        yield f"{schedule.day.date}.pdf", crew_file(schedule, ".pdf", display)
    taken = set()
    for who in crew:
        stem = file_stem(schedule.day.date, who)
        while stem.casefold() in taken:
            stem += "_"
        taken.add(stem.casefold())
        for suffix in (".pdf", ".ics"):
            yield stem + suffix, crew_file(schedule, suffix, display, who, earlier)
