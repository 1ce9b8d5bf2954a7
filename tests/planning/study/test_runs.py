"""The same runs in this process, in joblib's workers, and on a real Dask cluster."""

import os
import socket
import subprocess
import sys
import threading
import time
from functools import partial

import pytest
from distributed import LocalCluster

from benchmarks.days import Fleet, made_up_dataset
from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.planning.study import runs
from mechsched.planning.study.runs import Failure, run_all
from mechsched.planning.study.sweep import sweep
from mechsched.planning.study.week import week_of

pytestmark = pytest.mark.slow


def local_cluster(**workers):
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    return LocalCluster(threads_per_worker=1, **workers, **options)


@pytest.fixture(scope="module")
def cluster():
    with local_cluster(n_workers=2, processes=True) as running:
        yield running


@pytest.fixture(params=["joblib", "dask"])
def spread(request):
    if request.param == "joblib":
        return {"workers": 2}
    return {"scheduler": request.getfixturevalue("cluster").scheduler_address}


@pytest.mark.parametrize("engine", ["routes", "paper"])
def test_results_are_the_same_however_they_are_run(spread, engine):
    settings = Settings(engine=engine)
    weeks = [week_of(made_up_dataset(Fleet(4, 2, seed=seed), days=4), "", None, 2, settings) for seed in range(2)]
    study = partial(sweep, weeks, [120], more_widths_min=(), resamples=5 * (engine == "routes"))
    here, there = study(workers=1), study(**spread)
    assert there.is_whole
    assert there.regions == here.regions


def test_runs_leave_this_process_and_one_that_raises_is_named(spread):
    answers = dict(run_all(lambda number, stop: (6 // number, os.getpid()), [1, 0, 2], **spread))
    assert answers[1].reason.startswith("ZeroDivisionError")
    assert (answers[0][0], answers[2][0]) == (6, 3)
    assert os.getpid() not in (answers[0][1], answers[2][1])


def test_stop_reaches_the_workers(spread):
    stop = threading.Event()
    for _ in run_all(lambda waits, stop: waits and stop.wait(), [False, True, True], stop=stop, **spread):
        stop.set()
    # This would wait for ever if the workers were still busy.
    assert dict(run_all(lambda number, stop: number, [5, 6], **spread)) == {0: 5, 1: 6}


def test_a_run_that_kills_its_worker_costs_only_itself():
    answers = dict(run_all(lambda number, stop: number or os._exit(1), [1, 0, 2, 3], workers=2))
    assert answers == {0: 1, 1: Failure("Its worker was lost (TerminatedWorkerError)."), 2: 2, 3: 3}


def test_a_worker_ends_with_its_parent_even_if_it_is_given_no_new_one():
    # As on Windows, the worker's getppid() stays what it was: the process that it follows is its sibling.
    follow = "import sys, time; from mechsched.planning.study.runs import _follow; _follow(int(sys.argv[1])); print(); "
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as parent:
        command = [sys.executable, "-uc", follow + "time.sleep(60); sys.exit(1)", str(parent.pid)]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as worker:
            worker.stdout.readline()
            time.sleep(0.3)
            assert worker.poll() is None
            parent.kill()
            assert worker.wait() == 0


def test_a_scheduler_that_goes_away_costs_only_the_unfinished_runs():
    with local_cluster(n_workers=2, processes=True) as doomed:
        answers = run_all(lambda waits, stop: waits and stop.wait(), [False, True], scheduler=doomed.scheduler_address)
        assert next(answers) == (0, False)
        doomed.close()
        ((position, failure),) = answers
    assert position == 1 and "was lost" in failure.reason


@pytest.mark.parametrize("address", ["", "foo://127.0.0.1:1", "127.0.0.1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_refused(address):
    with pytest.raises(InputError, match="write its address like"):
        list(run_all(max, [1], scheduler=address))


def test_a_scheduler_that_does_not_answer_is_refused(monkeypatch):
    monkeypatch.setattr(runs, "CONNECT_S", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No Dask scheduler answers"):
            list(run_all(max, [1], scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}"))
