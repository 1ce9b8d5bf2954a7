"""From a slider's move to the new picture in a real browser, and the server's memory.

Run `python -m benchmarks.slider [INPUT]`. Each move is timed beside the planning alone, so that the ratio shows
what the dashboard adds on any machine.
"""

import argparse
import tempfile
import time
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import Page

from benchmarks.browser import chromium, dashboard, nudge, open_tab, wait_for_gantt, wait_for_plan
from mechsched.domain.dataset import Dataset
from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import plan_day
from mechsched.sample import sample_folder
from mechsched.ui.widgets.settings_controls import WIDTHS_MIN
from mechsched.views.style.formats import window_phrase

MOVES = 5


def time_move(page: Page, step: int, width_min: int) -> tuple[float, float]:
    """Seconds until the figures and the Gantt chart are new, and until the map is too."""
    phrase = window_phrase(Settings(window_min=width_min))
    began = time.perf_counter()
    nudge(page, "Window width", step)
    wait_for_gantt(page, phrase)
    gantt_s = time.perf_counter() - began
    wait_for_plan(page, phrase)
    return gantt_s, time.perf_counter() - began


def planning_alone_s(dataset: Dataset, width_min: int) -> float:
    region = dataset.regions[0]
    return plan_day(dataset.day(dataset.dates(region)[0], region, Settings(window_min=width_min))).solve_s


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", nargs="?", type=Path, default=sample_folder(), help="default: the sample")
    source = parser.parse_args().input.resolve()
    first = WIDTHS_MIN.index(Settings().window_min)
    widths = WIDTHS_MIN[first : first + MOVES + 1]
    dataset = load(source).dataset
    alone_s = median(planning_alone_s(dataset, width) for width in widths[1:])
    with tempfile.TemporaryDirectory() as folder, dashboard(Path(folder), str(source)) as server, chromium() as browser:
        page = open_tab(browser, server.url)
        wait_for_plan(page)
        new, proven = [], 0
        for width in widths[1:]:
            new.append(time_move(page, 1, width))
            proven += "Proven best" in page.locator(".ms-status").inner_text()
        earlier = [time_move(page, -1, width) for width in reversed(widths[:-1])]
        process = psutil.Process(server.pid)
        memory_mb = sum(each.memory_info().rss for each in (process, *process.children(recursive=True))) / 1e6
    print(f"Medians of {MOVES} moves. Planning alone takes {alone_s:.2f} s.")
    for name, timings in (("A new setting", new), ("An earlier setting", earlier)):
        gantt_s, map_s = map(median, zip(*timings, strict=True))
        print(f"{name}: Gantt chart {gantt_s:.2f} s, map {map_s:.2f} s ({map_s / alone_s:.1f} × planning alone)")
    print(f"Proven best: {proven} of {MOVES}. Server memory: {memory_mb:.0f} MB.")


if __name__ == "__main__":
    main()
