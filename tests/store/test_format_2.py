import json
import shutil
import subprocess
import sys
from dataclasses import fields, replace
from pathlib import Path

import pytest

import mechsched
from mechsched.cli import main
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic
from mechsched.domain.settings import Settings
from mechsched.intake.reading import pipeline
from mechsched.planning.desk.changes import Cancel
from mechsched.store.file import WorkspaceFile, attachments_in, from_bytes, to_bytes
from mechsched.store.forms.fields import JOB, MECHANIC, PLACE, SHIFT
from mechsched.store.session import Session
from mechsched.store.workspace import Preferences, Workspace
from tests.shops import ADA, CREW, HEAD, THU, WED, WEDNESDAY, Shop
from tests.store.example_2 import FULL_JOB, FULL_MECHANIC, FULL_SHIFT, HOUSE, two_days

HERE = Path(__file__).parent
FULL = (PLACE, HOUSE), (JOB, FULL_JOB), (MECHANIC, FULL_MECHANIC), (SHIFT, FULL_SHIFT)


def saved(tmp_path, workspace):
    file = WorkspaceFile(tmp_path / "shop.mechsched")
    file.create(workspace)
    return file


@pytest.mark.parametrize(("form", "full"), FULL, ids=[form.kind.__name__ for form, _ in FULL])
def test_every_field_of_a_record_is_stored(form, full):
    assert list(form.fields) == [each.name for each in fields(form.kind)]
    assert repr(form.read(json.loads(json.dumps(form.write(full))))).count("CutWindow") == (form is JOB)
    assert form.read(json.loads(json.dumps(form.write(full)))) == full


def test_a_default_is_left_out_and_an_absent_key_is_the_default():
    assert (MECHANIC.write(Mechanic("M")), MECHANIC.read({"id": "M"})) == ({"id": "M"}, Mechanic("M"))


def test_a_workspace_saved_in_format_2_opens_without_reading_a_file(monkeypatch):
    monkeypatch.setattr(pipeline, "assemble", None)
    content = (HERE / "version-2.mechsched").read_bytes()
    shop, workspace = Shop(), from_bytes(content, "export")
    shop.data, shop.steps = workspace.data, workspace.steps.own
    assert {id: (job.date, job.duration_min) for id, job in shop.jobs.items()} == {
        "1": (WED, 60),
        "2": (WED, 60),
        "3": (THU, 60),
        "4": (THU, 20),
    }
    assert {(visit.job, visit.mechanic) for visit in shop.plan(THU).visits} == {("3", "Ana"), ("4", "Ana")}
    assert (shop.data.records.roads.given_min, attachments_in(content, "export")["note"]) == ({("1", "2"): 9}, b"kept")
    shop.undo()
    assert "4" not in shop.jobs


def test_each_change_reaches_the_disk_and_what_nothing_refers_to_leaves_it(tmp_path):
    shop = two_days()
    tab = Session("shop", file := saved(tmp_path, Workspace("Made-up shop")), Workspace(""))

    def save():
        assert tab.change(data=shop.data, steps=shop.workspace.steps)
        assert file.load().workspace == shop.workspace

    save()
    shop.drop(other=f"{HEAD}1,{THU},Zachary,{ADA},30,\n").take(replaces=True)
    save()
    shop.undo()
    save()
    assert b"Zachary" not in file.path.read_bytes()


def test_an_upload_that_rests_on_steps_which_another_tab_has_changed_is_turned_down(tmp_path):
    shop = Shop(wednesday=WEDNESDAY, crew=CREW)
    file = saved(tmp_path, shop.workspace)
    first, second = (Session("shop", file, Workspace("")) for _ in range(2))
    shop.do(WED, Cancel("1"))
    first.change(steps=shop.workspace.steps)
    shop.upload(later=WEDNESDAY.replace(",60,", ",45,"))
    assert not second.change(data=shop.data)


def test_named_documents_are_shared_exported_and_kept_while_the_file_is_away(tmp_path):
    file = saved(tmp_path, Workspace("Shop"))
    first, second = (Session("shop", file, Workspace("")) for _ in range(2))
    first.put("day/1", b"one")
    first.put("pins", b"")
    assert (second.get("day/1"), second.get("none"), second.is_behind()) == (b"one", None, False)
    assert second.attachments() == {"day/1": b"one", "pins": b""}
    file.path.rename(tmp_path / "away")
    first.put("day/1", None)
    first.put("day/2", b"two")
    assert (bool(first.problem), first.get("day/2")) == (True, b"two")
    (tmp_path / "away").rename(file.path)
    first.catch_up()
    exported = to_bytes(second.workspace, second.attachments())
    assert (first.problem, attachments_in(exported, "export")) == ("", {"day/2": b"two", "pins": b""})


@pytest.mark.parametrize("name", ["version-1", "version-1-misread"])
def test_the_dashboard_migrates_format_1_whole_and_a_script_only_reads_it(tmp_path, name):
    file = WorkspaceFile(Path(shutil.copy(HERE / f"{name}.mechsched", tmp_path)))
    before, workspace = file.path.read_bytes(), file.load().workspace
    assert mechsched.load(file.path).dates
    assert file.path.read_bytes() == before
    assert Session(name, file, Workspace("")).workspace == workspace
    assert (file.path.read_bytes()[63], list(tmp_path.iterdir())) == (2, [file.path])


KILLED = """
import os, sys
from pathlib import Path
from mechsched.store.file import WorkspaceFile

def die_halfway(handle):
    os.ftruncate(handle, 5000)
    os._exit(9)

os.fsync = die_halfway
WorkspaceFile(Path(sys.argv[1])).upgrade()
"""


def test_a_migration_that_is_killed_halfway_leaves_the_old_file_as_it_was(tmp_path):
    file = WorkspaceFile(Path(shutil.copy(HERE / "version-1.mechsched", tmp_path)))
    before, workspace = file.path.read_bytes(), file.load().workspace
    assert subprocess.run([sys.executable, "-c", KILLED, file.path], check=False).returncode == 9
    assert (file.path.read_bytes(), len(list(tmp_path.iterdir()))) == (before, 2)
    assert Session("one", file, Workspace("")).workspace == workspace
    assert list(tmp_path.iterdir()) == [file.path]


@pytest.fixture
def live(tmp_path):
    shop = two_days()
    return saved(tmp_path, replace(shop.workspace, preferences=Preferences(Settings(window_min=60)))).path, shop


def test_a_command_reports_on_the_published_plan_and_takes_the_saved_settings(live, capsys):
    path, shop = live
    before = path.read_bytes()

    def run(*arguments):
        assert main([arguments[0], str(path), *arguments[1:], "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    told = {(visit.job, visit.mechanic) for visit in shop.ledger.publication(WED, "").visits if visit.job != "3"}
    assert {(visit["job"], visit["mechanic"]) for visit in run("plan")["visits"]} == told
    caller = "offer", "--date", str(THU), "--duration", "30", "--zip", "02139"
    assert [len(run(*caller, *more)["windows"]) for more in ((), ("--window", "120"))] == [14, 7]
    assert [len(day["visits"]) for day in run("schedule", "--days", "2")["days"]] == [2, 2]
    assert run("simulate", "--days", "1")["days"][0]["due_min"] == 120  # The third job was moved at the board.
    assert path.read_bytes() == before


def test_a_script_takes_the_saved_settings_unless_it_gives_its_own(tmp_path):
    # Both ask for 08:00 and there is one mechanic, so exact times leave room for one.
    sheet = f"{HEAD}1,{WED},Ada,{ADA},60,08:00\n2,{WED},Bob,{ADA},30,08:00\n"
    workspace = Shop(wednesday=sheet, crew=CREW.split("Ben")[0]).workspace
    data = mechsched.load(saved(tmp_path, replace(workspace, preferences=Preferences(Settings(window_min=15)))).path)
    assert [mechsched.plan(data, **given).job_min for given in ({}, {"window_min": 120})] == [60, 90]


def test_a_saved_switch_holds_until_a_script_or_a_command_turns_it_off(tmp_path, capsys):
    # Both ask for 08:00 and only one fits. First come takes the short one, which was booked first.
    sheet = f"{HEAD}1,{WED},Ada,{ADA},30,08:00\n2,{WED},Bob,{ADA},60,08:00\n"
    workspace = Shop(wednesday=sheet, crew=CREW.split("Ben")[0]).workspace
    path = saved(tmp_path, replace(workspace, preferences=Preferences(Settings(window_min=15, first_come=True)))).path
    assert [mechsched.plan(mechsched.load(path), **given).job_min for given in ({}, {"first_come": False})] == [30, 60]
    for flags, job_min in (([], 30), (["--no-first-come"], 60)):
        assert main(["plan", str(path), "--json", *flags]) == 0
        assert json.loads(capsys.readouterr().out)["job_min"] == job_min


def test_a_workspace_takes_no_further_files_and_must_be_there(live):
    with pytest.raises(InputError, match="holds its own jobs"):
        mechsched.load(live[0], jobs="jobs.csv")
    with pytest.raises(InputError, match="no such file"):
        mechsched.load(live[0].with_name("other.mechsched"))
