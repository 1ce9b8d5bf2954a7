"""Where the files that lie beside the package in a checkout, and inside it in a wheel, are found."""

import csv
from collections.abc import Collection
from functools import cache
from pathlib import Path

from mechsched.domain.records import Job

_PACKAGE = Path(__file__).resolve().parent


def app_folder() -> Path:
    """The folder that holds app.py, pages, sample_data and .streamlit."""
    packaged = _PACKAGE / "_app"
    return packaged if packaged.is_dir() else _PACKAGE.parent


def sample_folder() -> Path:
    """Made-up jobs, mechanics and shifts on real ZIP codes."""
    return app_folder() / "sample_data"


def is_from_sample(jobs: Collection[Job]) -> bool:
    """Whether most of these are the sample's, wherever its files were copied to and whatever was changed since."""
    return 2 * sum((job.id, job.duration_min, job.place.zip) in _sample_jobs() for job in jobs) > len(jobs)


@cache
def _sample_jobs() -> set[tuple[str, int, str]]:
    with (sample_folder() / "jobs.csv").open(encoding="utf-8-sig", newline="") as file:
        return {(row["job"], int(row["duration_min"]), row["zip"]) for row in csv.DictReader(file)}
