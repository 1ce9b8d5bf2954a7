"""Set mechsched up in this folder's .venv, if it is not yet, and run it. This needs nothing but Python.

python3 run.py            open the dashboard; further words go to `mechsched app`
python3 run.py test       run the tests; further words go to pytest
python3 run.py lint       run ruff, mypy and import-linter
"""

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
BROWSERS = "chromium", "chromium-browser", "google-chrome"


def call(program: str, *arguments: str, folder: Path = ROOT) -> int:
    return subprocess.call([str(PROGRAMS / program), *arguments], cwd=folder)


def install(extra: str = "") -> None:
    """A stamp remembers what was asked for, so that a second start needs no network."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "requirements.txt")) + bytes(ROOT)
    stamp, digest = VENV / f"installed-{extra or 'app'}", hashlib.sha256(wanted).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    print("Setting up. This takes a few minutes, once.", flush=True)
    if not shutil.which("pip", path=PROGRAMS) and subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Python could not make a virtual environment. On Debian or Ubuntu, install python3-venv first.")
    if call("python", "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."):
        sys.exit("The installation failed. Check the network, and run this again.")
    stamp.write_text(digest)


def install_browser() -> None:
    if os.environ.get("CHROMIUM") or any(map(shutil.which, BROWSERS)):
        return
    can_use_apt = sys.platform == "linux" and os.geteuid() == 0 and shutil.which("apt-get")
    if can_use_apt and not subprocess.call("apt-get update -qq && apt-get install -y -qq chromium", shell=True):
        return
    if call("python", "-m", "playwright", "install", "chromium"):
        sys.exit("The tests need Chromium. Install it, or set CHROMIUM to the path of Chrome or Edge.")


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("mechsched needs Python 3.11 or later.")
    if words[:1] == ["test"]:
        install("test")
        install_browser()
        return call("python", "-m", "pytest", *words[1:])
    if words == ["lint"]:
        install("test,lint")
        return max(call("ruff", "check"), call("ruff", "format", "--check"), call("mypy"), call("lint-imports"))
    install()
    return call("python", "-m", "mechsched", "app", *words, folder=Path.cwd())


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
