"""The marks on the sheets of a binary .xlsb workbook. The records are those of Microsoft's [MS-XLSB]."""

import struct
from collections.abc import Iterator

from mechsched.intake.formats.grid import Area, Marks, zero_padding
from mechsched.intake.formats.workbook.package import Package

_ROW, _FONT, _FORMAT, _STYLE, _SHEET, _MERGE, _CELL_STYLES = 0, 43, 44, 47, 156, 176, 617
_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_HIDDEN_BIT, _STRUCK_BIT, _NOT_AVAILABLE = 0x10, 0x08, 0x2A


def marks(package: Package) -> dict[str, Marks]:
    paths, styles = package.related("xl/workbook.bin"), _styles(package.parts.get("xl/styles.bin", b""))
    found = {}
    for kind, body in _records(package.parts["xl/workbook.bin"]):
        if kind == _SHEET:
            link, end = _text(body, 8)
            found[_text(body, end)[0]] = _scan(package.parts[paths[link]], styles)
    return found


def _styles(part: bytes) -> dict[int, tuple[bool, int]]:
    """For each cell style, whether it strikes through, and the width to which it pads a number with zeros."""
    fonts: list[bool] = []
    widths: dict[int, int] = {}
    styles: list[tuple[bool, int]] = []
    for kind, body in _records(part):
        if kind == _FONT:
            fonts.append(bool(body[2] & _STRUCK_BIT))
        elif kind == _FORMAT:
            widths[struct.unpack_from("<H", body)[0]] = zero_padding(_text(body, 2)[0])
        elif kind == _CELL_STYLES:
            styles.clear()  # Those so far were the named styles, which cells do not refer to.
        elif kind == _STYLE:
            format, font = struct.unpack_from("<HH", body, 2)
            styles.append((fonts[font], widths.get(format, 0)))
    return dict(enumerate(styles))


def _scan(part: bytes, styles: dict[int, tuple[bool, int]]) -> Marks:
    found, row = Marks(), 0
    for kind, body in _records(part):
        if kind == _ROW:
            row = struct.unpack_from("<I", body)[0] + 1
            if body[11] & _HIDDEN_BIT:
                found.hidden_rows.add(row)
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            found.merges.append(Area(top + 1, left, bottom + 1, right))
        elif kind in _CELLS:
            column, style = struct.unpack_from("<2I", body)
            is_struck, width = styles.get(style & 0xFFFFFF, (False, 0))
            if is_struck:
                found.struck[row].add(column)
            if width:
                found.paddings[row][column] = width
            if kind in _ERROR_CELLS:
                found.errors[row][column] = "#N/A" if body[8] == _NOT_AVAILABLE else "#ERROR!"
    return found


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(part):
        kind, at = _number(part, at)
        size, at = _number(part, at)
        yield kind, part[at : at + size]
        at += size


def _number(part: bytes, at: int) -> tuple[int, int]:
    """Seven bits a byte, lowest first, for as long as the top bit is set."""
    value = 0
    for count, byte in enumerate(part[at : at + 4]):
        value |= (byte & 0x7F) << 7 * count
        if byte < 0x80:
            return value, at + count + 1
    raise ValueError("a record is cut short")


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * struct.unpack_from("<I", body, at)[0]
    return body[at + 4 : end].decode("utf-16-le"), end
