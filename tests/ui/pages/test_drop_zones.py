"""A new run can cut the handling of a dropped file short, before or after it has had its effect."""

import pytest
from streamlit.runtime.scriptrunner import RerunData, RerunException
from streamlit.testing.v1 import AppTest

from mechsched.store.file import to_bytes
from mechsched.store.folder import WorkspaceFolder
from mechsched.store.workspace import Workspace
from mechsched.ui.pages import workspaces
from mechsched.ui.session import opening, state

pytestmark = pytest.mark.parametrize("is_cut_late", [False, True])


def drop_and_cut(zone, file, monkeypatch, module, step, is_cut_late):
    whole = getattr(module, step)

    def cut_short(*arguments):
        monkeypatch.setattr(module, step, whole)
        if is_cut_late:
            whole(*arguments)
        raise RerunException(RerunData())

    opening.open_with(None, "", None)
    app = AppTest.from_string(f"from mechsched.ui.pages import check, workspaces\n{zone}", default_timeout=60).run()
    monkeypatch.setattr(module, step, cut_short)
    app.file_uploader[0].set_value((*file, "application/octet-stream")).run()
    assert getattr(module, step) is whole and not app.exception and not app.file_uploader[0].value
    return app.session_state["workspace_session"].workspace


def test_a_plan_to_check_is_not_lost(monkeypatch, is_cut_late):
    file = "mine.csv", b"job,mechanic,start\n"
    workspace = drop_and_cut("check.show_drop_zone(None)", file, monkeypatch, state, "set_data", is_cut_late)
    assert workspace.data.plan_to_check.name == "mine.csv"


def test_a_workspace_is_imported_once(monkeypatch, is_cut_late):
    file = "depot.mechsched", to_bytes(Workspace("Depot"))
    assert drop_and_cut("workspaces.show_import()", file, monkeypatch, workspaces, "_add", is_cut_late).name == "Depot"
    assert [entry.name for entry in WorkspaceFolder.of_user().entries()] == ["Depot", "My workspace"]
