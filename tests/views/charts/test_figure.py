from dataclasses import replace

import pytest

from mechsched.domain.plan import Schedule
from mechsched.domain.records import Mechanic
from mechsched.views.charts.description import amounts
from mechsched.views.charts.map_figure import ground_figure
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.export import day_tables as tables
from mechsched.views.map.chart import map_chart
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, place, visit
from tests.views.helpers import figure


def traces(shown, name):
    return [trace for trace in shown.data if trace.name == name]


def test_focus_fades_the_other_rows_and_leaves_one_route():
    day = crew_day([job("a"), job("b", miles_north=30)], {"A": "08:00-12:00", "B": "08:00-12:00"})
    schedule = Schedule(day, (visit("a", "A", "08:00"), visit("b", "B", "08:00")))
    whole, focused = (
        traces(figure(gantt_chart(schedule, focus=focus), Display()), "Jobs")[0].marker.color for focus in ([], ["B"])
    )
    assert (whole[0] != focused[0], whole[1] == focused[1]) == (True, True)
    chart = map_chart(schedule, mechanics=["B"]).body
    assert [(stop.id, stop.name) for stop in chart.pins["Stops"]] == [("b", "b")]
    assert chart.frame.south > 0.3


def test_users_text_is_escaped_in_labels_and_hovers():
    name = "<b>x</b> $5 and $6"
    shown = figure(
        gantt_chart(Schedule(crew_day([job(name, minutes=240)], {name: "08:00-12:00"}), (visit(name, name, "08:00"),))),
        Display(),
    )
    (jobs,) = traces(shown, "Jobs")
    escaped = "&lt;b&gt;x&lt;/b&gt; &#36;5 and &#36;6"
    assert jobs.text == shown.layout.yaxis.ticktext == (escaped,)
    assert jobs.hovertext[0].startswith(f"<b>Job {escaped}</b>")
    assert jobs.customdata == (name,)


def test_a_hundred_mechanics_need_few_traces():
    jobs = [job(f"j{number}", miles_north=number / 10) for number in range(200)]
    day = crew_day(jobs, {Mechanic(f"m{number}", place(number, 1)): "08:00-16:00" for number in range(100)})
    schedule = Schedule(day, tuple(visit(f"j{n}", f"m{n // 2}", ("08:00", "11:00")[n % 2]) for n in range(200)))
    assert len(figure(gantt_chart(schedule), Display()).data) == 3
    assert len(figure(map_chart(schedule), Display()).data) <= 4
    assert sum(len(trace.lon) for trace in traces(figure(map_chart(schedule), Display()), "Stops")) == 200


def test_only_the_street_layer_needs_a_network(plan):
    assert "http" in str(ground_figure(map_chart(plan).body, Display()))
    assert "http" not in figure(map_chart(plan), Display()).to_json()


def test_an_empty_schedule_still_draws(plan):
    empty = Schedule(replace(plan.day, jobs=(), shifts=()), ())
    assert tables.visits_table(empty).columns[:3].tolist() == ["job", "mechanic", "start"]
    assert [len(trace.x) for trace in figure(gantt_chart(empty), Display()).data] == [0, 0, 0]
    assert [trace.name for trace in figure(map_chart(empty), Display()).data] == ["Frame"]


@pytest.mark.parametrize(
    ("low", "high", "ticks"),
    [(0, 76, (0, 80, 5)), (48.7, 66.4, (45, 70, 6)), (0, 0, (0, 1, 6)), (-3, 1200, (-200, 1200, 8))],
)
def test_an_axis_of_amounts_has_round_ends(low, high, ticks):
    axis = amounts("", low, high)
    assert (axis.start, axis.end, len(axis.ticks)) == ticks
