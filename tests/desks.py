"""A tiny made-up desk, worked the way a dispatcher would."""

from dataclasses import replace

from mechsched.domain.clock import parse_clock
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Shift
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.progress import mark
from mechsched.planning.desk.publishing import Publication, publish
from mechsched.views.desk.messages import messages, unsent_messages
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.builders import MONDAY, crew_day


class Desk:
    def __init__(self, jobs, crew, weekdays=(0,), **settings):
        day = crew_day(jobs, crew, **settings)
        shifts = tuple(Shift(who, weekday, span) for who, span in day.shifts for weekday in weekdays)
        self.ledger, self.settings, self.now_min = Ledger(Dataset(day.jobs, day.mechanics, shifts)), day.settings, None

    def at(self, now):
        self.now_min = parse_clock(now)
        return self

    def do(self, *changes):
        self.ledger = self.ledger.after(Step("", MONDAY, changes, self.now_min))
        return self

    def publish(self):
        return self.do(publish(self.plan()))

    def undo(self):
        self.ledger = Ledger(self.ledger.files, self.ledger.steps[:-1])
        return self

    def day(self, date=MONDAY, **settings):
        """Other settings are a what-if on a published day."""
        now_min = self.now_min if date == MONDAY else None
        return self.ledger.day(date, "", replace(self.settings, **settings), now_min, is_what_if=bool(settings))

    def mark(self, job, stage, at):
        self.now_min = max(self.now_min or 0, parse_clock(at))
        day = self.day()
        return self.do(mark(day, day.facts.get(job) or day.earlier_visit[job], stage, parse_clock(at)))

    def messages(self):
        """What the re-plan means to each person, without the greeting."""
        old, plan = self.ledger.publication(MONDAY, ""), self.plan()
        found = messages(self.ledger, plan.day, old, Publication.of(publish(plan), old), DEFAULT_DISPLAY)
        return dict(map(_gist, found))

    def unsent(self):
        return list(map(_gist, unsent_messages(self.ledger, self.day(), DEFAULT_DISPLAY)))

    def plan(self, date=MONDAY, **settings):
        return plan_day(self.day(date, **settings))


def _gist(message):
    return message.who, " ".join(line for line in message.text.splitlines()[1:] if not line.startswith(" "))
