"""A tiny made-up desk, worked the way a dispatcher would."""

from dataclasses import replace

from mechsched.domain.clock import parse_clock
from mechsched.domain.dataset import Dataset
from mechsched.domain.records import Shift
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import publish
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
        return self.ledger.day(date, "", replace(self.settings, **settings), self.now_min if date == MONDAY else None)

    def plan(self, date=MONDAY, **settings):
        return plan_day(self.day(date, **settings))
