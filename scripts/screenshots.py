"""Retakes the docs' screenshots from the sample. Run `python -m scripts.screenshots`."""

import io
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from benchmarks.browser import bar, chromium, dashboard, open_tab, wait_for_plan

IMAGES_FOLDER = Path(__file__).parents[1] / "docs" / "images"
WIDTH_PX = 1500
SETTLE_MS = 2000
"""The map's labels fade in after its sources have loaded."""
STUDY_PATIENCE_MS = 600_000


def open_page(page: Page, name: str, heading: str, height_px: int) -> None:
    """Follow a link of the top bar, and wait until the page has run to its end and shows `heading`."""
    page.set_viewport_size({"width": WIDTH_PX, "height": height_px})
    page.get_by_role("link", name=name).first.click()
    page.get_by_text(heading).first.wait_for(timeout=STUDY_PATIENCE_MS)
    page.locator('[data-testid="stApp"][data-test-script-state="notRunning"]').wait_for(timeout=STUDY_PATIENCE_MS)


def save(page: Page, name: str) -> None:
    page.mouse.move(WIDTH_PX - 1, 0)
    page.evaluate("document.activeElement.blur()")
    page.add_style_tag(content='[data-testid="stToastContainer"] { display: none; }')
    page.wait_for_timeout(SETTLE_MS)
    path = IMAGES_FOLDER / f"{name}.png"
    Image.open(io.BytesIO(page.screenshot())).save(path, optimize=True)
    print(f"{path.name}: {path.stat().st_size // 1000} kB")


def work_a_morning(page: Page) -> None:
    """Publish the day, and mark a late start."""
    wait_for_plan(page)
    page.get_by_role("button", name="Publish plan").first.click()
    page.get_by_role("button", name="Who to tell").wait_for()
    wait_for_plan(page)
    bar(page, "J120").click()
    page.get_by_role("dialog").get_by_test_id("stTimeInput").get_by_role("spinbutton").first.click()
    page.keyboard.type("0915")
    page.get_by_role("button", name="Started", exact=True).click()
    page.get_by_role("button", name="Accept re-plan").first.wait_for()
    wait_for_plan(page)


def take_all(page: Page) -> None:
    wait_for_plan(page)
    save(page, "day")
    open_page(page, "Study", "20 resampled weeks", 1200)
    save(page, "study")
    open_page(page, "Data", "The made-up sample:", 860)
    save(page, "data")
    open_page(page, "Board", "Publish plan", 872)
    work_a_morning(page)
    save(page, "replan")


def main() -> None:
    IMAGES_FOLDER.mkdir(exist_ok=True)
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        dashboard(Path(folder)) as server,
        chromium() as browser,
    ):
        take_all(open_tab(browser, server.url, viewport={"width": WIDTH_PX, "height": 872}, color_scheme="light"))


if __name__ == "__main__":
    main()
