"""Files that were stored before the rules of reading changed, and what the desk had built on them."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from mechsched.intake import Carryover
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Step
from mechsched.store.workspace import Data, Files


def carried_over(data: Data, steps: Sequence[Step]) -> Data:
    """The same data, marked so that reading keeps every job and mechanic that was published, promised or pinned."""
    dates: dict[str, dt.date] = {}
    mechanics: set[str] = set()
    for step in steps:
        for change in step.changes:
            if isinstance(change, changes.Publish):
                dates = {visit.job: step.date for visit, _ in change.told} | dates
                mechanics.update(visit.mechanic for visit, _ in change.told)
            elif isinstance(change, changes.Promise | changes.Pin | changes.Move):
                dates.setdefault(change.job, step.date)
    carryover = Carryover(tuple(sorted(dates.items())), tuple(sorted(mechanics)))

    def marked(files: Files | None) -> Files | None:
        return files and replace(files, options=replace(files.options, carryover=carryover))

    is_same = data.in_use and data.staged and data.in_use.uploads == data.staged.uploads
    return replace(data, in_use=marked(data.in_use), staged=marked(data.staged) if is_same else data.staged)
