"""What the Data page does to the uploads, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from mechsched.intake import Layout, Mend, ReadOptions, Upload, review
from mechsched.intake.reading.uploads import add_files
from mechsched.sample import app_folder
from mechsched.ui.pages.data.reading.files import mended_csv
from mechsched.ui.pages.data.templates import TEMPLATES
from mechsched.views.export.csv_file import to_csv
from tests.intake.calendars.test_ics import calendar, event
from tests.intake.helpers import CLEAN, MONDAY, as_bytes, look, read, spans, workbook

FILES = {f"{kind}.csv": text for kind, text in CLEAN.items()}


def after_drops(*drops):
    uploads = ()
    for files in drops:
        dropped = [Upload(name, as_bytes(content)) for name, content in files.items()]
        uploads, _, _ = add_files(uploads, review(uploads), dropped, ReadOptions())
    return uploads


def names(uploads):
    return [upload.name for upload in uploads]


def test_a_new_file_replaces_the_old_one_of_its_kind_and_an_unreadable_one_nothing():
    uploads = after_drops(FILES, {"later.csv": CLEAN["jobs"]}, {"mechanics.csv": ""}, {"jobs.csv": "%PDF-"})
    assert names(uploads) == ["mechanics.csv", "availability.csv", "later.csv"]


def test_different_exports_of_the_same_name_are_all_kept():
    assert review(after_drops(*({"export.csv": text} for text in CLEAN.values()))).reading.dataset == read()


def test_a_new_table_replaces_one_sheet_of_a_workbook():
    sheets = {kind: [line.split(",") for line in text.splitlines()] for kind, text in CLEAN.items()}
    drops = {"week.xlsx": workbook(**sheets)}, {"new.csv": CLEAN["jobs"].replace("J1", "J2")}
    assert [job.id for job in review(after_drops(*drops)).reading.dataset.jobs] == ["J2"]
    assert names(after_drops(*drops, FILES)) == list(FILES)


def test_calendars_add_up_and_replace_a_table_of_shifts():
    early, late = (calendar(event("Van 01", f"20270301T{hour}0000", f"20270301T{hour}4500")).data for hour in (10, 15))
    uploads = after_drops(FILES, {"a.ics": early}, {"b.ics": early}, {"b.ics": late})
    assert spans(review(uploads).reading.dataset) == "10:00-10:45,15:00-15:45"


def test_the_mended_file_reads_the_same_without_the_users_choices():
    data = "job;date;Duration;Effort;lat;lon\n=1+1;never;7;1,5;42,5;-71\nB;;;;;\n".encode("cp1252")
    upload = Upload("a.csv", data, mends=(Mend("", 2, 1, "2027-03-01"), Mend("", 3)))
    layouts = {
        review([upload]).tables[0].header_key: Layout("jobs", "", ("job", "date", "", "duration_h", "lat", "lon"))
    }
    found = look(upload, jobs=None, options={"layouts": layouts})
    for dataset in (found.reading.dataset, read(jobs=mended_csv(found.tables[-1]))):
        assert [(job.id, job.duration_min) for job in dataset.jobs] == [("=1+1", 90)]


def test_the_templates_read_without_a_warning():
    found = review(Upload(name, to_csv(frame)) for name, frame in TEMPLATES.items())
    assert (len(found.reading.dataset.jobs), [notice for notice in found.notices if notice.warning]) == (3, [])


@pytest.fixture
def app():
    app = AppTest.from_file(str(app_folder() / "app.py"), default_timeout=60)
    return app.switch_page("pages/data.py").run()


def drop(app, files):
    app.file_uploader[0].set_value([(name, as_bytes(content), "text/csv") for name, content in files.items()]).run()


def on_files(app, widget):
    app.session_state["data_tab"] = "Files"
    widget.run()


def in_use(app):
    assert not app.exception
    return app.session_state["workspace_session"].workspace.data.records.dataset


def test_a_chosen_encoding_is_remembered_for_the_next_file_with_that_header(app):
    drop(app, FILES | {"mechanics.csv": "mechanic\nVan 01\nAraç ş\n".encode("cp1254")})
    on_files(app, app)
    on_files(app, app.selectbox(key="encoding_mechanics.csv").select("cp1254"))
    app.multiselect[0].select("Araç þ").run()
    press(app, "Take it in")
    assert [mechanic.id for mechanic in in_use(app).mechanics] == ["Van 01", "Araç ş"]
    drop(app, {"next.csv": "mechanic\nVan 01\nDağ\n".encode("cp1254")})
    press(app, "Take it in")
    assert in_use(app).mechanics[-1].id == "Dağ"


def test_a_file_of_unknown_headings_can_be_given_its_kind_and_columns(app):
    drop(app, FILES)
    drop(app, {"odd.csv": "aa,bb\nVan 01,brakes\n"})
    app.selectbox(key="kind_odd.csv").select("mechanics").run()
    assert "no column for mechanic" in app.error[0].value.replace("\\", "")
    app.selectbox(key="field_odd.csv_mechanics_1").select("skills").run()
    app.selectbox(key="field_odd.csv_mechanics_0").select("mechanic").run()
    press(app, "Take it in")
    assert in_use(app).mechanics[0].skills == {"brakes"}


def test_going_back_from_a_faulty_file_and_marking_a_title_as_busy(app):
    lunch = event("Lunch", "20270301T120000", "20270301T130000")
    drop(app, FILES)
    drop(app, {"Van 01.ics": calendar(event("Work"), lunch).data})
    press(app, "Take it in")
    drop(app, {"bad.csv": CLEAN["jobs"].replace("60", "0")})
    press(app, "Cancel this upload")
    on_files(app, app)
    on_files(app, app.multiselect(key="busy_titles").select("Lunch"))
    press(app, "Take it in")
    assert spans(in_use(app)) == "09:00-12:00,13:00-17:00"


def press(app, label):
    next(button for button in app.button if button.label == label).click().run()


def test_a_loose_sheet_is_asked_about_once_and_an_answer_to_a_warning_is_stored(app):
    sheet = "Customer,ZIP,Service,Status\nC1,02108,Oil change,New\nC2,02109,Oil change,Completed\n"
    drop(app, {"monday.csv": sheet, "people.csv": "Name,Start,End\nVan 01,8,4\n"})
    app.main.date_input[0].set_value(MONDAY)
    app.main.number_input[0].set_value(45)
    press(app, "Make the plan")
    assert [(job.date, job.duration_min) for job in in_use(app).jobs] == [(MONDAY, 45)] * 2
    press(app, "Leave them out")
    press(app, "Take it in")
    again = AppTest.from_file(str(app_folder() / "app.py"), default_timeout=60).switch_page("pages/data.py").run()
    assert ([job.id for job in in_use(again).jobs], len(again.warning)) == (["1"], 0)
    drop(again, {"tuesday.csv": sheet.replace("C1", "C3")})
    asked = [box.label for box in (*again.main.date_input, *again.main.number_input) if box.key.startswith("missing")]
    assert asked == ["**Which day are these jobs on?**"]


def test_half_of_a_drop_waits_for_the_users_word(app):
    drop(app, FILES)
    drop(app, {"jobs.csv": "", "availability.csv": CLEAN["availability"].replace("16:00", "12:00")})
    assert spans(in_use(app)) == "08:00-16:00"
    press(app, "Take it in")
    assert spans(in_use(app)) == "08:00-12:00"
