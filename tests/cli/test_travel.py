"""The commands and Python on a map or a router."""

import pytest
from pypdf import PdfReader

import mechsched
from tests.servers import like_osrm, nobody_listening, serving
from tests.town import write_files


@pytest.fixture
def shop(folder):
    (folder / "shop").mkdir()
    return write_files(folder / "shop")


@pytest.fixture
def router():
    with serving(like_osrm) as server:
        yield server


def test_without_options_places_are_zips_and_legs_are_straight(run, shop):
    report = run("travel", shop, "--json").json
    assert {place["precision"] for place in report["places"]} == {"zip"}
    assert len(report["legs"]) == 4 * 3 + 2 * 4 * 2 and {leg["minutes"] for leg in report["legs"]} == {None}


@pytest.mark.parametrize("is_built_in", [False, pytest.param(True, marks=pytest.mark.roads)])
def test_the_written_legs_give_the_same_plan(run, shop, town, router, is_built_in):
    roads = ["--map", town, *["--router", router.url] * (not is_built_in)]
    travel = run("travel", shop, *roads, "--json", "--out", "legs.csv")
    assert [place["precision"] for place in travel.json["places"]] == ["house"] * 2 + ["street", "zip"] + ["house"] * 2
    assert "centre of the ZIP or town: D." in travel.err and "9 La Salle Avenue" in travel.err
    on_map, on_file = (run("plan", shop, *options, "--json").json for options in (roads, ["--travel", "legs.csv"]))
    assert on_map["drive_min"] > 0
    assert [on_map[key] for key in ("job_min", "drive_min")] == [on_file[key] for key in ("job_min", "drive_min")]

    data = mechsched.load(shop, map=town, router=None if is_built_in else router.url)
    assert mechsched.plan(data).drive_min == on_map["drive_min"] and "town: D." in data.warnings[0]


def test_several_days_are_planned_on_the_roads_too(run, shop, town, router):
    roads = "--map", town, "--router", router.url, "--json"
    on_roads = mechsched.schedule(mechsched.load(shop, map=town, router=router.url), days=1).score
    assert run("schedule", shop, "--days", 1, *roads).json["score"] == on_roads
    assert any("destinations" in request.query for request in router.asked)


def test_a_caller_is_found_by_address(run, shop, town, router):
    def extra_min(address):
        asked = "offer", shop, "--map", town, "--router", router.url, "--duration", 30, "--address", address, "--json"
        return min(window["extra_drive_min"] for window in run(*asked).json["windows"] if window["open"])

    assert extra_min("100 Oak St, Springfield IL") == 0  # Job A is there.
    assert extra_min("1000 Oak St 62701") > 0


def test_an_address_needs_no_zip_on_a_map_and_may_be_in_columns(run, shop, town):
    (shop / "jobs.csv").write_text("job,date,duration_min,street,city\nA,2027-03-01,60,100 Oak St,Springfield IL\n")
    assert "has no ZIP" in run("travel", shop).err
    assert run("travel", shop, "--map", town, "--json").json["places"][0]["precision"] == "house"


def test_a_router_that_is_down_leaves_a_plan_and_a_bad_map_is_refused(run, shop):
    with nobody_listening() as url:
        done = run("plan", shop, "--router", url, "--json")
    assert done.json["job_min"] == 240 and "cannot be reached" in done.err
    assert "jobs.csv is not an OpenStreetMap extract" in run("plan", shop, "--map", shop / "jobs.csv").err


def test_a_sweep_slows_the_roads_and_asks_the_router_for_one_table(shop, town, router):
    # Starts are exact, and 15 minutes lie between the jobs. The drive is 2.67 miles, or 5.3 minutes without traffic.
    (shop / "jobs.csv").write_text(
        "job,date,requested_start,duration_min,address\nA,2027-03-01,08:00,60,100 Oak St 62701\n"
        "B,2027-03-01,09:15,60,7 N Main St 62701\n"
    )
    data = mechsched.load(shop, map=town, router=router.url)
    runs = mechsched.sweep(data, days=1, windows_min=[15], rush_paces=[12], workers=1).runs
    assert dict(zip(runs.rush_pace, runs.job_min, strict=True)) == {4: 120, 12: 60}
    assert sum("destinations" in request.query for request in router.asked) == 1


@pytest.mark.slow
def test_a_report_says_what_it_rests_on_and_credits_the_map(run, shop, town, router, folder):
    for name in "day.pdf", "day.html":
        run("report", shop, "--map", town, "--router", router.url, "--out", name)
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(folder / "day.pdf").pages]
    for text in pages[0], (folder / "day.html").read_text():
        assert "4 of 6 places found to the house; road times from OpenStreetMap" in text
        assert "30 mph, 19 mph in rush hours" in text
    assert any("© OpenStreetMap contributors · US Census Bureau" in page for page in pages)
