"""The same made-up sheets in each container, with hidden rows, struck rows and merged cells where it has them."""

import csv
import html
import io
import struct
import zipfile
from dataclasses import dataclass, field

import openpyxl
import xlwt
from openpyxl.styles import Font


@dataclass
class Sheet:
    rows: list
    hidden: tuple = ()
    struck: tuple = ()
    """Row numbers, from 1."""
    merges: list = field(default_factory=list)
    """(top, left, bottom, right), from 1."""
    is_hidden: bool = False

    def cells(self):
        return [
            (top, left, str(text)) for top, row in enumerate(self.rows, 1) for left, text in enumerate(row, 1) if text
        ]

    def spans(self, top, left):
        return next(((b - t + 1, r - l_ + 1) for t, l_, b, r in self.merges if (t, l_) == (top, left)), (1, 1))

    def is_covered(self, top, left):
        return any(t <= top <= b and l_ <= left <= r and (t, l_) != (top, left) for t, l_, b, r in self.merges)


def sheet(text, **marks):
    return Sheet(list(csv.reader(io.StringIO(text))), **marks)


def zipped(parts):
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return saved.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xlsx(sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, each in sheets.items():
        page = book.create_sheet(name)
        page.sheet_state = "hidden" if each.is_hidden else "visible"
        for top, left, text in each.cells():
            page.cell(top, left, text).font = Font(strike=top in each.struck)
        for number in each.hidden:
            page.row_dimensions[number].hidden = True
        for top, left, bottom, right in each.merges:
            page.merge_cells(None, top, left, bottom, right)
    book.active = next(at for at, each in enumerate(sheets.values()) if not each.is_hidden)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def strict_xlsx(sheets):
    parts = unzipped(xlsx(sheets))
    for usual, strict in (
        (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
        (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
    ):
        parts = {
            name: part.replace(b"schemas.openxmlformats.org/" + usual, b"purl.oclc.org/ooxml/" + strict)
            for name, part in parts.items()
        }
    return zipped(parts)


def xlsx_with_backslashes(sheets):
    parts = unzipped(xlsx(sheets))
    links = "xl/_rels/workbook.xml.rels"
    parts[links] = parts[links].replace(b"/xl/worksheets/sheet", b"Worksheets\\Sheet")
    return zipped({name.replace("/", "\\"): part for name, part in parts.items()})


def xlsx_in_capitals(sheets):
    return zipped({name.upper(): part for name, part in unzipped(xlsx(sheets)).items()})


def xls(sheets):
    book, styles = xlwt.Workbook(), {False: xlwt.easyxf(), True: xlwt.easyxf("font: struck_out on")}
    for name, each in sheets.items():
        page = book.add_sheet(name)
        page.visibility = int(each.is_hidden)
        for top, left, text in each.cells():
            down, across = each.spans(top, left)
            if down == across == 1:
                page.write(top - 1, left - 1, text, styles[top in each.struck])
            else:
                page.write_merge(top - 1, top + down - 2, left - 1, left + across - 2, text)
        for number in each.hidden:
            page.row(number - 1).hidden = True
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def ods(sheets):
    def cell(each, top, left, text):
        if each.is_covered(top, left) or not text:
            return "<table:covered-table-cell/>" if each.is_covered(top, left) else "<table:table-cell/>"
        spans = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*each.spans(top, left))
        about = f'office:value-type="string" table:style-name="{"struck" if top in each.struck else "plain"}" {spans}'
        return f"<table:table-cell {about}><text:p>{html.escape(text)}</text:p></table:table-cell>"

    body = ""
    for name, each in sheets.items():
        body += f'<table:table table:name="{name}" table:style-name="{"unseen" if each.is_hidden else "plain"}">'
        for top, row in enumerate(each.rows, 1):
            cells = "".join(cell(each, top, left, text) for left, text in enumerate(row or [""], 1))
            body += (
                "<table:table-row "
                f'table:visibility="{"filter" if top in each.hidden else "visible"}">{cells}</table:table-row>'
            )
        body += "</table:table>"
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    styles = (
        '<style:style style:name="struck"><style:text-properties style:text-line-through-style="solid"/></style:style>'
        '<style:style style:name="unseen" style:family="table"><style:table-properties '
        'table:display="false"/></style:style>'
    )
    content = f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:spreadsheet>{body}"
    content += "</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:document-content {spaces}>{content}</office:document-content>",
        }
    )


def xlsb(sheets):
    def record(kind, body=b""):
        sizes = (bytes([n]) if n < 128 else bytes([n & 127 | 128, n >> 7]) for n in (kind, len(body)))
        return b"".join(sizes) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    parts, listed, links = {}, b"", ""
    for number, (name, each) in enumerate(sheets.items(), 1):
        listed += record(156, struct.pack("<II", each.is_hidden, number) + wide(f"r{number}") + wide(name))
        links += (
            f'<Relationship Id="r{number}" '
            'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" '
            f'Target="worksheets/sheet{number}.bin"/>'
        )
        data = record(129) + record(148, struct.pack("<4I", 0, len(each.rows), 0, 20)) + record(145)
        for top, row in enumerate(each.rows, 1):
            data += record(0, struct.pack("<IIHBBBI", top - 1, 0, 300, 0, 16 * (top in each.hidden), 0, 0))
            data += b"".join(
                record(6, struct.pack("<II", at, top in each.struck) + wide(text))
                for at, text in enumerate(row)
                if text
            )
        merges = b"".join(record(176, struct.pack("<4I", t - 1, b - 1, l_ - 1, r - 1)) for t, l_, b, r in each.merges)
        parts[f"xl/worksheets/sheet{number}.bin"] = data + record(146) + merges + record(130)
    fonts = b"".join(record(43, struct.pack("<HH", 220, flags) + bytes(17) + wide("Arial")) for flags in (0, 8))
    styles = b"".join(record(47, struct.pack("<HHH", 0, 0, font) + bytes(10)) for font in (0, 1))
    parts["xl/styles.bin"] = fonts + record(617, struct.pack("<I", 2)) + styles + record(618)
    parts["xl/workbook.bin"] = record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132)
    parts["xl/_rels/workbook.bin.rels"] = f"<Relationships>{links}</Relationships>"
    return zipped(parts)


def web_page(sheets):
    page = "<html><head><style>.gone {text-decoration: line-through}</style></head><body>"
    for name, each in sheets.items():
        page += f"<table><caption>{name}</caption>"
        for top, row in enumerate(each.rows, 1):
            page += (
                f'<TR style="display: {"none" if top in each.hidden else "table-row"}" '
                f'class="{"gone" * (top in each.struck)}">'
            )
            for left, text in enumerate(row, 1):
                if not each.is_covered(top, left):
                    page += "<TD rowspan={} colspan={}>\n  <b>{}</b>&nbsp;".format(
                        *each.spans(top, left), html.escape(text)
                    )
        page += "</table>"
    return page.encode()


WORKBOOKS = [xlsx, strict_xlsx, xlsx_with_backslashes, xlsx_in_capitals, xls, ods, xlsb]
