from mechsched.domain.plan import Schedule
from mechsched.domain.records import Place
from mechsched.views.map.backdrop import county_outlines, scale_bar, towns
from mechsched.views.map.chart import map_chart
from mechsched.views.map.geography import Frame, frame_around
from mechsched.views.style.theme import Display
from tests.builders import job, one_mechanic, visit

BOSTON = Frame(-71.3, 42.2, -70.9, 42.5)


def test_map_has_numbered_stops_bases_and_unplanned_jobs(plan):
    chart = map_chart(plan).body
    assert [(stop.label, stop.id) for stop in chart.pins["Stops"]] == [("1", "a"), ("2", "b")]
    assert [base.name for base in chart.pins["Bases"]] == ["A"]
    assert [pin.details[:2] for pin in chart.pins["Unplanned"]] == [("Job c", "Unplanned: skill missing")]
    # Out from the base and home again, and between the two stops.
    assert [stroke.is_dashed for stroke in chart.strokes] == [True, True, False]


def test_jobs_on_one_spot_all_show():
    schedule = Schedule(
        one_mechanic(job("a"), job("b"), job("c")), (visit("a", "A", "08:00"), visit("b", "A", "09:00"))
    )
    chart = map_chart(schedule).body
    assert len({pin.point for pin in (*chart.pins["Stops"], *chart.pins["Unplanned"])}) == 3


def test_pins_that_fan_out_at_the_edge_stay_in_view():
    jobs = [*(job(f"j{n}") for n in range(20)), job("far", miles_north=30)]
    chart = map_chart(Schedule(one_mechanic(*jobs), ())).body
    lowest = min(pin.point.lat for pin in chart.pins["Unplanned"])
    assert chart.extent.south == lowest < chart.frame.south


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
