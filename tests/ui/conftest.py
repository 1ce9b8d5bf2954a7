"""What the tests of pages share."""

import pytest
from streamlit.runtime.pages_manager import PagesManager
from streamlit.testing.v1 import app_test

from mechsched.ui.widgets import live_plan


@pytest.fixture(autouse=True)
def _fixed_today(fixed_today):
    """For every page."""


@pytest.fixture
def framed(monkeypatch):
    """Every page runs through app.py, as on a server, and waits for its plans."""
    monkeypatch.setattr(live_plan, "PATIENCE_S", 120)
    monkeypatch.setattr(live_plan, "GAIN_PATIENCE_S", 120)
    monkeypatch.setattr(PagesManager, "uses_pages_directory", False)
    # AppTest resets that before each run, and would then skip the frame. Now it resets only a subclass's.
    monkeypatch.setattr(app_test, "PagesManager", type("OwnPagesManager", (PagesManager,), {}))
