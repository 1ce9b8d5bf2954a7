from statistics import mean

import pytest

from mechsched.domain.settings import Settings
from mechsched.intake import load
from mechsched.planning.day import plan_day
from mechsched.planning.study.week import simulate, week_of
from mechsched.sample import sample_folder
from scripts.make_sample import MONDAY, write_sample


@pytest.fixture(scope="module")
def reading():
    return load(sample_folder())


def opening_day(reading, **settings):
    return plan_day(reading.dataset.day(MONDAY, "Boston", Settings(**settings)), least_driving=False)


def test_the_sample_is_what_its_script_writes(tmp_path):
    write_sample(tmp_path)
    for name in ("jobs.csv", "mechanics.csv", "availability.csv"):
        assert (tmp_path / name).read_text() == (sample_folder() / name).read_text()


def test_the_sample_reads_without_a_warning(reading):
    assert reading.dataset.regions == ("Boston", "Dallas")
    assert [str(notice) for notice in reading.notices if notice.warning] == []


@pytest.mark.parametrize(
    ("name", "values"), [("window_min", (15, 30, 60, 120, 240)), ("pace", (5, 2.5, 2)), ("rush_pace", (7.5, 4, 3))]
)
def test_each_slider_changes_the_opening_day(reading, name, values):
    minutes = [opening_day(reading, **{name: value}).job_min for value in values]
    assert minutes == sorted(set(minutes))


@pytest.mark.parametrize("region", ["Boston", "Dallas"])
def test_bookings_are_mostly_drivable_and_windows_gain_over_the_week(reading, region):
    dataset, exact = reading.dataset, Settings(window_min=15)
    days = [dataset.day(date, region, exact) for date in dataset.dates(region)[:6]]
    assert mean(len(plan_day(day, least_driving=False).visits) / len(day.jobs) for day in days) > 0.85
    narrow, wide = (
        simulate(week_of(dataset, region, None, 7, each), least_driving=False) for each in (exact, Settings())
    )
    assert wide.utilization > narrow.utilization + 0.05
