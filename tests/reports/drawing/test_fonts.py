import io

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from PIL import Image
from pypdfium2 import PdfDocument

from mechsched.planning.day import plan_day
from mechsched.reports.crew.files import crew_file
from mechsched.reports.day import day_report
from mechsched.reports.drawing import fonts, styles
from mechsched.reports.drawing.canvas import Canvas, Pdf
from mechsched.reports.files import report_file
from tests.builders import crew_day, job
from tests.reports.helpers import pdf_pages

NAME, NOTICE = "王师傅", "no font on this computer"


def square_font(path, letters):
    """Each letter is a full square. Its outlines are of the PostScript kind, as those of Noto Sans CJK are."""
    pen = T2CharStringPen(1000, None)
    pen.moveTo((0, 0))
    for corner in ((1000, 0), (1000, 1000), (0, 1000)):
        pen.lineTo(corner)
    pen.closePath()
    builder, names = FontBuilder(1000, isTTF=False), [".notdef", "square"]
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(dict.fromkeys(map(ord, letters), "square"))
    builder.setupCFF(
        "Squares", {}, {".notdef": T2CharStringPen(1000, None).getCharString(), "square": pen.getCharString()}, {}
    )
    builder.setupHorizontalMetrics(dict.fromkeys(names, (1000, 0)))
    builder.setupHorizontalHeader(ascent=1000, descent=0)
    builder.setupNameTable({"familyName": "Squares", "styleName": "Regular"})
    builder.setupOS2()
    builder.setupPost()
    builder.save(path)


@pytest.fixture
def font_folder(tmp_path, monkeypatch):
    """Stands for all of the computer's fonts."""
    monkeypatch.setattr(fonts, "findSystemFonts", lambda: list(tmp_path.iterdir()))
    (tmp_path / "damaged.ttf").write_bytes(b"not a font" * 1000)
    for known in (fonts.letter, fonts.installed):
        known.cache_clear()
    yield tmp_path
    for known in (fonts.letter, fonts.installed):
        known.cache_clear()


def plan():
    return plan_day(crew_day([job("a", "09:00")], {NAME: "08:00-12:00"}))


def has_notice(slide):
    """It is the only writing below the logo."""
    return Image.open(io.BytesIO(slide)).convert("L").crop((0, 1054, 1920, 1080)).getextrema()[0] < 200


def test_a_font_on_the_computer_prints_the_letters_that_ours_lack(font_folder):
    square_font(font_folder / "Squares.otf", NAME)
    report = day_report(plan())
    for content in (report_file(report, ".pdf"), crew_file(plan(), ".pdf")):
        assert NAME in pdf_pages(content)[0]
        assert NOTICE not in pdf_pages(content)[0]
    assert not has_notice(report_file(report, ".png"))
    canvas = Canvas(Pdf(None, (100, 40)), 100, 40)
    canvas.text(10, 25, NAME, styles.Type(20, "#000000"))
    # Three squares of 20 by 20.
    greys = PdfDocument(canvas.pdf.getpdfdata())[0].render().to_pil().convert("L").tobytes()
    assert len(greys) - sum(greys) / 255 == pytest.approx(1200, rel=0.06)


def test_with_no_such_font_the_file_says_so(font_folder):
    square_font(font_folder / "LastResort.otf", NAME)
    assert styles.BODY.printable("Đặng Ґ\x07ώ 車") == "Đặng Ґώ \ufffd"
    report = day_report(plan())
    assert NOTICE in pdf_pages(report_file(report, ".pdf"))[0]
    assert NOTICE in pdf_pages(crew_file(plan(), ".pdf"))[0]
    assert has_notice(report_file(report, ".png"))
