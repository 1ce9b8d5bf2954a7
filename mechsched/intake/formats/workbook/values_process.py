"""A program of its own: a workbook on standard input, and each sheet's values pickled on standard output."""

import io
import pickle
import sys
from contextlib import suppress

_MOST_BYTES = 4 << 30
_ROWS_TO_KNOW_IT_BY = 100


def main(most_rows: int, most_cells: int) -> None:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        is_hidden = about.visible != SheetVisibleEnum.Visible
        try:
            sheet = book.get_sheet_by_name(about.name)
        except CalamineError as error:
            if "limit exceeded" not in str(error):
                raise
            pickle.dump((about.name, is_hidden, "cells", []), sys.stdout.buffer)
            continue
        excess = "cells" if sheet.height * sheet.width > most_cells else ""
        # Rows come from the sheet's top, but columns only from the first that holds anything.
        margin: list[object] = [""] * (sheet.start[1] if sheet.start else 0)
        rows = []
        for number, values in enumerate(sheet.iter_rows() if sheet.start else (), 1):
            if values.count("") < len(values):
                rows.append((number, [*margin, *values]))
            if len(rows) > most_rows or (excess and number > _ROWS_TO_KNOW_IT_BY):
                excess, rows = excess or "rows", rows[:_ROWS_TO_KNOW_IT_BY]
                break
        pickle.dump((about.name, is_hidden, excess, rows), sys.stdout.buffer)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
