import io

import pypdf
import pytest

from mechsched.planning.day import plan_day
from mechsched.reports.crew.files import crew_file
from mechsched.reports.day import day_report
from mechsched.reports.drawing.styles import SMALL
from mechsched.reports.files import report_file
from tests.builders import crew_day, job, one_mechanic
from tests.reports.helpers import pdf_pages

both = pytest.mark.parametrize(
    "to_pdf",
    [lambda plan: report_file(day_report(plan), ".pdf"), lambda plan: crew_file(plan, ".pdf")],
    ids=["report", "sheet"],
)


@both
def test_long_text_and_many_columns_stay_on_the_page_and_lose_nothing(to_pdf):
    words = [f"w{number}w" for number in range(1500)]
    extras = (("notes", " ".join(words)), *((f"column {n}", f"value{n} " + "x" * 40) for n in range(14)))
    plan = plan_day(crew_day([job("J" * 90, "09:00", extras=extras)], {"A very long name " * 8: "08:00-12:00"}))
    seen = []
    for page in pypdf.PdfReader(io.BytesIO(to_pdf(plan))).pages:

        def check(text, placing, matrix, font, size_pt, box=page.mediabox):
            if text := text.strip():
                x, y = placing[4] + matrix[4], placing[5] + matrix[5]
                seen.append(
                    (
                        text,
                        x > 20
                        and y > 10
                        and y < box.height - 20
                        and x + SMALL._replace(size_pt=size_pt).width_pt(text) < box.width - 20,
                    )
                )

        page.extract_text(visitor_text=check)
    assert {*words, "value0", "value13"} <= {word for text, _ in seen for word in text.split()}
    assert not [text for text, is_inside in seen if not is_inside]


@both
def test_text_is_never_read_as_markup(to_pdf):
    note = "<img src=x/> &amp; (a) \\ $x$"
    assert note in " ".join(pdf_pages(to_pdf(plan_day(one_mechanic(job("a", "09:00", extras=(("note", note),)))))))


def test_a_long_table_repeats_its_title_and_head_and_pages_are_counted():
    pages = pdf_pages(
        report_file(day_report(plan_day(one_mechanic(*(job(f"J{n}", skills=["x"]) for n in range(80))))), ".pdf")
    )
    assert sum("Unplanned jobs, continued Job Reason Why" in page for page in pages) >= 2
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))


def test_each_run_sheet_counts_its_own_pages():
    jobs = [job(f"J{n}", minutes=15, pinned_mechanic="A") for n in range(7)]
    pages = pdf_pages(crew_file(plan_day(crew_day(jobs, {"A": "08:00-12:00", "B": "08:00-09:00"})), ".pdf"))
    assert [page.split(" · ")[-1] for page in pages] == ["A Page 1 of 2", "A Page 2 of 2", "B Page 1 of 1"]
