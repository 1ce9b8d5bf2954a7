"""What the tests of pages share."""

import datetime as dt

import pytest
from streamlit.runtime.pages_manager import PagesManager
from streamlit.testing.v1 import app_test

from mechsched.ui.session import state
from mechsched.ui.widgets import live_plan


@pytest.fixture
def framed(monkeypatch):
    """Every page runs through app.py, as on a server, and waits for its plans. The made-up days lie ahead."""
    monkeypatch.setattr(state, "_now", lambda: dt.datetime(2027, 1, 4, 12))
    monkeypatch.setattr(live_plan, "PATIENCE_S", 120)
    monkeypatch.setattr(live_plan, "GAIN_PATIENCE_S", 120)
    monkeypatch.setattr(PagesManager, "uses_pages_directory", False)
    # AppTest resets that before each run, and would then skip the frame. Now it resets only a subclass's.
    monkeypatch.setattr(app_test, "PagesManager", type("OwnPagesManager", (PagesManager,), {}))
