"""Keeps what the desk had built on files that an earlier release read by looser rules."""

from collections.abc import Collection
from dataclasses import replace

from mechsched.intake.findings import Log, all_quoted
from mechsched.intake.options import Carryover
from mechsched.intake.records.jobs import Jobs
from mechsched.intake.records.mechanics import Crew

_LOST = "but their rows are now left out or refused"
_FOLLOW = {"follow": "Follow the files"}


def keep_jobs(carryover: Carryover, jobs: Jobs, log: Log) -> None:
    dates, present = dict(carryover.jobs), {job.id for job in jobs.kept}
    lost = {job.id: replace(job, date=dates[job.id]) for job in reversed(jobs.set_aside) if job.id not in present}
    if _stay(lost, f"These jobs were published or promised, {_LOST}", "They were kept.", "jobs", log):
        jobs.kept += lost.values()
    moved = {job.id for job in jobs.kept if dates.get(job.id, job.date) != job.date}
    finding = "These jobs were published or promised for another day than the files now give"
    if _stay(moved, finding, "They were kept on that day.", "dates", log):
        jobs.kept = [replace(job, date=dates[job.id]) if job.id in moved else job for job in jobs.kept]
    jobs.dates.update(dates.values())


def keep_mechanics(carryover: Carryover, crew: Crew, log: Log) -> None:
    """They keep their row on the board, without shifts, so that their visits can be seen and given to others."""
    wanted = set(carryover.mechanics) - {mechanic.id for mechanic in crew.kept}
    lost = {mechanic.id: mechanic for mechanic in crew.set_aside if mechanic.id in wanted}
    finding = f"These mechanics have published visits, {_LOST}"
    if _stay(lost, finding, "They stay on the roster, without shifts.", "crew", log):
        crew.kept += lost.values()


def _stay(ids: Collection[str], finding: str, meanwhile: str, what: str, log: Log) -> bool:
    """Whether there are any, and the user has not said to follow the files."""
    finding = f"{finding}: {all_quoted(sorted(ids), 20)}."
    return bool(ids) and not log.ask(finding, meanwhile, _FOLLOW, about=f"carried {what}", revised=True)
