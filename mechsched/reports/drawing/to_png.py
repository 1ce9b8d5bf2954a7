"""A canvas as a picture. Its strokes go straight to Matplotlib's renderer, so no text is ever read as markup."""

import io

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.image import imsave
from matplotlib.transforms import Affine2D, Bbox

from mechsched.reports.drawing.canvas import Canvas, Text
from mechsched.reports.drawing.fonts import font_for

INCH_PT = 72


def to_png(canvas: Canvas, width_px: int, title: str, description: str) -> bytes:
    scale, file = width_px / canvas.box.width, io.BytesIO()
    renderer = RendererAgg(width_px, round(scale * canvas.box.height), scale * INCH_PT)
    upright = Affine2D().translate(0, -canvas.box.height).scale(scale, -scale)
    for stroke, within in canvas.strokes:
        pen = renderer.new_gc()
        if within:
            pen.set_clip_rectangle(Bbox(upright.transform([(within.left, within.bottom), (within.right, within.top)])))
        if isinstance(stroke, Text):
            x, y, text, style, _ = stroke
            pen.set_foreground(style.colour)
            renderer.draw_text(pen, scale * x, scale * y, text, font_for(text, style.size_pt, style.is_bold), 0)
        else:
            pen.set_foreground(stroke.edge or "black")
            pen.set_linewidth(stroke.width if stroke.edge else 0)
            pen.set_dashes(0, [stroke.dash] * 2 if stroke.dash else None)
            renderer.draw_path(pen, stroke.path, upright, to_rgba(stroke.fill) if stroke.fill else None)
    about = {"Title": title, "Description": description, "Software": "mechsched"}
    imsave(file, renderer.buffer_rgba(), format="png", origin="upper", dpi=scale * INCH_PT, metadata=about)
    return file.getvalue()
