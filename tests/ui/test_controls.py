from mechsched.ui.widgets import controls


def test_a_choice_that_is_no_longer_offered_is_not_saved(monkeypatch):
    saved, kept = [], {}
    monkeypatch.setattr(controls.st, "session_state", kept)
    changed = controls.bound_choice("now", ("09:15", "09:20"), "09:15", saved.append)["on_change"]
    for reported in ("Before the day", "09:20"):
        kept["now"] = reported
        changed()
    assert saved == ["09:20"]
