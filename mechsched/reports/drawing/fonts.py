"""Which font has a letter: the dashboard's typeface, then DejaVu Sans, then any that is on the computer."""

import io
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from font_source_sans_pro import font_files_ttf
from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib.tables._g_l_y_f import Glyph
from matplotlib.font_manager import FontEntry, FontProperties, findfont, findSystemFonts, fontManager, get_font
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path as MatplotlibPath
from matplotlib.textpath import TextToPath
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.pathobject import PDFPathObject

OWN = "mechsched Source Sans"
OWN_FILES = {False: font_files_ttf["SourceSansPro"], True: font_files_ttf["SourceSansProSemibold"]}
"""By whether it is bold."""
SHIPPED = OWN, "DejaVu Sans"
"""The second comes with Matplotlib, and fills in signs and rarer letters."""
NAMES = {False: "mechsched-regular", True: "mechsched-bold"}
"""In ReportLab."""
_LAST_CODE = 0x323AF
"""The last of the Chinese characters."""
_TO_CUBIC = {
    1: np.array([(1, 0), (0, 1), (0, 1)]),
    2: np.array([(1, 2, 0), (0, 2, 1), (0, 0, 3)]) / 3,
    3: np.eye(4)[1:],
}
"""A PDF's curves are cubic. By a curve's degree, these give the further points of one with the same course."""
_LESS_FITTING = re.compile("bold|black|heavy|light|thin|medium|italic|oblique|serif|mono|unifont", re.IGNORECASE)

# Under names of our own, so that nobody else's charts in this process change.
for _is_bold, _file in OWN_FILES.items():
    fontManager.ttflist.append(FontEntry(fname=_file, name=OWN, weight=700 if _is_bold else 400, size="scalable"))
    registerFont(TTFont(NAMES[_is_bold], _file))


def is_own(text: str, is_bold: bool) -> bool:
    return all((found := letter(char, is_bold)) and found[0] == OWN for char in text)


def trace(text: str, size_pt: float, is_bold: bool, outline: PDFPathObject) -> None:
    """Add the text's shapes to the outline. Matplotlib takes each letter from the first family that has it."""
    families = dict.fromkeys([*SHIPPED, *(found[0] for char in text if (found := letter(char, is_bold)))])
    tracer = TextToPath()
    points, codes = tracer.get_text_path(_font([*families], is_bold), text)
    curves: Any = MatplotlibPath(np.multiply(points, size_pt / tracer.FONT_SCALE), codes).iter_bezier()
    for curve, code in curves:
        if code == MatplotlibPath.MOVETO:
            outline.moveTo(*curve.control_points[0])
        else:
            outline.curveTo(*(_TO_CUBIC[curve.degree] @ curve.control_points).flat)


@cache
def blank() -> str:
    """A font in which every letter is a blank as wide as the type size."""
    name, glyphs, file = "mechsched-blank", [".notdef", "blank"], io.BytesIO()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(glyphs)
    builder.setupCharacterMap({0x20: "blank"})
    builder.setupGlyf({glyph: Glyph() for glyph in glyphs})
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (1000, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-200, fsType=0)
    builder.setupPost()
    builder.save(file)
    font = TTFont(name, io.BytesIO(file.getvalue()))
    font.face.charToGlyph.update(dict.fromkeys(range(0x20, _LAST_CODE + 1), 1))
    registerFont(font)
    return name


@cache
def letter(char: str, is_bold: bool) -> tuple[str, float] | None:
    """Its font's family, and its width as a share of the type size. None when no font has it."""
    for family in _families(ord(char)):
        face = get_font(findfont(_font([family], is_bold)))
        if face.get_char_index(ord(char)):
            face.set_size(100, 72)
            return family, face.load_char(ord(char), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100
    return None


def _font(families: list[str], is_bold: bool) -> FontProperties:
    return FontProperties(family=families, style="normal", weight=700 if is_bold else 400, size=10)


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
