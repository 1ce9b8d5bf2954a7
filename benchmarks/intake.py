"""Whether reading grows in step with the file: time and memory for 20,000 and 200,000 made-up rows.

Run `python -m benchmarks.intake [FORM ...]`. In step means a ratio near 10. Each reading runs in a fresh process,
after a small one that pays for imports and the ZIP table. Time is processor time.
"""

import argparse
import csv
import datetime as dt
import multiprocessing
import os
import random
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path

import openpyxl
import psutil

from mechsched.intake import load
from mechsched.intake.formats.limits import MB

SIZES = (20_000, 200_000)
WARM_UP_ROWS = 100
JOBS_A_DAY = 1_000
ZIPS = ("02108", "02139", "02458", "02155", "02130", "01801")


def clean_rows(count: int) -> Iterator[list[object]]:
    rng = random.Random(1)
    yield ["job", "date", "requested_start", "duration_min", "zip", "lat", "lon", "skills", "booked_at", "customer"]
    for number in range(count):
        start = _start(number, rng)
        booked = f"{start - dt.timedelta(minutes=rng.randrange(10_000)):%Y-%m-%d %H:%M}"
        place = rng.choice(ZIPS), round(42 + rng.random(), 5), round(-71 - rng.random(), 5)
        when = start.date(), f"{start:%H:%M}", rng.randrange(20, 200)
        yield [f"J{number}", *when, *place, rng.choice(("", "brakes")), booked, f"Customer {number}"]


def export_rows(count: int) -> Iterator[list[object]]:
    rng = random.Random(1)
    yield ["Job #", "Customer name", "Job status", "Address", "Scheduled start", "Scheduled end"]
    for number in range(count):
        start = _start(number, rng)
        times = (f"{at:%m/%d/%Y %I:%M %p}" for at in (start, start + dt.timedelta(minutes=rng.randrange(20, 200))))
        address = f"{number} Example St, Boston, MA {rng.choice(ZIPS)}"
        yield [f'="{number}"', f"Customer é{number}", "Scheduled", address, *times]


def _start(number: int, rng: random.Random) -> dt.datetime:
    return dt.datetime(2027, 3, 1, 7) + dt.timedelta(days=number // JOBS_A_DAY, minutes=15 * rng.randrange(48))


def write_files(folder: Path, form: str, count: int) -> Path:
    folder.mkdir()
    (folder / "mechanics.csv").write_text("mechanic,skills\nVan 01,brakes\n")
    (folder / "availability.csv").write_text("mechanic,date,start,end\nVan 01,daily,07:00,21:00\n")
    if form == "workbook":
        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet("jobs")
        for row in clean_rows(count):
            sheet.append(row)
        book.save(folder / "jobs.xlsx")
    else:
        with (folder / "jobs.csv").open("w", newline="", encoding="cp1252") as file:
            csv.writer(file).writerows((clean_rows if form == "clean" else export_rows)(count))
    return folder


def measure(warm_up: Path, folder: Path) -> tuple[float, float]:
    """Seconds, and the megabytes that reading adds at its peak."""
    load(warm_up)
    process, done = psutil.Process(), threading.Event()
    sizes = [process.memory_info().rss]

    def watch() -> None:
        while not done.wait(0.02):
            sizes.append(process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    began = _processor_s()
    load(folder)
    done.set()
    return _processor_s() - began, (max(sizes) - sizes[0]) / MB


def _processor_s() -> float:
    """With that of the process which reads a workbook's values."""
    return sum(os.times()[:4])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("forms", nargs="*", default=["clean", "export", "workbook"], help="clean, export or workbook")
    for form in parser.parse_args().forms:
        with tempfile.TemporaryDirectory() as scratch:
            warm_up, *folders = (write_files(Path(scratch, str(rows)), form, rows) for rows in (WARM_UP_ROWS, *SIZES))
            with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
                small, large = (pool.apply(measure, (warm_up, folder)) for folder in folders)
        for rows, (seconds, megabytes) in zip(SIZES, (small, large), strict=True):
            print(f"{form:9}{rows:>8,} rows {seconds:6.2f} s {megabytes:5.0f} MB")
        print(f"{form:9}{'ratio':>13} {large[0] / small[0]:6.1f}   {large[1] / small[1]:5.1f}", flush=True)


if __name__ == "__main__":
    main()
