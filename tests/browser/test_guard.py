"""The guard that every browser test relies on can really fail."""

import pytest
from playwright.sync_api import Error

from benchmarks.browser import dashboard, open_tab

PLANT_A_BUG = "import streamlit; streamlit.file_uploader = lambda *_, **__: 1 / 0"


@pytest.mark.draws("text")
def test_a_bug_behind_the_polite_message_is_noticed_on_the_page_and_in_the_log(browser, shown_bugs, tmp_path):
    with (
        pytest.raises(RuntimeError, match=r"(?s)logged a bug.*ZeroDivisionError"),
        dashboard(tmp_path, prelude=PLANT_A_BUG) as broken,
        pytest.raises(Error, match="closed"),
    ):
        open_tab(browser, f"{broken.url}/data").wait_for_selector("input[type=file]")
    assert "Something went wrong" in shown_bugs.pop()
