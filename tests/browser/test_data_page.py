"""The Data page in a real browser, with made-up files."""

from playwright.sync_api import expect

from benchmarks.browser import chart_traces, wait_for_gantt
from tests.browser.steps import choose, status

# Saved by a European Excel, with a heading that nobody could know and a ZIP that is none.
EXPORT = (
    "Bookings of week 9;;;;;\r\n"
    "Job #;Customer;Scheduled start;Effort;Address;Status\r\n"
    "A1;Customer é;01.03.2027 09:00;1,5;1 Example St, Boston, MA 02108;Scheduled\r\n"
    "<b>x</b>;$5 and $6;01.03.2027 13:00;0,75;2 Example St, Boston, MA 00000;Scheduled\r\n"
    "A3;Customer 3;01.03.2027 15:00;2;3 Example St, Boston, MA 02110;Cancelled\r\n"
).encode("cp1252")
CREW = b"Technician,Home ZIP\nVan 01,2139\n"
SHIFTS = b"Employee\tDay\tFrom\tTo\nvan 01\tMon-Fri\t8:00 AM\t5:00 PM\n"


def drop(page, **files):
    payloads = [
        {"name": name.replace("_", "."), "mimeType": "application/octet-stream", "buffer": data}
        for name, data in files.items()
    ]
    page.locator("input[type=file]").set_input_files(payloads)


def mend(page, steps_right, text):
    """Type into the first faulty row. The table is a canvas, so it is steered from its Row cell by the keyboard."""
    page.locator('[class*="st-key-mend_"] .dvn-scroller').click(position={"x": 90, "y": 52})
    cells = page.locator('[class*="st-key-mend_"] td[aria-selected="true"]')
    for step in range(steps_right + 1):
        expect(cells).to_have_attribute("aria-colindex", str(step + 2))
        page.keyboard.press("ArrowRight" if step < steps_right else "Enter")
    page.locator(".gdg-input").fill(text)
    page.keyboard.press("Enter")


def test_a_messy_export_is_corrected_mended_and_planned(new_page):
    page = new_page("data")
    drop(page, export_csv=EXPORT, crew_csv=CREW, rota_txt=SHIFTS)
    status(page, "1 fault to mend")
    expect(page.get_by_text("How many minutes does each take?").first).to_be_visible()

    choose(page, "Effort", "Duration in hours")
    expect(page.get_by_text("export.csv, row 4, Address").first).to_be_visible()
    status(page, "1 fault to mend")
    expect(page.locator(".ms-source").first).to_contain_text("Sample")

    mend(page, 2, "2 Example St, Boston, MA 02109")
    status(page, "Your data is in use")
    page.get_by_role("tab", name="Files").click()
    page.get_by_text("What was assumed or left out").click()
    expect(page.get_by_text("row 5: Left out, as cancelled").first).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Mended file").first.click()
    mended = download.value.path().read_text(encoding="utf-8-sig")
    assert "duration_h" in mended
    assert "MA 02109" in mended

    page.get_by_role("button", name="See the plan").click()
    wait_for_gantt(page)
    # 1.5 h and 0.75 h, and not the cancelled job.
    expect(page.locator(".ms-figure", has_text="Jobs").first).to_contain_text("2 of 2")
    assert "Van 01" in str(chart_traces(page, "gantt"))

    page.get_by_role("link", name="Data").click()
    status(page, "Your data is in use")
    drop(page, monday_csv=EXPORT.replace(b"00000", b"02111"))
    expect(page.get_by_text("This changes 1 job.")).to_be_visible()
    page.get_by_role("button", name="Take it in").click()
    expect(page.locator(".ms-source").first).to_contain_text("monday.csv")


def test_a_bad_upload_leaves_the_good_data_in_use(new_page):
    page = new_page("data")
    jobs = b"job,date,duration_min,zip\nJ1,2027-03-01,60,02108\n"
    drop(page, jobs_csv=jobs, crew_csv=CREW, rota_txt=SHIFTS)
    status(page, "Your data is in use")

    drop(page, scan_pdf=b"%PDF-1.7\n")
    expect(page.get_by_text("scan.pdf: This is a PDF").first).to_be_visible()
    status(page, "Your data is in use")

    drop(page, later_csv=jobs + b"J2,2027-03-01,**[a](b)** <b>x</b>,02108\n")
    status(page, "1 fault to mend")
    expect(page.get_by_text('"**[a](b)** <b>x</b>" is not a duration').first).to_be_visible()
    expect(page.locator(".ms-source").first).to_contain_text("jobs.csv")

    page.get_by_role("button", name="Skip all faulty rows").click()
    page.get_by_role("button", name="Take it in").click()
    expect(page.locator(".ms-source").first).to_contain_text("later.csv")
    page.get_by_role("button", name="Show the sample").click()
    expect(page.get_by_role("button", name="Use my data")).to_be_visible()
    expect(page.locator(".ms-source").first).to_contain_text("Sample")


def test_one_loose_sheet_on_the_first_page_becomes_a_plan_and_an_edit_of_the_crew_is_undone(new_page):
    page = new_page("")
    wait_for_gantt(page)
    drop(page, tomorrow_csv=b'Customer,Address,Service\nAda,"1 Elm St, 02139",Battery\nBob,"2 Oak St, 02108",Battery\n')
    page.get_by_role("spinbutton", name="Battery").fill("30")
    page.get_by_role("textbox", name="Name", exact=True).fill("Ana")
    page.get_by_role("button", name="More mechanics").click()
    page.get_by_role("textbox", name="Name 5").fill("Ben")
    page.keyboard.press("Tab")
    drop(page, mended_csv=b'Cust.,Address,Service\nAda,"1 Elm St, 02139",Battery\nBob,"3 Oak St, 02108",Battery\n')
    expect(page.get_by_text("mended.csv: not taken in yet")).to_be_visible()
    page.get_by_role("button", name="Make the plan").click()
    wait_for_gantt(page, "even load")
    expect(page.locator(".ms-figure", has_text="Jobs").first).to_contain_text("2 of 2")

    page.get_by_role("link", name="Data").click()
    page.get_by_role("tab", name="Crew").click()
    choose(page, "Edit a mechanic", "Ben")
    page.get_by_role("textbox", name="Mon", exact=True).fill("off")
    page.mouse.click(5, 740)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("row", name="Ben")).to_contain_text("Tue–")
    page.get_by_role("button", name="Undo the edit of Ben").click()
    page.get_by_role("button", name="Undo it").click()
    expect(page.get_by_role("row", name="Ben")).to_contain_text("Mon–")
