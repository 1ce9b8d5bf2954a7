"""Text measured, wrapped and shortened."""

import re
import unicodedata
from typing import NamedTuple

from mechsched.reports.drawing.fonts import letter
from mechsched.views.style.formats import shorten

UNKNOWN = "\ufffd"
NO_FONT = (
    f"{UNKNOWN} is a letter that no font on this computer has. Install one for its script, such as Noto Sans CJK, "
    "and restart mechsched. The HTML file keeps every letter."
)
LEADING = 1.3
_WORDS = re.compile(r"\d[\d.,]* (?:%|h|min|mi|km|pts|AM|PM)(?!\w)[^ ]*|[^ ]+")


class Type(NamedTuple):
    size_pt: float
    colour: str
    is_bold: bool = False

    @property
    def line_pt(self) -> float:
        return LEADING * self.size_pt

    def width_pt(self, text: str) -> float:
        return self.size_pt * sum(found[1] for char in self.printable(text) if (found := letter(char, self.is_bold)))

    def printable(self, text: str) -> str:
        """One line, with a plain sign for each letter that the fonts lack."""
        if text.isascii() and text.isprintable():
            return text
        text = re.sub(r"\s", " ", unicodedata.normalize("NFC", text))
        seen = (char for char in text if unicodedata.category(char) not in ("Cc", "Cf", "Cs"))
        return "".join(char if letter(char, self.is_bold) else UNKNOWN for char in seen)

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
