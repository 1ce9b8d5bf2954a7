"""The recommendation and its wording, on curves whose utilizations are given in percent."""

from dataclasses import replace

import pytest

from mechsched.planning.study.sweep_result import RegionSweep
from mechsched.planning.study.width_curve import Curve, Figures
from mechsched.views.study import advice
from mechsched.views.study.charts import region_charts
from mechsched.views.style.theme import DEFAULT_DISPLAY
from tests.weeks import booking, van_week

WEEK = van_week(booking("a", 0, minutes=120), days=1)
SHARES = {15: 50, 30: 55, 120: 61, 180: 64, 240: 63, 1440: 65}


def figures(shares):
    return {
        width: Figures(share / 100, 60 * share, 0, 0, None, 0, None, 0.5, 0.95, 600)
        for width, share in sorted(shares.items())
    }


def curve(shares=SHARES, scatter=None, tolerance=0.02):
    """In the resamples, each width of `scatter` is off by −2, −1, 0, 1 and 2 times that many points."""
    weeks = [{at: shares[at] + times * (scatter or {}).get(at, 0) for at in shares} for times in range(-2, 3)]
    return Curve(figures(shares), tuple(map(figures, weeks)) if scatter is not None else (), tolerance)


def region(curve):
    return RegionSweep(WEEK, (30,), (4.0,), {}, {}, {4.0: curve})


@pytest.mark.parametrize(("tolerance", "width"), [(0, 1440), (0.01, 180), (0.039, 180), (0.04, 120), (0.15, 15)])
def test_the_narrowest_width_within_the_tolerance_is_recommended(tolerance, width):
    assert curve(tolerance=tolerance).recommended == width


def test_a_wider_width_in_the_list_changes_nothing_however_well_it_does():
    assert curve(SHARES | {360: 70}).recommended == curve().recommended == 180


def test_the_headline_has_one_gain_and_its_two_parts():
    assert advice.recommendation(region(curve())) == (
        "Offer 3-hour windows: 14 h won against exact times. "
        "Utilization rises from 50 % to 64 %, with 10 h borrowed from later days."
    )


def test_widths_within_chance_of_the_recommended_one_are_named():
    # 3 h scatters by 2.132 × 1.581 × 0.5 = 1.7 points. 4 h and the whole day are 1 point away, and 2 h is 3.
    cost, sure, _ = advice.answers(region(curve(scatter={180: 0.5})))
    assert (cost.value, sure.value) == ("1 point", "A close call")
    assert "−0.7 to 2.7 points" in sure.note and sure.note.endswith("4 h and All day cannot be told apart from 3 h.")
    sure = advice.answers(region(curve(scatter={180: 0.1})))[1]
    assert sure.value == "Fairly sure" and "told apart" not in sure.note
    assert advice.answers(region(curve()))[1].value == "Not measured"


@pytest.mark.parametrize(
    ("shares", "edge", "says"),
    [
        ({15: 50, 120: 64, 240: 65, 1440: 65}, "narrowest", "a narrower one may do too"),
        ({15: 50, 120: 60, 240: 64, 1440: 65}, "widest", "lies at the edge"),
        ({15: 50, 120: 60, 240: 61, 1440: 65}, "beyond", "past the edge"),
        ({15: 50, 30: 64, 240: 65, 1440: 65}, None, "booking."),
    ],
)
def test_an_answer_at_the_edge_is_called_so(shares, edge, says):
    assert curve(shares).edge == edge
    assert says in advice.answers(region(curve(shares)))[1].note


def test_the_whole_day_is_never_offered_as_a_window():
    beyond = region(curve({15: 50, 120: 60, 240: 61, 1440: 65}))
    assert advice.recommendation(beyond).startswith("No window tried costs 2 points or less.")
    assert advice.answers(beyond)[0].value == "4 points" and "4-hour windows" in advice.answers(beyond)[0].note


def test_nothing_is_recommended_without_the_whole_day():
    lacking = region(replace(curve(), figures=figures({15: 50, 120: 60})))
    assert advice.recommendation(lacking).startswith("No window can be recommended")
    assert advice.answers(lacking) == []


@pytest.mark.parametrize(("last", "level_side", "dot_sides"), [(65, -1, [1, 1]), (49, 1, [-1, -1])])
def test_the_curves_labels_and_todays_keep_to_opposite_sides(last, level_side, dot_sides):
    # Today is 50 %.
    *_, level, _, line = region_charts(region(curve({15: 48, 1440: last})), DEFAULT_DISPLAY)[0].body.marks
    assert (level.side, [dot.side for dot in line.dots]) == (level_side, dot_sides)
