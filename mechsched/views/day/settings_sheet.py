"""Every setting behind a result, with what it means, for a reader who has never seen the controls."""

from mechsched.domain.settings import SETTINGS, Settings
from mechsched.views.day.setting_values import is_in_force, setting_value
from mechsched.views.day.sheets import Columns, columns_of
from mechsched.views.style.theme import Display


def settings_sheet(settings: Settings, display: Display, windows: str = "") -> Columns:
    """`windows` stands in for the width, where several were tried."""
    values = {name: setting_value(name, settings, display) for name in SETTINGS if is_in_force(name, settings)}
    values["window_min"] = windows or values["window_min"]
    rows = [(SETTINGS[name].label, value, SETTINGS[name].help) for name, value in values.items()]
    return columns_of(rows, ["Setting", "Value", "Meaning"])
