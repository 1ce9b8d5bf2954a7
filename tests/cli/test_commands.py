import pytest


def edit(path, old, new):
    path.write_text(path.read_text().replace(old, new))


def test_plan_prints_the_agreed_json(run):
    # a ends at 09:45, in rush hours, and 10 miles × 1.5 min reach b at 10:00.
    plan = run("plan . --json --window 15 --rush-pace 1.5").json
    assert plan.pop("solve_s") >= 0
    assert plan == {
        "date": "2027-03-01",
        "region": "",
        "engine": "routes",
        "status": "optimal",
        "job_min": 105,
        "bound_min": 105,
        "available_min": 240,
        "utilization": 105 / 240,
        "drive_min": 15.0,
        "commute_min": 0,
        "visits": [
            {"job": "a", "mechanic": "Van", "start": "09:00", "end": "09:45", "late_risk": 0},
            {
                "job": "b",
                "mechanic": "Van",
                "start": "10:00",
                "end": "11:00",
                "late_risk": pytest.approx(0.13, abs=0.02),
            },
        ],
        "breaks": [],
        "miles": 10,
        "score": 105,
        "score_bound": 105,
        "unplanned": [],
        "broken_promises": [],
    }


@pytest.mark.parametrize(
    ("options", "job_min"),
    [
        ("--window 15", 60),
        ("--window 15 --first-come", 45),
        ("--window 15 --engine paper", 60),
        ("--window 15 --rush-pace 1", 105),
        ("--window 15 --rush none --pace 1", 105),
        ("--window 15 --rush 06:00-09:30,16:00-17:00 --pace 1", 105),
        ("--window 15 --road-factor 0.25", 105),
        ("--hours 09:30-18:00", 60),
        ("--date 2027-03-02", 30),
        ("--date 2027-04-02", 0),
        ("--now 11:00", 0),
    ],
)
def test_each_option_reaches_the_plan(run, options, job_min):
    ran = run(f"plan . --json {options}")
    assert (ran.status, ran.json["job_min"]) == (0, job_min)


def test_plan_for_people_gives_the_reason(run):
    out = run("plan . --window 15").out
    assert "Proven best" in out and "1 of 2" in out and "No room" in out


def test_files_by_other_names(run, folder):
    (folder / "jobs.csv").rename(folder / "export.txt")
    assert run("plan --jobs export.txt --mechanics mechanics.csv --availability availability.csv").status == 0


def test_a_written_plan_passes_the_check_and_can_be_kept(run):
    first = run("plan . --json --out plan.csv").json
    assert run("check . --plan plan.csv --json")[:2] == (0, '{"violations": []}\n')
    kept = run("plan . --json --keep plan.csv --now 10:00 --out plan.csv").json
    assert [(visit["job"], visit["start"]) for visit in kept["visits"]] == [
        (v["job"], v["start"]) for v in first["visits"]
    ]


def test_check_names_the_broken_rules(run, folder):
    (folder / "plan.csv").write_text("job,mechanic,start\na,Van,09:00\nb,Van,10:00\nz,Van,12:00\n")
    ran = run("check . --plan plan.csv --json")
    assert ran.status == 1
    assert [(one["job"], one["rule"]) for one in ran.json["violations"]] == [("b", "travel"), ("z", "unknown")]
    assert "before 10:25" in run("check . --plan plan.csv").out


@pytest.mark.parametrize("command", ["plan", "simulate"])
def test_a_broken_promise_is_status_one(run, folder, command):
    edit(folder / "jobs.csv", "09:00,\n", "09:00,yes\n")
    ran = run(f"{command} . --window 15 --json")
    assert ran.status == 1 and "Promises that cannot be kept" in ran.err and ran.json


def test_the_model_is_exported(run, folder):
    assert run("plan . --export-model day.LP").status == 0
    assert "planned_at_most_once" in (folder / "day.LP").read_text()


def test_simulate(run):
    monday, tuesday = run("simulate . --days 2 --window 15 --json").json["days"]
    assert (monday["due_min"], monday["early_min"], monday["job_min"]) == (105, 30, 75)
    assert (tuesday["rolled_min"], tuesday["done_min"], tuesday["queue_min"]) == (60, 30, 60)
    assert "All days" in run("simulate .").out


def test_sweep(run):
    (region,) = run("sweep . --days 1 --windows 120,15 --json").json["regions"]
    assert (region["utilization"], region["best_window"]) == ({"15": 75 / 240, "120": 135 / 240}, 120)
    out = run("sweep . --days 1 --windows 15,120 --rush-paces 5").out
    assert "1-hour windows: 1 h won against exact times. Utilization rises from 44 % to 56 %, with 0.5 h" in out
    assert "highest utilization is 2 h" in " ".join(out.split()) and "12 mph" in out
    (region,) = run("sweep . --days 1 --tolerance 100 --resamples 5 --json").json["regions"]
    assert (region["recommended_window"], region["tolerance"], region["resamples"]) == (15, 1, 5)


def test_several_regions_are_asked_for_or_all_swept(run, folder):
    (folder / "mechanics.csv").write_text("mechanic,region\nVan,North\nOther,South\n")
    edit(folder / "jobs.csv", "promised", "region")
    edit(folder / "jobs.csv", "09:00,\n", "09:00,North\n")
    ran = run("plan .")
    assert ran.status == 2 and "North, South" in ran.err and "--region" in ran.err
    assert run("simulate . --region north").status == 0
    assert [one["region"] for one in run("sweep . --json").json["regions"]] == ["North", "South"]


@pytest.mark.parametrize(
    ("line", "says"),
    [
        ("", "COMMAND"),
        ("plot .", "invalid choice"),
        ("plan", "Name the INPUT"),
        ("plan nowhere", "nowhere"),
        ("plan . --win 30", "--win"),
        ("plan . --date 2027-02-30", "not a date"),
        ("plan . --window 50", "multiple of 15"),
        ("plan . --window 1e300", "multiple of 15"),
        ("plan . --pace nan", "not a number"),
        ("plan . --pace -1", "above 0"),
        ("plan . --time-limit 0", "above 0"),
        ("plan . --hours 18:00-08:00", "must end after"),
        ("plan . --rush 7", "like 07:00-10:00"),
        ("plan . --now 25:00", "not a time of day"),
        ("plan . --engine cplex", "routes or paper"),
        ("plan . --timezone Mars/Base", "Mars/Base"),
        ("plan . --keep gone.csv", "gone.csv"),
        ("plan . --out jobs.csv", "one of the input files"),
        ("plan . --out plan.xlsx", "must end in .csv"),
        ("plan . --out no/plan.csv", "no folder"),
        ("check .", "--plan"),
        ("simulate . --days 0", "above 0"),
        ("simulate . --start 9999-12-31", "earlier start"),
        ("sweep . --windows 30,,60", "not a number"),
        ("sweep . --windows 20", "multiple of 15"),
        ("sweep . --rush-paces 0", "above 0"),
        ("app --port 70000", "not a port"),
    ],
)
def test_bad_options_get_a_sentence_and_status_two(run, folder, line, says):
    files = {path: path.read_bytes() for path in folder.iterdir()}
    ran = run(line)
    assert (ran.status, ran.out) == (2, "")
    assert says in ran.err
    assert {path: path.read_bytes() for path in folder.iterdir()} == files


def test_a_bug_is_a_sentence_too(run, monkeypatch):
    monkeypatch.setattr("mechsched.planning.day.plan_day", lambda *_, **__: 1 / 0)
    ran = run("plan .")
    assert ran.status == 3 and "ZeroDivisionError" in ran.err and "Traceback" not in ran.err
