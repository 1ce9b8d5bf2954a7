"""What a job counts for under each aim."""

from mechsched.domain.records import Job
from mechsched.domain.settings import Settings

SCORE_TOLERANCE = 0.01
"""A plan this close to the bound is the best."""


def job_value(job: Job, settings: Settings) -> float:
    return job.duration_min / 60 * settings.hourly_rate if job.value is None else job.value


def job_score(job: Job, settings: Settings) -> float:
    """Under the profit aim, the costs of getting there come off this."""
    return {"minutes": job.duration_min, "jobs": 1}.get(settings.aim) or job_value(job, settings)
