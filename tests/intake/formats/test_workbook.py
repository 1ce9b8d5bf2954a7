"""Each kind of workbook, and web pages: the same sheets, and the same marks on them."""

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from mechsched.intake import ReadOptions, Upload, review
from tests.intake.containers import WORKBOOKS, sheet, unzipped, web_page, xlsx, zipped
from tests.intake.helpers import CLEAN, TUESDAY, answering, faults, ids, read, spans, warnings, workbook

JOBS = "Job,Date,Minutes,Arrival,,ZIP\n,,,From,To,\n" + "".join(f"{id},3/1/2027,60,9:00,10:00,02108\n" for id in "ABC")
SHEETS = {
    "Monday": sheet(JOBS, hidden=(4,), struck=(5,), merges=[(1, 4, 1, 5), (1, 1, 2, 1)]),
    "Crew": sheet(CLEAN["mechanics"]),
    "Rota": sheet("Name,Mon,Tue,Wed\nVan 01,8-16,,off", merges=[(2, 2, 2, 3)]),
}


@pytest.mark.parametrize("save", [*WORKBOOKS, web_page])
def test_values_merges_hidden_rows_and_struck_rows_are_seen_whatever_the_name_says(save):
    upload = Upload("week.txt", save(SHEETS))
    found = review([upload])
    dataset, (hidden, struck) = found.reading.dataset, [notice for notice in found.notices if notice.warning]
    assert [(job.id, job.window_end_min) for job in dataset.jobs] == [("A", 600), ("B", 600), ("C", 600)]
    assert spans(dataset, date=TUESDAY) == "08:00-16:00"
    assert ("hidden" in hidden.text, hidden.rows, "struck" in struck.text, struck.rows) == (True, (4,), True, (5,))
    answers = {hidden.key: "leave_out", struck.key: "leave_out"}
    assert ids(review([upload], ReadOptions(answers=answers)).reading.dataset) == "A"


@pytest.mark.parametrize("save", [WORKBOOKS[0], *WORKBOOKS[-3:]])
def test_a_hidden_sheet_gives_way_to_a_visible_one_and_is_otherwise_read_with_a_warning(save):
    old = sheet(CLEAN["availability"].replace("08:00", "07:00"), is_hidden=True)
    assert spans(read(availability=save({"availability": old, "New": sheet(CLEAN["availability"])}))) == "08:00-16:00"
    alone = save({"Notes": sheet("Made up"), "Old": old})
    assert spans(read(availability=alone)) == "07:00-16:00"
    assert "sheet Old: This sheet is hidden" in warnings(availability=alone)


def test_a_hidden_row_and_a_struck_one_are_each_a_warning():
    jobs = "job,date,duration_min,zip\n" + "".join(f"{id},2027-03-01,60,02108\n" for id in "ABC")
    said = warnings(jobs=WORKBOOKS[0]({"jobs": sheet(jobs, hidden=(2,), struck=(4,))}))
    assert "row 2: These rows are hidden" in said and "row 4: Cells are struck through" in said


def test_a_struck_shift_in_a_rota_takes_only_its_own_day():
    def strike(book):
        book["Rota"]["B2"] = CellRichText([TextBlock(InlineFont(strike=True), "8-16")])

    rota = workbook(strike, Rota=[["Name", "Mon", "Tue"], ["Van 01", "", "8-16"]])
    dataset = answering("leave_out", availability=rota)
    assert (spans(dataset), spans(dataset, date=TUESDAY)) == ("", "08:00-16:00")


def test_a_formulas_error_is_a_fault_and_not_an_empty_cell():
    assert "spreadsheet's error" in faults(mechanics=workbook(Crew=[["mechanic", "skills"], ["Van 01", "#REF!"]]))


def test_a_table_keeps_its_row_numbers_and_columns_wherever_it_lies():
    moved = sheet("\n\n,,job,date,duration_min,zip\n,,J1,2027-03-01,0,02108")
    assert "row 4, duration_min" in faults(jobs=xlsx({"Jobs": moved}))


def test_a_stray_cell_in_the_far_corner_is_a_message():
    def stray(book):
        book["Crew"][f"{openpyxl.utils.get_column_letter(16_384)}1048576"] = "x"

    assert "limit of 20,000,000 cells" in faults(mechanics=workbook(stray, Crew=[["mechanic"], ["Van 01"]]))


def test_marks_that_cannot_be_read_are_a_warning():
    parts = unzipped(xlsx({"Crew": sheet(CLEAN["mechanics"])}))
    parts["xl/styles.xml"] += b"<!-- & -- -->"
    assert "could not be seen" in warnings(mechanics=zipped(parts))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_table_inside_a_pages_layout(encoding):
    page = (
        '<?xml version="1.0"?><!DOCTYPE html><html><table><tr><td>Made-up report<tr><td><table><thead><tr><th>Mechanic'
        "<th>Skills</thead><tr><td>Van 01<td>brakes<br>a&#47;c<tr><td>Mécano &amp; co<td></table></table>"
    )
    first, second = read(mechanics=page.encode(encoding)).mechanics
    assert (first.skills, second.id) == ({"brakes", "a/c"}, "Mécano & co")
