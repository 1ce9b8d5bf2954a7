"""Makes the jobs and the roster agree on their regions."""

from dataclasses import replace
from typing import TypeVar

from mechsched.domain.records import Job, Mechanic
from mechsched.domain.wording import counted, some
from mechsched.intake.cells.text import fold, nearest_spelling
from mechsched.intake.findings import Log, quoted

Record = TypeVar("Record", Job, Mechanic)


def settle_regions(jobs: list[Job], mechanics: list[Mechanic], log: Log) -> tuple[list[Job], list[Mechanic]]:
    """Spellings are brought into line. A region column in only one of the tables divides nothing."""
    of_jobs, of_crew = dict.fromkeys(job.region for job in jobs), dict.fromkeys(each.region for each in mechanics)
    first: dict[str, str] = {}
    spelling = {name: first.setdefault(fold(name), name) for name in (*of_crew, *of_jobs)}
    named = [name for name in first.values() if name]
    if len(named) == 1 and "" in spelling:
        log.note(f"Rows without a region were put in {quoted(named[0])}, the only one named.")
        spelling[""] = named[0]
    elif named and jobs and mechanics and not (any(of_jobs) and any(of_crew)):
        table = "jobs" if any(of_jobs) else "mechanics"
        log.warn(f"Only the {table} have regions ({some([*map(quoted, named)])}), so all are planned as one.")
        spelling = dict.fromkeys(spelling, "")
    jobs, mechanics = _respelt(jobs, spelling), _respelt(mechanics, spelling)
    staffed = {spelling[name] for name in of_crew}
    if mechanics and (unstaffed := sorted({spelling[name] for name in of_jobs} - staffed)):
        count = sum(job.region not in staffed for job in jobs)
        near = nearest_spelling(unstaffed[0], staffed)
        regions = some([quoted(name) if name else "(none given)" for name in unstaffed])
        hint = f" The nearest spelling is {quoted(near)}." if near else ""
        log.warn(f"No mechanic is in the region of {counted(count, 'job')}: {regions}.{hint}")
    return jobs, mechanics


def _respelt(records: list[Record], spelling: dict[str, str]) -> list[Record]:
    return [
        each if spelling[each.region] == each.region else replace(each, region=spelling[each.region])
        for each in records
    ]
