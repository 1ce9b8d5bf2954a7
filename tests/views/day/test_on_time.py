from dataclasses import replace

from mechsched.domain.records import Progress
from mechsched.planning.day import plan_day
from mechsched.views.day import on_time, wording
from mechsched.views.day.gantt import gantt_chart
from mechsched.views.day.sheets import risk_sheet
from tests.builders import job, one_mechanic, visit
from tests.views.day.test_gantt import bars

BELT = job("belt", "08:00", 180, extras=(("Service", "Timing belt"),))


def test_the_long_job_is_blamed_even_through_a_short_one():
    plan = plan_day(one_mechanic(BELT, job("bulb", "11:00", 15), job("oil", "11:15", 30), job("last", "18:00")))
    sheet = risk_sheet(plan)
    assert set(sheet["Job"]) == {"bulb", "oil"}
    assert set(sheet["Why"]) == {"after the 3-hour timing belt"}
    assert [bar.sign for bar in bars(gantt_chart(plan), "Jobs")] == ["", "▲", "▲", ""]
    assert on_time.on_time_figure(plan).note == "2 visits at risk"


def test_a_long_drive_is_blamed_after_a_short_job():
    # 72 miles × 2.5 min = 3 hours, whose spread of 36 minutes outweighs the job's 4.5.
    plan = plan_day(one_mechanic(job("a", "08:00", 15), job("b", "11:15", miles_north=72), rush=()))
    assert risk_sheet(plan)["Why"] == ["after a 3-hour drive"]


def test_an_overrun_is_named():
    earlier = visit("belt", "A", "08:00"), visit("b", "A", "11:00")
    day = one_mechanic(
        BELT, job("b", "11:00-11:30"), earlier=earlier, now="11:20", progress=[Progress("belt", "A", 480)]
    )
    assert risk_sheet(plan_day(day))["Why"] == ["after the 3-hour timing belt, which is running over"]


def test_spreads_are_called_assumed_until_they_are_learned():
    assert on_time.spreads_sentence(one_mechanic(BELT)).startswith("The spreads are assumed: jobs vary by 30 %")
    assert "1 job comes from your recorded visits" in on_time.spreads_sentence(one_mechanic(replace(BELT, spread=0.1)))


def test_a_finished_search_under_a_limit_names_the_price_of_the_limit():
    # The second job would be late on a third of days, so 60 of 240 minutes go.
    plan = plan_day(one_mechanic(BELT, job("b", "11:00"), max_risk=0.1))
    assert wording.status_sentence(plan) == "Staying on time costs at most 25 % of the work"


def test_each_aim_is_spoken_of_in_its_own_unit():
    plan = plan_day(one_mechanic(job("a", "08:00", value=80.0), aim="profit"))
    assert "makes $80" in wording.finding(plan)
    assert wording.headline_figures(plan)[2][:2] == ("Profit", "$80")
    assert (
        wording.status_sentence(replace(plan, proven=False, score_bound=92.2))
        == "Within $13 of the most profit possible"
    )
    plan = plan_day(one_mechanic(job("a", "08:00"), aim="jobs"))
    assert wording.status_sentence(replace(plan, proven=False, score_bound=2)) == "Within 1 job of the most possible"
