"""File names that every system accepts."""

import re

LONGEST_PART = 40


def file_stem(*parts: object) -> str:
    """The parts' letters and digits, in any script, joined by hyphens."""
    words = (re.sub(r"[\W_]+", "-", str(part))[:LONGEST_PART].strip("-") for part in parts)
    return "-".join(filter(None, words))
