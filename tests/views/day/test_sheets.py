import subprocess
import sys

from mechsched.views.day import sheets
from mechsched.views.day.search import find_mechanics
from mechsched.views.style.theme import Display


def test_run_sheet_speaks_the_readers_units(plan):
    sheet = sheets.run_sheet(plan, "A", Display(twelve_hour=True, kilometres=True))
    assert sheet["Drive there"] == ["3.2 km from base", "40 min, 16.1 km"]
    assert sheet["Start"][0] == "9:00 AM"


def test_search_and_filter(plan):
    assert find_mechanics(plan, " CUSTOMER 1") == ["A"]
    assert find_mechanics(plan, "", "Without jobs") == ["B"]
    assert find_mechanics(plan, "nobody") == []


def test_the_words_and_tables_of_a_plan_load_no_heavy_library():
    modules = "day.sheets day.wording day.gantt desk.phrases export.plan_json export.csv_file week.charts study.charts"
    modules += " desk.sheets week.sheets study.sheets"
    code = f"import sys, {', '.join(f'mechsched.views.{name}' for name in modules.split())}; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "mechsched.views.day.sheets" in loaded
    assert not {"pandas", "plotly", "matplotlib", "reportlab"} & set(loaded)
