import json
from typing import NamedTuple

import pytest

from mechsched.cli import main

# b is 10 miles north of a: 40 minutes in rush hours, and 25 outside them.
JOBS = """job,date,requested_start,duration_min,lat,lon,booked_at,promised
a,2027-03-01,09:00,45,10,20,2027-02-20 09:00,
b,2027-03-01,10:00,60,10.14473,20,2027-02-21 09:00,
c,2027-03-02,12:00,30,10,20,2027-02-28 09:00,
"""


class Ran(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The working folder, which holds the three files."""
    (tmp_path / "jobs.csv").write_text(JOBS)
    (tmp_path / "mechanics.csv").write_text("mechanic\nVan\n")
    (tmp_path / "availability.csv").write_text("mechanic,date,start,end\nVan,Mon,09:00,13:00\nVan,Tue,09:00,13:00\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("MECHSCHED_DEBUG", raising=False)
    return tmp_path


@pytest.fixture
def run(folder, capsys):
    return lambda line, *words: Ran(main([*line.split(), *map(str, words)]), *capsys.readouterr())
