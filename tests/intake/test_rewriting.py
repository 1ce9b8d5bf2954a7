"""Seeded properties: clean records, written in any mix of the forms that people use, read back the same."""

import csv
import datetime as dt
import io

from hypothesis import given, settings
from hypothesis import strategies as st

from mechsched.domain.clock import Span, union
from mechsched.intake import Upload
from tests.intake.containers import Sheet, ods, web_page, xls, xlsx
from tests.intake.helpers import MONDAY, read

ZIPS = ["02108", "02139", "01731"]
NAMES = ["Van 01", "Red Truck", "Blue Wagon"]
DAYS = [MONDAY + dt.timedelta(days) for days in (0, 1, 2, 7, 8, 9)]


def saved(random, sheets):
    """Tables of cells in some container. As text, they follow one another like pages."""
    if save := random.choice([None] * 6 + [web_page, xlsx, xls, ods]):
        return save({f"Part {number}": Sheet(rows) for number, rows in enumerate(sheets)})
    csv.writer(text := io.StringIO(), delimiter=random.choice(",;\t")).writerows(row for rows in sheets for row in rows)
    return text.getvalue().encode(random.choice(["utf-8", "utf-8-sig", "utf-16"]))


def clocks(random):
    return random.choice(
        ["{:02d}:00".format, lambda hour: str(hour % 12 or 12), lambda hour: f"{hour % 12 or 12}{'ap'[hour > 11]}m"]
    )


jobs = st.lists(
    st.tuples(st.sampled_from([30, 90, 120]), st.integers(7, 17), st.sampled_from(ZIPS), st.booleans()),
    min_size=1,
    max_size=5,
)


@settings(max_examples=80)
@given(jobs, st.randoms(use_true_random=True))
def test_jobs(jobs, random):
    jobs = [(f"J{at}", *job[:3], bool(at and job[3])) for at, job in enumerate(jobs)]
    clock, pick = clocks(random), random.choice
    forms = [
        pick([(["Job #"], lambda job: [job[0]]), (["Work order"], lambda job: [job[0]])]),
        pick(
            [(["Date"], lambda _: ["3/1/2027"]), (["Date", "Scheduled date"], lambda _: ["2027-02-20", "2027-03-01"])]
        ),
        pick(
            [
                (["Minutes"], lambda job: [job[1]]),
                (["Hours"], lambda job: [job[1] / 60]),
                (["Duration", "Unit"], lambda job: pick([[job[1], "Minutes"], [job[1] / 60, "Hours"]])),
            ]
        ),
        pick(
            [
                (["Arrival window"], lambda job: [f"{clock(job[2])}-{clock(job[2] + 2)}"]),
                (["Earliest", "Latest"], lambda job: [clock(job[2]), clock(job[2] + 2)]),
                (
                    ["Window start (UTC)", "Window end (UTC)"],
                    lambda job: [f"{(job[2] + lag) % 24:02d}:00" for lag in (5, 7)],
                ),
            ]
        ),
        pick(
            [
                (["ZIP"], lambda job: [job[3].lstrip("0")]),
                (["Zip", "Ship-to ZIP"], lambda job: ["90012", job[3]]),
                (["Address"], lambda job: [f"1 Example St, Town, MA {job[3]}, gate code 10027"]),
            ]
        ),
    ]
    if has_sections := pick([False, True]):
        jobs.sort(key=lambda job: job[4])
    else:
        forms.append(([pick(["Status", "Stage"])], lambda job: [pick(["Canceled", "No-show"]) if job[4] else "New"]))
    random.shuffle(forms)
    top = [*pick([[], [["Made-up jobs"], ["Page 1"]]]), [heading for headings, _ in forms for heading in headings]]
    pages = [list(top)]
    for at, job in enumerate(jobs):
        pages += [list(top)] if at and pick([False, True]) else []
        pages[-1] += [["Cancelled"]] if has_sections and job[4] else []
        pages[-1].append([str(cell) for _, write in forms for cell in write(job)])
    pages[-1] += pick([[], [[], ["Jobs booked", "5"], ["Average ticket", "$212.50"]]])
    found = read(Upload("export", saved(random, pages)), jobs=None).jobs
    assert [
        (job.id, job.date, job.duration_min, job.window_start_min, job.window_end_min, job.place.zip) for job in found
    ] == [
        (id, MONDAY, minutes, hour * 60, (hour + 2) * 60, code)
        for id, minutes, hour, code, is_cancelled in jobs
        if not is_cancelled
    ]


day = st.none() | st.tuples(st.integers(6, 11), st.integers(14, 17), st.booleans())
"""A start, an end, and whether the hour from noon is taken out."""


@settings(max_examples=80)
@given(st.lists(st.lists(day, min_size=6, max_size=6), min_size=3, max_size=3), st.randoms(use_true_random=True))
def test_availability(weeks, random):
    weeks[0][0] = weeks[0][0] or (8, 16, False)
    hours = {
        (name, date): each for name, own in zip(NAMES, weeks, strict=True) for date, each in zip(DAYS, own, strict=True)
    }
    clock, date_form = clocks(random), random.choice(["%Y-%m-%d", "%m/%d/%Y", "%a %d %b %Y"])

    def stints(start, end, has_lunch):
        return [(start, 12), (13, end)] if has_lunch else [(start, end)]

    def cell(name, date):
        each = hours[name, date]
        return ", ".join(f"{clock(start)}-{clock(end)}" for start, end in stints(*each)) if each else "off"

    def rows(headings, write):
        lines = [
            [name, date.strftime(date_form), *cells]
            for (name, date), each in hours.items()
            if each
            for cells in write(*each)
        ]
        return [[["Employee", "Date", *headings], *lines]]

    def grid(dates, *tops):
        return [*tops, *([name, *(cell(name, date) for date in dates)] for name in NAMES)]

    def dated(dates):
        return [date.strftime(date_form) for date in dates]

    two_weeks, weekdays = (DAYS[:3], DAYS[3:]), ["Mon", "Tue", "Wed"]
    shapes = [
        rows(["Start", "End"], lambda *each: [map(clock, pair) for pair in stints(*each)]),
        rows(["In", "Out", "In", "Out"], lambda *each: [[clock(hour) for pair in stints(*each) for hour in pair]]),
        rows(
            ["Start", "End", "Lunch start", "Lunch end"],
            lambda start, end, lunch: [map(clock, (start, end, *(12, 13) * lunch))],
        ),
        rows(
            ["From", "To", "Type"],
            lambda start, end, lunch: [[clock(start), clock(end), "Work"], *[[clock(12), clock(13), "Leave"]] * lunch],
        ),
        [grid(DAYS, ["Name", *dated(DAYS)])],
        [grid(DAYS, ["", *dated(DAYS)], ["Name", *weekdays * 2])],
        [grid(week, ["Name", *dated(week)]) for week in two_weeks],
        [grid(week, [f"Week of {week[0].strftime(date_form)}"], ["Name", *weekdays]) for week in two_weeks],
        [[["Date", *NAMES], *([date.strftime(date_form), *(cell(name, date) for name in NAMES)] for date in DAYS)]],
    ]
    upload = Upload("export", saved(random, random.choice(shapes)))
    dataset = read(upload, mechanics="\n".join(["mechanic", *NAMES]), availability=None)
    assert {key: union(dataset.spans(*key)) for key in hours} == {
        key: tuple(Span(start * 60, end * 60) for start, end in stints(*each)) if each else ()
        for key, each in hours.items()
    }
