import pytest
from playwright.sync_api import expect

from benchmarks.browser import dashboard, on_map, open_tab, wait_for_plan
from tests.town import write_files

LONGEST_ROUTE = """async map => Math.max(...(await map.getSource("marks").getData()).features
    .filter(feature => feature.properties.layer === "lines").map(feature => feature.geometry.coordinates.length))"""


@pytest.mark.roads
@pytest.mark.draws("maps")
def test_an_uploaded_map_gives_routes_along_the_streets_and_a_click_moves_a_pin(browser, town, tmp_path):
    (shop := tmp_path / "shop").mkdir()
    with dashboard(tmp_path, str(write_files(shop))) as server:
        page = open_tab(browser, f"{server.url}/data")
        page.get_by_role("tab", name="Places and roads").click()
        page.locator('[class*="st-key-roads_uploads"] input').set_input_files(town)
        expect(page.get_by_role("button", name="It is 9 La Salle Avenue").first).to_be_visible()
        page.locator('.ms-map[data-state="drawn"] .maplibregl-canvas').click(position={"x": 280, "y": 170})
        expect(page.get_by_text("4 of 6 places found to the house, 1 given")).to_be_visible()

        page.get_by_role("link", name="Board").click()
        wait_for_plan(page, "road times from OpenStreetMap")
        assert on_map(page, LONGEST_ROUTE) > 10  # Straight lines through four stops would have four corners.
        expect(page.locator(".ms-map")).to_contain_text("OpenStreetMap contributors")
