"""Numbers, yes and no, and lists, as people write them."""

import re

from mechsched.intake.cells.text import fold, is_nothing
from mechsched.intake.findings import Unreadable

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]{1,2})?")
_YES = re.compile(
    r"yes|y|true|t|-?1(\.0)?|x|[✓✔☑✅√●•★☒]\ufe0f?|on|checked|ja|j|wahr|oui|vrai|s[ií]|verdadero|sim|waiting|promised"
)
_NO = re.compile(r"no|n|false|f|0(\.0)?|[☐✗✘❌○]|off|unchecked|nein|falsch|non|faux|falso|não|nee")


def number(text: str) -> float | None:
    """With a decimal point or comma. Where there are both, the last one is the decimal mark."""
    if not _NUMBER.fullmatch(text):
        text = re.sub(r"(?<=[0-9])[ '](?=[0-9]{3}\b)", "", fold(text))
        if "," in text and "." in text:
            text = text.replace("," if text.rfind(",") < text.rfind(".") else ".", "")
        text = re.sub(r"^\(([0-9.]+)\)$|^([0-9.]+)-$", r"-\1\2", text.replace(",", "."))
    return float(text) if _NUMBER.fullmatch(text) else None


def money(text: str) -> float | None:
    """With or without its currency. 1,200 and 1.200 are twelve hundred, as cents have two digits."""
    bare = re.sub(r"(?i)[$€£]|usd|eur|gbp", "", text).strip()
    return number(re.sub("[,.]", "", bare) if re.fullmatch(r"-?[1-9][0-9]{0,2}([,.][0-9]{3})+", bare) else bare)


def tick(text: str) -> bool | None:
    """None for what is neither a yes nor a no."""
    word = fold(text[:20]).rstrip(".")
    return True if _YES.fullmatch(word) else False if _NO.fullmatch(word) else None


def is_no(text: str) -> bool:
    return tick(text) is False


def is_yes_or_no(text: str) -> bool:
    return tick(text) is not None


def yes_or_no(text: str) -> bool:
    if (found := tick(text)) is None:
        raise Unreadable("is neither yes nor no. Write yes or no, or leave it empty.")
    return found


def is_ticked(text: str) -> bool:
    """For a column that holds either yes and no, or a date when it applies."""
    return not is_nothing(text) and not is_no(text)


def items(text: str) -> list[str]:
    """The items of a list, whether it is separated by semicolons, commas, bars or line breaks."""
    if text[:1] + text[-1:] in ("[]", "{}"):
        return [bare for item in items(text[1:-1]) if (bare := item.strip("'\""))]
    return [item for part in re.split(r"[;,|\r\n，；、]", text) if not is_nothing(item := part.strip())]


def skills(text: str) -> frozenset[str]:
    return frozenset(skill for item in items(text) if (skill := fold(item).rstrip(". ")))
