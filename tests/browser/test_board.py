"""The board in a real browser, on the sample and on made-up files."""

import io
import random
import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.browser import (
    bar,
    chart_traces,
    dashboard,
    drag,
    nudge,
    on_map,
    open_tab,
    wait_for_gantt,
    wait_for_plan,
    wait_for_result,
)
from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import plan_day
from mechsched.sample import sample_folder
from mechsched.ui.widgets.settings_controls import WIDTHS_MIN
from mechsched.views.style.formats import format_duration, window_phrase
from mechsched.views.style.theme import DARK, LIGHT
from tests.browser.steps import another_tab, bars, choose, go, press, standing, upload

CREW = "mechanic,base_zip\nVan 01,02139\n"
SHIFTS = "mechanic,date,start,end\nVan 01,2027-03-01,08:00,17:00\n"


def plan_files(page, **tables):
    upload(page, {f"{name}.csv": text for name, text in tables.items()})
    expect(page.locator(".ms-source")).not_to_contain_text("Sample")
    go(page, "Board")


def drawn(page, chart, name):
    """The jobs on the Gantt chart, or the map's stops or unplanned jobs, as the browser has them."""
    if chart == "gantt":
        return [job for trace in chart_traces(page) if trace["name"] == name for job in trace["customdata"]]
    pins = [each["properties"] for each in on_map(page, "map => map.getSource('marks').getData()")["features"]]
    return [pin["id"] for pin in pins if pin.get("id") and (pin["text"] == "×") == (name == "Unplanned")]


def sample_plan(**settings):
    dataset = load(sample_folder()).dataset
    region = dataset.regions[0]
    return plan_day(dataset.day(dataset.dates(region)[0], region, Settings(**settings)), least_driving=False)


def expect_job_minutes(page, minutes):
    expect(page.locator(".ms-figures").first).to_contain_text(format_duration(minutes))


def map_shows(page, red, green, blue):
    """The share of the map's pixels that are near a colour."""
    picture = Image.open(io.BytesIO(page.locator(".maplibregl-canvas").screenshot())).convert("RGB")
    counts = picture.getcolors(picture.width * picture.height)
    near = sum(count for count, (r, g, b) in counts if abs(r - red) + abs(g - green) + abs(b - blue) < 40)
    return near / (picture.width * picture.height)


# First in the file, so that its search and the ten sessions below do not share the cores.
def test_a_large_day_shows_its_plan_so_far_and_can_be_stopped_while_another_tab_plans(page):
    rng = random.Random(1)
    jobs = "job,date,duration_min,lat,lon\n" + "".join(
        f"J{n},2027-03-01,{rng.randrange(20, 70)},{rng.uniform(42.2, 42.6):.4f},{rng.uniform(-71.6, -71.1):.4f}\n"
        for n in range(500)
    )
    crew = "mechanic\n" + "".join(f"Van {n:03d}\n" for n in range(45))
    shifts = "mechanic,date,start,end\n" + "".join(f"Van {n:03d},Mon,08:00,15:00\n" for n in range(45))
    wait_for_gantt(page)
    other = another_tab(page, "workspaces")
    other.get_by_role("button", name="New workspace").locator("visible=true").click()
    expect(other.locator(".ms-source").first).to_contain_text("Sample")
    other.get_by_role("link", name="Board").first.click()
    wait_for_gantt(other)

    page.get_by_text("More settings").click()
    page.get_by_role("spinbutton", name="Time limit").fill("600")
    page.keyboard.press("Enter")
    plan_files(page, jobs=jobs, mechanics=crew, availability=shifts)
    expect(page.get_by_test_id("stProgress").first).to_contain_text("at most 600")
    expect(page.locator(".ms-figures").first).to_contain_text("of 500")

    nudge(other, "Regular speed", 6)
    wait_for_gantt(other, "30 mph")
    expect_job_minutes(other, sample_plan(pace=2).job_min)
    other.close()

    page.get_by_role("button", name="Stop and keep").click()
    expect(page.get_by_role("button", name="Plan again").first).to_be_visible()
    expect(page.locator(".ms-status").first).to_contain_text("% of the best possible")
    page.get_by_role("textbox", name="Search").fill("van 042")
    page.keyboard.press("Enter")
    expect(page.get_by_text("1 of 45 mechanics").first).to_be_visible()
    expect(page.locator(".st-key-gantt_board .ytick", has_text="Van")).to_have_text(["Van 042"])


@pytest.mark.draws("maps")
def test_it_opens_on_the_planned_sample_with_a_map_that_works_offline(page):
    wait_for_plan(page)
    plan = sample_plan()
    expect(page.locator(".ms-status").first).to_contain_text("Proven best")
    expect_job_minutes(page, plan.job_min)
    assert sorted(drawn(page, "gantt", "Jobs")) == sorted(drawn(page, "map", "Stops"))
    assert page.locator(".ms-chip").count() == len(drawn(page, "map", "Unplanned")) > 0
    assert map_shows(page, *bytes.fromhex(LIGHT.series[0][1:])) > 0.001
    clipped = "cards => cards.filter(card => card.scrollWidth > card.clientWidth).length"
    assert page.locator(".ms-figure").evaluate_all(clipped) == 0
    charts = [chart.bounding_box() for chart in page.locator(".ms-chart").all()]
    assert [box["y"] + box["height"] <= 768 for box in charts] == [True, True]


@pytest.mark.draws("maps")
def test_the_map_keeps_its_zoom_between_plans_and_refits_on_a_resize(page):
    holds_all = """async map => (await map.getSource('marks').getData()).features
        .every(({geometry}) => geometry.type !== 'Point' || map.getBounds().contains(geometry.coordinates))"""
    wait_for_plan(page)
    assert on_map(page, holds_all)
    page.get_by_role("button", name="Zoom in").click()
    zoom = on_map(page, "map => map.getZoom()")
    nudge(page, "Window width", 1)
    wait_for_plan(page, window_phrase(Settings(window_min=150)))
    assert (on_map(page, "map => map.getZoom()"), on_map(page, holds_all)) == (zoom, False)
    page.set_viewport_size({"width": 1200, "height": 700})
    page.wait_for_function(
        f"document.querySelector('.ms-map .ms-plot')._fullLayout.map._subplot.map.getZoom() < {zoom}"
    )
    wait_for_plan(page)
    assert on_map(page, holds_all)


def test_a_job_is_given_away_by_keyboard_and_a_stray_click_loses_no_typing(page):
    # Only Van 01 does brakes, so it has that job, and the other is pinned to it too.
    jobs = "job,date,requested_start,duration_min,zip,skills,pinned_mechanic\n"
    jobs += "a,2027-03-01,09:00,60,02139,brakes,\nb,2027-03-01,13:00,60,02139,,Van 01\n"
    crew, shifts = "mechanic,skills\nVan 01,brakes\nVan 02,\n", SHIFTS + "Van 02,2027-03-01,08:00,17:00\n"
    wait_for_gantt(page)
    plan_files(page, jobs=jobs, mechanics=crew, availability=shifts)
    expect(bar(page, "b")).to_be_attached()
    drag(page, "a", "Van 02", 540)
    expect(page.locator(".ms-note")).to_have_text("Van 02: no brakes skill")
    bar(page, "b").press("Enter")
    page.get_by_role("combobox", name="Give to").press_sequentially("Van 02")
    expect(page.get_by_role("option", name="Van 02 · free to start 13:00–14:45")).to_be_visible()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Save").press("Enter")
    expect(page.get_by_role("button", name="Undo: Pinned b to Van 02").first).to_be_attached()
    assert bars(page)["b"][0] == 1

    press(page, "When can you come?")
    page.get_by_role("textbox", name="Customer").fill("Caller <b>5</b>")
    page.mouse.click(5, 760)
    page.get_by_role("textbox", name="Place").fill("02139")
    page.keyboard.press("Enter")
    page.locator('[class*="st-key-offer_"][class*="2027-03-01"]').get_by_role("button", name="15:00–17:00").click()
    expect(bar(page, "N1")).to_have_attribute("aria-label", re.compile("^Caller <b>5</b>, Van 0"))


@pytest.mark.draws("maps")
def test_streets_lie_under_the_routes_when_tiles_can_be_had(page):
    tile = io.BytesIO()
    Image.new("RGB", (256, 256), (0, 255, 0)).save(tile, "PNG")
    headers = {"Content-Type": "image/png", "Access-Control-Allow-Origin": "*"}
    page.context.route(
        "https://tile.openstreetmap.org/**", lambda route: route.fulfill(body=tile.getvalue(), headers=headers)
    )
    page.reload()
    wait_for_plan(page)
    expect(page.locator(".maplibregl-ctrl-attrib").first).to_contain_text("OpenStreetMap")
    page.wait_for_function("document.querySelector('.ms-map .js-plotly-plot')._fullLayout.map._subplot.map.loaded()")
    # Three quarters green over the land.
    assert map_shows(page, 61, 252, 60) > 0.3
    assert map_shows(page, *bytes.fromhex(LIGHT.series[0][1:])) > 0.001


@pytest.mark.draws("maps")
def test_upload_then_a_slider_changes_both_charts(page):
    # Both ask for 09:00. Starts from 09:00 to 10:45 hold both. Those from 08:30 to 09:45 hold only one.
    jobs = (
        "job,date,requested_start,duration_min,zip\n"
        "<b>x</b>,2027-03-01,09:00,105,02139\n"
        "$5 and $6,2027-03-01,09:00,90,02139\n"
    )
    wait_for_gantt(page)
    plan_files(page, jobs=jobs, mechanics=CREW, availability=SHIFTS)
    expect_job_minutes(page, 195)
    wait_for_plan(page)
    assert sorted(drawn(page, "gantt", "Jobs")) == sorted(drawn(page, "map", "Stops")) == ["$5 and $6", "<b>x</b>"]
    assert sorted(page.locator(".st-key-gantt_board .bartext").all_text_contents()) == ["$5 and $6", "<b>x</b>"]

    nudge(page, "Window width", -1)
    wait_for_plan(page, "90-minute windows")
    assert drawn(page, "gantt", "Jobs") == drawn(page, "map", "Stops") == ["<b>x</b>"]
    assert drawn(page, "map", "Unplanned") == ["$5 and $6"]
    expect(page.locator(".ms-chip")).to_have_text("$5 and $6")

    page.get_by_role("link", name="Data").click()
    expect(page.locator("input[type=file]").first).to_be_attached()
    page.get_by_role("link", name="Board").first.click()
    wait_for_gantt(page, "90-minute windows")
    expect_job_minutes(page, 105)


@pytest.mark.draws("text")
def test_a_broken_promise_is_named_as_typed(page):
    name = "[a](b) *c* $5 and $6 :smile: :red[d] <b>x</b> a->b www.example.com a@example.com"
    jobs = f"job,date,duration_min,zip,skills,promised\n{name},2027-03-01,60,02139,welding,yes\n"
    wait_for_result(page, ".ms-figures")
    plan_files(page, jobs=jobs, mechanics=CREW, availability=SHIFTS)
    alert = page.get_by_role("alert").filter(has_text="cannot be kept")
    assert name in alert.inner_text().replace("\u2060", "")
    assert alert.locator("a").count() == 0
    expect(page.get_by_text("No job fits").first).to_be_visible()


@pytest.mark.draws("maps")
def test_choosing_a_mechanic_focuses_the_map_and_shows_the_run_sheet(page):
    wait_for_plan(page)
    choose(page, "Mechanic", "Van 02")
    expect(page.get_by_text("Run sheet: Van 02").first).to_be_visible()
    wait_for_plan(page)
    sheet = page.locator(".ms-table").first.locator("td:nth-child(2)").all_text_contents()
    assert sheet == drawn(page, "map", "Stops")
    assert 0 < len(sheet) < len(drawn(page, "gantt", "Jobs"))


def test_the_charts_follow_the_theme_and_presentation_hides_the_controls(page):
    wait_for_gantt(page)
    page.emulate_media(color_scheme="dark")
    ink = "ink => document.querySelector('.st-key-gantt_board .js-plotly-plot')?.layout?.font.color === ink"
    page.wait_for_function(ink, arg=DARK.ink)
    page.get_by_text("Display", exact=True).click()
    page.get_by_role("button", name="Presentation view").click()
    expect(page.get_by_test_id("stSidebar")).to_be_hidden()
    expect(page.get_by_role("combobox", name="Mechanic")).to_be_hidden()
    expect(page.locator(".ms-figures").first).to_be_visible()
    page.get_by_role("button", name="Show controls").click()
    expect(page.get_by_test_id("stSidebar")).to_be_visible()


@pytest.mark.draws("text")
def test_ten_sessions_at_once_each_get_their_own_answer(new_page):
    wait_for_result(first := new_page(viewport={"width": 900, "height": 600}), ".ms-figures")
    pages = [first, *(another_tab(first) for _ in range(9))]
    start = WIDTHS_MIN.index(Settings().window_min)
    for page in pages:
        wait_for_result(page, ".ms-figures")
    for place, page in enumerate(pages):
        nudge(page, "Window width", place - start)
    answers = [sample_plan(window_min=width).job_min for width in WIDTHS_MIN[:10]]
    assert len(set(answers)) > 5
    for page, width, job_min in zip(pages, WIDTHS_MIN, answers, strict=False):
        wait_for_result(page, '[class*="st-key-gantt_"]', f"· {window_phrase(Settings(window_min=width))}")
        expect_job_minutes(page, job_min)


@pytest.mark.draws("text")
def test_a_deep_link_to_a_fresh_server_gets_the_whole_frame_and_old_routes_lead_to_the_board(browser, tmp_path):
    with dashboard(tmp_path) as fresh:
        for route in ("day", "desk"):
            page = open_tab(browser, f"{fresh.url}/{route}")
            standing(page, "Draft")
            expect(page).to_have_url(f"{fresh.url}/")
            expect(page.locator(".ms-source").first).to_contain_text("Sample")
            expect(page.get_by_text("Page not found")).to_have_count(0)
            page.context.close()
