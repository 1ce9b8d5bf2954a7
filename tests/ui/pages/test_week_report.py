"""The week's report, whose window study must not run inside the download."""

import time

from streamlit.testing.v1 import AppTest

from mechsched.planning import sweep
from mechsched.ui.widgets import downloads
from tests.reports.helpers import pdf_pages


def page():
    from mechsched.planning.week import simulate
    from mechsched.ui.widgets.downloads import week_downloads
    from tests.weeks import booking, van_week

    week = van_week(booking("a", 0), booking("b", 0), days=2)
    week_downloads(week, simulate(week), [60, 120])


def test_the_study_is_run_before_the_report_is_offered(monkeypatch):
    offered = []
    monkeypatch.setattr(downloads, "_button", lambda file, build, *names: offered.append(build))
    app = AppTest.from_function(page, default_timeout=150).run()
    assert not offered
    app.button[0].click().run()
    deadline = time.monotonic() + 120
    while not offered and not app.exception and time.monotonic() < deadline:
        app.run()
    monkeypatch.setattr(sweep, "run_all", None)
    assert "Utilization by traffic" in " ".join(pdf_pages(offered[0](".pdf")))
