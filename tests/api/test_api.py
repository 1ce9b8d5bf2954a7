import dataclasses
import datetime as dt
import inspect
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import mechsched
from mechsched.domain.settings import SETTINGS


@pytest.fixture(scope="module")
def data():
    jobs = pd.DataFrame(
        {
            "job": ["a", "b", "c"],
            "date": pd.to_datetime(["2027-03-01", "2027-03-01", "2027-03-02"]),
            "requested_start": ["09:00", "09:00", "12:00"],
            "duration_min": [45, 60, 30],
            "lat": 10.0,
            "lon": 20.0,
            "booked_at": ["2027-02-20 09:00", "2027-02-21 09:00", "2027-02-28 09:00"],
            "customer": ["Customer 1", "Customer 2", "Customer 3"],
        }
    )
    shifts = pd.DataFrame({"mechanic": "Van", "date": ["Mon", "Tue"], "start": "09:00", "end": "13:00"})
    return mechsched.load(jobs=jobs, mechanics=pd.DataFrame({"mechanic": ["Van"]}), availability=shifts)


def test_the_public_names_stay():
    """Users' notebooks depend on all of these. Add to them, but never rename or remove."""
    surface = {
        "load": "input jobs mechanics availability travel timezone skip_bad_rows day_first window_end_is_finish "
        "busy_titles ignored_titles services date default_duration_min map router geocoder geocoder_url",
        "plan": "data date region window_min first_come keep now options",
        "schedule": "data start days region window_min options",
        "ScheduleResult": "region status score score_bound broken_promises days visits breaks unplanned",
        "simulate": "data start days region window_min options",
        "sweep": "data start days region windows_min rush_paces workers scheduler resamples tolerance options",
        "PlanResult": "date region status job_min bound_min available_min utilization drive_min commute_min "
        "broken_promises notes visits unplanned mechanics score score_bound miles breaks",
        "WeekResult": "finding notes original_utilization utilization undecided days jobs visits on_time borrowed_min",
        "SweepResult": "advice notes failures regions widths runs recommendation curve",
    }
    assert set(mechsched.__all__) == set(dir(mechsched)) == {*surface, "Data", "InputError"}
    for name, names in surface.items():
        parameters = inspect.signature(getattr(mechsched, name)).parameters
        assert list(parameters) == names.split()
        assert all(one.kind in (one.KEYWORD_ONLY, one.VAR_KEYWORD) for one in list(parameters.values())[1:])
    assert " ".join(name for name in dir(mechsched.Data) if name[0] != "_") == "dates notices regions warnings"
    shared = "pace rush_pace rush hours road_factor recut ignore_commute engine time_limit_s"
    assert {*shared.split(), "window_min", "first_come"} <= SETTINGS.keys()


def test_the_tables_keep_their_columns(data):
    week, swept = mechsched.simulate(data), mechsched.sweep(data, windows_min=[60])
    tables = (week.days, week.jobs, swept.regions, swept.widths, swept.runs)
    assert [" ".join(table.columns) for table in tables] == [
        "date available_min due_min early_min rolled_min done_min queue_min job_min original_utilization utilization "
        "original_wait_h wait_h drive_min commute_min undecided",
        "job outcome date planned_date days_moved mechanic start duration_min original_wait_h wait_h reason detail",
        "region start available_min original_min extra_min input_min qualified_per_job original_utilization",
        "region original_utilization utilization_60 best_window gain mean_gain exact_utilization from_moving "
        "from_window undrivable_min undecided recommended_window loss won_min borrowed_min",
        "region window rush_pace utilization job_min jobs wait_h undecided failure",
    ]


def test_results_hold_no_internal_classes(data):
    for result in (mechsched.plan(data), mechsched.simulate(data), mechsched.sweep(data)):
        for field in dataclasses.fields(result):
            value = getattr(result, field.name)
            cells = value.to_numpy().ravel() if isinstance(value, pd.DataFrame) else [value]
            assert not [cell for cell in cells if type(cell).__module__.startswith("mechsched")]


def test_nothing_heavy_loads_before_it_is_needed():
    probe = (
        "import sys, mechsched; assert 'pandas' not in sys.modules; mechsched.plan, mechsched.sweep; "
        "assert not {'streamlit', 'plotly', 'pyomo', 'highspy', 'numba'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", probe]).returncode == 0


def test_dataframes_in_and_out(data):
    plan = mechsched.plan(data, date=pd.Timestamp("2027-03-01"), window_min=np.int64(15), rush="none")
    assert (plan.date, plan.status, plan.job_min, plan.utilization) == (dt.date(2027, 3, 1), "optimal", 60, 0.25)
    assert plan.visits[["job", "start", "customer"]].values.tolist() == [["b", "09:00", "Customer 2"]]
    assert plan.unplanned[["job", "reason"]].values.tolist() == [["a", "no_room"]]
    assert (data.regions, data.dates) == ([""], [dt.date(2027, 3, 1), dt.date(2027, 3, 2)])


def test_a_result_can_be_replanned_from(data):
    first = mechsched.plan(data, window_min=15, first_come=True)
    again = mechsched.plan(data, window_min=15, keep=first.visits, now=dt.time(8))
    assert list(again.visits["job"]) == ["a"]


def test_simulate_and_sweep_agree(data):
    week, swept = mechsched.simulate(data, days=1, window_min=60), mechsched.sweep(data, days=1)
    assert week.utilization == swept.widths["utilization_60"][0] == 135 / 240
    assert swept.advice == {"": "Offer 1-hour windows: utilization rises from 44 % to 56 %."}
    assert "0.5 h borrowed" in swept.recommendation[""]
    assert swept.curve.set_index("window").loc[60, "borrowed_min"] == week.borrowed_min == 30
    assert list(week.jobs["outcome"]) == ["as_booked", "as_booked", "earlier"]


@pytest.mark.parametrize(
    "options",
    [{"window_min": "2 h"}, {"window_min": 50}, {"pace": None}, {"date": "Monday"}, {"date": pd.NaT}, {"now": 930},
     {"hours": (7, 21)}, {"recut": "no"}, {"region": 3}, {"engine": "cplex"}, {"time_limit_s": float("nan")}],
)  # fmt: skip
def test_bad_values_are_input_errors(data, options):
    with pytest.raises(mechsched.InputError):
        mechsched.plan(data, **options)


def test_mistaken_calls_say_what_is_wanted(data):
    with pytest.raises(TypeError, match="no option 'speed'"):
        mechsched.plan(data, speed=30)
    with pytest.raises(mechsched.InputError, match=r"mechsched\.load"):
        mechsched.plan("sample_data")
    with pytest.raises(mechsched.InputError, match="list of numbers"):
        mechsched.sweep(data, windows_min="30,60")
