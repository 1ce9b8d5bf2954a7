import datetime as dt
from dataclasses import replace

import pytest

from mechsched.domain import contacts
from mechsched.domain.clock import Window
from mechsched.domain.errors import InputError
from mechsched.planning.desk.changes import Add, Cancel, Move, Promise, Resize
from mechsched.shop.job_edits import edit_of
from mechsched.views.shop import previews
from mechsched.views.style.theme import Display
from tests.shops import ADA, BOB, CREW, CY, FRI, HEAD, THU, WED, WEDNESDAY, Shop

THURSDAY = f'{HEAD}1,{THU},Dee,"4 Fir St, 02139",45,09:00\n2,{THU},Eve,"5 Yew St, 02148",45,09:00\n'
LOOSE = f"Customer,Address,Minutes\nAda,{ADA},60\nBob,{BOB},30\n"


@pytest.fixture
def shop():
    return Shop(wednesday=WEDNESDAY, crew=CREW)


def customers(shop):
    return {id: contacts.customer(job) for id, job in shop.jobs.items()}


def table(preview):
    return previews.differences(preview, Display())


def test_thursdays_sheet_leaves_wednesday_and_a_job_moved_to_thursday_alone(shop):
    published = shop.publish(WED)
    shop.do(WED, Move("3", THU, Window(540, 645)))
    preview = shop.upload(thursday=THURSDAY)
    assert preview.needs_consent
    assert [each.job.id for each in preview.missing] == ["3"]
    assert set(shop.plan(WED).visits) == {visit for visit in published.visits if visit.job != "3"}
    assert {visit.job for visit in shop.plan(THU).visits} == {"3", "1 (4 Mar)", "2 (4 Mar)"}


@pytest.mark.parametrize(
    ("row", "is_known"),
    [
        (f'1,{THU},"ADA ","9 New St, 02210"', True),
        (f'1,{THU},Ada Lovelace,"1 Elm Street, Cambridge 02139"', True),
        (f'1,{WED},Dee,"9 New St, 02210"', False),
        (f'1,{THU},Dee,"9 New St, 02139"', False),
        (f"9,{WED},Ada,{ADA}", False),
    ],
)
def test_a_row_is_known_by_its_id_and_its_customer_or_its_place(shop, row, is_known):
    shop.upload(later=f"{HEAD}{row},60,\n")
    assert len(shop.jobs) == 4 - is_known


def test_a_bare_zip_is_a_place_but_not_for_another_customer_on_another_day():
    head = "job,date,customer,zip,duration_min\n"
    shop = Shop(first=f"{head}1,{WED},Ada,02139,60\n", crew=CREW)
    shop.upload(renamed=f"{head}1,{WED},A. Lovelace,02139,60\n")
    shop.upload(next=f"{head}1,{THU},Dee,02139,60\n")
    assert customers(shop) == {"1": "A. Lovelace", "1 (4 Mar)": "Dee"}


def test_a_sheet_numbered_from_one_updates_its_own_day_when_it_comes_again(shop):
    shop.upload(thursday=THURSDAY)
    preview = shop.upload(thursday=THURSDAY.replace("45,09:00\n2", "90,09:00\n2"))
    assert table(preview) == [("Dee, job 1 (4 Mar)", "Duration", "45 min", "1 h 30 min", "Changes")]
    assert (len(shop.jobs), shop.jobs["1"].duration_min) == (5, 60)


def test_a_regular_customer_who_has_an_old_number_again_is_a_new_job(shop):
    shop.upload(thursday=THURSDAY)
    shop.publish(WED)
    shop.today = FRI
    assert [row.sheet.id for row in shop.upload(friday=f"{HEAD}1,{FRI},Ada,{ADA},60,\n").added] == ["1 (5 Mar)"]


def test_the_user_can_say_otherwise_either_way(shop):
    shop.drop(later=f'{HEAD}1,{FRI},Ada,{ADA},60,\n2,{WED},Robert,"7 Elm St, 02148",60,\n')
    assert [[job.id for job in row.lookalikes] for row in shop.preview().rows] == [["1"], ["2"]]
    shop.take(same={"1": "", "2": "2"})
    assert customers(shop) == {"1": "Ada", "2": "Robert", "3": "Cy", "1 (5 Mar)": "Ada"}


def test_numbers_go_on_from_sheet_to_sheet_and_a_row_that_comes_again_keeps_its_own():
    shop = Shop().drop(loose=LOOSE, crew=CREW)
    shop.answer(default_date=WED).take()
    assert shop.drop(loose=LOOSE).review().needs_date
    shop.answer(default_date=THU).take()
    shop.drop(loose=f"Customer,Address,Minutes\nCy,{CY},15\nBob,{BOB},45\n").answer(default_date=THU).take()
    assert customers(shop) == {"1": "Ada", "2": "Bob", "3": "Ada", "4": "Bob", "5": "Cy"}
    assert [shop.jobs[id].duration_min for id in "24"] == [30, 45]


def test_two_rows_of_one_customer_keep_their_numbers_in_any_order():
    rows = [f"{WED},Ada,{ADA},30\n", f"{WED},Ada,{ADA},90\n"]
    shop = Shop(first="date,customer,address,minutes\n" + "".join(rows), crew=CREW)
    assert not shop.upload(second="date,customer,address,minutes\n" + "".join(rows[::-1])).changed


def test_correcting_the_date_that_was_answered_moves_the_jobs_and_adds_none():
    shop = Shop().drop(loose=LOOSE, crew=CREW)
    shop.answer(default_date=WED).take()
    shop.answer(default_date=THU).take()
    assert {id: job.date for id, job in shop.jobs.items()} == {"1": THU, "2": THU}


def test_a_missing_job_stays_unless_it_is_ticked_and_comes_back_with_its_row(shop):
    shop.drop(less=f"{HEAD}1,{WED},Ada,{ADA},60,08:00\n")
    assert [(each.job.id, each.is_ticked) for each in shop.preview().missing] == [("2", False), ("3", False)]
    shop.take(ticks={"2": True})
    assert set(shop.jobs) == {"1", "3"}
    assert not shop.answer(day_first=False).preview().needs_consent
    assert [row.sheet.id for row in shop.upload(again=WEDNESDAY).added] == ["2"]


def test_a_started_visit_is_neither_changed_nor_removed(shop):
    shop.publish(WED)
    shop.today, shop.now_min = WED, 14 * 60 + 50
    shop.drop(later=f"{HEAD}1,{THU},Ada,{ADA},90,08:00\n3,{WED},Cy,{CY},30,15:00\n")
    before = shop.jobs
    preview = shop.take(ticks={"2": True})
    assert [shop.jobs[id] for id in "12"] == [before[id] for id in "12"]
    assert ("Ada (job 1)", "Duration", "1 h", "1 h 30 min", "Stays: the visit has started") in table(preview)


def test_an_edit_outranks_the_sheet_field_by_field_and_both_values_are_shown(shop):
    job = shop.jobs["1"]
    shop.do(WED, edit_of(job, replace(job, duration_min=75), "Ada L.", {}))
    shop.do(WED, Resize("2", 20))
    preview = shop.upload(later=f"{HEAD}1,{THU},Ada,{ADA},90,10:00\n2,{WED},Bob,{BOB},60,13:00\n")
    edited = shop.jobs["1"]
    assert (edited.duration_min, edited.date, edited.requested_start_min, customers(shop)["1"]) == (
        75,
        THU,
        600,
        "Ada L.",
    )
    assert table(preview)[:3] == [
        ("Ada L. (job 1)", "Duration", "1 h 15 min", "1 h 30 min", "Your edit stays"),
        ("Ada L. (job 1)", "Customer", "Ada L.", "Ada", "Your edit stays"),
        ("Bob (job 2)", "Duration", "20 min", "1 h", "Your edit stays"),
    ]


def test_an_edit_and_a_later_sheet_never_make_a_window_or_a_wait_that_ends_before_it_starts(shop):
    job = shop.jobs["1"]
    shop.do(WED, edit_of(job, replace(job, window_end_min=600, last_date=THU), "Ada", {}))
    shop.upload(later=f"job,date,customer,address,minutes,window_start\n1,{FRI},Ada,{ADA},60,14:00\n")
    job = shop.jobs["1"]
    assert (job.date, job.last_date, job.window_start_min, job.window_end_min) == (FRI, None, None, 600)


def test_a_move_and_a_cancellation_outlast_a_sheet_that_has_the_jobs_on_another_day(shop):
    shop.do(WED, Move("1", THU, Window(540, 645)), Cancel("2"))
    preview = shop.upload(later=f"{HEAD}1,{THU},Ada,{ADA},90,\n2,{FRI},Bob,{BOB},60,\n")
    moved = shop.jobs["1"]
    assert (moved.date, moved.fixed_window, moved.promised, moved.duration_min) == (THU, (540, 645), True, 90)
    assert "2" not in shop.jobs
    assert "Stays cancelled" in [line[-1] for line in table(preview)]


def test_a_callers_booking_is_known_when_the_next_sheet_has_it(shop):
    caller = replace(shop.jobs["1"], id="N1", extras=(("customer", "Flo"),))
    shop.do(WED, Add(caller), Promise("N1", Window(600, 705)))
    assert [each.kept_for for each in shop.drop(same=WEDNESDAY).preview().missing] == ["booked"]
    shop.upload(later=f"date,customer,address,minutes\n{WED},Flo,{ADA},30\n")
    assert (len(shop.jobs), shop.jobs["N1"].duration_min, shop.jobs["N1"].fixed_window) == (4, 30, (600, 705))


def test_editing_a_published_jobs_window_replaces_the_one_that_was_told(shop):
    shop.publish(WED)
    job = shop.jobs["1"]
    shop.do(WED, edit_of(job, replace(job, window_start_min=660, window_end_min=660), "Ada", {}))
    plan = shop.plan(WED)
    assert ({visit.job: visit.start_min for visit in plan.visits}["1"], shop.jobs["1"].promised) == (660, True)


def test_an_upload_is_undone_and_the_work_on_other_days_stays(shop):
    before = shop.data.records
    shop.upload(thursday=THURSDAY + f"3,{WED},Cy,{CY},15,\n")
    published = shop.publish(WED)
    shop.undo()
    assert shop.data.records == before
    assert shop.ledger.publication(WED, "").visits == published.visits


def test_a_published_jobs_id_is_not_handed_to_a_stranger_after_undoing(shop):
    shop.upload(thursday=f"{HEAD}7,{THU},Dee,{ADA},45,\n")
    shop.publish(THU)
    shop.undo()
    shop.upload(other=f"{HEAD}7,{THU},Eve,{BOB},45,\n")
    assert {visit.job for visit in shop.plan(THU).visits} == {"7 (4 Mar)"}


def test_undoing_is_refused_once_a_visit_of_the_upload_has_started(shop):
    shop.publish(WED)
    shop.today = WED + dt.timedelta(1)
    with pytest.raises(InputError, match="started visits: 1, 2 and 3"):
        shop.undo()


def test_replacing_everything_is_a_choice_that_can_be_undone(shop):
    published = shop.publish(WED)
    shop.drop(thursday=THURSDAY).take(replaces=True)
    assert (customers(shop), shop.steps, len(shop.plan(THU).visits)) == ({"1": "Dee", "2": "Eve"}, (), 2)
    shop.undo()
    assert shop.ledger.publication(WED, "").visits == published.visits == shop.plan(WED).visits


def test_road_miles_stay_with_the_jobs_that_they_were_given_for(shop):
    shop.upload(travel="from,to,miles\n1,2,7\n")
    shop.upload(thursday=THURSDAY)
    assert shop.data.records.roads.given == {("1", "2"): 7}
    shop.upload(travel="from,to,miles\n1,2,9\n")
    assert shop.data.records.roads.given == {("1", "2"): 7, ("1 (4 Mar)", "2 (4 Mar)"): 9}


def test_a_sheet_that_was_numbered_again_doubles_no_job(shop):
    shop.upload(thursday=THURSDAY)
    rows = ('Flo,"6 Ash St, 02143",45', 'Dee,"4 Fir St, 02139",45', 'Eve,"5 Yew St, 02148",90')
    preview = shop.upload(again=HEAD + "".join(f"{n},{THU},{row},09:00\n" for n, row in enumerate(rows, 1)))
    assert not preview.missing
    on_thursday = {contacts.customer(job): job.duration_min for job in shop.jobs.values() if job.date == THU}
    assert (len(shop.jobs), on_thursday) == (6, {"Flo": 45, "Dee": 45, "Eve": 90})
    assert not table(shop.upload(third=f'{HEAD}2,{THU},Dee,"4 Fir St, 02139",45,09:00\n'))
    assert len(shop.jobs) == 6
