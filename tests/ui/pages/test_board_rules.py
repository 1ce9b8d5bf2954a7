"""The working day, the aim, being on time and the week ahead on the board."""

import json

import pytest

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.desk.changes import Mark, Step
from mechsched.ui.pages.board import week_ahead
from mechsched.ui.session import opening, state
from tests.builders import MONDAY
from tests.ui.pages.test_board import chart, click, depot, labelled, panel, shown, tab  # noqa: F401

HEAD = "job,date,window_start,window_end,duration_min,lat,lon,service,value,last_date\n"


@pytest.fixture
def shop(tmp_path):
    """Opens the board on these rows, with one van at 10° N, 20° E."""

    def open_on(*rows, **settings):
        (tmp_path / "jobs.csv").write_text(HEAD + "\n".join(rows))
        (tmp_path / "mechanics.csv").write_text("mechanic,base_lat,base_lon\nVan 01,10,20\n")
        shifts = "".join(f"Van 01,{day},08:00,17:00\n" for day in ("Mon", "Tue"))
        (tmp_path / "availability.csv").write_text(f"mechanic,date,start,end\n{shifts}")
        opening.open_with(load(tmp_path), "Made up", Settings(**settings))
        return tab()

    return open_on


def run_with(app, **opened):
    """AppTest cannot open a menu or a tab, and shuts them again at each run."""
    for key, value in opened.items():
        app.session_state[key] = value
    assert not app.run().exception
    return app


def captions(app):
    return " ".join(caption.value for caption in app.caption).replace("\\", "")


def test_the_other_aim_stands_beside_the_chosen_one(shop):
    # 0.2° is 13.8 miles each way, which cost $19 and bring in $5.
    app = shop("near,2027-03-01,,,60,10,20,,100,", "far,2027-03-01,,,60,10.2,20,,5,")
    choice = run_with(app, aim_menu=True).radio("aim_choice")
    assert choice.proto.captions[2].replace("\\", "") == "1 fewer job, 1 h less work, 28 fewer miles, $14 more"
    choice.set_value("profit").run()
    assert run_with(app, aim_menu=True).radio("aim_choice").proto.captions[0].startswith("1 more job")
    assert "Loses money" in shown(app)


def test_a_limit_on_risk_shows_its_price_and_is_then_kept(shop):
    app = shop("belt,2027-03-01,08:00,08:00,180,10,20,Timing belt,,", "b,2027-03-01,11:00,11:00,60,10,20,,,")
    run_with(app, on_time_menu=True)
    assert "after the 3-hour timing belt" in shown(app)
    assert "The spreads are assumed" in captions(app)
    assert "1 fewer job" in app.radio("risk_limit").proto.captions[2]
    app.radio("risk_limit").set_value(0.1).run()
    assert "Staying on time costs at most 25 % of the work" in shown(app)


def test_recorded_times_are_offered_and_kept_in_the_workspace(shop, monkeypatch):
    rows = [f"j{n},2027-03-01,,,30,10,20,Oil,," for n in range(8)]
    shop(*rows, "next,2027-03-02,,,30,10,20,Oil,,")
    times = ((f"j{n}", 480 + 60 * n) for n in range(8))
    marks = ((Mark(job, "Van 01", "started", at), Mark(job, "Van 01", "finished", at + 50, at)) for job, at in times)
    steps, real = tuple(Step("", MONDAY, pair) for pair in marks), state.ledger

    def with_marks():
        monkeypatch.setattr(state, "ledger", real)
        state.set_steps(steps)
        return real()

    monkeypatch.setattr(state, "ledger", with_marks)
    app = run_with(tab(), on_time_menu=True)
    assert "50 min" in shown(app)
    click(app, "Plan with these times")
    assert tab().session_state["ledger"][1].job("next").duration_min == 50


def test_one_switch_gives_a_real_day_and_the_paper_is_one_click_past_it(shop):
    app = run_with(shop("a,2027-03-01,,,60,10.2,20,,,"), menu_lunch_dining=True)
    app.toggle("real_day").set_value(True).run()
    assert "30 min break" in shown(app)
    assert "Breaks" in json.dumps(chart(app, "gantt"))
    run_with(app, menu_settings=True).selectbox("engine").set_value("paper").run()
    assert "a commute on the clock and breaks" in app.warning[0].value
    click(app, "Turn off and use")
    assert "Best in the paper" in shown(app)


def test_the_week_is_filled_day_by_day_and_undone(shop, monkeypatch):
    monkeypatch.setattr(week_ahead, "PATIENCE_S", 120)
    app = shop("now,2027-03-01,,,400,10,20,,,", "later,2027-03-01,,,500,10,20,,,2027-03-02")
    labelled(run_with(app, board_list="Week ahead").button, "Fill the week").click()
    labelled(run_with(app, board_list="Week ahead").button, "Accept for 1 job").click()
    run_with(app, board_list="Week ahead")
    assert str(app.session_state["ledger"][1].job("later").date) == "2027-03-02"
    click(app, "Undo")
    assert app.session_state["ledger"][1].job("later").date == MONDAY


def test_a_caller_is_first_offered_the_day_on_which_the_van_is_near(shop):
    app = panel(shop("far,2027-03-02,09:00,09:00,60,10.2,20,,,"), "caller")
    labelled(app.text_input, "Place").set_value("10.2, 20").run()
    first = next(button for button in app.button if (button.key or "").startswith("offer_"))
    assert "Tue 2 Mar" in first.label
    assert "+0 min driving" in first.label
