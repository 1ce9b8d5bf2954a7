"""The one CSV writer. No spreadsheet runs what it writes, and `mechsched.intake` reads it back unchanged."""

from typing import TYPE_CHECKING

from mechsched.intake.cells.text import guard

if TYPE_CHECKING:
    import pandas as pd


def to_csv(frame: "pd.DataFrame") -> bytes:
    """The table without its index, as UTF-8."""
    safe = frame.astype(object).map(_safe) if frame.size else frame
    text = safe.to_csv(index=False, header=[guard(str(name)) for name in frame.columns], lineterminator="\r\n")
    # Excel needs the byte-order mark to show accents. Plain ASCII goes without, as some programs trip over it.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def _safe(value: object) -> object:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, int):
        return str(value)
    return guard(value) if isinstance(value, str) else value
