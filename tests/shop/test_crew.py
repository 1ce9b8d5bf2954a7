import datetime as dt
from dataclasses import replace

import pytest

from mechsched.domain.clock import Span
from mechsched.domain.errors import InputError
from mechsched.domain.records import Mechanic
from mechsched.shop import crew, typed
from mechsched.views.shop import previews
from mechsched.views.style.theme import Display
from tests.shops import ADA, CREW, FRI, HEAD, THU, WED, WEDNESDAY, Shop

DAY, MORNING = (Span(480, 1020),), (Span(480, 720),)
NEXT_WED = WED + dt.timedelta(7)


def set_hours(shop, id, hours):
    shop.edit(crew.with_hours(shop.data.records, id, hours, shop.past))


def spans(shop, id, date):
    return shop.data.records.dataset.spans(id, date)


@pytest.fixture
def typed_in():
    shop = Shop().drop(wednesday=WEDNESDAY)
    assert shop.review().missing == ("mechanics", "availability")
    shop.edit(crew.with_mechanic(shop.data.records, Mechanic("Ana Ruiz", break_min=30), is_new=True))
    set_hours(shop, "Ana Ruiz", dict.fromkeys(range(5), DAY))
    assert not shop.take().needs_consent
    return shop


def test_a_typed_crew_serves_later_sheets_and_their_pins(typed_in):
    typed_in.upload(later=f"job,date,address,minutes,pinned_mechanic\n9,{THU},{ADA},30,ana ruiz\n")
    assert [(visit.job, visit.mechanic) for visit in typed_in.plan(THU).visits] == [("9", "Ana Ruiz")]


def test_time_off_alone_is_taken_out_of_typed_hours(typed_in):
    typed_in.upload(**{"time off": f"mechanic,type,start,end\nAna Ruiz,Vacation,{THU} 12:00,{THU} 18:00\n"})
    assert [spans(typed_in, "Ana Ruiz", date) for date in (WED, THU, FRI)] == [DAY, MORNING, DAY]


def test_a_roster_fills_in_what_was_not_typed_and_shows_what_it_may_not_change(typed_in):
    typed_in.drop(crew="Name,Home ZIP,Start,End,Days\nANA RUIZ,02139,08:00,12:00,Wed\nBen,02108,08:00,12:00,Wed\n")
    shown = previews.differences(typed_in.take(), Display())
    assert ("Ana Ruiz", "Hours, every Wed", "08:00–17:00", "08:00–12:00", "Your edit stays") in shown
    ana = typed_in.data.records.members["Ana Ruiz"].mechanic
    assert (ana.base.zip, ana.break_min, spans(typed_in, "Ana Ruiz", WED)) == ("02139", 30, DAY)
    assert list(typed_in.data.records.members) == ["Ana Ruiz", "Ben"]
    typed_in.take(sheet_wins=True)
    assert spans(typed_in, "Ana Ruiz", WED) == MORNING


def test_edits_of_the_crew_outlast_the_next_sheet_of_jobs_without_a_word():
    shop = Shop(wednesday=WEDNESDAY, crew=CREW)
    set_hours(shop, "Ana", {THU: (), 4: MORNING})
    shop.edit(crew.without(shop.data.records, ["Ben"], shop.past))
    assert previews.differences(shop.upload(thursday=f"{HEAD}9,{THU},Dee,{ADA},30,\n"), Display()) == []
    assert (list(shop.data.records.members), spans(shop, "Ana", THU), spans(shop, "Ana", FRI)) == (["Ana"], (), MORNING)
    set_hours(shop, "Ana", {THU: None})
    assert spans(shop, "Ana", THU) == DAY


def test_a_pin_to_someone_who_was_removed_becomes_a_promise():
    shop = Shop(wednesday=WEDNESDAY, crew=CREW)
    shop.edit(crew.without(shop.data.records, ["Ben"], shop.past))
    shop.upload(later=f"job,date,address,minutes,pinned_mechanic\n9,{THU},{ADA},30,Ben\n")
    assert ([visit.mechanic for visit in shop.plan(THU).visits], shop.jobs["9"].promised) == (["Ana"], True)


def calendar_of(name):
    event = f"DTSTART:20270303T080000\nDTEND:20270303T170000\nRRULE:FREQ=DAILY\nSUMMARY:{name}"
    return f"BEGIN:VCALENDAR\nBEGIN:VEVENT\n{event}\nEND:VEVENT\nEND:VCALENDAR\n"


@pytest.mark.parametrize(
    "files",
    [
        {"availability": "mechanic,date,start,end\nAna,daily,8,5\nBen,daily,8,5\n"},
        {"rota": "Name,Wed,Thu\nAna,8-5,8-5\nBen,8-5,8-5\n", "leave": f"Name,First day,Last day\nBen,{FRI},{FRI}\n"},
        {"ana_ics": calendar_of("Ana"), "ben_ics": calendar_of("Ben")},
    ],
)
def test_kept_files_that_name_someone_who_was_removed_hold_up_no_later_sheet(files):
    shop = Shop(wednesday=WEDNESDAY, mechanics="mechanic\nAna\nBen\n", **files)
    shop.drop(mechanics="mechanic\nAna\n").take(leavers=frozenset(["Ben"]))
    shop.upload(later=f"{HEAD}9,{THU},Dee,{ADA},30,\n")
    assert ([visit.mechanic for visit in shop.plan(THU).visits], list(shop.data.records.members)) == (["Ana"], ["Ana"])
    assert [each.text for each in shop.review().notices if each.warning] == [
        'Left out the shifts of mechanics who were removed from the crew: "Ben".'
    ]


def test_a_later_sheet_that_names_its_one_region_leaves_the_crew_with_the_earlier_days(typed_in):
    typed_in.upload(later=f"job,date,address,minutes,region\n9,{THU},{ADA},30,North\n")
    assert [len(typed_in.plan(date).visits) for date in (WED, THU)] == [3, 1]


def test_new_hours_and_leaving_do_not_reach_back_into_a_day_that_was_worked():
    shop = Shop(wednesday=WEDNESDAY, crew=CREW)
    published = shop.publish(WED)
    shop.today = THU
    shop.upload(crew=CREW.replace("17:00", "12:00"))
    assert [spans(shop, "Ana", date) for date in (WED, NEXT_WED)] == [DAY, MORNING]
    worker = published.visits[0].mechanic
    shop.edit(crew.without(shop.data.records, [worker], shop.past))
    assert (spans(shop, worker, NEXT_WED), shop.plan(WED).visits) == ((), published.visits)


def test_a_mechanic_who_is_missing_from_a_new_roster_stays_unless_chosen():
    shop = Shop(wednesday=WEDNESDAY, crew=CREW).drop(crew=CREW.split("Ben")[0])
    assert (shop.preview().missing_members, list(shop.preview().records.members)) == (("Ben",), ["Ana", "Ben"])
    shop.take(leavers=frozenset(["Ben"]))
    assert list(shop.data.records.members) == ["Ana"]


def test_a_new_rota_keeps_earlier_dates_and_drops_a_shift_that_it_no_longer_has():
    def rota(*dates):
        return "mechanic,date,start,end\n" + "".join(f"Ana,{date},08:00,17:00\n" for date in dates)

    shop = Shop(wednesday=WEDNESDAY, mechanics="mechanic\nAna\n", availability=rota(WED, THU, FRI))
    shop.upload(availability=rota(THU, NEXT_WED))
    assert [bool(spans(shop, "Ana", date)) for date in (WED, THU, FRI, NEXT_WED)] == [True, True, False, True]


def test_a_repeating_calendar_is_followed_into_the_days_of_a_much_later_sheet():
    calendar = calendar_of("Ana")
    shop, later = Shop(wednesday=WEDNESDAY, mechanics="mechanic\nAna\n", ana_ics=calendar), dt.date(2029, 3, 1)
    assert previews.differences(shop.upload(later=f"{HEAD}9,{later},Dee,{ADA},30,\n"), Display()) == []
    assert spans(shop, "Ana", later) == spans(shop, "Ana", WED) == DAY


def test_a_name_can_be_corrected_until_visits_are_published_under_it(typed_in):
    typed_in.edit(crew.renamed(typed_in.data.records, "Ana Ruiz", "Anna Ruiz", typed_in.past))
    assert {visit.mechanic for visit in typed_in.publish(WED).visits} == {"Anna Ruiz"}
    with pytest.raises(InputError, match="published visits"):
        crew.renamed(typed_in.data.records, "Anna Ruiz", "Ann", typed_in.past)


def test_a_second_name_a_radius_without_a_base_and_an_endless_break_are_refused(typed_in):
    records = typed_in.data.records
    with pytest.raises(InputError, match="in the crew already"):
        crew.with_mechanic(records, Mechanic("ana ruiz"), is_new=True)
    with pytest.raises(InputError, match="no base"):
        crew.with_mechanic(records, Mechanic("Ben", service_radius_miles=5), is_new=True)
    with pytest.raises(InputError, match="540 minutes"):
        crew.refuse_long_break(replace(records.members["Ana Ruiz"], mechanic=Mechanic("Ana Ruiz", break_min=540)))


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("8-5", (DAY, None)),
        ("8:00 AM–5:00 PM, break 45", (DAY, 45)),
        ("8-12, 1-5", ((Span(480, 720), Span(780, 1020)), None)),
        ("8-5 (lunch 12-1)", ((Span(480, 720), Span(780, 1020)), None)),
        ("Off", ((), None)),
    ],
)
def test_hours_are_read_as_people_type_them(text, hours):
    assert typed.hours(text, "Hours") == hours


@pytest.mark.parametrize(
    ("text", "fields"),
    [
        ("2-4pm", (840, 960, ())),
        ("after 3", (900, None, ())),
        ("10:00-10:00", (600, 600, ())),
        ("2-2", (840, 840, ())),
        ("8-10; 15-16:30", (None, None, ((480, 600), (900, 990)))),
        ("", (None, None, ())),
    ],
)
def test_windows_are_read_as_people_type_them(text, fields):
    assert tuple(typed.windows(text, "Window").values()) == fields


@pytest.mark.parametrize("read", [typed.hours, typed.windows, typed.time])
@pytest.mark.parametrize("text", ["whenever it suits", "17:00-08:00"])
def test_what_cannot_be_read_is_refused_by_its_label(read, text):
    with pytest.raises(InputError, match=f'^Monday: "{text}"'):
        read(text, "Monday")
