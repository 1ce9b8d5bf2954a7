"""Problem (P) as a file for any other solver."""

import tempfile
from pathlib import Path
from typing import Literal

from mechsched.domain.day import Day
from mechsched.domain.errors import InputError
from mechsched.domain.workday.paper_day import as_in_the_paper
from mechsched.engines.paper.model import problem_p
from mechsched.engines.paper.parameters import Parameters, refuse_if_too_large


def export_model(day: Day, kind: Literal["lp", "mps"]) -> bytes:
    """The model for the most job minutes. Comments at its top say which job and mechanic each number means."""
    day = as_in_the_paper(day)
    refuse_if_too_large(day)
    given = Parameters(day)
    if not given.job:
        raise InputError(f"No job can be planned on {day.date}, so there is no model to write.")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model.{kind}")
        problem_p(given, given.job).write(str(path), io_options={"symbolic_solver_labels": True})
        text = path.read_bytes()
    key = [
        f"Problem (P) for {day.date}. job(j)_y(m_s) is 1 when mechanic m starts job j in slot s. Slot 28 is 07:00.",
        *(f"job {j}: {job.id!a:.200}" for j, job in given.job.items()),
        *(f"mechanic {m}: {mechanic.id!a:.200}" for m, mechanic in given.mechanic.items()),
    ]
    comment = "\\" if kind == "lp" else "*"
    return "".join(f"{comment} {line}\n" for line in key).encode("ascii") + text
