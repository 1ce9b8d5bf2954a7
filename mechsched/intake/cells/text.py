"""The text of a cell: tidying it, comparing it, and keeping spreadsheets from running it."""

import datetime as dt
import re
import unicodedata
from collections.abc import Iterable
from difflib import get_close_matches

_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\u202a\u202c\u202d\x00\x1a"
_EDGES = " \t\r\n\v\f\xa0\u2002\u2003\u2007\u2009\u202f\u3000" + _INVISIBLE
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_NEEDS_GUARD = re.compile(r"['\s]*[=+\-@＝＋－＠]|'*[\t\r]|'+[0-9]+\Z")
# Where a spreadsheet splits on another sign than the comma, a new cell or row starts after it, quoted or not.
_BREAK, _FORMULA_FOLLOWS = r"(?<=[;|\t\r\n])", r"""(?=['"\s]*[=+\-@＝＋－＠])"""
_INNER_FORMULA, _INNER_GUARD = re.compile(_BREAK + _FORMULA_FOLLOWS), re.compile(f"{_BREAK}'{_FORMULA_FOLLOWS}")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")
_TEXT_FORMULA = re.compile(r'="((?:[^"]|"")*)"')
_DASHES_AND_QUOTES = str.maketrans("’‘`´‐‑–—−", "''''-----", _INVISIBLE)
_NOTHING = frozenset(
    ("", "-", "--", "–", "—", "n/a", "#n/a", "na", "<na>", "nan", "nat", "null", "\\n", "none", "(none)", "(blank)")
)


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. `unguard` takes it off again."""
    text = _INNER_FORMULA.sub("'", text)
    return f"'{text}" if _NEEDS_GUARD.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguard(text: str) -> str:
    """The text that a cell of a CSV file stands for: `'=1+1` is =1+1, and both `="017"` and `'017` are 017."""
    text = trim(text)
    if "'" in text:
        text = _INNER_GUARD.sub("", text)
    if text[:1] == "'" and (_NEEDS_GUARD.match(text, 1) or (text[1:].isdigit() and text.isascii())):
        return trim(text[1:])
    if text[:1] == "=" and (found := _TEXT_FORMULA.fullmatch(text)):
        return trim(found[1].replace('""', '"'))
    return text


def trim(text: str) -> str:
    text = (text if text.isprintable() else _CONTROLS.sub("", text)).strip(_EDGES)
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def fold(text: str) -> str:
    """What is left to compare once letter case, spacing and the style of dashes and apostrophes are set aside."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_DASHES_AND_QUOTES))
    return " ".join(text.casefold().split())


def words(text: str) -> tuple[str, ...]:
    """The letters and digits of each word, without accents."""
    bare = "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))
    return tuple(re.findall(r"[^\W_]+", bare.casefold()))


def is_nothing(text: str) -> bool:
    """Empty, or one of the ways in which exports write that there is no value."""
    return len(text) < 8 and text.lower() in _NOTHING


def nearest_spelling(text: str, choices: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_words = {" ".join(words(choice[:100])): choice for choice in choices}
    found = get_close_matches(" ".join(words(text[:100])), by_words, 1, cutoff)
    return by_words[found[0]] if found else None


def cell_text(value: object) -> str:
    """A typed cell of a workbook or DataFrame, written so that the readers of text get the same value."""
    match value:
        case str():
            return value
        case None:
            return ""
        case bool():
            return "yes" if value else "no"
        case float():
            return str(int(value)) if value.is_integer() and abs(value) < 1e16 else repr(float(value))
        case dt.datetime() if value.tzname() == "UTC":
            return f"{value.replace(tzinfo=None).isoformat(' ')}Z"
        case dt.datetime():
            return value.replace(tzinfo=None).isoformat(" ").removesuffix(" 00:00:00")
        case dt.timedelta():
            minutes = round(value.total_seconds() / 60)
            return f"{'-' * (minutes < 0)}{abs(minutes) // 60}:{abs(minutes) % 60:02d}"
        case list() | tuple() | set() | frozenset():
            return ";".join(sorted(map(cell_text, value)))
    return str(value)
