import shutil
import sqlite3
import subprocess
import sys
import threading
import time
import typing
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechsched.domain.settings import Settings
from mechsched.planning.day import plan_day
from mechsched.planning.desk.changes import Cancel, Change, Step
from mechsched.planning.desk.ledger import Ledger
from mechsched.shop.data import Data
from mechsched.store.file import WorkspaceFile, from_bytes, sqlite_address, to_bytes
from mechsched.store.folder import WorkspaceFolder
from mechsched.store.forms.migration import migrated
from mechsched.store.session import Session
from mechsched.store.workspace import Gone, Preferences, Refused, Steps, Workspace
from tests.store.example import CHANGES, EXAMPLE, LATER_CHANGES, MONDAY

VERSION_1 = Path(__file__).with_name("version-1.mechsched")
OPENED = migrated(EXAMPLE)


@pytest.fixture
def file(tmp_path):
    return WorkspaceFile(Path(shutil.copy(VERSION_1, tmp_path / "one.mechsched")))


def tab(file):
    return Session("one", file, Workspace("Fresh"))


def cancel(session, job):
    steps = session.workspace.steps
    return session.change(steps=replace(steps, own=(*steps.own, Step("", MONDAY, (Cancel(job),)))))


def test_a_workspace_saved_in_format_1_opens_and_plans(file):
    saved = file.load().workspace
    assert saved == OPENED
    assert Ledger(saved.data.records.dataset, saved.steps.own).publication(MONDAY, "").settings.window_min == 60
    dataset = saved.data.records.dataset
    plan = plan_day(Ledger(dataset, saved.steps.own).day(MONDAY, "", saved.preferences.settings))
    assert {visit.job: visit.start_min for visit in plan.visits} == {"a": 480, "b": 660, "N1": 780}


def test_every_kind_of_change_survives_export_and_import():
    every = (*CHANGES, *LATER_CHANGES)
    assert {type(change) for made in every for change in made} == set(typing.get_args(Change))
    workspace = replace(EXAMPLE, steps=Steps(tuple(Step("", MONDAY, made) for made in every)))
    assert from_bytes(to_bytes(workspace), "export") == workspace


def test_undoing_and_removing_files_reach_the_disk(file):
    tab(file).change(steps=Steps(EXAMPLE.steps.own[:2]), data=Data())
    assert tab(file).workspace == replace(EXAMPLE, steps=Steps(EXAMPLE.steps.own[:2]), data=Data())
    assert b"Van 01,Mon" not in file.path.read_bytes()


def test_the_slower_of_two_tabs_is_told_and_overwrites_nothing(file):
    first, second = tab(file), tab(file)
    assert cancel(first, "a")
    assert second.is_behind()
    assert not cancel(second, "b")
    assert "another tab" in second.conflict
    assert second.catch_up()
    assert cancel(second, "b")
    assert [step.changes[0].job for step in tab(file).workspace.steps.own[-2:]] == ["a", "b"]


def test_saving_a_setting_neither_hides_nor_undoes_another_tabs_step(file):
    first, second = tab(file), tab(file)
    cancel(first, "a")
    assert second.change(preferences=Preferences())
    assert not cancel(second, "b")
    assert tab(file).workspace.steps == first.workspace.steps


def test_ten_tabs_keep_their_own_settings_without_a_conflict(tmp_path):
    def slide(number):
        session = tab(WorkspaceFile(tmp_path / "new" / "one.mechsched"))
        for pace in range(1, 6):
            session.change(preferences=Preferences(Settings(window_min=15 * number, pace=pace)))
            session.catch_up()
        return session.workspace.preferences.settings.window_min, session.problem, session.conflict

    with ThreadPoolExecutor(10) as pool:
        assert list(pool.map(slide, range(1, 11))) == [(15 * number, "", "") for number in range(1, 11)]


def run_sql(statement):
    def spoil(path):
        with closing(sqlite3.connect(path, isolation_level=None)) as database:
            database.execute(statement)

    return spoil


@pytest.mark.parametrize(
    ("spoil", "word"),
    [
        (run_sql("PRAGMA user_version = 3"), "newer"),
        (run_sql("PRAGMA application_id = 7"), "not a mechsched workspace"),
        (run_sql("DELETE FROM steps WHERE position = 9"), "damaged"),
        (run_sql("CREATE VIEW more AS SELECT 1"), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b"Van 01,Mon", b"Van 01,Tue")), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes().replace(b'"from_min": 560', b'"from_min": 570')), "damaged"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (lambda path: path.write_bytes(b""), "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_and_left_untouched(file, spoil, word):
    spoil(file.path)
    before = file.path.read_bytes()
    session = tab(file)
    assert cancel(session, "a")
    session.catch_up()
    assert word in session.problem
    with pytest.raises(Refused, match=word):
        from_bytes(before, "export")
    assert [path.read_bytes() for path in file.path.parent.iterdir()] == [before]


@settings(max_examples=200)
@given(st.integers(0, VERSION_1.stat().st_size - 1), st.integers(1, 255))
def test_a_changed_byte_is_refused_or_harmless(position, flip):
    content = bytearray(VERSION_1.read_bytes())
    content[position] ^= flip
    try:
        found = from_bytes(bytes(content), "export")
    except Refused:
        return
    assert found == OPENED


WRITER = """
import sys
from dataclasses import replace
from pathlib import Path
from mechsched.intake import Upload
from mechsched.store.file import WorkspaceFile
from mechsched.store.workspace import Steps

file = WorkspaceFile(Path(sys.argv[1]))
file.upgrade()
saved = file.load()
while True:
    old = saved.workspace
    steps = (*old.steps.own, old.steps.own[-1])
    upload = Upload(str(len(steps)), bytes([len(steps) % 256]) * 8_000_000)
    saved = file.save(replace(old, steps=Steps(steps), data=replace(old.data, plan_to_check=upload)), saved)
    print(len(steps), flush=True)
"""


def test_a_kill_in_the_middle_of_a_write_loses_nothing_that_was_saved(file):
    journal, caught = Path(f"{file.path}-journal"), 0
    for _ in range(10):
        with subprocess.Popen([sys.executable, "-c", WRITER, file.path], stdout=subprocess.PIPE) as writer:
            confirmed = int(writer.stdout.readline())
            # The file itself is being rewritten once the journal is there and the file's time has moved.
            written_ns = file.path.stat().st_mtime_ns
            while not (journal.exists() and file.path.stat().st_mtime_ns != written_ns) and writer.poll() is None:
                time.sleep(0.0005)
            writer.kill()
        caught += journal.exists()
        saved = file.load().workspace
        assert len(saved.steps.own) == int(saved.data.plan_to_check.name) >= confirmed
        if caught == 2:
            break
    assert caught


def test_work_goes_on_when_the_folder_cannot_be_written(tmp_path):
    (tmp_path / "taken").write_text("a file, where the folder should be")
    session = tab(WorkspaceFolder(tmp_path / "taken" / "data").file("one"))
    assert cancel(session, "a")
    session.catch_up()
    assert ("taken" in session.problem, len(session.workspace.steps.own)) == (True, 1)


def test_what_could_not_be_saved_is_saved_once_the_file_is_back(file):
    session, away = tab(file), file.path.with_name("away")
    file.path.rename(away)
    cancel(session, "a")
    assert session.problem
    away.rename(file.path)
    session.catch_up()
    assert (session.problem, tab(file).workspace) == ("", session.workspace)


def test_the_folder_names_reopens_and_deletes(tmp_path):
    workspaces = WorkspaceFolder(tmp_path)
    first, second = workspaces.add(Workspace("../Depot")), workspaces.add(Workspace(" ../depot "))
    assert [entry.name for entry in workspaces.entries()] == ["../Depot", "../depot (2)"]
    workspaces.note_opened(second)
    assert workspaces.last_opened() == second
    workspaces.file(second).delete()
    assert (workspaces.ids(), workspaces.last_opened()) == ([first], "main")
    with pytest.raises(Gone):
        workspaces.file("../elsewhere")


def test_a_locked_workspace_holds_up_no_other(tmp_path, monkeypatch):
    workspaces = WorkspaceFolder(tmp_path)
    locked, free = (workspaces.add(Workspace(name)) for name in ("Locked", "Free"))
    is_waiting, connect = threading.Event(), sqlite3.connect
    with closing(connect(workspaces.file(locked).path, isolation_level=None)) as other, ThreadPoolExecutor(1) as thread:
        other.execute("BEGIN EXCLUSIVE")
        monkeypatch.setattr(sqlite3, "connect", lambda *args, **more: is_waiting.set() or connect(*args, **more))
        waiting = thread.submit(workspaces.file(locked).load)
        is_waiting.wait()
        assert (workspaces.file(free).load().workspace.name, waiting.done()) == ("Free", False)
        assert sorted(entry.problem[-7:] for entry in workspaces.entries()) == ["", "in use."]
        assert not waiting.done()
        other.execute("COMMIT")
        assert waiting.result().workspace.name == "Locked"


@pytest.mark.parametrize(
    ("path", "address"),
    [(r"\\depot\share\my work#1.db", "file:////depot/share/my%20work%231.db"), (r"C:\a b.db", "file:///C:/a%20b.db")],
)
def test_a_network_folder_has_an_address_that_sqlite_takes(path, address):
    assert sqlite_address(PureWindowsPath(path)) == f"{address}?mode=rw"


def test_a_sqlite_that_cannot_serialize_still_exports_and_imports(monkeypatch):
    class Older(sqlite3.Connection):
        serialize = deserialize = None

    monkeypatch.setattr("mechsched.store.file.CAN_SERIALIZE", False)
    monkeypatch.setattr(sqlite3, "connect", partial(sqlite3.connect, factory=Older))
    assert from_bytes(to_bytes(Workspace("Depot")), "export") == Workspace("Depot")
