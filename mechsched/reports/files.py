"""A report as the bytes of a file."""

import io
import zipfile
from collections.abc import Iterable

from mechsched.domain.errors import InputError
from mechsched.reports.document import Report
from mechsched.reports.writers.pdf import to_pdf
from mechsched.reports.writers.slides import to_slide
from mechsched.reports.writers.web_page import to_html
from mechsched.reports.writers.workbook import to_xlsx


def report_file(report: Report, suffix: str, chart: str | None = None) -> bytes:
    """A .png is of the named chart, or else the main one. A .zip holds a .png of each."""
    charts = report.charts
    if suffix == ".png":
        if chart is not None and chart not in charts:
            choice = f"Choose one of: {', '.join(charts)}." if charts else "This report has no charts."
            raise InputError(f"There is no chart {chart!r}. {choice}")
        return to_slide(report, charts.get(chart or next(iter(charts), "")))
    if suffix == ".zip":
        return to_zip((f"{name}.png", to_slide(report, charts.get(name))) for name in charts or ["summary"])
    return {".pdf": to_pdf, ".html": to_html, ".xlsx": to_xlsx}[suffix](report)


def to_zip(files: Iterable[tuple[str, bytes]]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files:
            archive.writestr(name, content)
    return packed.getvalue()
