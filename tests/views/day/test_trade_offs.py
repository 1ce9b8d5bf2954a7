from dataclasses import replace

from mechsched.domain.records import Mechanic
from mechsched.planning.day import plan_day
from mechsched.views.day.trade_offs import difference, limit_outcome
from mechsched.views.desk.phrases import check_figures
from mechsched.views.style.theme import Display
from tests.builders import crew_day, job, one_mechanic, place


def under(day, **settings):
    return plan_day(replace(day, settings=replace(day.settings, **settings)))


def test_the_profit_aim_drops_a_far_job():
    # 100 miles × $0.70 = $70, for $20.
    day = crew_day([job("near"), job("far", miles_north=50, value=20.0)], {Mechanic("A", place()): "07:00-21:00"})
    work, profit = under(day), under(day, aim="profit")
    assert difference(work, profit, Display()) == "1 fewer job, 1 h less work, 100 fewer miles, $50 more"
    assert difference(profit, work, Display(kilometres=True)).endswith("161 more kilometres, $50 less")
    assert check_figures(work, [], profit)[-1][:2] == ("It would gain", "+$50")
    assert difference(work, work, Display()) == "the same jobs, miles and money"


def test_a_limit_names_what_it_gives_and_costs():
    day = one_mechanic(
        job("belt", "08:00", 180), job("b", "11:00", promised=True), job("c", "08:00", 180, promised=True)
    )
    said = limit_outcome(under(day), under(day, max_risk=0.1), Display())
    assert said == "100 % on time · 1 fewer job, 1 h less work, $100 less · breaks 1 promise"
