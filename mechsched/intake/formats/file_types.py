"""Tells what a file is from its first bytes, whatever its name says."""

import io
import re
import zipfile
from typing import Literal

from mechsched.intake.findings import refusal
from mechsched.intake.formats.limits import check_size, check_unpacked_size
from mechsched.intake.formats.workbook import Format
from mechsched.intake.formats.workbook.package import part_name

_REMEDY = "Save or export the table as CSV or .xlsx, or the calendar as .ics."
_SIGNATURES = (
    (rb"\s*%PDF-", "a PDF"),
    (rb"\x89PNG", "a picture (PNG image)"),
    (rb"\xff\xd8\xff", "a picture (JPEG image)"),
    (rb"GIF8[79]a", "a picture (GIF image)"),
    (rb"II\*\x00|MM\x00\*|BM....\x00\x00\x00\x00|RIFF....WEBP|....ftyp(hei|mif|avif)", "a picture (image)"),
    (rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh[1-9]1AY|\xfd7zXZ", "a compressed archive"),
    (rb"SQLite format 3", "a database"),
    (rb"PAR1\x15", "a Parquet file"),
    (rb"\{\\rtf", "a rich-text document (RTF)"),
    (rb"\x09[\x00\x02\x04\x08][\x04-\x10]\x00", "an Excel workbook from before 1995"),
    (rb"(\xef\xbb\xbf)?\s*<(\?xml(?!.*(?i:<html|<table>))|svg|\?xml.*<\?mso-application)", "an XML file"),
    (rb'(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"[^"]*"\s*:', "a JSON file"),
    (rb"(\xef\xbb\xbf)?\s*BEGIN:VCARD", "a contact card (vCard)"),
)
_ZIPPED = (
    ("word/", "a Word document"),
    ("ppt/", "a PowerPoint file"),
    ("index/", "an Apple Numbers file"),
)


def file_type(name: str, data: bytes) -> Literal["text", "archive"] | Format:
    """Refuses, by name, every kind of file that cannot be read."""
    check_size(name, len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zipped_type(name, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise refusal(name, "This workbook is protected by a password. Save a copy without one.")
        if not any(stream.encode("utf-16-le") in data for stream in ("Workbook", "Book", "WORKBOOK", "BOOK")):
            is_word = "WordDocument".encode("utf-16-le") in data
            raise refusal(name, f"This is {'a Word document' if is_word else 'damaged, or no workbook'}. {_REMEDY}")
        return "xls"
    for signature, what in _SIGNATURES:
        if re.match(signature, data[:1024], re.DOTALL):
            raise refusal(name, f"This is {what}. {_REMEDY}")
    return "text"


def _zipped_type(name: str, data: bytes) -> Literal["archive"] | Format:
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError) as error:
        raise refusal(name, "This workbook or archive is damaged or cut short. Save or download it again.") from error
    parts = {part_name(member.filename) for member in members}
    for start, what in _ZIPPED:
        if any(part.startswith(start) for part in parts):
            raise refusal(name, f"This is {what}. {_REMEDY}")
    # zipfile never unpacks more than a member declares, so the declared sizes can be trusted.
    check_unpacked_size(name, sum(member.file_size for member in members))
    if "content.xml" in parts:
        if re.search(rb"opendocument\.(text|presentation|graphics)", data[:200]):
            raise refusal(name, f"This is an OpenDocument file, but no spreadsheet. {_REMEDY}")
        return "ods"
    if "xl/workbook.bin" in parts:
        return "xlsb"
    return "xlsx" if any(part.startswith("xl/") for part in parts) else "archive"
