from mechsched.domain.settings import Settings
from mechsched.views.style.formats import format_duration, shorten, shorten_name, signed_duration, width, window_phrase


def test_a_duration_is_exact_within_a_day_and_in_hours_beyond():
    durations = [format_duration(minutes) for minutes in (0, 45, 60, 95, 2778, 2880, None)]
    assert durations == ["0 min", "45 min", "1 h", "1 h 35 min", "46.3 h", "48.0 h", "–"]
    assert [signed_duration(minutes) for minutes in (-0.2, 61, -2778)] == ["+0 min", "+1 h 1 min", "−46.3 h"]


def test_a_width_has_one_name_and_one_phrase():
    assert [(width(minutes, Settings()), window_phrase(Settings(), minutes)) for minutes in (15, 90, 120, 840)] == [
        ("Exact", "exact times"),
        ("1 h 30 min", "90-minute windows"),
        ("2 h", "2-hour windows"),
        ("All day", "whole-day windows"),
    ]


def test_a_shortened_id_keeps_its_end():
    assert [shorten("WO-2027-00123", most) for most in (4, 9, 13)] == ["…123", "WO-2…0123", "WO-2027-00123"]


def test_a_name_keeps_the_beginning_of_its_last_word_and_an_id_its_end():
    names = [("Di Example", 8), ("Di Example", 5), ("Customer 104", 6), ("WO-2027-0412", 5)]
    assert [shorten_name(*each) for each in names] == ["Example", "Exam…", "C. 104", "…0412"]
