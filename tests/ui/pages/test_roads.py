"""The dashboard on a map and a router, without a browser."""

import json
import shutil
import threading

import pytest
from streamlit.testing.v1 import AppTest

import mechsched
from mechsched.geo.maps import download
from mechsched.geo.sources import Sources
from mechsched.intake import load
from mechsched.planning.day import prepare
from mechsched.sample import app_folder
from mechsched.ui.session import opening
from mechsched.ui.tasks import surveys
from tests.servers import Extracts, like_osrm, nobody_listening, serving
from tests.town import write_files

ON_ROADS = "4 of 6 places found to the house; road times from OpenStreetMap"


@pytest.fixture(autouse=True)
def shop(tmp_path, framed, town):
    prepare("routes")
    opening.open_with(load(write_files(tmp_path)), "Made up", None)
    yield
    opening.open_with(None, "", None)
    surveys._forget(lambda *_: True)


@pytest.fixture
def router(town):
    with serving(like_osrm) as server:
        opening.start_on(Sources(str(town), server.url))
        yield server


def settled(app):
    """As after the page's own reruns, once the work in the background is done."""
    while True:
        app.run()
        assert not app.exception
        awaited = app.session_state["ground"][1].awaited
        assert all(work.done.wait(120) for work in list(surveys._works.values()))
        if not awaited:
            return app


def board():
    return settled(AppTest.from_file(app_folder() / "app.py", default_timeout=120))


def section():
    app = board().switch_page("pages/data.py")
    app.session_state["data_tab"] = "Places and roads"
    return settled(app)


def click(app, label):
    next(button for button in app.button if button.label.replace("\\", "").startswith(label)).click()
    app.session_state["data_tab"] = "Places and roads"
    app.run().session_state["data_tab"] = "Places and roads"
    return settled(app)


def said(app):
    elements = *app.caption, *app.markdown, *app.warning, *app.error
    return " ".join([*(each.proto.body for each in app.get("html")), *(each.value for each in elements)]).replace(
        "\\", ""
    )


def marks(app):
    return next(data["marks"] for each in app.get("bidi_component") if "marks" in (data := json.loads(each.proto.json)))


def test_the_sliders_drive_the_traffic_and_never_ask_the_router(router):
    app = board()
    assert ON_ROADS in said(app) and "30 mph, 19 mph in rush hours" in said(app)
    router.asked.clear()
    next(slider for slider in app.select_slider if slider.label == "Rush-hour speed").set_value(3.0).run()
    assert "30 mph, 10 mph in rush hours" in said(app) and not router.asked
    assert app.session_state["workspace_session"].workspace.preferences.settings.rush_traffic == 3


def test_planning_goes_on_while_the_roads_are_on_their_way():
    gate = threading.Event()
    with serving(lambda request: gate.wait(60) and like_osrm(request)) as server:
        opening.start_on(Sources(router=server.url))
        app = AppTest.from_file(app_folder() / "app.py", default_timeout=120).run()
        assert "Meanwhile, drives are straight lines" in said(app) and "4 of 4" in said(app)
        next(button for button in app.button if button.label.startswith("Publish")).click().run()
        gate.set()
        assert "published with straight lines, and keeps them" in said(settled(app))
        assert "road times from" in said(click(app, "Put it on the roads"))


def test_a_published_day_is_the_same_on_a_computer_without_the_map(router, tmp_path, monkeypatch, data_folder):
    app = click(board(), "Publish")
    before, path = marks(app), shutil.copy(next(data_folder.rglob("*.mechsched")), tmp_path)
    drive_min = mechsched.plan(mechsched.load(path)).drive_min

    monkeypatch.setenv("MECHSCHED_MAPS", str(tmp_path / "elsewhere"))
    surveys._forget(lambda *_: True)
    router.asked.clear()
    app = board()
    assert marks(app) == before and ON_ROADS in said(app) and "Published" in said(app)
    assert mechsched.plan(mechsched.load(path)).drive_min == drive_min > 0
    assert not router.asked


def test_the_board_points_to_real_roads_until_there_are_some(town):
    assert "Use real roads" in [button.label for button in board().button]
    with serving(like_osrm) as server:
        opening.start_on(Sources(str(town), server.url))
        assert "Use real roads" not in [button.label for button in board().button]


def test_a_caller_is_placed_by_address(router):
    app = click(board(), "Publish")
    app.session_state["board_panel"] = "caller", ""
    app.run().text_input(key="caller_place").set_value("500 Oak St, Springfield IL").run()
    assert "Placed at: The house" in said(app)
    next(button for button in app.button if button.key and button.key.startswith("offer_best")).click()
    assert "5 of 7 places found to the house; road times" in said(settled(app))


def test_a_spelling_and_a_pin_are_remembered(router):
    app = section()
    assert list(app.dataframe[0].value["Job or base"]) == ["D", "C"]
    assert "Placed by you" in set(click(app, "It is 9 La Salle Avenue").dataframe[0].value["Placed at"])
    app.text_input(key="roads_coordinates").set_value("39.79, -89.66")
    assert "4 of 6 places found to the house, 1 given" in said(settled(app))
    assert "4 of 6 places found to the house, 1 given" in said(board())


def test_a_map_is_found_and_downloaded_only_when_asked(town, monkeypatch):
    with serving(Extracts(town.read_bytes())) as server:
        monkeypatch.setenv("MECHSCHED_EXTRACTS", f"{server.url}/index-v1.json")
        app = section()
        assert not server.asked
        click(app, "Find a map")
        assert "4 of 6 places found to the house" in said(click(app, "Download Illinois (under 1 MB)"))


def test_a_download_that_failed_is_resumed_with_one_click(town, monkeypatch):
    monkeypatch.setattr(download, "PAUSE_S", 0)
    with serving(extracts := Extracts(town.read_bytes())) as server:
        monkeypatch.setenv("MECHSCHED_EXTRACTS", f"{server.url}/index-v1.json")
        app = click(section(), "Find a map")
        server.answer = lambda request: request.send(b"", 503)
        words = said(click(app, "Download Illinois"))
        assert "refused, with status 503" in words and "not on this computer yet" in words
        server.answer = extracts
        assert "4 of 6 places found to the house" in said(click(app, "Resume"))


def test_the_geocoder_says_what_it_sends_before_it_does():
    with serving(lambda request: request.send([])) as server:
        app = section()
        app.radio(key="roads_service").set_value("nominatim")
        app.text_input(key="roads_service_url").set_value(server.url)
        assert '6 places now, such as "100 oak st, springfield, IL, 62701"' in said(settled(app))
        assert not server.asked
        click(app, "Turn on")
    assert len(server.asked) == 6


def test_a_bad_map_and_a_dead_router_leave_a_plan(tmp_path, town):
    (path := tmp_path / "cut.osm.pbf").write_bytes(town.read_bytes()[:-200])
    with nobody_listening() as url:
        opening.start_on(Sources(str(path), url))
        words = said(board())
    assert "cut.osm.pbf is damaged" in words and "cannot be reached" in words and "4 of 4" in words


def test_the_week_is_filled_on_the_roads(router):
    app = board()
    app.session_state["days_to_wait"] = 1
    for _ in range(3):
        app.session_state["board_list"] = "Week ahead"
        settled(app)
        for button in (button for button in app.button if button.label == "Fill the week"):
            button.click()
    backlog, task = app.session_state["week_work"]
    assert task.done.wait(120) and task.result.date_of
    assert all(day.roads.routed for day in backlog.days)
