"""A canvas's strokes on a page of ReportLab's."""

import io
from functools import cache

from fontTools.fontBuilder import FontBuilder
from fontTools.ttLib.tables._g_l_y_f import Glyph
from matplotlib.path import Path
from matplotlib.textpath import TextToPath
from matplotlib.transforms import Affine2D
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import FILL_NON_ZERO
from reportlab.pdfgen.canvas import Canvas as Pdf

from mechsched.reports.drawing import fonts
from mechsched.reports.drawing.canvas import Canvas, Shape, Text, rounded

FONT_NAMES = {False: "mechsched-regular", True: "mechsched-bold"}
_UNSEEN_MODE = 3
_LAST_CODE = 0x323AF
"""The last of the Chinese characters."""

for _is_bold, _name in FONT_NAMES.items():
    registerFont(TTFont(_name, fonts.OWN_FILES[_is_bold]))


def paint(canvas: Canvas, pdf: Pdf) -> None:
    """With the canvas's lower left corner at the page's present origin."""
    upright = Affine2D().translate(0, -canvas.box.height).scale(1, -1)
    for stroke, within in canvas.strokes:
        pdf.saveState()
        if within:
            pdf.clipPath(_outline(rounded(within).transformed(upright), pdf), stroke=0)
        if isinstance(stroke, Text):
            _text(stroke._replace(y=canvas.box.height - stroke.y), pdf)
        else:
            _shape(stroke._replace(path=stroke.path.transformed(upright)), pdf)
        pdf.restoreState()


def _text(stroke: Text, pdf: Pdf) -> None:
    x, y, text, style, url = stroke
    letters = pdf.beginText(x, y)
    if all((found := fonts.letter(char, style.is_bold)) and found[0] == fonts.OWN for char in text):
        letters.setFont(FONT_NAMES[style.is_bold], style.size_pt)
        letters.setFillColor(style.colour)
    else:
        # ReportLab neither reads every kind of font nor joins letters, as Arabic needs. So Matplotlib draws the line,
        # and unseen text lies over it for searching and copying.
        tracer = TextToPath()
        points, codes = tracer.get_text_path(fonts.font_for(text, style.size_pt, style.is_bold), text)
        place = Affine2D().scale(style.size_pt / tracer.FONT_SCALE).translate(x, y)
        _shape(Shape(Path(points, codes).transformed(place), style.colour, None, 0, 0), pdf)
        letters.setFont(_unseen_font(), style.size_pt)
        letters.setTextRenderMode(_UNSEEN_MODE)
        letters.setHorizScale(200 * style.width_pt(text) / style.size_pt / len(text))
    letters.textOut(text)
    pdf.drawText(letters)
    if url:
        pdf.linkURL(url, (x, y - 2, x + style.width_pt(text), y + style.size_pt), relative=1)


def _shape(shape: Shape, pdf: Pdf) -> None:
    if shape.fill:
        pdf.setFillColor(shape.fill)
    if has_edge := bool(shape.edge and shape.width):
        pdf.setStrokeColor(shape.edge)
        pdf.setLineWidth(shape.width)
        pdf.setLineJoin(1)
        pdf.setDash([shape.dash] * 2 if shape.dash else [])
    pdf.drawPath(_outline(shape.path, pdf), stroke=has_edge, fill=bool(shape.fill), fillMode=FILL_NON_ZERO)


def _outline(path: Path, pdf: Pdf) -> object:
    outline, last = pdf.beginPath(), [0.0, 0.0]
    for array, code in path.iter_segments(simplify=False):
        points = array.tolist()
        if code == Path.CURVE3:
            # A PDF has only cubic curves. This is the one with the same course.
            bends = (
                (end + 2 * bend) / 3 for ends in (last, points[2:]) for end, bend in zip(ends, points, strict=False)
            )
            points = [*bends, *points[2:]]
        if code == Path.CLOSEPOLY:
            outline.close()
        else:
            {Path.MOVETO: outline.moveTo, Path.LINETO: outline.lineTo}.get(code, outline.curveTo)(*points)
        last = points[-2:]
    return outline


@cache
def _unseen_font() -> str:
    """A font in which every letter is a blank of half the type size."""
    name, glyphs, file = "mechsched-unseen", [".notdef", "blank"], io.BytesIO()
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(glyphs)
    builder.setupCharacterMap({0x20: "blank"})
    builder.setupGlyf({glyph: Glyph() for glyph in glyphs})
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (500, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": name, "styleName": "Regular", "psName": name})
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-200, fsType=0)
    builder.setupPost()
    builder.save(file)
    font = TTFont(name, io.BytesIO(file.getvalue()))
    font.face.charToGlyph.update(dict.fromkeys(range(0x20, _LAST_CODE + 1), 1))
    registerFont(font)
    return name
