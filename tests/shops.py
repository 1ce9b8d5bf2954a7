"""A made-up shop that hands in sheets and runs its days, as the Data tab and the board would."""

import datetime as dt
from dataclasses import replace

from mechsched.domain.settings import Settings
from mechsched.intake import Upload
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import publish
from mechsched.shop import uploading
from mechsched.shop.data import Data
from mechsched.shop.past import Past
from mechsched.shop.preview import Choices
from mechsched.store.workspace import Steps, Workspace

WED, THU, FRI = (dt.date(2027, 3, day) for day in (3, 4, 5))
CREW = "Name,Home ZIP,Start,End\nAna,02139,08:00,17:00\nBen,02108,08:00,17:00\n"
HEAD = "job,date,customer,address,duration_min,requested_start\n"
ADA, BOB, CY = '"1 Elm St, 02139"', '"2 Oak St, 02108"', '"3 Ash St, 02210"'
WEDNESDAY = f"{HEAD}1,{WED},Ada,{ADA},60,08:00\n2,{WED},Bob,{BOB},60,13:00\n3,{WED},Cy,{CY},60,15:00\n"


class Shop:
    def __init__(self, **files):
        self.data, self.steps, self.today, self.now_min = Data(), (), WED - dt.timedelta(1), None
        if files:
            self.upload(**files)

    @property
    def ledger(self):
        return Ledger(self.data.records.dataset, self.steps)

    @property
    def past(self):
        return Past(self.ledger, self.today, lambda date: self.now_min if date == self.today else None)

    @property
    def jobs(self):
        return self.past.jobs

    @property
    def workspace(self):
        return Workspace("Made-up shop", self.data, Steps(self.steps))

    def review(self):
        return uploading.read(self.data.on_page, self.data.records)

    def drop(self, **files):
        uploads = [
            Upload(name.replace("_", ".") if "_" in name else f"{name}.csv", text.encode())
            for name, text in files.items()
        ]
        staged, faults = uploading.dropped(self.data.on_page, self.review(), uploads)
        assert not faults
        self.data = replace(self.data, staged=staged)
        return self

    def answer(self, **options):
        files = self.data.on_page
        self.data = replace(self.data, staged=replace(files, options=replace(files.options, **options)))
        return self

    def preview(self, **choices):
        found = self.review()
        assert found.reading, (found.faults, found.missing)
        return uploading.foresee(self.data, found, self.past, Choices(**choices))

    def take(self, **choices):
        preview = self.preview(**choices)
        self.data, self.steps = uploading.taken_in(self.data, self.steps, preview)
        return preview

    def upload(self, **files):
        return self.drop(**files).take()

    def edit(self, records):
        self.data = uploading.edited(self.data, records, "an edit")

    def undo(self):
        self.data, self.steps = uploading.undone(self.data, self.steps, self.past)

    def do(self, date, *changes):
        self.steps = (*self.steps, Step("", date, changes))

    def plan(self, date):
        return plan_day(self.ledger.day(date, "", Settings()))

    def publish(self, date):
        plan = self.plan(date)
        self.do(date, publish(plan))
        return plan
