"""The command as a real process, on consoles and pipes of all kinds."""

import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from benchmarks.days import Fleet, made_up_day
from mechsched.cli import console
from mechsched.domain.settings import Settings
from mechsched.planning import day as planning

COMMAND = [sys.executable, "-m", "mechsched"]


def rename_job(folder, name):
    path = folder / "jobs.csv"
    path.write_text(path.read_text().replace("\na,", f"\n{name},"), encoding="utf-8")


def test_help_loads_nothing_heavy():
    probe = "import sys; from mechsched.cli import main; main(['plan', '--help']); print(*sys.modules)"
    printed = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout.split()
    assert "--no-first-come" in printed
    assert not {"numpy", "pandas", "numba", "pyomo", "streamlit"} & set(printed)


def test_planning_a_small_day_loads_only_what_it_needs(folder):
    probe = f"import sys; from mechsched.cli import main; main(['plan', {str(folder)!r}]); print(*sys.modules)"
    printed = subprocess.run([sys.executable, "-c", probe], capture_output=True, text=True, check=True).stdout.split()
    assert "Proven" in printed
    heavy = "pandas pyomo.environ streamlit plotly matplotlib reportlab joblib tqdm openpyxl icalendar zipcodes"
    assert not set(heavy.split()) & set(printed)


def test_users_text_cannot_drive_the_terminal(run, folder):
    rename_job(folder, "a\x1b[2J\x9b\u202e")
    for line in ("plan .", "plan . --json", "plan . --region \x1b[2J", "plan . --\x1b[2J"):
        ran = run(line)
        assert "[2J" in ran.out + ran.err, line
        assert not set(ran.out + ran.err) & set("\x1b\x9b\u202e")
    assert console.harmless("Zoë\x1b[2J\r") == r"Zoë\x1b[2J\r"


def test_a_console_without_unicode_gets_stand_ins(folder):
    rename_job(folder, "Zoë")
    done = subprocess.run([*COMMAND, "plan", "."], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0
    assert rb"Zo\xeb" in done.stdout and b"09:00-11:00" in done.stdout


def test_a_closed_pipe_is_no_failure(folder):
    with subprocess.Popen(
        [*COMMAND, "plan", ".", "--out", "plan.csv"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert b"pipe" not in process.stderr.read().lower()
    assert process.returncode == 0 and (folder / "plan.csv").exists()


@pytest.mark.parametrize("engine", ["routes", "paper"])
def test_ctrl_c_hands_back_the_best_plan_so_far(run, monkeypatch, engine):
    handler = signal.getsignal(signal.SIGINT)
    hard = made_up_day(Fleet(50, 7, typical_job_min=40), Settings())
    plan_day = planning.plan_day
    shown = []

    def press_ctrl_c(plan):
        if plan.visits and not shown:
            shown.append(plan)
            signal.raise_signal(signal.SIGINT)

    def interrupted(day, **options):
        return plan_day(replace(hard, settings=day.settings), **options | {"on_plan": press_ctrl_c})

    monkeypatch.setattr(planning, "SHOW_EVERY_S", 0)
    monkeypatch.setattr(planning, "plan_day", interrupted)
    ran = run(f"plan . --json --time-limit 3600 --engine {engine}")
    assert ran.status == 0 and "best plan so far" in ran.err
    assert 0 < shown[0].job_min <= ran.json["job_min"] < ran.json["bound_min"]
    assert ran.json["status"] == "feasible"
    assert sum(hard.job[visit["job"]].duration_min for visit in ran.json["visits"]) == ran.json["job_min"]
    assert signal.getsignal(signal.SIGINT) is handler
