import threading
from dataclasses import replace

import pytest

from mechsched.domain.errors import InputError
from mechsched.planning.study.sweep import sweep
from mechsched.planning.study.sweep_result import RegionSweep, Run
from mechsched.planning.study.width_curve import Figures
from mechsched.views.export import week_tables as tables
from mechsched.views.export.week_json import sweep_json
from mechsched.views.study import advice, best_window, doubts, scenarios, sheets
from tests.weeks import booking, van_week

# In a 4-hour shift, "due" fills 25 %. "next" can come early at its exact time, and "clash" once it may start at 10:00.
WEEK = van_week(
    booking("due", 0, "09:00"),
    booking("next", 1, "12:00", booked=-1),
    booking("clash", 2, "09:00", booked=-1),
    booking("parts", 2, "11:00", booked=-1, waiting_on_parts=True),
    days=1,
)


def swept(week, widths=(30, 60, 120, 240), **options):
    return sweep([week], widths, workers=1, **{"more_widths_min": ()} | options).regions[0]


def test_tables_two_and_three():
    (found,) = sweep_json(sweep([WEEK], workers=1))["regions"]
    assert (found["available_min"], found["original_min"], found["extra_min"]) == (240, 60, 120)
    assert found["utilization"] == {"30": 0.5, "60": 0.5, "120": 0.75, "240": 0.75}
    assert (found["best_window"], found["gain"], found["mean_gain"], found["qualified_per_job"]) == (120, 2, 1.5, 1)
    assert (found["from_moving"], found["from_window"], found["undrivable_min"]) == (0.25, 0.25, 0)


def test_the_recommendation_is_a_sentence():
    region = swept(replace(WEEK, region="Dallas"))
    assert best_window.best_sentence(region) == "Offer 2-hour windows in Dallas: utilization rises from 25 % to 75 %."
    assert not doubts.caveats(region) + doubts.notes(region)


@pytest.mark.parametrize(("narrow", "best"), [(0.395, 30), (0.3949, 60)])
def test_the_shortest_window_within_half_a_point_wins(narrow, best):
    figures = {Run(width, 4.0): Figures(share, 0, 0, 0, None, 0, None) for width, share in ((30, narrow), (60, 0.4))}
    assert RegionSweep(WEEK, (30, 60), (4.0,), figures, {}).best_window() == best


def test_a_higher_figure_that_does_not_win_is_explained():
    figures = {Run(width, 4.0): Figures(share, 0, 0, 0, None, 0, None) for width, share in ((30, 0.396), (60, 0.4))}
    *_, doubt = best_window.comparison(RegionSweep(WEEK, (30, 60), (4.0,), figures, {}))
    assert "40.0 %. That is within half a point, so 30-minute windows count as best" in doubt


def test_no_gain_is_called_no_gain():
    region = swept(van_week(booking("a", 0), days=1))
    assert best_window.best_sentence(region).startswith("There is no gain")
    assert "exact times would do as well" in best_window.split_sentence(region)


def test_a_wider_window_that_does_worse_is_named():
    # "first" ends by 13:00 only if it may start at 11:00. Then its 120 minutes block the 180 of "second".
    week = van_week(
        booking("first", 0, "11:45", 120), booking("second", 0, "09:00", 180, booked=-4), days=1, shift="09:00-13:00"
    )
    region = swept(week, [30, 120])
    assert region.utilization() == {30: 0.75, 120: 0.5}
    assert "A wider window does worse here: 2-hour windows give 50 %" in doubts.notes(region)[0]


def test_bookings_that_could_not_be_driven_are_named():
    # 20 miles × 4 min = 80 min, and b starts as a ends.
    region = swept(van_week(booking("a", 0, "09:00"), booking("b", 0, "10:00", 30, miles_north=20), days=1))
    assert region.exact.undrivable_min == 30
    assert "30 min of 1 h 30 min fit no plan" in doubts.notes(region)[-1]


def test_advice_can_change_in_worse_traffic():
    # Leaving at 10:00, 3 miles take 12 min at pace 4 and reach 10:15. At pace 8 they take 24, which needs 10:30.
    week = van_week(booking("a", 0, "09:00"), booking("b", 0, "10:00", miles_north=3), days=1)
    region = swept(week, [30, 60], rush_paces=[8])
    assert (region.best_window(), region.best_window(8)) == (30, 60)
    assert doubts.traffic_sentence(region).startswith("The advice changes in worse traffic: at 7.5 mph")
    assert doubts.traffic_sentence(swept(week, [30, 60], rush_paces=[5])).startswith("The advice survives")


def test_scenarios_show_what_changed():
    first, second = swept(WEEK), swept(WEEK.changed(rush_pace=6), [30])
    assert list(zip(*scenarios.settings_sheet(first, second).values(), strict=True)) == [
        ("Widths", "30 min, 1 h, 2 h, 4 h", "30 min"),
        ("Rush-hour speed", "15 mph (4 min/mi)", "10 mph (6 min/mi)"),
    ]
    figures = scenarios.figures_sheet(first, second)
    assert ("Window to offer", "2 h", "All day", "changed") in zip(*figures.values(), strict=True)


def test_known_runs_are_not_repeated():
    known, totals = {}, []
    for widths in ([30], [30, 60]):
        swept(WEEK, widths, known=known, on_progress=lambda done, total: done or totals.append(total))
    assert totals == [3, 1]


def test_a_failed_run_is_named_and_the_others_are_kept():
    # All-day windows give each of 120 jobs 56 starts, which is too many for the paper's model.
    jobs = [booking(f"j{number}", 0, "12:00" if number else "09:00", 300 if number else 60) for number in range(120)]
    week = van_week(*jobs, shift="07:00-14:00", days=1, engine="paper")
    result = sweep([week], [30, 840], workers=1)
    (region,) = result.regions
    assert region.utilization() == {30: pytest.approx(60 / 420)}
    assert best_window.best_sentence(region).endswith("Only 1 of 2 widths finished.")
    assert doubts.failures(region)[0].startswith("No result for whole-day windows. 2027-03-01 is too large")
    assert tables.runs_table(result)["failure"].notna().tolist() == [False, False, True]
    assert sheets.widths_sheet(result)["All day"][0] == "–"


def test_a_region_where_nobody_works_has_no_gain_to_divide():
    region = swept(van_week(booking("a", 0), works=[]))
    assert (region.gain, region.mean_gain) == (None, None)
    assert advice.recommendation(region).startswith("Nobody works")


@pytest.mark.parametrize("widths", [[], [50], [30, 10**6]])
def test_bad_widths_are_refused_before_any_work(widths):
    with pytest.raises(InputError):
        swept(WEEK, widths)


def test_the_half_hours_join_the_curve_and_leave_the_released_figures_alone():
    result = sweep([WEEK], [60, 240], workers=1)
    (found,) = sweep_json(result)["regions"]
    assert (list(found["utilization"]), list(found["on_time"]), found["best_window"]) == (["60", "240"],) * 2 + (240,)
    assert list(tables.runs_table(result)["window"]) == [15, 60, 240]
    assert [point["window"] for point in found["curve"]] == [15, *range(30, 241, 30), 1440]
    # "clash" must start at 10:00, and 90-minute windows (08:30–10:00) end too soon for that.
    assert (found["recommended_window"], found["loss"], found["resamples"]) == (120, 0, 0)


def test_won_hours_are_the_weeks_own_and_borrowed_ones_are_dated_after_it():
    # b fits only once it may start at 10:00. "next" is Tuesday's, and fits at any width.
    week = van_week(booking("a", 0), booking("b", 0, minutes=45), booking("next", 1, "12:00", booked=-1), days=1)
    (found,) = sweep_json(sweep([week], workers=1))["regions"]
    assert (found["won_min"], found["borrowed_min"]) == (45, 60)
    assert (found["curve"][0]["won_min"], found["curve"][0]["borrowed_min"]) == (0, 60)


def test_on_time_is_the_mean_over_the_visits():
    # a starts as planned. b is late when a takes over 75 of its 60 minutes: 1 − Φ((ln 1.25 + 0.043) / 0.294) = 18 %.
    week = van_week(booking("a", 0, "09:00"), booking("b", 0, "10:00"), booking("alone", 1), days=2)
    (found,) = sweep_json(sweep([week], [15, 840], workers=1))["regions"]
    assert found["on_time"] == {"15": pytest.approx(1 - 0.182 / 3, abs=0.005), "840": 1}


def test_the_curve_is_shown_before_its_bands_and_a_stop_keeps_it():
    shown, stop = [], threading.Event()

    def show(result):
        shown.append(result.regions[0].curve)
        if len(shown[-1].resamples) == 5:
            stop.set()

    region = swept(WEEK, [120], resamples=20, rush_paces=[6], on_result=show, stop=stop)
    assert (list(shown[0].figures), shown[0].band("loss", 120)) == ([15, 120, 1440], None)
    assert region.curve == shown[-1] and region.curve.band("utilization", 120).holds(0.75)


@pytest.mark.parametrize("options", [{"resamples": 2}, {"resamples": 10**6}, {"tolerance": -0.01}, {"tolerance": 2}])
def test_bad_advice_options_are_refused(options):
    with pytest.raises(InputError):
        swept(WEEK, **options)


def test_a_resample_that_fails_is_named_and_left_out(monkeypatch):
    monkeypatch.setattr("mechsched.planning.study.sweep.resampled", lambda week, seed: week if seed > 1 else 1 / 0)
    region = swept(WEEK, [120], resamples=6)
    assert (len(region.curve.resamples), region.failures) == (5, {})
    assert doubts.failures(region) == ["No result for some resampled weeks. ZeroDivisionError: division by zero"]
