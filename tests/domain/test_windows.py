import pytest

from mechsched.domain.clock import format_clock, parse_span
from mechsched.domain.errors import InputError
from mechsched.domain.settings import Settings
from mechsched.domain.windows import day_windows, start_window
from tests.builders import job


@pytest.mark.parametrize(
    ("fields", "settings", "expected"),
    [
        ({"requested_start_min": 630}, {}, "09:00-10:45"),
        ({"requested_start_min": 630}, {"window_min": 15}, "10:30-10:30"),
        ({"requested_start_min": 630}, {"hours": parse_span("08:00-18:00")}, "10:00-11:45"),
        ({"requested_start_min": 1230}, {"window_min": 240}, "19:00-20:45"),
        ({"requested_start_min": 1260}, {}, None),
        ({"starts": "10:00-14:00", "requested_start_min": 480}, {}, "10:00-14:00"),
        ({"starts": "10:00-14:00"}, {"recut": True}, "09:00-10:45"),
        ({"starts": "10:00-14:00", "pinned_start_min": 900}, {"recut": True}, "15:00-15:00"),
        ({"window_start_min": 600}, {}, "10:00-20:45"),
        ({"window_end_min": 600}, {}, "07:00-10:00"),
        ({}, {}, "07:00-20:45"),
    ],
)
def test_start_window(fields, settings, expected):
    window = start_window(job("a", **fields), Settings(**settings))
    assert (window and "-".join(map(format_clock, window))) == expected


def test_the_last_window_ends_at_closing_time():
    assert day_windows(Settings(360)) == [(420, 765), (780, 1125), (1140, 1245)]


def test_all_faulty_settings_are_named_at_once():
    with pytest.raises(InputError, match=r"(?s)window is 20.*pace is nan.*rush hours 10:00-09:00.*engine 'x'"):
        Settings(20, float("nan"), rush=(parse_span("10:00-09:00"),), engine="x")
