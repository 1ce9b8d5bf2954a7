"""One mechanic's day, in the words of their run sheet and their calendar. All of it is plain text."""

from dataclasses import dataclass

from mechsched.domain import contacts
from mechsched.domain.plan import Schedule
from mechsched.domain.records import Job, Visit
from mechsched.domain.windows import is_any_time
from mechsched.geo import zips
from mechsched.planning.desk.publishing import told_window
from mechsched.views.day.between import way_to
from mechsched.views.day.directions import is_rough, navigation_link
from mechsched.views.day.visits import Flag, visit_flags, working_mechanics
from mechsched.views.day.wording import title
from mechsched.views.style.formats import Figure, format_duration, heading_of, joined
from mechsched.views.style.theme import Display


@dataclass(frozen=True)
class Stop:
    number: int
    visit: Visit
    job: Job
    time: str
    promised: str
    drive: str
    """The one that leads here, with the break if that comes on the way. It may be empty."""
    marks: tuple[str, ...]
    details: tuple[tuple[str, str], ...]
    address: str
    link: str


@dataclass(frozen=True)
class RunSheet:
    mechanic: str
    subtitle: str
    figures: tuple[Figure, ...]
    stops: tuple[Stop, ...]
    ending: str


def run_sheets(schedule: Schedule, display: Display, mechanic: str | None = None) -> list[RunSheet]:
    """For one mechanic, or for all who work."""
    marks = {
        job: tuple(f"{flag.sign} {note}" for flag, note in notes if flag not in (Flag.RISK, Flag.PROMISE))
        for job, notes in visit_flags(schedule, display).items()
    }
    crew = working_mechanics(schedule) if mechanic is None else [mechanic]
    return [_run_sheet(Schedule(schedule.day, schedule.routes.get(who, ())), who, marks, display) for who in crew]


def _run_sheet(own: Schedule, mechanic: str, marks: dict[str, tuple[str, ...]], display: Display) -> RunSheet:
    day = own.day
    shifts = display.spans(day.free_spans.get(mechanic, ()))
    subtitle = f"{title(day)} · " + (f"On shift {shifts}" if shifts else "Not on shift")
    if not own.visits:
        return RunSheet(mechanic, subtitle, (), (), "No jobs are planned for you on this day.")
    subtitle += f" · Break {display.span(*own.breaks[mechanic])}" if own.breaks else ""
    stops = tuple(_stop(number, own, visit, marks[visit.job], display) for number, visit in enumerate(own.visits, 1))
    hours = display.span(own.visits[0].start_min, day.end_min(own.visits[-1]))
    figures = (
        Figure("Jobs", str(len(stops)), hours, "From the first start to the last end."),
        Figure("Job time", format_duration(own.job_min), "as booked", "The durations of the jobs, added up."),
        Figure("Driving", format_duration(own.road_min), display.distance(own.miles), "Base trips included."),
    )
    return RunSheet(mechanic, subtitle, figures, stops, way_to(own, mechanic, None, display))


def _stop(number: int, own: Schedule, visit: Visit, marks: tuple[str, ...], display: Display) -> Stop:
    day, job = own.day, own.day.job[visit.job]
    window, address = told_window(day, visit), contacts.address(job)
    promised = f"Promised {'for ' * window.is_exact}{display.window(window)}"
    if is_any_time(window, day.settings):
        promised = "No time was promised"
    place = joined(" ", job.place.zip, job.place.zip and zips.town(job.place.zip))
    if is_rough(job) and not address:
        place += " (the link leads only to its centre)"
    facts = (("ZIP", place), ("Skills", ", ".join(sorted(job.skills))), ("Duration", format_duration(job.duration_min)))
    details = tuple((heading_of(heading), text) for heading, text in (*job.extras, *facts) if text)
    drive = way_to(own, visit.mechanic, visit, display)
    time = f"{display.clock(visit.start_min)}–{display.clock(day.end_min(visit))}"
    return Stop(number, visit, job, time, promised, drive, marks, details, address, navigation_link(job))
