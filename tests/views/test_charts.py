from dataclasses import replace

import pytest

from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic, Place
from mechsched.planning.day import plan_day
from mechsched.views.day import tables
from mechsched.views.day.gantt import gantt_figure
from mechsched.views.day.search import find_mechanics
from mechsched.views.day.timeline import timeline
from mechsched.views.map.backdrop import county_outlines, scale_bar, towns
from mechsched.views.map.geography import Frame, frame_around, route_map
from mechsched.views.map.map_figure import map_figure
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, one_mechanic, place, visit

BOSTON = Frame(-71.3, 42.2, -70.9, 42.5)


@pytest.fixture(scope="module")
def plan():
    jobs = [
        job("a", "09:00", 60, skills=["brakes"], extras=(("customer", "Customer 1"), ("start", "early"))),
        job("b", "11:00-11:15", 45, miles_north=10, skills=["brakes"]),
        job("c", "12:00", skills=["welding"], miles_north=4),
    ]
    van = Mechanic("A", place(-2), frozenset({"brakes"}))
    return plan_day(crew_day(jobs, {van: "08:00-10:30,11:00-16:00", "B": "09:00-12:00", "Off": ""}))


def traces(figure, name):
    return [trace for trace in figure.data if trace.name == name]


def test_timeline_has_shifts_jobs_drives_and_rush_hours(plan):
    chart = timeline(plan)
    assert chart.rows == ("A", "B")
    assert [(bar.row, bar.start_min, bar.end_min) for bar in chart.shifts] == [
        (0, 480, 630),
        (0, 660, 960),
        (1, 540, 720),
    ]
    # A job that ends at 10:00 is followed by a rush drive: 10 miles × 4 min.
    assert [(bar.start_min, round(bar.end_min)) for bar in chart.drives] == [(600, 640)]
    assert chart.rush == ((480, 600), (900, 960))
    assert "Start window: 11:00–11:30" in chart.jobs[1].details


def test_map_has_numbered_stops_in_the_gantt_colours(plan):
    chart = route_map(plan)
    assert [(stop.label, stop.job) for stop in chart.routes[0].stops] == [("1", "a"), ("2", "b")]
    assert {stop.colour for stop in chart.routes[0].stops} == {bar.colour for bar in timeline(plan).jobs}
    assert [route.base and route.base.label for route in chart.routes] == ["A", None]
    assert [pin.details[:2] for pin in chart.unplanned] == [("Job c", "Unplanned: skill missing")]


def test_focus_fades_the_other_rows_and_leaves_one_route():
    day = crew_day([job("a"), job("b", miles_north=30)], {"A": "08:00-12:00", "B": "08:00-12:00"})
    schedule = Schedule(day, (visit("a", "A", "08:00"), visit("b", "B", "08:00")))
    whole, focused = (traces(gantt_figure(schedule, focus=focus), "Jobs")[0].marker.color for focus in ([], ["B"]))
    assert (whole[0] != focused[0], whole[1] == focused[1]) == (True, True)
    chart = route_map(schedule, mechanics=["B"])
    assert [route.mechanic for route in chart.routes] == ["B"]
    assert chart.frame.south > 0.3


def test_an_illegal_schedule_is_drawn_with_its_marks():
    jobs = job("kept", promised=True), job("moved"), job("late", "09:00")
    day = one_mechanic(*jobs, earlier=[visit("moved", "A", "12:00")], now="08:00")
    schedule = Schedule(day, (visit("kept", "A", "09:00"), visit("moved", "A", "11:00"), visit("late", "A", "14:00")))
    assert [bar.mark for bar in timeline(schedule).jobs] == ["promise", "moved", "broken"]
    assert "now 08:00" in [note.text for note in gantt_figure(schedule).layout.annotations]


def test_users_text_is_escaped_in_labels_and_hovers():
    name = "<b>x</b> $5 and $6"
    figure = gantt_figure(
        Schedule(crew_day([job(name, minutes=240)], {name: "08:00-12:00"}), (visit(name, name, "08:00"),))
    )
    (jobs,) = traces(figure, "Jobs")
    escaped = "&lt;b&gt;x&lt;/b&gt; &#36;5 and &#36;6"
    assert jobs.text == figure.layout.yaxis.ticktext == (escaped,)
    assert jobs.hovertext[0].startswith(f"<b>Job {escaped}</b>")
    assert jobs.customdata == (name,)


def test_a_hundred_mechanics_need_few_traces():
    jobs = [job(f"j{number}", miles_north=number / 10) for number in range(200)]
    day = crew_day(jobs, {Mechanic(f"m{number}", place(number, 1)): "08:00-16:00" for number in range(100)})
    schedule = Schedule(day, tuple(visit(f"j{n}", f"m{n // 2}", ("08:00", "11:00")[n % 2]) for n in range(200)))
    assert len(gantt_figure(schedule).data) == 3
    assert len(map_figure(schedule).data) <= 4
    assert sum(len(trace.lon) for trace in traces(map_figure(schedule), "Stops")) == 200


def test_jobs_on_one_spot_all_show():
    schedule = Schedule(
        one_mechanic(job("a"), job("b"), job("c")), (visit("a", "A", "08:00"), visit("b", "A", "09:00"))
    )
    chart = route_map(schedule)
    assert len({pin.point for pin in (*chart.routes[0].stops, *chart.unplanned)}) == 3


def test_a_frame_over_the_date_line_stays_small():
    frame = frame_around([Place(-16.8, 179.9), Place(-16.9, -179.9)])
    assert frame.east - frame.west < 0.3


def test_the_backdrop_knows_the_us_and_does_without_elsewhere():
    assert len(county_outlines(BOSTON)) >= 4
    assert towns(BOSTON)[0][0] == "Boston"
    for elsewhere in (Frame(2.2, 48.7, 2.5, 49), Frame(-0.1, -0.1, 0.1, 0.1)):
        assert county_outlines(elsewhere) == towns(elsewhere) == []
    # The frame is 0.3° or 20.7 miles tall, and the bar at most a fifth of that.
    assert [scale_bar(BOSTON, Display(kilometres=metric))[1] for metric in (False, True)] == ["2 mi", "5 km"]


def test_only_the_street_layer_needs_a_network(plan):
    assert "http" in map_figure(plan).to_json()
    assert "http" not in map_figure(plan, streets=False).to_json()


def test_tables_agree_with_the_plan_and_carry_further_columns(plan):
    visits = tables.visits_table(plan)
    assert visits.loc[0, ["job", "mechanic", "start", "end"]].tolist() == ["a", "A", "09:00", "10:00"]
    assert visits.loc[0, ["customer", "start (file)"]].tolist() == ["Customer 1", "early"]
    assert (visits.duration_min.sum(), visits.drive_min.sum()) == (plan.job_min, 40)
    assert tables.unplanned_table(plan).reason.tolist() == ["no_skill"]
    # 2 miles out, 10 between the jobs and 12 home.
    assert tables.mechanics_table(plan)[["job_min", "available_min", "miles"]].values.tolist() == [
        [105, 450, 24],
        [0, 180, 0],
    ]


def test_run_sheet_speaks_the_readers_units(plan):
    sheet = tables.run_sheet(plan, "A", Display(twelve_hour=True, kilometres=True))
    assert sheet["Drive there"].tolist() == ["3.2 km from base", "40 min, 16.1 km"]
    assert sheet.Start[0] == "9:00 AM"


def test_an_empty_schedule_still_draws(plan):
    empty = Schedule(replace(plan.day, jobs=(), shifts=()), ())
    assert tables.visits_table(empty).columns[:3].tolist() == ["job", "mechanic", "start"]
    assert [len(trace.x) for trace in gantt_figure(empty).data] == [0, 0, 0]
    assert [trace.name for trace in map_figure(empty).data] == ["Frame"]


def test_search_and_filter(plan):
    assert find_mechanics(plan, " CUSTOMER 1") == ["A"]
    assert find_mechanics(plan, "", "Without jobs") == ["B"]
    assert find_mechanics(plan, "nobody") == []
