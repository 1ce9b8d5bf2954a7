"""The Data tab, from one loose sheet on, with made-up customers."""

import datetime as dt

import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from mechsched.domain import contacts
from mechsched.domain.clock import Span
from mechsched.intake import load
from mechsched.sample import app_folder
from mechsched.store.folder import WorkspaceFolder
from mechsched.store.live import Live
from mechsched.ui.pages.data import actions
from mechsched.ui.session import opening
from tests.shops import ADA, BOB, CREW, HEAD, THU, WED, WEDNESDAY

pytestmark = pytest.mark.slow
LOOSE = f"Customer,Address,Service,Preferred time\nAda,{ADA},Brakes,morning\nBob,{BOB},Battery,after 3\n"


def new_tab():
    return AppTest.from_file(str(app_folder() / "app.py"), default_timeout=120).switch_page("pages/data.py").run()


@pytest.fixture
def app():
    opening.open_with(None, "", None)
    return new_tab()


def stored():
    folder = WorkspaceFolder.of_user()
    return Live.read(folder.file(folder.ids()[0]).path, {})


def jobs():
    return {job.id: job for job in stored().ledger.dataset.jobs}


def drop(app, **files):
    app.file_uploader[0].set_value([(f"{name}.csv", text.encode(), "text/csv") for name, text in files.items()]).run()


def find(widgets, label):
    return next(widget for widget in widgets if widget.label.replace("*", "").startswith(label))


def click(app, label):
    find(app.button, label).click().run()


def test_a_loose_sheet_is_asked_about_once_and_the_next_only_for_its_date(app):
    drop(app, loose=LOOSE)
    find(app.date_input, "Which day").set_value(WED)
    find(app.number_input, "Brakes").set_value(90)
    find(app.number_input, "Battery").set_value(30)
    find(app.text_input, "Name").set_value("Ana")
    find(app.text_input, "Hours").set_value("whenever")
    click(app, "Make the plan")
    assert "The hours of Ana" in app.error[0].value
    find(app.text_input, "Hours").set_value("8-5")
    click(app, "Make the plan")
    live = stored()
    assert [(job.date, job.duration_min) for job in jobs().values()] == [(WED, 90), (WED, 30)]
    assert (live.ledger.dataset.mechanics[0].break_min, live.workspace.preferences.settings.balance) == (30, True)

    drop(app.switch_page("pages/data.py").run(), loose=LOOSE)
    assert (find(app.date_input, "Which day").value, [box.label for box in app.text_input]) == (THU, [])
    click(app, "Go on")
    assert len(jobs()) == 2
    click(app, "Take it in")
    assert {id: job.date for id, job in jobs().items()} == {"1": WED, "2": WED, "3": THU, "4": THU}


def test_typing_outlives_a_removed_file_a_new_drop_and_a_changed_column(app):
    sheet = f"Party,Address,Guess\nAda,{ADA},90\nBob,{BOB},30\n"
    drop(app, jobs=LOOSE)
    find(app.text_input, "Name").set_value("Ana").run()
    find(app.date_input, "Which day").set_value(WED).run()
    click(app, "Remove")
    assert not app.text_input
    drop(app, jobs=sheet)
    find(app.selectbox, "Party").set_value("customer").run()
    click(app, "It is the duration")
    assert not app.number_input
    click(app, "Make the plan")
    assert [each.id for each in stored().ledger.dataset.mechanics] == ["Ana"]
    said = [(contacts.customer(job), job.date, job.duration_min) for job in jobs().values()]
    assert said == [("Ada", WED, 90), ("Bob", WED, 30)]


def test_a_fault_on_the_page_names_no_option_of_a_command(app):
    drop(app, jobs=f"Customer,Address\nAda,{ADA}\nBob,Nowhere\n")
    assert "Nowhere" in app.error[0].value
    assert "duration" not in app.error[0].value


def test_the_preview_takes_ticks_and_the_upload_is_undone(app):
    drop(app, wednesday=WEDNESDAY, crew=CREW)
    drop(app, later=f"{HEAD}1,{WED},Ada,{ADA},90,08:00\n")
    find(app.checkbox, "Bob").check().run()
    click(app, "Take it in")
    assert {id: job.duration_min for id, job in jobs().items()} == {"1": 90, "3": 60}
    click(app, "Undo it")
    assert [job.duration_min for job in jobs().values()] == [60, 60, 60]


def test_a_job_is_edited_and_a_refusal_keeps_the_typing(app):
    drop(app, wednesday=WEDNESDAY, crew=CREW)
    find(app.selectbox, "Edit a job").set_value("1").run()
    click(app, "Save")
    assert stored().workspace.steps.own == ()
    find(app.selectbox, "Edit a job").set_value("1").run()
    find(app.text_input, "Start window").set_value("8-10; 15-16:30")
    find(app.text_input, "Place").set_value("9 New St")
    find(app.checkbox, "Urgent").check()
    find(app.text_input, "Value").set_value("$250")
    find(app.date_input, "May wait").set_value(THU)
    click(app, "Save")
    assert "holds no ZIP" in app.error[0].value
    find(app.text_input, "Place").set_value("9 New St, 02148")
    click(app, "Save")
    job = jobs()["1"]
    assert (job.windows, job.urgent, job.value, job.last_date) == (((480, 600), (900, 990)), True, 250, THU)
    assert (job.place.zip, contacts.address(job), contacts.customer(job)) == ("02148", "9 New St, 02148", "Ada")


def test_a_mechanic_gets_other_weekly_hours_and_days_off(app):
    drop(app, wednesday=WEDNESDAY, crew=CREW)

    def run(widget):
        app.session_state["data_tab"] = "Crew"
        widget.run()

    run(app)
    run(find(app.selectbox, "Edit a mechanic").set_value("Ana"))
    find(app.text_input, "Mon").set_value("9-1")
    find(app.text_input, "Most jobs").set_value("3")
    find(app.date_input, "From").set_value(WED)
    find(app.date_input, "To").set_value(THU)
    run(find(app.button, "Save").click())
    assert stored().ledger.dataset.mechanics[0].max_jobs == 3
    week = [stored().ledger.dataset.spans("Ana", WED + dt.timedelta(day)) for day in (-2, 0, 1, 2)]
    assert week == [(Span(540, 780),), (), (), (Span(480, 1020),)]


def test_a_changed_input_replaces_an_untouched_one_and_otherwise_waits_for_the_users_word(tmp_path):
    def launch(sheet):
        (tmp_path / "jobs.csv").write_text(sheet)
        (tmp_path / "mechanics.csv").write_text(CREW)
        opening.open_with(load(tmp_path), "Shop", None, source=str(tmp_path))

    launch(f"{HEAD}9,{THU},Dee,{ADA},30,\n")
    launch(WEDNESDAY)
    assert set(jobs()) == {"1", "2", "3"}
    app = new_tab()
    find(app.selectbox, "Edit a job").set_value("1").run()
    find(app.checkbox, "Urgent").check()
    click(app, "Save")
    launch(f"{HEAD}9,{THU},Dee,{ADA},30,\n")
    assert set(jobs()) == {"1", "2", "3"}
    click(new_tab(), "Take it in")
    assert set(jobs()) == {"1", "2", "3", "9"}
    opening.open_with(None, "", None)


def test_a_box_that_loads_late_falls_back_on_the_chosen_value(app):
    drop(app, loose=LOOSE)
    boxes = list(app.selectbox)
    opening.open_with(None, "", None)
    board = new_tab().switch_page("pages/day.py").run()
    find(board.selectbox, "Day").select_index(1).run()
    boxes += board.sidebar.selectbox
    assert {"Service", "Day"} <= {box.label for box in boxes}
    assert [box.label for box in boxes if box.value is not None and box.proto.default != box.index] == []


@pytest.mark.parametrize("step", ["stage", "foreseen", "_take_in", "_forget_choices", "start_afresh"])
def test_a_drop_that_was_cut_short_is_taken_in_once(app, monkeypatch, step):
    whole = getattr(actions, step)

    def cut_short(*arguments, **options):
        monkeypatch.setattr(actions, step, whole)
        st.rerun()

    monkeypatch.setattr(actions, step, cut_short)
    drop(app, wednesday=WEDNESDAY, crew=CREW)
    data = stored().workspace.data
    assert (sorted(jobs()), data.staged) == (["1", "2", "3"], None)
    assert getattr(actions, step) is whole
