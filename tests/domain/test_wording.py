import pytest

from mechsched.domain.wording import counted, some


@pytest.mark.parametrize(
    ("items", "text"),
    [("", ""), ("a", "a"), ("ab", "a and b"), ("abc", "a, b and c"), ("abcd", "a, b and 2 more")],
)
def test_a_list_is_shortened_only_where_that_saves_room(items, text):
    assert some(list(items), 2) == text


def test_a_count_agrees_with_its_noun():
    assert [counted(number, "job") for number in (0, 1, 1200)] == ["0 jobs", "1 job", "1,200 jobs"]
