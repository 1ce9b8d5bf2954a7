"""A .zip of tables and calendars, which is how Google Calendar exports them."""

import io
import zipfile
from pathlib import PurePosixPath

from mechsched.intake.findings import Refusal, refusal
from mechsched.intake.formats.limits import check_size
from mechsched.intake.options import Upload

MAX_ARCHIVE_FILES = 2000


def unpack(archive: Upload) -> list[Upload]:
    try:
        with zipfile.ZipFile(io.BytesIO(archive.data)) as opened:
            paths = {member: PurePosixPath(member.filename) for member in opened.infolist()}
            wanted = [
                member
                for member, path in paths.items()
                if path.suffix.lower() in (".csv", ".tsv", ".txt", ".ics") and not path.name.startswith(".")
            ]
            if not 0 < len(wanted) <= MAX_ARCHIVE_FILES:
                raise refusal(archive.name, f"An archive must hold from 1 to {MAX_ARCHIVE_FILES:,} CSV or .ics files.")
            for member in wanted:
                check_size(paths[member].name, member.file_size)
            uploads = [Upload(paths[member].name, opened.read(member), archive.kind) for member in wanted]
    except Refusal:
        raise
    except Exception as error:  # Each of zipfile's codecs has errors of its own.
        raise refusal(archive.name, "This archive is damaged or has a password. Unpack it first.") from error
    if any(upload.data.startswith(b"PK\x03\x04") for upload in uploads):
        raise refusal(archive.name, "This archive holds another one. Unpack it first.")
    return uploads
