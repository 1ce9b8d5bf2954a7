"""From a slider or a drop to the new pictures, in a real browser, here and in a released checkout.

Run `python -m benchmarks.slider PATH`. Both are served in the same run, one after the other, and timed in the page.
"""

import argparse
import csv
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Browser, Page

from benchmarks.browser import chart_traces, chromium, dashboard, drag, nudge, open_tab
from benchmarks.days import Fleet, made_up_dataset
from mechsched.domain.clock import format_clock

ROOT = Path(__file__).parents[1]
MOVES = 5
REST_MS = 1500
LARGE = Fleet(400, 100)
DROPS = [("J106", "Van 04", minute) for minute in (900, 960, 945, 975, 915)]
"""On the sample's first day, where this mechanic has the afternoon for it."""

# What counts as drawn, in words that suit both versions' pages.
WATCH = """
const one = (selector) => document.querySelector(selector);
const gantt = () => one('[class*="st-key-gantt_"] .js-plotly-plot');
const isBusy = (plot) => plot.closest('[data-state]:not([data-state="drawn"])');
const hasBars = (plot) => plot?.querySelector('.barlayer .point') && !isBusy(plot);
const bars = () => hasBars(gantt()) && gantt().data.at(-1).hovertext.join();
const mapIsDrawn = () => {
  const plot = one('[class*="st-key-map_"] .js-plotly-plot'), map = plot?._fullLayout?.map?._subplot?.map;
  if (!map?.style || isBusy(plot) || !one('[data-test-script-state="notRunning"]')) return false;
  const all = Object.keys(map.style.tileManagers ?? map.style.sourceCaches);
  const sources = all.filter(id => /-circle$|^marks$/.test(id));
  return sources.length && [...sources, 'plan'].every(id => map.isSourceLoaded(id));
};
const begin = () => (window.timing = { began: performance.now(), bars: bars() });
const seconds = () => (performance.now() - timing.began) / 1000;
begin();
for (const event of ['keydown', 'pointerup']) addEventListener(event, begin, true);
setInterval(() => {
  if (one('[role="slider"], input[type="range"]')) timing.page ??= seconds();
  if (!timing.gantt && bars() && bars() !== timing.bars) timing.gantt = seconds();
  else if (timing.gantt && !timing.map && mapIsDrawn()) timing.map = seconds();
}, 15);
"""


class Timing(NamedTuple):
    gantt_s: float
    map_s: float
    sent_kb: float


class Watched:
    """A page that times what follows each key and each drop."""

    def __init__(self, browser: Browser, url: str) -> None:
        self.page: Page = open_tab(browser, f"{url}/_stcore/health")
        self._sizes: list[int] = []
        self.page.on("websocket", lambda socket: socket.on("framereceived", lambda sent: self._sizes.append(len(sent))))
        self.page.add_init_script(WATCH)
        self.page.goto(url)

    def seconds(self, until: str) -> float:
        return float(self.page.wait_for_function(f"timing.{until}", polling=100).json_value())

    def timing(self) -> Timing:
        gantt_s, map_s = self.seconds("gantt"), self.seconds("map")
        self.page.wait_for_timeout(REST_MS)
        sent_kb, self._sizes[:] = sum(self._sizes) / 1000, []
        return Timing(gantt_s, map_s, sent_kb)


@contextmanager
def served(browser: Browser, checkout: Path, *arguments: str) -> Iterator[str]:
    prelude = f"import sys; sys.path.insert(0, {str(checkout)!r})"
    with tempfile.TemporaryDirectory() as folder, dashboard(Path(folder), *arguments, prelude=prelude) as server:
        yield server.url
        for context in browser.contexts:
            context.close()


def on_the_sample(browser: Browser, checkout: Path) -> dict[str, Timing]:
    """The medians, by what was done."""
    timings: dict[str, list[Timing]] = {"A new width": [], "An earlier width": []}
    with served(browser, checkout) as url:
        tab = Watched(browser, url)
        tab.timing()
        for name, step in (("A new width", 1), ("An earlier width", -1)):
            for _ in range(MOVES):
                nudge(tab.page, "Window width", step)
                timings[name].append(tab.timing())
        for job, mechanic, start_min in DROPS if checkout == ROOT else ():
            drag(tab.page, job, mechanic, start_min)
            timings.setdefault("A drop", []).append(tab.timing())
            bars = chart_traces(tab.page)[-1]
            assert bars["base"][bars["customdata"].index(job)] == start_min, "The job did not go where it was dropped."
    return {name: Timing(*map(median, zip(*each, strict=True))) for name, each in timings.items()}


def on_a_large_day(browser: Browser, checkout: Path, folder: Path) -> dict[str, float]:
    """Seconds to the first plan, with the engine compiled and the server new."""
    with served(browser, checkout, str(folder)) as url:
        tab = Watched(browser, url)
        from_sliders_s = tab.seconds("gantt") - tab.seconds("page")
        nudge(tab.page, "Window width", 1)
        return {"from the page's first controls": from_sliders_s, "from a slider moved at once": tab.seconds("gantt")}


def write_large_day(folder: Path) -> None:
    data = made_up_dataset(LARGE)
    tables: dict[str, list[tuple[object, ...]]] = {
        "jobs": [("job", "date", "requested_start", "duration_min", "lat", "lon", "skills")],
        "mechanics": [("mechanic", "base_lat", "base_lon", "service_radius_miles", "skills")],
        "availability": [("mechanic", "date", "start", "end")],
    }
    for job in data.jobs:
        start, place = format_clock(job.requested_start_min or 0), (job.place.lat, job.place.lon)
        tables["jobs"].append((job.id, job.date, start, job.duration_min, *place, ";".join(job.skills)))
    for each in data.mechanics:
        base = (each.base.lat, each.base.lon) if each.base else ("", "")
        tables["mechanics"].append((each.id, *base, each.service_radius_miles, ";".join(each.skills)))
    tables["availability"] += [(it.mechanic, it.day, *map(format_clock, it.span)) for it in data.shifts if it.span]
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, metavar="PATH", help="a checkout of the release")
    checkouts = ROOT, parser.parse_args().other.resolve()

    def row(name: str, here: float, there: float) -> None:
        print(f"| {name} | {here:.2f} / {there:.2f} | {here / there:.2f} |", flush=True)

    with chromium() as browser, tempfile.TemporaryDirectory() as folder:
        here, there = (on_the_sample(browser, checkout) for checkout in checkouts)
        print("| Measure | Here / there | Ratio |\n|---|---|---|")
        for name in there:
            for position, unit in enumerate(("seconds to the Gantt chart", "seconds to the map", "kB sent")):
                row(f"{name}, {unit}", here[name][position], there[name][position])
        row("A drop here, a new width there, seconds to the Gantt chart", here["A drop"][0], there["A new width"][0])
        write_large_day(Path(folder))
        ours, theirs = (on_a_large_day(browser, checkout, Path(folder)) for checkout in checkouts)
        for name in ours:
            row(f"{LARGE.jobs} jobs, seconds to the first plan {name}", ours[name], theirs[name])


if __name__ == "__main__":
    main()
