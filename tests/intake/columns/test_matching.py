"""Which column holds what, and what kind of table that makes."""

import pytest

from mechsched.intake import Upload, review
from tests.intake.helpers import CLEAN, MONDAY, jobs_csv, look, notices, one_job, read, spans


@pytest.mark.parametrize(
    "export",
    [
        pytest.param(
            "Job #,Customer name,Job status,Street,Zipcode,Job created date,Job scheduled start date,"
            "Job scheduled end date,Assigned employees\n"
            "7,Customer 7,Scheduled,1 Example St,02108,2027-02-20,"
            "2027-03-01T09:00:00-05:00,2027-03-01T10:30:00-05:00,x\n"
            "8,Customer 8,Pro canceled,,,,,,\n9,Customer 9,Unscheduled,,,,,,",
            id="Housecall Pro job list",
        ),
        pytest.param(
            "Invoice Number,Created At,Date,End Time,Travel Duration,On Job Duration,Total Duration,Customer,Address\n"
            '7,2/20/27 8:00am,3/1/27 9:00am,3/1/27 10:30am,0,0,0,Customer 7,"1 Example St, Boston, MA 02108"',
            id="Housecall Pro report",
        ),
        pytest.param(
            "Job #,Client name,Billing ZIP,Service street,Service ZIP,Created date,Schedule start date,Times\n"
            '7,Customer 7,90012,1 Example St,02108,"Feb 20, 2027","Mar 01, 2027",9:00AM - 10:30AM',
            id="Jobber",
        ),
        pytest.param(
            "Job #,Client,Type,Job Created,Scheduled,End,Status,Tech,Address,Zip code\n"
            '7,Customer 7,Repair,"Sat Feb 20, 2027 08:00 am","Mon Mar 01, 2027 09:00 am","Mon Mar 01, 2027 10:30 am",'
            "Submitted,x,1 Example St,02108",
            id="Workiz",
        ),
        pytest.param(
            "Job #,Job Type,Job Status,Customer ID,Customer Zip,Location Zip,Scheduled Date,Sold Hours\n"
            "7,Repair,Scheduled,55,90012,02108,3/1/2027 9:00 AM,1.50",
            id="ServiceTitan",
        ),
    ],
)
def test_job_exports_are_known_by_their_headings(export):
    (job,) = read(Upload("export.csv", export.encode()), jobs=None).jobs
    assert (job.id, job.date, job.requested_start_min, job.duration_min) == ("7", MONDAY, 9 * 60, 90)
    assert (job.place.zip, job.has_given_window, job.pinned_mechanic) == ("02108", False, "")


@pytest.mark.parametrize(
    "export",
    [
        pytest.param(
            "Schedule,Site,Position,First Name,Last Name,Employee ID,Email,Shift Start Date,Shift Start Time,"
            "Shift End Time,Hourly Rate,Status\nA,B,Mechanic,Van,01,5,,2027-03-01,9:00 am,5:00 pm,0,Published\n"
            "A,B,Mechanic,OpenShift,,,,2027-03-01,6:00 pm,7:00 pm,0,Published",
            id="When I Work",
        ),
        pytest.param(
            "Subject,Start Date,Start Time,End Date,End Time,All day event,Reminder on/off,Reminder Date,Location\n"
            "Van 01,3/1/2027,9:00:00 AM,3/1/2027,5:00:00 PM,False,False,3/1/2027,Depot\n"
            "Van 01 off,2/28/2027,12:00:00 AM,3/1/2027,12:00:00 AM,True,False,2/27/2027,",
            id="Outlook",
        ),
        "Technician;Shift start;Shift end;Hours\nvan 01;2027-03-01 09:00;2027-03-01 17:00;8",
        'Name,Days,Hours\n"01, Van",Mon-Fri,9-5',
        "Mechanic,Mon,Tue,Wed\nVan 01,9:00 AM – 5:00 PM,off,",
    ],
)
def test_shift_exports_are_known_by_their_headings(export):
    assert spans(read(Upload("export.csv", export.encode()), availability=None)) == "09:00-17:00"


def test_a_misspelt_optional_column_is_a_warning():
    assert 'The column "skils" was not read. If it means skills' in notices(jobs=jobs_csv(skils="brakes"))


def test_clean_files_need_no_notice_and_are_told_apart_under_any_name():
    found = review(Upload(f"{number}.txt", text.encode()) for number, text in enumerate(CLEAN.values()))
    assert ([table.kind for table in found.tables], found.notices) == (list(CLEAN), ())


def test_lists_of_zips_are_the_service_area_under_any_heading():
    assert read(mechanics='Name,Patch\nVan 01,"02108, 02109"\n').mechanics[0].service_zips == {"02108", "02109"}


def test_a_job_number_is_the_id_beside_a_job_title_unless_that_has_the_templates_heading():
    assert one_job(**{"job": None, "Job": "Brakes", "Job #": "7"}).id == "7"
    assert one_job(**{"Job #": "7"}).id == "J1"


@pytest.mark.parametrize(
    "head",
    ["#,Day,Client,Where,What,When", "#,Date,Name,Where,Job,Time", "Van,Day,Customer,Address,To do,Window"],
)
def test_a_loose_sheet_whose_times_look_like_shifts_holds_jobs_and_each_service_is_asked_for_once(head):
    visits = (("Ada", "Oil change", "8-10am"), ("Bob", "Brakes", "2-4pm"), ("Cy", "oil change", "1-3pm"))
    lines = (f'{n},{MONDAY},{who},"{n} Elm St, 02139",{what},{when}' for n, (who, what, when) in enumerate(visits, 1))
    found = look(Upload("monday.csv", "\n".join((head, *lines)).encode()), jobs=None)
    assert found.needs_minutes == ("Oil change", "Brakes")


def test_shifts_with_a_location_and_a_description_stay_shifts():
    text = f"Name,Date,Start,End,Location,Description\nVan 01,{MONDAY},08:00,12:00,North depot,Early"
    assert len(read(Upload("export.csv", text.encode()), availability=None).shifts) == 1
