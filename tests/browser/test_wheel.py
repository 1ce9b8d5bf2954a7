"""The built wheel, in an empty environment with nothing but what it asks for. uv's cache keeps this quick."""

import json
import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

import mechsched
import run
from benchmarks.browser import dashboard, open_tab, wait_for_plan
from mechsched.sample import sample_folder
from tests.reports.helpers import pdf_pages

IMPORT_ALL = """
import importlib, pathlib, mechsched
package = pathlib.Path(mechsched.__file__).parent
for path in package.rglob("*.py"):
    parts = path.relative_to(package.parent).with_suffix("").parts
    if not {"_app", "__main__"} & set(parts):
        importlib.import_module(".".join(parts).removesuffix(".__init__"))
print(package)
"""


def output(*command):
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def oldest_python():
    """The other tests run on the newest."""
    fit = [python for python in run.installed_pythons() if python.has_wheels and python.is_whole]
    return min(fit, key=lambda python: python.minor).program if fit else sys.executable


@pytest.fixture
def programs(tmp_path, monkeypatch):
    """The environment's folder of programs. The checkout is out of its sight."""
    monkeypatch.chdir(tmp_path)
    for name in ("PYTHONPATH", "VIRTUAL_ENV", "PYTHONDONTWRITEBYTECODE"):
        monkeypatch.delenv(name, raising=False)
    uv = sys.executable, "-m", "uv", "--quiet"
    output(*uv, "build", run.ROOT, "--out-dir", "dist", "--python", sys.executable)
    output(*uv, "venv", "empty", "--python", oldest_python())
    output(*uv, "pip", "install", "--python", "empty", "--only-binary=:all:", *tmp_path.glob("dist/*.whl"))
    return tmp_path / "empty" / ("Scripts" if os.name == "nt" else "bin")


@pytest.mark.draws("maps")
def test_the_wheel_plans_the_sample_writes_a_report_and_serves_the_app(programs, browser, tmp_path):
    package = output(programs / "python", "-c", IMPORT_ALL).strip()
    assert package.startswith(str(programs.parent))

    day = os.path.join(package, "_app", "sample_data"), "--region", "Boston"
    plan = json.loads(output(programs / "mechsched", "report", *day, "--json", "--out", "day.pdf"))
    job_min = mechsched.plan(mechsched.load(sample_folder()), region="Boston").job_min
    assert (plan["status"], plan["job_min"]) == ("optimal", job_min)
    assert f"{job_min:,} job minutes" in pdf_pages((tmp_path / "day.pdf").read_bytes())[0]

    with dashboard(tmp_path, python=programs / "python") as served:
        page = open_tab(browser, served.url)
        wait_for_plan(page)
        expect(page.locator(".ms-figures").first).to_contain_text(f"{job_min:,} job minutes")
        # Streamlit's own size is 16, so this shows that the wheel's settings were found.
        expect(page.locator("html")).to_have_css("font-size", "15px")
        page.get_by_role("link", name="Data").click()
        expect(page.locator("input[type=file]").first).to_be_attached()
