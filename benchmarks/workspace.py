"""How long a workspace with a year of daily sheets takes to open, against one with a week.

Run `python -m benchmarks.workspace`. Each made-up day has a sheet of its own, numbered from 1, and a published plan
with some later steps. Times are processor time, and the least of several rounds that take the two in turn.
"""

import argparse
import datetime as dt
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from streamlit.testing.v1 import AppTest

from mechsched.domain.settings import Settings
from mechsched.intake import Upload
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Change, Publish, Resize, Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.planning.desk.publishing import publish
from mechsched.sample import app_folder
from mechsched.shop import uploading
from mechsched.shop.data import Data
from mechsched.shop.past import Past
from mechsched.store.folder import FIRST_ID, FOLDER_VARIABLE, WorkspaceFolder
from mechsched.store.workspace import Preferences, Steps, Workspace

LAST_DAY = dt.date(2027, 12, 31)
JOBS_A_DAY, MECHANICS, STEPS_A_DAY = 30, 8, 10
ZIPS = ("02108", "02139", "02458", "02155", "02130")
CREW = "Name,Home ZIP,Start,End\n" + "".join(f"Van {van},{ZIPS[van % 5]},08:00,18:00\n" for van in range(MECHANICS))
_COMMAND = "import sys; from mechsched.cli import main; sys.exit(main())"


def sheet(date: dt.date) -> Upload:
    """Other customers each day, at the same ZIPs and times, so that one plan serves all days."""
    rng, number = random.Random(1), date.toordinal()
    rows = [
        f'{row},{date},Customer {number}-{row},"{number} Street{row}, {rng.choice(ZIPS)}",555-01{row:02d},'
        f"{rng.choice((45, 60, 90))},{rng.randrange(8, 16):02d}:00\n"
        for row in range(1, JOBS_A_DAY + 1)
    ]
    head = "job,date,customer,address,phone,duration_min,requested_start\n"
    return Upload(f"{date}.csv", (head + "".join(rows)).encode())


def upload(data: Data, steps: tuple[Step, ...], *files: Upload) -> Data:
    staged, _ = uploading.dropped(data.on_page, uploading.read(data.on_page, data.records), files)
    data = replace(data, staged=staged)
    past = Past(Ledger(data.records.dataset, steps), dt.date.min)
    preview = uploading.foresee(data, uploading.read(staged, data.records), past)
    assert preview
    return uploading.taken_in(data, steps, preview)[0]


def workspace_of(days: int) -> Workspace:
    dates = [LAST_DAY - dt.timedelta(ago) for ago in reversed(range(days))]
    data = upload(Data(), (), sheet(dates[0]), Upload("crew.csv", CREW.encode()))
    first = publish(plan_day(data.records.dataset.day(dates[0], "", Settings())))
    steps: list[Step] = []
    for date in dates:
        data = data if date == dates[0] else upload(data, (), sheet(date))
        jobs = {entry.row: entry.job for entry in data.records.days[date]}
        told: Publish = replace(first, told=tuple((replace(one, job=jobs[one.job].id), at) for one, at in first.told))
        later = (Resize(job.id, job.duration_min) for job in list(jobs.values())[:STEPS_A_DAY])
        made: list[Change] = [told, *later, told]
        steps += [Step("", date, (change,)) for change in made]
    return Workspace(f"{days} days", data, Steps(tuple(steps)), Preferences(date=LAST_DAY))


def command_s(folder: WorkspaceFolder) -> float:
    """From a new process to the last day's plan."""
    before = os.times()
    arguments = ["plan", str(folder.file(FIRST_ID).path), "--date", str(LAST_DAY), "--json"]
    subprocess.run([sys.executable, "-c", _COMMAND, *arguments], check=True, capture_output=True)
    return sum(os.times()[2:4]) - sum(before[2:4])


def tab_s(folder: WorkspaceFolder) -> float:
    """From a new tab of a running dashboard to the board."""
    os.environ[FOLDER_VARIABLE] = str(folder.folder)
    began = time.process_time()
    app = AppTest.from_file(str(app_folder() / "app.py"), default_timeout=120).run()
    assert not app.exception
    assert not app.error
    return time.process_time() - began


def first_tab_s(folder: WorkspaceFolder) -> float:
    """From a new process to the board."""
    before = os.times()
    script = "import sys, pathlib, benchmarks.workspace as w; w.tab_s(w.WorkspaceFolder(pathlib.Path(sys.argv[1])))"
    subprocess.run([sys.executable, "-c", script, folder.folder], check=True, capture_output=True)
    return sum(os.times()[2:4]) - sum(before[2:4])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=3)
    rounds = parser.parse_args().rounds
    ways: dict[str, Callable[[WorkspaceFolder], float]] = {
        "First tab after a start": first_tab_s,
        "A further tab": tab_s,
        "mechsched plan": command_s,
    }
    with tempfile.TemporaryDirectory() as scratch:
        folders = [WorkspaceFolder(Path(scratch, str(days))) for days in (7, 365)]
        for folder in folders:
            folder.file(FIRST_ID).create(workspace_of(int(folder.folder.name)))
            tab_s(folder)
        print("| Opening | A week | A year | Ratio |\n|---|---|---|---|")
        for name, measure in ways.items():
            week, year = map(min, zip(*([*map(measure, folders)] for _ in range(rounds)), strict=True))
            print(f"| {name} | {week:.2f} s | {year:.2f} s | {year / week:.2f} |")
        print(f"The year's file has {folders[1].file(FIRST_ID).path.stat().st_size / 1e6:.1f} MB.")


if __name__ == "__main__":
    main()
