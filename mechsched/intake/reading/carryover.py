"""Keeps what the desk had built on files that an earlier release read by looser rules."""

from dataclasses import replace

from mechsched.intake.findings import Log, all_quoted
from mechsched.intake.options import Carryover
from mechsched.intake.records.jobs import Jobs
from mechsched.intake.records.mechanics import Crew

_FOLLOW = {"follow": "Follow the files"}


def keep_jobs(carryover: Carryover, jobs: Jobs, log: Log) -> None:
    dates, present = dict(carryover.jobs), {job.id for job in jobs.kept}
    lost = {job.id: replace(job, date=dates[job.id]) for job in reversed(jobs.set_aside) if job.id not in present}
    finding = (
        "These jobs were published or promised, but their rows are now "
        f"left out or refused: {all_quoted(sorted(lost), 20)}."
    )
    if lost and not log.ask(finding, "They were kept.", _FOLLOW, about="carried jobs", revised=True):
        jobs.kept += lost.values()
    moved = {job.id for job in jobs.kept if dates.get(job.id, job.date) != job.date}
    finding = (
        "These jobs were published or promised for another day than the "
        f"files now give: {all_quoted(sorted(moved), 20)}."
    )
    if moved and not log.ask(finding, "They were kept on that day.", _FOLLOW, about="carried dates", revised=True):
        jobs.kept = [replace(job, date=dates[job.id]) if job.id in moved else job for job in jobs.kept]
    jobs.dates.update(dates.values())


def keep_mechanics(carryover: Carryover, crew: Crew, log: Log) -> None:
    """They keep their row on the board, without shifts, so that their visits can be seen and given to others."""
    wanted = set(carryover.mechanics) - {mechanic.id for mechanic in crew.kept}
    lost = {mechanic.id: mechanic for mechanic in crew.set_aside if mechanic.id in wanted}
    finding = (
        "These mechanics have published visits, but their rows are now "
        f"left out or refused: {all_quoted(sorted(lost), 20)}."
    )
    if lost and not log.ask(
        finding, "They stay on the roster, without shifts.", _FOLLOW, about="carried crew", revised=True
    ):
        crew.kept += lost.values()
