"""What the steps have recorded of one day of one region, beside its jobs and shifts."""

from dataclasses import dataclass, field, replace

from mechsched.domain.records import Job, Progress
from mechsched.planning.desk.changes import LimitRisk, Mark, Publish
from mechsched.planning.desk.progress import closed_call, records
from mechsched.planning.desk.publishing import Publication, Revision


@dataclass
class DayBook:
    publication: Publication | None = None
    unsent: list[Revision] = field(default_factory=list)
    """The publishings since the day's messages were last sent, in order."""
    risk_limit: LimitRisk | None = None
    marks: dict[str, Mark] = field(default_factory=dict)
    """The latest of each job."""
    starts: set[tuple[str, int]] = field(default_factory=set)
    """Every job and time that was marked as started."""
    calls: list[tuple[Job, Progress]] = field(default_factory=list)

    def publish(self, change: Publish) -> None:
        before, self.publication = self.publication, Publication.of(change, self.publication)
        self.unsent.append((before, self.publication))
        # The new plan has a new start for what had not started, and from there the clock takes over again.
        self.marks = {job: mark for job, mark in self.marks.items() if mark.stage != "not_started"}

    def mark(self, mark: Mark) -> None:
        self.marks[mark.job] = mark
        if mark.stage == "started":
            self.starts.add((mark.job, mark.at_min))
        if self.publication and mark.stage == "not_home":
            self.publication = replace(self.publication, missed=self.publication.missed | {mark.job})

    def release(self, job: Job, *, is_put_off: bool = False) -> None:
        if published := self.publication:
            owed = {other: window for other, window in published.owed.items() if other != job.id}
            self.publication = replace(published, owed=owed, put_off=published.put_off.union([job.id] * is_put_off))

    def close_call(self, job: Job) -> None:
        """As the job gives up its time. If nobody was home, the trip there still counts."""
        if job.id in self.marks and self.marks[job.id].stage == "not_home":
            self.calls.append(closed_call(job, records(self.marks.values(), self.starts)[job.id]))
            del self.marks[job.id]
