"""From format 1, which held only the files, to the records. What the desk had built on the files is kept."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from mechsched.intake import Carryover, review
from mechsched.planning.desk import changes
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.publishing import keeping
from mechsched.shop.data import Data, Files
from mechsched.shop.preview import first_records
from mechsched.store.workspace import Steps, Workspace


def migrated(old: Workspace) -> Workspace:
    """A published day had no settings of its own, and followed the saved ones. It now keeps those."""
    steps = Steps(*(keeping(steps, old.preferences.settings) for steps in (old.steps.own, old.steps.sample)))
    return replace(old, data=_with_records(old.data, old.steps.own), steps=steps)


def _with_records(data: Data, steps: Sequence[Step]) -> Data:
    """The files are read one last time, by the present rules."""
    data = _carried_over(data, steps)
    if data.in_use is None:
        return data
    reading = review(data.in_use.uploads, data.in_use.options).partial
    staged = None if data.staged == data.in_use else data.staged
    if staged and staged.uploads != data.in_use.uploads:
        staged = replace(staged, drop="staged")
    return replace(data, staged=staged, records=first_records(reading), rereading=tuple(map(str, reading.changes)))


def _carried_over(data: Data, steps: Sequence[Step]) -> Data:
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

    is_same = data.staged and (data.in_use.uploads == data.staged.uploads if data.in_use else steps)
    return replace(data, in_use=marked(data.in_use), staged=marked(data.staged) if is_same else data.staged)
