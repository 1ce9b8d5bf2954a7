import pytest

CALLER = "offer . --date 2027-03-02 --hours 09:00-13:00 --window 60 --duration 60 --lat 10 --lon 20"


def test_every_window_is_listed_with_its_latest_start(run):
    # c takes half of the last hour.
    windows = run(f"{CALLER} --json").json["windows"]
    assert [(each["start"], each["end"], each["open"]) for each in windows] == [
        ("09:00", "09:45", True),
        ("10:00", "10:45", True),
        ("11:00", "11:45", True),
        ("12:00", "12:45", False),
    ]


def test_an_earlier_plan_without_visits_leaves_the_rest_of_the_day_open(run, folder):
    (folder / "kept.csv").write_text("job,mechanic,start\nc,,\n")
    windows = run(f"{CALLER} --keep kept.csv --now 10:50 --json").json["windows"]
    assert [each["open"] for each in windows] == [False, False, True, True]


def test_people_are_told_why_nothing_is_open(run):
    ran = run(f"{CALLER} --skills Welding")
    assert (ran.status, "0 of 4 windows" in ran.out, "It needs welding" in ran.out) == (0, True, True)


@pytest.mark.parametrize(
    "options", ["--duration 60", "--zip 02139", "--duration 9999 --zip 02139", "--duration 5 --lat 1"]
)
def test_a_caller_without_a_place_or_a_duration_is_refused(run, options):
    assert run(f"offer . {options}").status == 2
