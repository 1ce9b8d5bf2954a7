"""Runs the dashboard and drives it in Chromium, for benchmarks and tests."""

import os
import re
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from playwright.sync_api import Browser, Locator, Page, expect, sync_playwright

from mechsched.store.folder import FOLDER_VARIABLE
from run import BROWSERS

PATIENCE_MS = 150_000
"""Long enough for the engine's first compile on a busy machine."""
_OWN_FILE = r'[/\\](mechsched([/\\]\w+)+|pages[/\\]\w+)\.py"'
_FLAGS = (
    "--disable-gpu",
    "--enable-unsafe-swiftshader",
    "--font-render-hinting=none",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    # No name resolves, so street tiles fail as they do offline, and no request leaves the machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
)


class Dashboard(NamedTuple):
    url: str
    pid: int


@contextmanager
def dashboard(
    folder: Path, *arguments: str, python: str | Path = sys.executable, prelude: str = ""
) -> Iterator[Dashboard]:
    """`mechsched app` on a free port. It runs in `folder`, and keeps server.log and its workspaces there.

    `prelude` is Python that its process runs first. A bug in its log is raised at the end.
    """
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [str(python), "-c", f"{prelude}\nimport sys; from mechsched.cli import main; sys.exit(main())", "app"]
    command += [*arguments, f"--port={port}", "--no-browser"]
    log_file = folder / "server.log"
    env = os.environ | {FOLDER_VARIABLE: str(folder / "workspaces"), "STREAMLIT_LOGGER_ENABLE_RICH": "false"}
    with log_file.open("wb") as log, subprocess.Popen(command, cwd=folder, env=env, stdout=log, stderr=log) as process:
        try:
            deadline = time.monotonic() + PATIENCE_MS / 1000
            while not _is_listening(port):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The dashboard did not start:\n{log_file.read_text(errors='replace')}")
                time.sleep(0.1)
            yield Dashboard(f"http://127.0.0.1:{port}", process.pid)
        finally:
            process.kill()
            if bugs := logged_bugs(folder):
                raise RuntimeError(f"The dashboard logged a bug:\n{bugs[0]}")


def logged_bugs(folder: Path) -> list[str]:
    """The tracebacks that pass through the app's code. Streamlit logs others when a tab closes in mid-answer."""
    log = (folder / "server.log").read_text(errors="replace")
    tracebacks = re.findall(r"Traceback \(most recent call last\):\n(?: .*\n)+.*", log)
    return [traceback for traceback in tracebacks if re.search(_OWN_FILE, traceback)]


@contextmanager
def chromium() -> Iterator[Browser]:
    """The browser that $CHROMIUM names, or the one on the PATH, or else Playwright's own."""
    on_path = filter(None, map(shutil.which, BROWSERS))
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or next(on_path, None)
        yield playwright.chromium.launch(executable_path=path, args=_FLAGS)


def open_tab(browser: Browser, url: str, **options: Any) -> Page:
    options.setdefault("viewport", {"width": 1366, "height": 768})
    context = browser.new_context(**options)
    context.set_default_timeout(PATIENCE_MS)
    page = context.new_page()
    page.goto(url)
    return page


def nudge(page: Page, slider: str, steps: int) -> None:
    """Move a slider by its label, with the keyboard."""
    thumb = page.get_by_role("slider", name=slider).first
    wanted = int(thumb.input_value()) + steps
    # On a busy machine, a slider can lose a step that follows close on another.
    for _ in range(abs(steps) + 10):
        if not (left := wanted - int(thumb.input_value())):
            return
        thumb.press("ArrowRight" if left > 0 else "ArrowLeft")
    raise RuntimeError(f"The slider {slider} does not move by {steps} steps.")


def wait_for_gantt(page: Page, subtitle: str = "") -> None:
    """Until the final plan's Gantt chart is drawn, under a heading whose settings include `subtitle`."""
    wait_for_result(page, '[class*="st-key-gantt_"] [data-state="drawn"] .barlayer .point', subtitle)


def wait_for_result(page: Page, selector: str, subtitle: str = "") -> None:
    """Until the work has ended and `selector` is there, under a heading whose settings include `subtitle`."""
    page.wait_for_function(
        """([result, subtitle]) => {
            const one = selector => document.querySelector(selector);
            return one('.ms-heading p')?.textContent.includes(subtitle)
                && one('[data-testid="stApp"]').dataset.testScriptState === 'notRunning'
                && !one('[data-testid="stProgress"]')
                && one(result);
        }""",
        arg=[selector, subtitle],
        polling=25,
    )


def wait_for_plan(page: Page, subtitle: str = "") -> None:
    """Until the Gantt chart is drawn, and the routes on the map too."""
    if page.evaluate("window.drawsNoMaps"):
        raise RuntimeError('This page draws no maps. Use wait_for_gantt, or mark the test with draws("maps").')
    wait_for_gantt(page, subtitle)
    page.wait_for_function("""document.querySelector('.ms-map[data-state="drawn"] canvas')""", polling=25)


def chart_traces(page: Page, chart: str = "gantt") -> list[dict[str, Any]]:
    """What the browser drew in a chart, by the start of its key."""
    plot = page.locator(f'[class*="st-key-{chart}_"] .js-plotly-plot').first
    return list(plot.evaluate("plot => JSON.parse(JSON.stringify(plot.data))"))


def on_map(page: Page, script: str) -> Any:
    """Evaluates a function of the MapLibre map."""
    return page.locator(".ms-map .js-plotly-plot").first.evaluate(
        f"plot => ({script})(plot._fullLayout.map._subplot.map)"
    )


def bar(page: Page, job: str) -> Locator:
    """A job's bar on the board, or its place in the tray."""
    return page.locator(f'.ms-chart button[data-job="{job}"]')


def drag(page: Page, job: str, mechanic: str, start_min: int, *, drop: bool = True) -> None:
    """Hold a job by its middle, and wait at the new place until the board knows where it fits."""
    bar(page, job).hover()
    page.mouse.down()
    box = bar(page, job).bounding_box()
    assert box is not None
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] - 8, steps=2)
    x, y = page.locator(".st-key-gantt_board .js-plotly-plot").evaluate(
        """(plot, [mechanic, minute]) => {
            const {xaxis: x, yaxis: y} = plot._fullLayout, corner = plot.getBoundingClientRect();
            const width = document.querySelector('.ms-ghost').getBoundingClientRect().width;
            const row = y.tickvals[y.ticktext.indexOf(mechanic)];
            return [corner.left + x._offset + x.l2p(minute) + width / 2, corner.top + y._offset + y.l2p(row)];
        }""",
        [mechanic, start_min],
    )
    page.mouse.move(x, y)
    page.locator('.ms-lights[data-known="true"]').wait_for(state="attached")
    if drop:
        page.mouse.up()


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
