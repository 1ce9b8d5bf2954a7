import pytest
from streamlit import config
from streamlit.testing.v1 import AppTest

from mechsched.cli import main
from mechsched.domain.errors import InputError
from mechsched.sample import app_folder
from mechsched.ui.app import access, sign_in
from mechsched.ui.app.navigation import ALIASES, MENU, TABS

PASSWORD = "made-up pässword"


@pytest.fixture(autouse=True)
def no_variables(monkeypatch):
    for name in (access.PASSWORD_VARIABLE, access.NO_PASSWORD_VARIABLE):
        monkeypatch.setenv(name, "")


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


@pytest.mark.parametrize("host", ["127.0.0.1", "127.0.0.2", "::1", "localhost"])
def test_this_computer_alone_needs_no_password(host):
    assert access.is_loopback(host)


@pytest.mark.parametrize("host", [None, "", "0.0.0.0", "::", "192.0.2.1", "depot.example"])
def test_any_other_address_needs_a_password_or_a_waiver(host, monkeypatch):
    monkeypatch.setenv(access.PASSWORD_VARIABLE, " ")
    with pytest.raises(InputError, match=access.PASSWORD_VARIABLE):
        access.refuse_if_exposed(host)
    monkeypatch.setenv(access.NO_PASSWORD_VARIABLE, "1")
    access.refuse_if_exposed(host)


def test_the_app_command_refuses_before_it_listens(monkeypatch, capsys):
    def stop_here(host, port):
        raise InputError("about to listen")

    monkeypatch.setattr("mechsched.ui.app.launch._refuse_unusable_address", stop_here)
    assert main(["app", "--host", "0.0.0.0"]) == 2
    assert access.PASSWORD_VARIABLE in capsys.readouterr().err
    main(["app", "--host", "0.0.0.0", "--no-password"])
    assert "about to listen" in capsys.readouterr().err


def test_streamlit_run_on_an_open_address_shows_nothing(monkeypatch, data_folder):
    real = config.get_option
    monkeypatch.setattr("streamlit.get_option", lambda key: "0.0.0.0" if key == "server.address" else real(key))
    app = AppTest.from_file(app_folder() / "app.py", default_timeout=60).run()
    assert "team password" in app.error[0].value
    assert (len(app.sidebar), list(data_folder.iterdir())) == (0, [])


@pytest.mark.parametrize("name", [*ALIASES, *(name for name, _, _ in TABS + MENU)])
def test_every_page_asks_for_the_password_even_when_run_by_itself(name, monkeypatch, data_folder):
    monkeypatch.setenv(access.PASSWORD_VARIABLE, PASSWORD)
    app = AppTest.from_file(app_folder() / "pages" / f"{name}.py", default_timeout=60)
    app.session_state["navigation_is_set_up"] = True
    assert [field.label for field in app.run().text_input] == ["Team password"]
    assert (len(app.sidebar), list(data_folder.iterdir())) == (0, [])


def test_a_new_tab_gets_no_new_try(monkeypatch):
    clock = Clock()
    monkeypatch.setenv(access.PASSWORD_VARIABLE, PASSWORD)
    monkeypatch.setattr(sign_in, "_doorkeeper", access.Doorkeeper(clock))

    def tried(typed):
        app = AppTest.from_file(app_folder() / "app.py", default_timeout=150).run()
        app.text_input[0].set_value(typed)
        return app.button[0].click().run()

    assert "not the password" in tried("wrong").error[0].value
    assert "too many" in tried(PASSWORD).error[0].value
    clock.now = 1
    assert len(tried(PASSWORD).sidebar)


def test_the_pause_doubles_for_the_guesser_and_stays_short_for_others():
    clock, pauses = Clock(), []
    keeper = access.Doorkeeper(clock)
    for _ in range(8):
        clock.now = sum(pauses)
        pauses.append(keeper.ask("guess", PASSWORD, "one").wait_s)
    assert pauses == [1, 2, 4, 8, 16, 32, 60, 60]
    assert not keeper.ask(PASSWORD, PASSWORD, "other").was_heard
    clock.now += 1
    assert keeper.ask(PASSWORD, PASSWORD, "other").is_right
    assert not keeper.ask(PASSWORD, PASSWORD, "one").was_heard


def test_a_sign_in_holds_for_twelve_hours_or_until_it_is_revoked():
    now = [0.0]
    passes = access.Passes(lambda: now[0])
    kept, revoked = passes.issue(), passes.issue()
    passes.revoke(revoked)
    now[0] = 12 * 3600 - 1
    assert [*map(passes.holds, (kept, revoked, "guessed", None))] == [True, False, False, False]
    now[0] += 2
    assert not passes.holds(kept)
