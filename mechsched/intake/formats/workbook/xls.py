"""The marks on the sheets of an old .xls workbook, through xlrd."""

import io

from mechsched.intake.formats.grid import Area, Marks, zero_padding


def marks(data: bytes) -> dict[str, Marks]:
    import xlrd

    book = xlrd.open_workbook(file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO())
    struck = [book.font_list[style.font_index].struck_out for style in book.xf_list]
    widths = [zero_padding(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
    found = {}
    for sheet in book.sheets():
        found[sheet.name] = seen = Marks()
        seen.hidden_rows.update(at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden)
        seen.merges += [Area(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells]
        for number, row in enumerate(sheet.get_rows(), 1):
            for column, cell in enumerate(row):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    seen.errors[number][column] = xlrd.error_text_from_code[cell.value]
                if struck[cell.xf_index]:
                    seen.struck[number].add(column)
                if widths[cell.xf_index]:
                    seen.paddings[number][column] = widths[cell.xf_index]
    return found
