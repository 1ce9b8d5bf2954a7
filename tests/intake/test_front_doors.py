"""What reading says in a command and in Python, and what it has to import."""

import json
import subprocess
import sys

import pytest

import mechsched
from mechsched.cli import main
from tests.intake.helpers import CLEAN


@pytest.fixture
def loose(tmp_path):
    sheet = "Customer,ZIP,Service,Techs needed\nC1,02108,Oil change,1\nC2,02109,Engine swap,2\n"
    (tmp_path / "tomorrow.csv").write_text(sheet)
    (tmp_path / "people.csv").write_text("Name,Start,End\nVan 01,8,4\n")
    (tmp_path / "services.csv").write_text("service,duration_min\nOil change,45\n")
    return tmp_path


def test_a_command_asks_for_what_is_missing_and_then_prints_warnings_before_notes(loose, capsys):
    assert main(["plan", str(loose)]) == 2
    said = capsys.readouterr().err
    assert "--date" in said
    assert '"Engine swap" has no duration' in said
    assert main(["plan", str(loose), "--date", "2027-03-01", "--default-duration", "120", "--json"]) == 0
    out, err = capsys.readouterr()
    assert json.loads(out)["job_min"] == 45 + 120
    first, *rest = (line for line in err.splitlines() if line.startswith(("Warning:", "Note:")))
    assert first.startswith("Warning: tomorrow.csv, row 3: These jobs need more than one person")
    assert {line.partition(":")[0] for line in rest} == {"Note"}


def test_python_has_the_warnings_apart_and_first_among_the_notices(loose):
    data = mechsched.load(loose, date="2027-03-01", default_duration_min=120)
    assert (len(data.warnings), data.notices[:1]) == (1, data.warnings)
    assert len(data.notices) > 1


def test_a_small_csv_day_needs_no_other_formats_library(tmp_path):
    for kind, text in (CLEAN | {"jobs": "job,date,duration_min,zip\nJ1,2027-03-01,60,02108"}).items():
        (tmp_path / f"{kind}.csv").write_text(text)
    # geopy's own import of requests brings a charset detector, so only what reading adds is counted.
    program = (
        "import sys, mechsched.domain.dataset; before = set(sys.modules); from mechsched.intake import load; "
        "load(sys.argv[1]); print(*set(sys.modules) - before)"
    )
    added = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True, text=True, check=True).stdout
    assert "mechsched.geo.zips" in added.split()
    unwanted = {"pandas", "openpyxl", "python_calamine", "xlrd", "icalendar", "charset_normalizer", "dateutil"}
    assert not unwanted & set(added.split())
