"""The dashboard's typeface, and text measured, wrapped and shortened in it."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from font_source_sans_pro import font_files_ttf
from matplotlib.font_manager import FontEntry, FontProperties, findfont, fontManager, get_font
from matplotlib.ft2font import LoadFlags

from mechsched.views.style.formats import shorten

FAMILIES = ("mechsched Source Sans", "DejaVu Sans")
"""The second comes with Matplotlib, and fills in signs and rarer letters."""
UNKNOWN = "\ufffd"
LEADING = 1.3
_WORDS = re.compile(r"\d[\d.,]* (?:%|h|min|mi|km|pts|AM|PM)(?!\w)[^ ]*|[^ ]+")

# Under a name of our own, so that nobody else's charts in this process change.
fontManager.ttflist += [
    FontEntry(fname=font_files_ttf[file], name=FAMILIES[0], weight=weight, size="scalable")
    for file, weight in (("SourceSansPro", 400), ("SourceSansProSemibold", 700))
]


class Type(NamedTuple):
    size_pt: float
    colour: str
    is_bold: bool = False

    @property
    def line_pt(self) -> float:
        return LEADING * self.size_pt

    def width_pt(self, text: str) -> float:
        return self.size_pt * sum(_advance(char, self.is_bold) or 0 for char in self.printable(text))

    def printable(self, text: str) -> str:
        """One line, with a plain sign for each letter that the fonts lack."""
        if text.isascii() and text.isprintable():
            return text
        text = re.sub(r"\s", " ", unicodedata.normalize("NFC", text))
        seen = (char for char in text if unicodedata.category(char) not in ("Cc", "Cf", "Cs"))
        return "".join(UNKNOWN if _advance(char, self.is_bold) is None else char for char in seen)

    def wrap(self, text: str, width_pt: float) -> list[str]:
        """Nothing is lost: a word that is wider than a line is broken. A number stays with its unit."""
        lines = []
        for paragraph in text.splitlines() or [""]:
            line = ""
            for word in _WORDS.findall(self.printable(paragraph)):
                if self.width_pt(longer := f"{line} {word}".lstrip()) <= width_pt:
                    line = longer
                    continue
                *whole, last = self._broken(word, width_pt)
                lines += [line, *whole] if line else whole
                line = last
            lines.append(line)
        return lines

    def fit(self, text: str, width_pt: float) -> str:
        """For a label with no room to wrap. Empty if too little would be left."""
        tries = (shorten(text, most) for most in range(min(len(text), int(width_pt)), 2, -1))
        return next((label for label in (text, *tries) if self.width_pt(label) <= width_pt), "")

    def _broken(self, word: str, width_pt: float) -> list[str]:
        pieces, used_pt = [""], 0.0
        for char in word:
            char_pt = self.width_pt(char)
            if pieces[-1] and used_pt + char_pt > width_pt + 0.01:
                pieces.append("")
                used_pt = 0.0
            pieces[-1] += char
            used_pt += char_pt
        return pieces


def font(size_pt: float, is_bold: bool, families: Sequence[str] = FAMILIES) -> FontProperties:
    weight = 700 if is_bold else 400
    return FontProperties(family=list(families), style="normal", weight=weight, size=size_pt)


@cache
def _advance(char: str, is_bold: bool) -> float | None:
    """As a share of the type size. None when no font has the letter."""
    for family in FAMILIES:
        face = get_font(findfont(font(10, is_bold, [family])))
        if face.get_char_index(ord(char)):
            face.set_size(100, 72)
            return face.load_char(ord(char), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100
    return None
