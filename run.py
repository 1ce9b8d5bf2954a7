"""Set mechsched up in this folder's .venv, if it is not yet, and run it. This needs nothing but Python.

python3 run.py                 open the dashboard; further words go to `mechsched app`
python3 run.py test            run all tests; further words go to pytest
python3 run.py test --quick    leave out the slow ones
python3 run.py lint            run ruff, mypy and import-linter
"""

# Pythons from 3.7 on must be able to run this file, so that it can find a newer one or ask for it.
from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent
VENV = ROOT / (os.environ.get("MECHSCHED_VENV") or ".venv")
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
BROWSERS = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
"""The first has no window to draw, and so opens a tab with a sixth of the work."""
PYTHON_VARIABLE = "MECHSCHED_PYTHON"

OLDEST, NEWEST = 11, 15
"""The Pythons 3.x for which every dependency has wheels."""
ROADS_FROM = 12
"""The first that has the built-in router."""
PLATFORMS = "linux-x86_64", "linux-aarch64", "macosx-arm64", "win-amd64"
SYSTEMS = (
    "It needs a 64-bit Python on Windows for Intel or AMD, on macOS 12 or later for Apple silicon, "
    "or on Linux with glibc 2.28 or later."
)
GET_PYTHON = f"Install one from 3.{OLDEST} to 3.{NEWEST} from python.org, and run this again."

DESCRIBE = """
import importlib.util, platform, sys, sysconfig
system = sysconfig.get_platform()
if sys.platform == "darwin":
    system = "macosx-" + platform.machine()
is_usual = sys.implementation.name == "cpython" and sys.version_info[3] == "final" and sys.maxsize > 2**32
is_usual = is_usual and not sysconfig.get_config_var("Py_GIL_DISABLED")
is_whole = all(map(importlib.util.find_spec, ["ensurepip", "_ssl", "_ctypes", "_sqlite3"]))
print(sys.version_info[1], system, int(is_usual), int(is_whole))
"""
COMPILE = """
import compileall
from mechsched.planning.day import prepare
compileall.compile_dir("mechsched", quiet=2)
prepare("routes")
"""
LOAD_PACKAGES = "import highspy, numba, pandas, plotly, pyomo, streamlit"

CAUSES = (
    (
        r"No space left|Errno 28\b|WinError 112\b|quota exceeded",
        "The disk is full. Free 2 GB, for this folder and for temporary files, and run this again.",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED",
        "The package index's certificate is not trusted, as happens behind a company's proxy. "
        "Set PIP_CERT to the company's certificate file, and run this again.",
    ),
    (
        # One failed try proves nothing, because pip tries again.
        r"Retry\(total=0|Max retries exceeded|^\S*(ReadTimeout|Protocol)Error|incomplete-download",
        "The packages could not be downloaded. Check the network and any proxy, and run this again.",
    ),
    (
        r"Permission denied|Access is denied|Read-only file system|Operation not permitted|WinError (5|32)\b",
        "A file could not be written. Close mechsched if it is running, or move this folder to a place of your own, "
        "and run this again.",
    ),
)
NO_WHEEL = r"No matching distribution found for ([\w.-]+)|no matching distributions available.*\s+([\w.-]+)"


class Python(NamedTuple):
    program: str
    minor: int
    platform: str
    is_usual: bool
    """A final, 64-bit CPython with the GIL. Wheels for the other kinds are rare."""
    is_whole: bool
    """Distributions and home-made builds leave out parts of the standard library."""

    @property
    def has_wheels(self) -> bool:
        return OLDEST <= self.minor <= NEWEST and self.platform in PLATFORMS and self.is_usual


def quietly(*command: str | Path) -> subprocess.CompletedProcess[str]:
    """Run a program for its status and its output. One that cannot be started fails like any other."""
    words = [str(word) for word in command]
    try:
        return subprocess.run(words, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace")
    except OSError as error:
        return subprocess.CompletedProcess(words, 1, str(error))


def call(program: str, *arguments: str, folder: Path = ROOT) -> int:
    return subprocess.call([str(PROGRAMS / program), *arguments], cwd=folder)


def describe(program: str | Path) -> Python | None:
    """None if it is no Python 3 that runs."""
    said = re.search(r"^(\d+) (\S+) ([01]) ([01])$", quietly(program, "-I", "-c", DESCRIBE).stdout, re.MULTILINE)
    return Python(str(program), int(said[1]), said[2], said[3] == "1", said[4] == "1") if said else None


def installed_pythons() -> list[Python]:
    """This one, those on the PATH, those of the `py` launcher, and pyenv's."""
    programs = [sys.executable, *(shutil.which(f"python3.{minor}") for minor in range(OLDEST, NEWEST + 1))]
    if os.name == "nt":
        programs += re.findall(r"[A-Za-z]:\\.*\.exe", quietly("py", "-0p").stdout)
    pyenv = Path(os.environ.get("PYENV_ROOT") or os.path.expanduser("~/.pyenv"))
    for pattern in ("versions/3.[1-9][0-9]*/bin/python", "pyenv-win/versions/3.[1-9][0-9]*/python.exe"):
        programs += map(str, sorted(pyenv.glob(pattern), reverse=True))
    return [python for python in map(describe, filter(None, programs)) if python]


def best_python() -> Python:
    """The newest that has wheels. Failing that, any that is new enough is tried, since wheels may have come."""
    chosen = os.environ.get(PYTHON_VARIABLE)
    found = list(filter(None, [describe(chosen)])) if chosen else installed_pythons()
    if not found:
        sys.exit(f"{chosen or sys.executable} is no Python that runs. Set {PYTHON_VARIABLE} to one that does.")
    best = max(found, key=lambda one: (one.has_wheels, one.minor >= OLDEST, one.is_whole, one.minor))
    if best.minor < OLDEST:
        sys.exit(f"Python 3.{best.minor} is too old for mechsched. {GET_PYTHON}")
    return best


def why_no_wheel(package: str, python: Python) -> str:
    if python.platform not in PLATFORMS or not python.is_usual:
        return f"mechsched cannot run here: {package} is not built for this Python ({python.platform}). {SYSTEMS}"
    if python.minor > NEWEST:
        return f"Python 3.{python.minor} is too new: {package} is not built for it yet. {GET_PYTHON}"
    return (
        f"The package index has no {package} that fits this system. {SYSTEMS} "
        "If this is one of them, check which index pip is set to use."
    )


def explain(output: str, python: Python | None = None) -> str:
    """What went wrong and what to do about it, or else the failed program's own last lines."""
    lines = [line for line in output.splitlines() if line.strip() and not line.startswith("[notice]")]
    for pattern, cause in CAUSES:
        for line in reversed(lines):
            if re.search(pattern, line.strip()):
                return f"{cause}\n\n{line.strip()}"
    if "ensurepip is not" in output:
        return "This Python cannot make a virtual environment. On Debian or Ubuntu, install python3-venv first."
    missing = re.search(NO_WHEEL, output)
    if missing and python:
        return why_no_wheel(missing[1] or missing[2], python)
    return "\n".join(["Setting up failed. These are the last lines of the step that failed:\n", *lines[-15:]])


def step(*command: str | Path, python: Python | None = None) -> None:
    done = quietly(*command)
    if done.returncode:
        sys.exit(explain(done.stdout, python))


def is_outdone(present: Python) -> bool:
    """Whether it is too old for the built-in router, and a Python that is not has been installed."""
    if present.minor >= ROADS_FROM:
        return False
    best = best_python()
    return best.minor >= ROADS_FROM and best.has_wheels and best.is_whole


def make_venv(present: Python | None) -> Python:
    """Keep the .venv that is there, unless it is broken or another Python would do better."""
    if present and present.has_wheels and not is_outdone(present) and has_pip():
        return present
    python = best_python()
    if VENV.exists():
        print(f"The .venv folder is broken or its Python does not fit, so it is made anew with 3.{python.minor}.")
    step(python.program, "-m", "venv", "--clear", VENV)
    return python


def has_pip() -> bool:
    """An environment that uv made, or that was interrupted, has none until it is asked to."""
    quietly(PROGRAMS / "python", "-m", "ensurepip")
    return not quietly(PROGRAMS / "python", "-m", "pip", "--version").returncode


def set_up(extra: str = "") -> None:
    """A stamp remembers what was asked for, so that a second start needs no network."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt")) + bytes(ROOT)
    present = describe(PROGRAMS / "python")
    stamp, digest = VENV / f"installed-{extra or 'app'}", hashlib.sha256(wanted).hexdigest()
    with suppress(OSError):
        # An upgrade of the system's Python can change the one in .venv, which then finds none of its packages.
        if present and stamp.read_bytes() == f"{digest} {present.minor}".encode() and not is_outdone(present):
            return
    python = make_venv(present)
    print(f"Setting up with Python 3.{python.minor}. This takes a few minutes, once.", flush=True)
    install(extra, python)
    refuse_damaged_packages()
    print("Compiling the planner for this computer. This takes up to a minute, once.", flush=True)
    step(PROGRAMS / "python", "-c", COMPILE)
    stamp.write_bytes(f"{digest} {python.minor}".encode())


def install(extra: str, python: Python) -> None:
    # Building Numba or HiGHS from source would take long, and then fail for want of compilers.
    pip = PROGRAMS / "python", "-m", "pip", "install", "--quiet", "--no-input", "--only-binary=:all:", "--editable"
    if python.minor >= ROADS_FROM:
        done = quietly(*pip, f".[{extra},roads]" if extra else ".[roads]")
        if not done.returncode:
            return
        if "pyvalhalla" not in "".join(map("".join, re.findall(NO_WHEEL, done.stdout))):
            sys.exit(explain(done.stdout, python))
        print("The built-in router is not made for this system. All else will work.", flush=True)
    step(*pip, f".[{extra}]" if extra else ".", python=python)


def refuse_damaged_packages() -> None:
    done = quietly(PROGRAMS / "python", "-c", LOAD_PACKAGES)
    if done.returncode:
        last_line = done.stdout.strip().rpartition("\n")[2]
        sys.exit(f"The packages in {VENV} do not load. Delete that folder, and run this again.\n\n{last_line}")


def install_browser() -> None:
    if os.environ.get("CHROMIUM") or any(map(shutil.which, BROWSERS)):
        return
    can_use_apt = sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get")
    either = "apt-get install -y -qq chromium-headless-shell || apt-get install -y -qq chromium"
    if can_use_apt and not subprocess.call(f"apt-get update -qq && ({either})", shell=True):
        return
    if call("python", "-m", "playwright", "install", "chromium"):
        sys.exit("The tests need Chromium. Install it, or set CHROMIUM to the path of Chrome or Edge.")


def main(words: list[str]) -> int:
    if words[:1] == ["test"]:
        set_up("test")
        if "--quick" not in words:
            install_browser()
        # Dealt out in batches, all the slow tests would go to the first worker.
        spread = "--numprocesses=auto", "--maxprocesses=4", "--maxschedchunk=1"
        return call("python", "-m", "pytest", *spread, *words[1:])
    if words == ["lint"]:
        set_up("test,lint")
        checks = ["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]
        return max(abs(call(*check)) for check in checks)
    set_up()
    status = call("python", "-m", "mechsched", "app", *words, folder=Path.cwd())
    if status:
        refuse_damaged_packages()
    return status


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        sys.exit(explain(str(error)))
