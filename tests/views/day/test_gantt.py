from mechsched.domain.plan import Schedule
from mechsched.views.charts.description import Bars, Shade
from mechsched.views.day.gantt import gantt_chart, workload_chart
from mechsched.views.map.chart import map_chart
from mechsched.views.style.theme import Display
from tests.builders import job, one_mechanic, visit
from tests.views.helpers import figure


def bars(chart, name):
    return next(mark.bars for mark in chart.body.marks if isinstance(mark, Bars) and mark.name == name)


def test_an_illegal_schedule_is_drawn_with_its_marks():
    jobs = job("kept", promised=True), job("moved"), job("late", "09:00")
    day = one_mechanic(*jobs, earlier=[visit("moved", "A", "12:00")], now="08:00")
    schedule = Schedule(day, (visit("kept", "A", "09:00"), visit("moved", "A", "11:00"), visit("late", "A", "14:00")))
    assert [bar.sign for bar in bars(gantt_chart(schedule), "Jobs")] == ["★", "►", "✕"]
    assert "now 08:00" in [note.text for note in figure(gantt_chart(schedule), Display()).layout.annotations]


def test_a_pin_is_not_called_a_promise():
    schedule = Schedule(one_mechanic(job("a", pinned_mechanic="A")), (visit("a", "A", "09:00"),))
    assert [key.meaning for key in gantt_chart(schedule).keys][3:] == ["Pinned"]


def test_gantt_has_shifts_jobs_drives_and_rush_hours(plan):
    chart = gantt_chart(plan)
    assert list(chart.body.y.ticks.values()) == ["A", "B"]
    assert [bar[:3] for bar in bars(chart, "Shifts")] == [(0, 480, 630), (0, 660, 960), (1, 540, 720)]
    # A job that ends at 10:00 is followed by a rush drive: 10 miles × 4 min.
    (drive,) = bars(chart, "Drives")
    assert (drive.start, round(drive.end), drive.details[1]) == (600, 640, "40 min, 10.0 mi at 15 mph")
    assert [mark[:2] for mark in chart.body.marks if isinstance(mark, Shade)] == [(480, 600), (900, 960)]
    assert "Window: 11:00–11:15" in bars(chart, "Jobs")[1].details


def test_stops_have_their_bars_colours(plan):
    assert {stop.colour for stop in map_chart(plan).body.pins["Stops"]} == {
        bar.colour for bar in bars(gantt_chart(plan), "Jobs")
    }


def test_workload_counts_the_mechanics_in_each_quarter_hour(plan):
    # From 09:00 both are on shift, and A is on a job. At 08:00 only A is there.
    shifts, jobs = (
        {bar.at - 7.5: bar.end for bar in bars(workload_chart(plan), name)} for name in ("On shift", "On a job")
    )
    assert (shifts[480], jobs[480], shifts[540], jobs[540]) == (1, 0, 2, 1)
    assert 15 * sum(jobs.values()) == plan.job_min
