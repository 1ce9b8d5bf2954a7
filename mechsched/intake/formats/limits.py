"""How large a file may be. The limits of one day are the domain's."""

from mechsched.intake.findings import Refusal, refusal

MB = 1024 * 1024
MAX_FILE_BYTES = 50 * MB
MAX_UNPACKED_BYTES = 200 * MB
MAX_ROWS = 200_000
MAX_COLUMNS = 16_384
"""As many as a spreadsheet has."""
MAX_SHEET_CELLS = 20_000_000
HEADER_WITHIN_ROWS = 50
MAX_GRID_ROWS = MAX_ROWS + 2 * HEADER_WITHIN_ROWS
"""Reading stops here. It leaves room for titles and totals, which do not count."""


def check_size(name: str, size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise refusal(name, f"The file is over the limit of {MAX_FILE_BYTES // MB} MB. Export fewer days or columns.")


def check_unpacked_size(name: str, size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        raise refusal(
            name,
            f"The file unpacks to {size / MB:,.0f} MB, and the limit is {MAX_UNPACKED_BYTES // MB} MB. "
            "Remove what is not needed, or save each table as CSV.",
        )


def too_many_rows(name: str, what: str = "rows") -> Refusal:
    return refusal(name, f"There are more {what} than the limit of {MAX_ROWS:,}. Export fewer days.")
