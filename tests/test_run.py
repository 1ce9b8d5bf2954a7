"""run.py, with a real venv and a real pip on a stand-in project that needs no network."""

import os
import shutil
import socket
import subprocess
import sys
import zipfile

import pytest

import run

LINUX = run.Python("python3", 12, "linux-x86_64", is_usual=True, is_whole=True)
NO_NUMBA = (
    "ERROR: Could not find a version that satisfies the requirement numba<1,>=0.68 (from versions: 0.62.1)\n"
    "ERROR: No matching distribution found for numba<1,>=0.68\n"
)
ONE_RETRY = "WARNING: Retrying (Retry(total=4, connect=None)) after connection broken by 'ReadTimeoutError()'\n"
PIP_FAILED = "ERROR: Could not install packages due to an OSError: "


@pytest.mark.parametrize(
    ("output", "python", "says"),
    [
        (NO_NUMBA, LINUX._replace(platform="macosx-x86_64"), "cannot run here: numba is not built"),
        (NO_NUMBA, LINUX._replace(platform="win-arm64"), "cannot run here: numba is not built"),
        (NO_NUMBA, LINUX._replace(is_usual=False), "cannot run here"),
        (NO_NUMBA, LINUX._replace(minor=run.NEWEST + 1), "is too new: numba"),
        (ONE_RETRY + NO_NUMBA, LINUX, "no numba that fits this system"),
        (PIP_FAILED + "[Errno 28] No space left on device", LINUX, "The disk is full"),
        (PIP_FAILED + "[Errno 13] Permission denied: '/opt/.venv/lib'", LINUX, "could not be written"),
        (PIP_FAILED + "[WinError 5] Access is denied: 'C:\\\\Program Files'", LINUX, "could not be written"),
        ("Could not fetch URL: [SSL: CERTIFICATE_VERIFY_FAILED] Max retries exceeded\n" + NO_NUMBA, LINUX, "PIP_CERT"),
        ("The virtual environment was not created successfully because ensurepip is not\n", None, "python3-venv"),
    ],
)
def test_a_failure_is_named_and_not_blamed_on_the_network(output, python, says):
    sentence = run.explain(output, python)
    assert says in sentence and "network" not in sentence


def test_the_newest_python_with_wheels_is_chosen(monkeypatch):
    found = [LINUX._replace(minor=minor) for minor in (9, 11, 13, run.NEWEST + 1)]
    found += [LINUX._replace(minor=14, is_whole=False), LINUX._replace(minor=14, platform="win-arm64")]
    monkeypatch.delenv(run.PYTHON_VARIABLE, raising=False)
    monkeypatch.setattr(run, "installed_pythons", lambda: found)
    assert run.best_python().minor == 13
    del found[1:3], found[2:]
    assert run.best_python().minor == run.NEWEST + 1
    found.pop()
    with pytest.raises(SystemExit, match=r"Python 3\.9 is too old"):
        run.best_python()


def test_an_environment_without_the_router_is_made_anew_once_a_newer_python_is_there(monkeypatch):
    found = [old := LINUX._replace(minor=11)]
    monkeypatch.delenv(run.PYTHON_VARIABLE, raising=False)
    monkeypatch.setattr(run, "installed_pythons", lambda: found)
    assert not run.is_outdone(old)
    found.append(LINUX._replace(minor=13))
    assert run.is_outdone(old) and not run.is_outdone(LINUX._replace(minor=12))


@pytest.mark.parametrize(
    ("minor", "has_wheel", "asked"),
    [(11, True, [".[test]"]), (12, True, [".[test,roads]"]), (12, False, [".[test,roads]", ".[test]"])],
)
def test_the_router_is_added_where_it_can_be(monkeypatch, minor, has_wheel, asked):
    calls = []

    def pip(*command):
        calls.append(command[-1])
        fails = "roads" in command[-1] and not has_wheel
        return subprocess.CompletedProcess(command, fails, "No matching distribution found for pyvalhalla<4" * fails)

    monkeypatch.setattr(run, "quietly", pip)
    run.install("test", LINUX._replace(minor=minor))
    assert calls == asked


def test_a_python_that_is_named_must_run(monkeypatch, tmp_path):
    monkeypatch.setenv(run.PYTHON_VARIABLE, sys.executable)
    assert run.best_python().minor == sys.version_info.minor
    monkeypatch.setenv(run.PYTHON_VARIABLE, str(tmp_path / "python"))
    with pytest.raises(SystemExit, match="is no Python that runs"):
        run.best_python()


def test_the_readme_names_the_pythons_that_are_looked_for():
    assert f"Python 3.{run.OLDEST} to 3.{run.NEWEST}" in (run.ROOT / "README.md").read_text(encoding="utf-8")


BACKEND = """
import os, pathlib, zipfile

def build_editable(folder, *_, **__):
    needs = "".join(f"Requires-Dist: {name}\\n" for name in pathlib.Path("requirements.txt").read_text().split())
    with zipfile.ZipFile(os.path.join(folder, "standin-1-py3-none-any.whl"), "w") as wheel:
        wheel.writestr("standin.pth", os.getcwd())
        wheel.writestr("standin-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: standin\\nVersion: 1\\n" + needs)
        wheel.writestr("standin-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr("standin-1.dist-info/RECORD", "")
    return "standin-1-py3-none-any.whl"

build_wheel = build_editable
"""
STAND_IN = {
    "pyproject.toml": '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n',
    "requirements.txt": "",
    "backend.py": BACKEND,
    "mechsched/__init__.py": "",
    "mechsched/__main__.py": "import sys, numba; print('Started with', *sys.argv[1:])",
    "mechsched/planning/day.py": "def prepare(engine): open('compiled', 'w').write(engine)",
    **{f"{name}.py": "" for name in run.LOAD_PACKAGES.replace(",", "").split()[1:]},
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Shared, since making a .venv takes seconds."""
    return tmp_path_factory.mktemp("Zoë's shop")


@pytest.fixture
def start(folder):
    for name, text in STAND_IN.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    shutil.copy(run.__file__, folder)
    for stamp in folder.glob(".venv/installed-*"):
        stamp.unlink()
    env = {
        name: value for name, value in os.environ.items() if not name.startswith(("PIP_", "PYTHON", "MECHSCHED_VENV"))
    }
    env |= {"PIP_CONFIG_FILE": os.devnull, "PIP_NO_INDEX": "1", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    env |= {run.PYTHON_VARIABLE: sys.executable, "no_proxy": "127.0.0.1", "PYTHONUTF8": "1"}

    def started(*words, **variables):
        command = [sys.executable, folder / "run.py", *words]
        return subprocess.run(command, cwd=folder.parent, env=env | variables, capture_output=True, encoding="utf-8")

    return started


@pytest.mark.slow
def test_it_sets_up_and_compiles_once_and_mends_a_broken_venv(start, folder):
    first = start("--port", "9000")
    assert first.returncode == 0, first.stderr
    said = [line.split()[0] for line in first.stdout.splitlines()]
    assert said == ["Setting", "Compiling", "Started"] and first.stdout.endswith("with app --port 9000\n")
    assert (folder / "compiled").read_text() == "routes"
    assert start().stdout == "Started with app\n"

    (folder / "numba.py").unlink()
    damaged = start()
    assert damaged.returncode == 1 and "Delete that folder" in damaged.stderr
    (folder / "numba.py").touch()

    for program in (folder / run.PROGRAMS.relative_to(run.ROOT)).glob("python*"):
        program.unlink()
    mended = start()
    assert "made anew" in mended.stdout and mended.stdout.endswith("Started with app\n")


@pytest.mark.slow
def test_what_pip_really_says_is_understood(start, folder, tmp_path):
    (folder / "requirements.txt").write_text("solver")
    zipfile.ZipFile(tmp_path / "solver-1-cp27-cp27m-win32.whl", "w").close()
    (tmp_path / "solver-1.tar.gz").touch()
    assert "no solver that fits this system" in start(PIP_FIND_LINKS=str(tmp_path)).stderr

    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{deaf.getsockname()[1]}"
        assert "Check the network" in start(PIP_NO_INDEX="0", PIP_INDEX_URL=index, PIP_RETRIES="1").stderr

    (folder / "backend.py").write_text("raise SystemExit('Something unheard of')")
    unknown = start()
    assert unknown.returncode == 1 and "last lines" in unknown.stderr and "Something unheard of" in unknown.stderr
    assert not list(folder.glob(".venv/installed-*"))
