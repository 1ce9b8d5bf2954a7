"""A setting is declared once, and everything else follows."""

import argparse
import json

import pytest

from mechsched.api.values import given_settings
from mechsched.cli import inputs, options
from mechsched.domain.errors import InputError
from mechsched.domain.settings import SETTINGS, Settings
from mechsched.domain.settings.kinds import Switch
from mechsched.store.forms.fields import ALL_SETTINGS
from mechsched.views.day.sheets import settings_sheet
from mechsched.views.style.theme import DEFAULT_DISPLAY

TYPED = {"rush": "none", "hours": "08:00-12:00", "engine": "paper", "aim": "profit", "break_window": "12:00-13:00"}
TYPED |= dict.fromkeys(("max_risk", "job_spread", "drive_spread"), "0.25") | {"window_min": "45"}


def from_flags(*words):
    parser = argparse.ArgumentParser()
    options.add_first_come(parser)
    options.add_files_and_settings(parser)
    return Settings(**inputs.given_settings(parser.parse_args(words)))


@pytest.mark.parametrize("name", SETTINGS)
def test_the_flag_the_keyword_the_stored_key_and_the_reports_line_follow(name):
    setting, typed = SETTINGS[name], TYPED.get(name, "7")
    is_switch = isinstance(setting.kind, Switch)
    settings = from_flags(setting.flag) if is_switch else from_flags(setting.flag, typed)
    assert [other for other in SETTINGS if getattr(settings, other) != SETTINGS[other].default] == [name]
    in_python = True if is_switch else float(typed) if typed.replace(".", "").isdigit() else typed
    assert Settings(**given_settings({}, **{name: in_python})) == settings
    assert ALL_SETTINGS.read(json.loads(json.dumps(ALL_SETTINGS.write(settings)))) == settings
    assert setting.label in settings_sheet(settings, DEFAULT_DISPLAY)["Setting"]


def test_a_stored_record_from_before_a_setting_takes_its_default():
    assert ALL_SETTINGS.read({"pace": 3}) == Settings(pace=3)


def test_all_bad_values_are_named_at_once():
    with pytest.raises(InputError) as refusal:
        Settings(window_min=50, break_min=-5, mile_cost=-1, aim="fun", max_risk=10)
    assert str(refusal.value).splitlines() == [
        "The window is 50 minutes. Choose a multiple of 15, from 15 to 1440.",
        "The break is -5 minutes. Choose a whole number from 0 to 480.",
        "There is no aim 'fun'. Choose minutes or jobs or profit.",
        "The cost of a mile is -1. Choose a number from 0 to 1000.",
        "The limit on risk is 10. Choose a number from 0 to 1.",
    ]
