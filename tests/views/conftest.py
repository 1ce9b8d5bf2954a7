import pytest

from mechsched.domain.records import Mechanic
from mechsched.planning.day import plan_day
from tests.builders import crew_day, job, place


@pytest.fixture(scope="session")
def plan():
    jobs = [
        job("a", "09:00", 60, skills=["brakes"], extras=(("customer", "Customer 1"), ("start", "early"))),
        job("b", "11:00-11:15", 45, miles_north=10, skills=["brakes"]),
        job("c", "12:00", skills=["welding"], miles_north=4),
    ]
    van = Mechanic("A", place(-2), frozenset({"brakes"}))
    return plan_day(crew_day(jobs, {van: "08:00-10:30,11:00-16:00", "B": "09:00-12:00", "Off": ""}))
