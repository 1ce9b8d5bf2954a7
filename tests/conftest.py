"""What every test gets: its tier, seeded examples, a data folder of its own, and a guard against hidden bugs."""

import datetime as dt
import logging
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

TESTS = Path(__file__).parent
SLOW_FOLDERS = [TESTS / "browser"]
"""Every test in these is `slow`, as is any other that carries that marker."""

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")
    parser.addoption("--with-roads", action="store_true", help="run the router's tests even on Python 3.11, and fail")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """Compile once, or each worker and each server would."""
    compile_engine = "from mechsched.planning.day import is_ready, prepare; is_ready('routes') or prepare('routes')"
    subprocess.run([sys.executable, "-c", compile_engine], cwd=TESTS.parent)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    if sys.version_info < (3, 12) and not config.getoption("with_roads"):
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("roads")])
        items[:] = [item for item in items if not item.get_closest_marker("roads")]
    for item in items:
        if any(map(item.path.is_relative_to, SLOW_FOLDERS)):
            item.add_marker("slow")
    slow = [item for item in items if item.get_closest_marker("slow")]
    quick = [item for item in items if not item.get_closest_marker("slow")]
    if config.getoption("quick"):
        config.hook.pytest_deselected(items=slow)
        items[:] = quick
    else:
        # With the short tests last, the workers finish together.
        items[:] = slow + quick


@pytest.fixture(autouse=True)
def data_folder(tmp_path_factory, monkeypatch):
    """No test sees or changes the workspaces of whoever runs it."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("MECHSCHED_DATA", str(folder))
    monkeypatch.setenv("MECHSCHED_MAPS", str(folder / "maps"))
    return folder


@pytest.fixture
def fixed_today(monkeypatch):
    """The pages take the made-up days to lie ahead, whenever the tests are run."""
    monkeypatch.setattr("mechsched.ui.session.state._now", lambda: dt.datetime(2027, 1, 4, 12))


@pytest.fixture(scope="session")
def _town_folder(tmp_path_factory):
    from tests.town import draw_town

    folder = tmp_path_factory.mktemp("town")
    draw_town(folder / "town.osm.pbf")
    return folder


@pytest.fixture
def town(_town_folder, data_folder, monkeypatch):
    """The path of the drawn town. It is built once for all tests, but each starts with no answers kept."""
    monkeypatch.setenv("MECHSCHED_MAPS", str(_town_folder / "maps"))
    shutil.rmtree(_town_folder / "maps" / "answers", ignore_errors=True)
    return _town_folder / "town.osm.pbf"


@pytest.fixture(autouse=True)
def bugs():
    """The exceptions that the dashboard logged and hid behind a polite message. Any that is left fails the test.

    A test that plants a bug takes it out again, with `bugs.pop()`.
    """
    found = []
    handler = logging.Handler(logging.ERROR)
    handler.emit = lambda record: record.exc_info and found.append(record.exc_info[1])
    # Streamlit logs what no frame caught, such as an exception in a callback, unless it prints it with Rich.
    if streamlit := sys.modules.get("streamlit"):
        streamlit.config.set_option("logger.enableRich", False)
    loggers = [logging.getLogger(name) for name in ("mechsched", "streamlit.error_util")]
    for logger in loggers:
        logger.addHandler(handler)
    yield found
    for logger in loggers:
        logger.removeHandler(handler)
    logging.disable(logging.NOTSET)  # A sweep on a cluster turns logging off for its whole process.
    if found:
        raise AssertionError(f"The dashboard hid a bug: {found[0]!r}") from found[0]
