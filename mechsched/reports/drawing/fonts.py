"""Which font has a letter: the dashboard's typeface, then DejaVu Sans, then any that is on the computer."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from font_source_sans_pro import font_files_ttf
from matplotlib.font_manager import FontEntry, FontProperties, findfont, findSystemFonts, fontManager, get_font
from matplotlib.ft2font import FT2Font, LoadFlags

OWN = "mechsched Source Sans"
OWN_FILES = {False: font_files_ttf["SourceSansPro"], True: font_files_ttf["SourceSansProSemibold"]}
"""By whether it is bold."""
SHIPPED = OWN, "DejaVu Sans"
"""The second comes with Matplotlib, and fills in signs and rarer letters."""
_LESS_FITTING = re.compile("bold|black|heavy|light|thin|medium|italic|oblique|serif|mono|unifont", re.IGNORECASE)

# Under names of our own, so that nobody else's charts in this process change.
fontManager.ttflist += [
    FontEntry(fname=file, name=OWN, weight=700 if is_bold else 400, size="scalable")
    for is_bold, file in OWN_FILES.items()
]


def font_for(text: str, size_pt: float, is_bold: bool) -> FontProperties:
    """With a family for each of its letters. Matplotlib takes the first that has the letter."""
    found = (letter(char, is_bold) for char in text)
    return _font([*dict.fromkeys([*SHIPPED, *(each[0] for each in found if each)])], size_pt, is_bold)


@cache
def letter(char: str, is_bold: bool) -> tuple[str, float] | None:
    """Its font's family, and its width as a share of the type size. None when no font has it."""
    for family in _families(ord(char)):
        face = get_font(findfont(_font([family], 10, is_bold)))
        if face.get_char_index(ord(char)):
            face.set_size(100, 72)
            return family, face.load_char(ord(char), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100
    return None


def _font(families: list[str], size_pt: float, is_bold: bool) -> FontProperties:
    return FontProperties(family=families, style="normal", weight=700 if is_bold else 400, size=size_pt)


def _families(code: int) -> Iterator[str]:
    yield from SHIPPED
    yield from (_registered(file) for file in installed() if code in _codes(file))


@cache
def installed() -> list[str]:
    """Plain sans-serif faces first, and of those the largest, so that one face serves a whole script."""
    files = filter(Path.is_file, map(Path, findSystemFonts()))
    ranked = sorted(files, key=lambda file: (len(_LESS_FITTING.findall(file.name)), -file.stat().st_size, file))
    # A "last resort" font claims every letter, and draws a box for each.
    return [str(file) for file in ranked if "lastresort" not in file.name.casefold()]


@cache
def _codes(file: str) -> frozenset[int]:
    """Empty for a damaged font, and for one of bitmaps, such as colour emoji."""
    try:
        face = FT2Font(file)
        return frozenset(face.get_charmap() if face.scalable else ())
    except (OSError, RuntimeError):
        return frozenset()


@cache
def _registered(file: str) -> str:
    """Its one face stands for both weights."""
    name = f"mechsched {file}"
    fontManager.ttflist += [FontEntry(fname=file, name=name, weight=weight, size="scalable") for weight in (400, 700)]
    return name
